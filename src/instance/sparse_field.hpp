#pragma once

#include <cstdint>
#include <vector>

namespace evenhand {

// A field by player or by item, which takes no memory while all have the default.
template <class T>
class SparseField {
 public:
  explicit SparseField(T usual = {}) : usual_(usual) {}

  void set(std::size_t index, const T& value) {
    if (index >= entries_.size()) {
      if (value == usual_) return;
      entries_.resize(index + 1, usual_);
    }
    entries_[index] = value;
  }

  // Each entry at its new place, or nothing at all if none was set.
  std::vector<T> moved_to(const std::vector<std::int32_t>& place) const {
    std::vector<T> moved(entries_.empty() ? 0 : place.size(), usual_);
    for (std::size_t at = 0; at < entries_.size(); ++at) moved[place[at]] = entries_[at];
    return moved;
  }

 private:
  T usual_;
  std::vector<T> entries_;
};

}  // namespace evenhand

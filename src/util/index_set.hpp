#pragma once

#include <cstdint>
#include <vector>

namespace evenhand {

// A set of numbers from 0 up, with quick changes and a quick random pick.
class IndexSet {
 public:
  explicit IndexSet(std::int32_t size) : slot_(size, -1) {}

  void set(std::int32_t index, bool in) {
    if (in == (slot_[index] >= 0)) return;
    if (in) {
      slot_[index] = static_cast<std::int32_t>(members_.size());
      members_.push_back(index);
      return;
    }
    slot_[members_.back()] = slot_[index];
    members_[slot_[index]] = members_.back();
    members_.pop_back();
    slot_[index] = -1;
  }
  bool contains(std::int32_t index) const { return slot_[index] >= 0; }
  const std::vector<std::int32_t>& members() const { return members_; }

 private:
  std::vector<std::int32_t> members_;
  std::vector<std::int32_t> slot_;
};

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "instance/names.hpp"

namespace evenhand {

// Distinct names, numbered in order and found by hashing. A file looks a player up for each
// eligible pair, so a short name is held in its slot and costs one fetch from memory.
class NameIndex {
 public:
  static constexpr std::int32_t kAbsent = -1;

  // False, and nothing is added, if the name is there already.
  bool add(std::string_view name);
  std::int32_t find(std::string_view name) const { return slots_[locate(name)].index; }
  // As find(), for a name that may not be in composed form.
  std::int32_t find_composed(std::string_view name) const {
    const std::int32_t index = find(name);
    return index == kAbsent ? find(composed(name)) : index;
  }
  // As suggestion(), among these names.
  std::string suggestion_for(std::string_view name) const;
  // Starts fetching what find() will need.
  void prefetch(std::string_view name) const;

  const Names& names() const { return names_; }

 private:
  struct Slot {
    std::uint64_t key = 0;  // a short name's own bytes, or a longer one's hash
    std::uint32_t length = 0;
    std::int32_t index = kAbsent;
  };

  std::size_t home(std::uint64_t key, std::size_t length) const;
  std::size_t locate(std::string_view name) const;
  void place(std::int32_t index);

  Names names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace evenhand

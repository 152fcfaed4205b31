#include "instance/name_index.hpp"

#include <cstring>
#include <functional>

#include "instance/nearest.hpp"
#include "util/fetch.hpp"
#include "util/random.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kLongestInSlot = 8;

// Together with its length, the key of a short name determines it.
std::uint64_t slot_key(std::string_view name) {
  if (name.size() > kLongestInSlot) return std::hash<std::string_view>()(name);
  std::uint64_t key = 0;
  if (name.size() < 4) {
    for (const unsigned char byte : name) key = key << 8 | byte;
    return key;
  }
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  std::memcpy(&first, name.data(), 4);
  std::memcpy(&last, name.data() + name.size() - 4, 4);
  return std::uint64_t{first} << 32 | last;
}

}  // namespace

std::size_t NameIndex::home(std::uint64_t key, std::size_t length) const {
  return Random::mix(key + length) & (slots_.size() - 1);
}

std::size_t NameIndex::locate(std::string_view name) const {
  const std::uint64_t key = slot_key(name);
  for (std::size_t at = home(key, name.size());; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.index == kAbsent) return at;
    if (slot.key != key || slot.length != name.size()) continue;
    if (name.size() <= kLongestInSlot || names_[slot.index] == name) return at;
  }
}

void NameIndex::prefetch(std::string_view name) const {
  fetch_early(&slots_[home(slot_key(name), name.size())]);
}

std::string NameIndex::suggestion_for(std::string_view name) const {
  std::vector<std::string_view> known(names_.size());
  for (std::int32_t index = 0; index < names_.size(); ++index) known[index] = names_[index];
  return suggestion(name, known);
}

void NameIndex::place(std::int32_t index) {
  const std::string_view name = names_[index];
  slots_[locate(name)] = {slot_key(name), static_cast<std::uint32_t>(name.size()), index};
}

bool NameIndex::add(std::string_view name) {
  if (find(name) != kAbsent) return false;
  if (2 * static_cast<std::size_t>(names_.size()) >= slots_.size()) {
    slots_.assign(2 * slots_.size(), {});
    for (std::int32_t index = 0; index < names_.size(); ++index) place(index);
  }
  names_.add(name);
  place(names_.size() - 1);
  return true;
}

}  // namespace evenhand

#include "instance/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <memory>
#include <new>
#include <numeric>
#include <span>
#include <tuple>

#include "evenhand/error.hpp"

namespace evenhand {

namespace {

bool is_ascii(std::string_view name) {
  return std::ranges::all_of(name, [](unsigned char byte) { return byte < 0x80; });
}

// A name and eight of its bytes, as a number that sorts as they do.
struct Keyed {
  std::uint64_t key;
  std::int32_t index;
  std::int32_t length;  // of the name from those bytes on, but at most kKeyBytes + 1
};

constexpr std::size_t kKeyBytes = 8;

void load_key(Keyed& entry, std::string_view rest) {
  entry.key = 0;
  const std::size_t length = std::min(rest.size(), kKeyBytes);
  for (std::size_t at = 0; at < length; ++at) {
    entry.key |= std::uint64_t{static_cast<unsigned char>(rest[at])} << (56 - 8 * at);
  }
  entry.length = static_cast<std::int32_t>(std::min(rest.size(), kKeyBytes + 1));
}

// A radix sort from the highest byte in which the keys differ. `spare` is as long as `entries`.
void sort_by_key(std::span<Keyed> entries, Keyed* spare) {
  constexpr std::size_t kFew = 48;
  const auto before = [](const Keyed& left, const Keyed& right) {
    return std::tie(left.key, left.length, left.index) <
           std::tie(right.key, right.length, right.index);
  };
  if (std::ranges::is_sorted(entries, before)) return;
  std::uint64_t differing = 0;
  for (const Keyed& entry : entries) differing |= entry.key ^ entries[0].key;
  if (entries.size() <= kFew || differing == 0) {
    std::ranges::sort(entries, before);
    return;
  }
  const int shift = std::max(0, 56 - std::countl_zero(differing));
  std::array<std::uint32_t, 257> next = {};
  for (const Keyed& entry : entries) ++next[(entry.key >> shift & 0xFF) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Keyed& entry : entries) spare[next[entry.key >> shift & 0xFF]++] = entry;
  std::copy_n(spare, entries.size(), entries.begin());
  std::uint32_t first = 0;
  for (const std::uint32_t last : next) {
    if (last - first > 1) sort_by_key(entries.subspan(first, last - first), spare);
    first = last;
  }
}

}  // namespace

void Names::add_composed(std::string_view name) {
  is_ascii(name) ? add(name) : add(composed(name));
}

void Names::reserve_like(const Names& other) {
  text_.begin.reserve(other.text_.begin.size());
  text_.cells.reserve(other.text_.cells.size());
}

// Sorts by the first eight bytes, then each run of names that share them by the next eight, and so
// on. A name's text is thus fetched once for each eight bytes, rather than for each comparison.
std::vector<std::int32_t> Names::byte_order() const {
  std::vector<Keyed> entries(size());
  std::vector<Keyed> spare(size());
  for (std::int32_t index = 0; index < size(); ++index) entries[index].index = index;
  std::vector<std::pair<std::span<Keyed>, std::size_t>> runs = {{entries, 0}};
  while (!runs.empty()) {
    const auto [run, depth] = runs.back();
    runs.pop_back();
    for (Keyed& entry : run) load_key(entry, (*this)[entry.index].substr(depth));
    sort_by_key(run, spare.data());
    for (std::size_t first = 0, last = 1; first < run.size(); first = last++) {
      if (run[first].length <= kKeyBytes) continue;
      while (last < run.size() && run[last].key == run[first].key) ++last;
      if (last - first > 1) runs.emplace_back(run.subspan(first, last - first), depth + kKeyBytes);
    }
  }
  std::vector<std::int32_t> order(size());
  std::ranges::transform(entries, order.begin(), &Keyed::index);
  return order;
}

std::string composed(std::string_view name) {
  if (is_ascii(name)) return std::string(name);
  // utf8proc 2.8 drops this vowel after a syllable. It composes with nothing.
  constexpr std::string_view kDropped = "\u11A7";
  if (name.find(kDropped) != std::string_view::npos) {
    std::string whole;
    for (std::size_t at = 0; (at = name.find(kDropped)) != std::string_view::npos;) {
      (whole += composed(name.substr(0, at))) += kDropped;
      name.remove_prefix(at + kDropped.size());
    }
    return whole + composed(name);
  }
  utf8proc_uint8_t* bytes = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                   static_cast<utf8proc_ssize_t>(name.size()), &bytes,
                                   utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (length < 0) throw InputError("a name is not valid UTF-8");
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(length)};
}

}  // namespace evenhand

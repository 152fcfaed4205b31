#include "instance/nearest.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace evenhand {

namespace {

// Longer names are compared by their beginnings, which bounds the work.
constexpr std::size_t kLongestCompared = 128;

std::u32string lower_case_letters(std::string_view name) {
  std::u32string letters;
  while (!name.empty() && letters.size() < kLongestCompared) {
    utf8proc_int32_t letter = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                         std::ssize(name), &letter);
    letters.push_back(length > 0 ? static_cast<char32_t>(utf8proc_tolower(letter)) : U'\uFFFD');
    name.remove_prefix(length > 0 ? length : 1);
  }
  return letters;
}

int distance(const std::u32string& left, const std::u32string& right, int most) {
  if (std::abs(std::ssize(left) - std::ssize(right)) > most) return most + 1;
  std::vector<int> before(right.size() + 1);
  std::vector<int> last(before.size());
  std::vector<int> row(before.size());
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t l = 1; l <= left.size(); ++l) {
    before.swap(last);
    last.swap(row);
    row[0] = static_cast<int>(l);
    for (std::size_t r = 1; r <= right.size(); ++r) {
      const int replace = left[l - 1] == right[r - 1] ? 0 : 1;
      row[r] = std::min({last[r] + 1, row[r - 1] + 1, last[r - 1] + replace});
      if (l > 1 && r > 1 && left[l - 1] == right[r - 2] && left[l - 2] == right[r - 1]) {
        row[r] = std::min(row[r], before[r - 2] + 1);
      }
    }
    if (std::ranges::min(row) > most) return most + 1;
  }
  return std::min(row.back(), most + 1);
}

}  // namespace

int edit_distance(std::string_view left, std::string_view right, int most) {
  return distance(lower_case_letters(left), lower_case_letters(right), most);
}

std::optional<std::string_view> nearest(std::string_view name,
                                        const std::vector<std::string_view>& known) {
  const std::u32string letters = lower_case_letters(name);
  int most = std::clamp(static_cast<int>(letters.size() + 1) / 2, 1, 4);
  std::optional<std::string_view> best;
  for (const std::string_view candidate : known) {
    const int found = distance(letters, lower_case_letters(candidate), most);
    if (found > most) continue;
    best = candidate;
    if (found == 0) break;
    most = found - 1;
  }
  return best;
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& known) {
  const auto found = nearest(name, known);
  return found ? "; did you mean \"" + std::string(*found) + "\"?" : "";
}

}  // namespace evenhand

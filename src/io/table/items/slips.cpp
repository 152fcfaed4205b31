#include "io/table/items/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "instance/nearest.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestName = 60;
constexpr std::int64_t kWork = 20'000'000;
constexpr std::int64_t kDistanceWork = 100;

struct Spelling {
  const Mention* mention = nullptr;
  std::string words;
  std::string labels;  // the digits and lone letters that tell "Rep 1" or "Team A" from its like
  std::uint32_t letters = 0;  // a bit for each
};

Spelling spelling_of(const Mention& mention) {
  Spelling spelling = {&mention, bare_words(mention.name), "", 0};
  for (const std::string_view word : split(spelling.words, " ")) {
    for (const char c : word) {
      if (is_digit(c) || word.size() == 1) spelling.labels += c;
      spelling.letters |= 1U << (c & 31);
    }
  }
  return spelling;
}

bool is_slip_for(const Spelling& rare, const Spelling& usual, std::int64_t& work) {
  --work;
  if (std::popcount(rare.letters ^ usual.letters) > 4 || rare.words.empty()) return false;
  if (rare.words == usual.words) return true;
  const auto length = std::min(rare.words.size(), usual.words.size());
  const bool much_rarer =
      rare.mention->count <= std::max<std::int64_t>(1, usual.mention->count / 2);
  if (!much_rarer || std::max(rare.words.size(), usual.words.size()) < 3 || length > kLongestName) {
    return false;
  }
  work -= kDistanceWork;
  const int most = length >= 8 ? 2 : 1;
  return edit_distance(rare.words, usual.words, most) <= most;
}

class SlipFinder {
 public:
  SlipFinder(const Table& table, std::span<const Mention> players) : table_(table) {
    for (const Mention& player : players) spellings_.push_back(spelling_of(player));
    for (const Spelling& spelling : spellings_) known_.intern(spelling.words);
    std::ranges::stable_sort(spellings_, {}, [](const Spelling& one) {
      return std::pair<std::string_view, std::int64_t>(one.labels, one.mention->count);
    });
  }

  void find_near_names() {
    std::int64_t work = kWork;
    for (auto group = spellings_.begin(); group != spellings_.end();) {
      const auto end = std::find_if(group, spellings_.end(),
                                    [&](const auto& one) { return one.labels != group->labels; });
      for (auto rare = group; rare != end && work > 0; ++rare) {
        auto usual = end - 1;
        while (usual != rare && !is_slip_for(*rare, *usual, work)) --usual;
        if (usual != rare) warn(*rare, "may be a slip for " + shown(usual->mention->name));
      }
      group = end;
    }
  }

  // "Ana and Ben", or "Ana/Ben".
  void find_joined_names() {
    const auto is_lower_case = [](const Spelling& one) {
      return std::ranges::none_of(one.mention->name.substr(1),
                                  [](char c) { return c >= 'A' && c <= 'Z'; }) &&
             one.labels.empty() && one.words.find(' ') != kNowhere;
    };
    const bool are_most_lower_case =
        2 * std::ranges::count_if(spellings_, is_lower_case) > std::ssize(spellings_);
    for (const Spelling& spelling : spellings_) {
      const auto words = split(spelling.words, " ");
      if (words.size() < 2) continue;
      const auto is_link = [](auto word) { return is_one_of(word, "and|or|und|et|except|not"); };
      const bool linked = std::ranges::any_of(words, is_link) ||
                          spelling.mention->name.find_first_of("/&+") != kNowhere;
      if (linked || std::ranges::all_of(words, [&](auto word) { return known_.find(word) >= 0; })) {
        warn(spelling, "may be several players, who need a semicolon between them");
      } else if (const auto stem = bare_words(split(spelling.mention->name, "(:*")[0]);
                 stem != spelling.words && known_.find(stem) >= 0) {
        warn(spelling, "may be a player's name with a remark");
      } else if (is_lower_case(spelling) && spelling.mention->name.find(' ') != kNowhere &&
                 !are_most_lower_case) {
        warn(spelling, "may be a remark");
      }
    }
  }

  // As when "1,250" is split into a value and a player.
  void find_stray_numbers() {
    const auto is_number = [](const Spelling& one) {
      return is_digit(one.mention->name[0]) && std::ranges::none_of(one.words, is_letter);
    };
    if (std::ranges::all_of(spellings_, is_number)) return;
    const auto number = std::ranges::find_if(spellings_, is_number);
    if (number != spellings_.end()) warn(*number, "is a number among names");
  }

 private:
  void warn(const Spelling& spelling, std::string_view text) {
    if (++warnings_ > kMostWarnings) return;
    table_.warn(
        spelling.mention->row, spelling.mention->column,
        say("{} is read as a player, but {}; correct it, or confirm the names with --players",
            shown(spelling.mention->name), text));
  }

  const Table& table_;
  std::vector<Spelling> spellings_;
  Texts known_;
  int warnings_ = 0;
};

}  // namespace

void warn_of_slips(const Table& table, std::span<const Mention> players) {
  SlipFinder finder(table, players);
  finder.find_stray_numbers();
  finder.find_near_names();
  finder.find_joined_names();
}

}  // namespace evenhand::table

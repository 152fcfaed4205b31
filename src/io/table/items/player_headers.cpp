#include "io/table/items/player_headers.hpp"

#include <algorithm>
#include <map>

#include "io/table/items/evidence.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kMostWords = 8;

// The player's name within the header, or nothing.
std::string_view name_in(const Table& table, std::int32_t column, const Roster& given) {
  const std::string_view header = table.header(column);
  if (header.size() > kLongestHeader) return {};
  if (given.empty()) {
    const std::size_t end = std::min(header.find("'s "), header.find("’s "));
    const auto meaning = end == kNowhere ? std::nullopt : meaning_of(table, column);
    return meaning && meaning->strength == Strength::kPhrase && meaning->role == Role::kValue
               ? header.substr(0, end)
               : "";
  }
  std::vector<std::string_view> words = split(header, " _():?'");
  if (words.size() > kMostWords) return {};
  for (std::string_view& word : words) word = word.substr(0, word.find("’"));
  for (std::size_t length = words.size(); length > 0; --length) {
    for (std::size_t first = 0; first + length <= words.size(); ++first) {
      const std::string_view last = words[first + length - 1];
      const std::string_view name(words[first].data(), last.data() + last.size());
      // "Rep 1" and "Week 2" say nothing of players who are only numbered.
      if (name.size() > 1 && !all_digits(name) && given.find(name) != kNobody) return name;
    }
  }
  return {};
}

}  // namespace

void shorten_players_headers(Table& table, const ReadOptions& options, const Roster& given) {
  if (is_one_of(options.layout, "list|pairs") || !options.eligible_column.empty()) return;
  std::map<std::string, std::vector<std::pair<std::int32_t, std::string>>> by_frame;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const std::string_view header = table.header(column);
    if (given.find(header) != kNobody) return;
    const std::string_view name = name_in(table, column, given);
    if (name.empty() || says_who_may_not(header) || table.profile(column).mostly_words()) continue;
    const auto names_it = [&](const ReadOption& option) {
      return option.member != &ReadOptions::players &&
             folded(options.*option.member).find(folded(header)) != kNowhere;
    };
    if (std::ranges::any_of(kReadOptions, names_it)) continue;
    std::string frame(header);
    frame.erase(name.data() - header.data(), name.size());
    by_frame[bare_words(frame)].emplace_back(column, name);
  }
  if (by_frame.size() != 1 || by_frame.begin()->second.size() < 2) return;
  for (auto& [column, name] : by_frame.begin()->second) table.rename(column, std::move(name));
}

}  // namespace evenhand::table

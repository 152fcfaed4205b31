#pragma once

#include <array>
#include <string_view>

// The fixed words of a result file. Each list is in the order of its enum or variant.
namespace evenhand {

enum class ResultFormat { kFirst, kSecond };
inline constexpr std::array<std::string_view, 2> kFormatWords = {"evenhand-result/1",
                                                                 "evenhand-result/2"};
inline constexpr std::array<std::string_view, 6> kObjectiveWords = {"leximin", "maximin", "leximax",
                                                                    "minimax", "spread",  "moves"};
inline constexpr std::array<std::string_view, 4> kStatusWords = {"optimal", "feasible",
                                                                 "infeasible", "unknown"};
inline constexpr std::array<std::string_view, 6> kStopWords = {
    "finished", "gap", "time_limit", "proof_limit", "interrupted", "effort"};
inline constexpr std::array<std::string_view, 3> kLeftoverWords = {"nobody_eligible", "max_items",
                                                                   "rules"};
inline constexpr std::array<std::string_view, 7> kRuleWords = {
    "group", "capacity", "prices", "split", "merge", "take", "fat"};
// The last holds a whole proof by the first rules.
inline constexpr std::array<std::string_view, 7> kRuleWordsV2 = {
    "linear", "prices", "merge", "split", "take", "level", "cover"};

// The first format has only the first so many statuses, and reasons for a leftover.
inline constexpr std::size_t kFirstFormatChoices = 2;
inline constexpr std::size_t kFirstFormatStops = 5;
// It knows only these of kReadOptions.
inline constexpr auto kFirstFormatOptions = std::to_array<std::string_view>(
    {"players", "sheet", "encoding", "delimiter", "decimal", "layout", "header_row", "item_column",
     "value_column", "eligible_column", "player_column", "quantity_column", "extra_columns",
     "total_row", "repeats"});

}  // namespace evenhand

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
inline constexpr std::array<std::string_view, 5> kStopWords = {"finished", "gap", "time_limit",
                                                               "proof_limit", "interrupted"};
inline constexpr std::array<std::string_view, 3> kLeftoverWords = {"nobody_eligible", "max_items",
                                                                   "rules"};
inline constexpr std::array<std::string_view, 7> kRuleWords = {
    "group", "capacity", "prices", "split", "merge", "take", "fat"};
inline constexpr std::array<std::string_view, 6> kRuleWordsV2 = {"linear", "prices", "merge",
                                                                 "split",  "take",   "level"};

// The first format has only the first so many statuses, and reasons for a leftover.
inline constexpr std::size_t kFirstFormatChoices = 2;

}  // namespace evenhand

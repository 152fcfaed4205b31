#pragma once

#include <string>

#include "evenhand/result.hpp"
#include "io/text/story.hpp"

// The report's figures, as HTML and SVG that need no script.
namespace evenhand {

inline constexpr std::size_t kMostBars = 50;

// Each player's figures beside a bar of their items. With many players: an outline of all, and bars
// for the extremes.
std::string totals_chart(const Phrases& say, const Result& result, const Story& story,
                         const Rows<HeldItem>& held);

// The value and the bound against the limit on moves, or nothing if no two points have a value.
std::string trade_off_chart(const Phrases& say, const Result& result);

// The value and the bound over time, or nothing if the result has no history.
std::string history_chart(const Phrases& say, const Result& result);

}  // namespace evenhand

#pragma once

#include <string>

#include "evenhand/result.hpp"
#include "io/text/story.hpp"

// The report's figures, as HTML and SVG that need no script.
namespace evenhand {

// A bar of items for each player. With many players: an outline of all, and bars for the extremes.
std::string totals_chart(const InstanceData& data, const Result& result, const Story& story,
                         const Rows<HeldItem>& held);

// The value and the bound against the limit on moves, or nothing if no two points have a value.
std::string trade_off_chart(const InstanceData& data, const Result& result);

// The value and the bound over time, or nothing if the result has no history.
std::string history_chart(const InstanceData& data, const Result& result);

}  // namespace evenhand

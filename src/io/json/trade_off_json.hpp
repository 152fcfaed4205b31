#pragma once

#include <vector>

#include "evenhand/result.hpp"
#include "io/json/document.hpp"
#include "io/json/output.hpp"

namespace evenhand {

void write_trade_off(JsonOutput& out, const std::vector<TradeOffPoint>& points);

// The certificates are left without their objective.
std::vector<TradeOffPoint> read_trade_off(JsonValue list);

}  // namespace evenhand

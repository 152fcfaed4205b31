#pragma once

namespace evenhand::fitting {

// The searches in this folder serve questions in which each player's total has one limit, there is
// no other rule, and little is left to spare. The limits are all needs, or all ceilings.
enum class Side { kFloor, kCeiling };

// A total less its limit, times this, is what the player has to spare.
constexpr int sign_of(Side side) { return side == Side::kFloor ? 1 : -1; }

}  // namespace evenhand::fitting

#pragma once

#include <cstdint>

// The limits on an instance and its files. docs/limits.md states them for users.
namespace evenhand::limits {

inline constexpr std::int64_t kFileBytes = 4'000'000'000;  // the JSON parser counts in 32 bits
inline constexpr std::int64_t kPlayers = 10'000'000;
inline constexpr std::int64_t kItems = 100'000'000;
inline constexpr std::int64_t kCopies = 1'000'000'000;  // of all items together
inline constexpr std::int64_t kMeasures = 100'000;
inline constexpr std::int64_t kMeasureSums = 20'000'000;   // players times measures
inline constexpr std::int64_t kLists = 10'000'000;         // together and apart
inline constexpr std::int64_t kListEntries = 100'000'000;  // of all those lists
inline constexpr int kDecimals = 18;
inline constexpr int kNesting = 32;  // within the parts of a result that are free in form
inline constexpr std::int64_t kSteps = 20'000'000;  // of a certificate that is read

// All starts and copies together, each item at its greatest value, counted in the last decimal
// place that any of them uses. So a few totals can be added in 64 bits, and two multiplied in 128.
// The same goes for the uses of each measure.
inline constexpr std::int64_t kTotal = 1'000'000'000'000'000'000;

// The shares' common denominator, and each share written over it.
inline constexpr std::int64_t kShare = 1'000'000'000'000'000'000;

}  // namespace evenhand::limits

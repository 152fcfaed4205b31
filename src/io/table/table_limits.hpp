#pragma once

#include <cstdint>

// The limits on a table. docs/limits.md states them for users.
namespace evenhand::limits {

inline constexpr std::int64_t kCells = 100'000'000;  // that are not empty
inline constexpr std::int32_t kColumns = 1'000'000;
// The text of all cells, a workbook's shared strings counted at each use.
inline constexpr std::int64_t kCellBytes = 2'000'000'000;

inline constexpr std::int64_t kUnpackedBytes = 1'000'000'000;  // of the parts that are read
inline constexpr std::int64_t kXmlNodes = 4'000'000;           // held in memory at once
inline constexpr std::int64_t kMergedCells = 10'000'000;
inline constexpr std::int32_t kSheets = 10'000;

// Of the tests in timing files, each named with its file and its class.
inline constexpr std::int64_t kTestNameBytes = 500'000'000;

// Set by the XLSX format.
inline constexpr std::int32_t kSheetRows = 1'048'576;
inline constexpr std::int32_t kSheetColumns = 16'384;
inline constexpr std::int32_t kCellCharacters = 32'767;  // in units of UTF-16

}  // namespace evenhand::limits

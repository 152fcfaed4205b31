#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/table/cells/vocabulary.hpp"
#include "io/table/sheet.hpp"

namespace evenhand::table {

// A header is looked for in this many rows, empty ones aside.
inline constexpr std::int32_t kHeaderSearchRows = 100;

struct HeaderGuess {
  std::int32_t row = 0;
  int points = 0;  // grows with the number of roles that it names, and how surely
  bool sure = false;
};

// Tells the header from the titles above it and the data below.
std::optional<HeaderGuess> find_header(const Sheet& sheet, const Vocabulary& vocabulary);

// For a grid with a row for each player, whose header has no telling words.
std::int32_t first_widest_row(const Sheet& sheet);

// Whether the row below this one is the second half of a header, as years are under "Revenue".
bool has_subheader(const Sheet& sheet, std::int32_t row);
// Whether the row above tells this one's repeated headers apart, as days do above "early, late".
bool has_superheader(const Sheet& sheet, std::int32_t row);
// The headers of all columns, from one row or two.
std::vector<std::string> headers_in(const Sheet& sheet, std::int32_t first_row,
                                    std::int32_t last_row);

}  // namespace evenhand::table

#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The words that people put between and before names, in English, German, French and Spanish.
namespace evenhand::table {

struct LinkedNames {
  std::vector<std::string_view> names;
  bool is_choice = false;  // joined by "or", which no single name is
};
// Takes "Ana and Ben", "Ana/Ben" or "only Ana" apart. It may still be one name, as "R&D" is.
LinkedNames linked_names(std::string_view text);

// The "Ben, Cleo" of "all except Ben, Cleo" or "not Ben, Cleo".
std::optional<std::string_view> excepted_names(std::string_view text);

// The "Kit" of "Kit (has a licence)" or "Kit*". A remark that denies something is kept.
std::string_view without_remark(std::string_view name);

// Every piece that may be a name, for judging what a column holds.
std::vector<std::string_view> likely_names(std::string_view text);

}  // namespace evenhand::table

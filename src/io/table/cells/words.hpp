#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/sheet.hpp"

// What the words in headers and cells suggest, in English, German, French and Spanish.
namespace evenhand::table {

inline constexpr std::size_t kLongestHeader = 200;

// "EligibleReps (2024)" gives "eligible reps".
std::string header_key(std::string_view header);
// As is_one_of, for a plural in "s" too.
bool is_word_in(std::string_view word, std::string_view words);
bool has_word(std::string_view text, std::string_view words);

// Whether the header is a word like "notes" or "year", which is hardly a player's name.
bool is_usual_extra(std::string_view header);
// Whether numbers under it only tell things apart: "order no", "zip", "year".
bool is_label_header(std::string_view header);
// "Q1", "March", "2026" or "week 3".
bool is_period(std::string_view header);
// "Times per month" or "units", which may be a quantity and may be anything else.
bool may_count_copies(std::string_view header);
// "Unavailable" or "staff on leave".
bool says_who_may_not(std::string_view header);
// "Parking" or "students", by its ending: a few people have such a name too.
bool is_common_noun(std::string_view header);
// "Capacity" or "per person", as the name of a row that is hardly an item.
bool names_a_figure(std::string_view name);
bool names_a_surcharge(std::string_view name);  // "VAT 20%"
bool names_a_part(std::string_view name);       // "of which services"
// "Include?" or "cancelled", above ticks.
bool switches_rows(std::string_view header);
// "Unavailability", or a legend such as "x = on leave".
bool says_marks_are_absences(std::string_view caption);

// Whether a header or a title has a word for times or costs, for times alone, for a sum, for
// chores, or for what is wanted.
bool speaks_of_costs(std::string_view text);
bool speaks_of_time(std::string_view text);
bool speaks_of_a_total(std::string_view text);
bool speaks_of_work(std::string_view text);
bool speaks_of_gains(std::string_view text);

struct Tick {
  enum class Style : std::uint8_t { kMark, kDigit, kYesNo, kTrueFalse, kStatus };
  bool ticked;
  Style style;
};
std::optional<Tick> tick_in(const Cell& cell);

// Whether the text, such as "-" or "n/a", stands where something is missing.
bool is_placeholder(std::string_view text);

// For a cell that would name players.
bool means_everyone(const Cell& cell);
bool means_nobody(const Cell& cell);
bool means_unassigned(std::string_view text);
bool means_something_else(std::string_view text);  // "ditto" or "unknown"

}  // namespace evenhand::table

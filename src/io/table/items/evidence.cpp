#include "io/table/items/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "instance/nearest.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/cells/units.hpp"
#include "io/table/items/name_lists.hpp"
#include "io/table/rules/moment.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kCellsSampled = 200;
constexpr std::size_t kRowsSampled = 10'000;

std::span<const std::int32_t> sampled_rows(const Table& table, std::size_t most) {
  return std::span(table.rows()).first(std::min(table.rows().size(), most));
}

// The first cells that say anything.
std::vector<Cell> sample_of(const Table& table, std::int32_t column) {
  std::vector<Cell> cells;
  for (const std::int32_t row : sampled_rows(table, kRowsSampled)) {
    const Cell cell = table.sheet().at(row, column);
    if (!cell.empty() && !is_placeholder(cell.text)) cells.push_back(cell);
    if (cells.size() == kCellsSampled) break;
  }
  return cells;
}

bool most_of(const std::vector<Cell>& cells, const auto& test) {
  return 2 * std::ranges::count_if(cells, test) > std::ssize(cells);
}

std::optional<double> any_number(const Cell& cell) {
  const auto number = rough_number(cell, '.');
  return number ? number : rough_number(cell, ',');
}

bool is_date(const Cell& cell) {
  if (cell.kind == CellKind::kDate) return true;
  const auto moment = read_moment(cell.text);
  return moment && moment->day.kind >= Day::Kind::kYearless;
}

bool is_time_of_day(const Cell& cell) {
  constexpr std::int64_t kDawn = 5 * kMillisPerHour;
  const auto number = take_apart(cell);
  const std::int64_t millis = number ? number->millis.value_or(0) : 0;
  return millis >= kDawn && millis < 24 * kMillisPerHour && millis % 60'000 == 0;
}

bool is_year(const Cell& cell) {
  return cell.text.size() == 4 && all_digits(cell.text) && cell.text >= "1900" &&
         cell.text <= "2050";
}

// A count in steps of 1, years, or long numbers of one length that lie close together.
bool are_like_codes(const std::vector<Cell>& cells) {
  constexpr double kLeastLongCode = 10'000;
  std::vector<double> numbers;
  for (const Cell& cell : cells) {
    if (!all_digits(cell.text)) return false;
    numbers.push_back(any_number(cell).value_or(0));
  }
  if (numbers.size() < 3) return false;
  std::ranges::sort(numbers);
  const double range = numbers.back() - numbers.front();
  const bool differ = std::ranges::adjacent_find(numbers) == numbers.end();
  return (differ && range < static_cast<double>(numbers.size())) ||
         std::ranges::all_of(cells, is_year) ||
         (numbers.front() >= kLeastLongCode && range < numbers.front() / 50);
}

Contents kind_of_numbers(const Table& table, std::int32_t column, const std::vector<Cell>& cells) {
  const std::string_view header = table.header(column);
  const auto meaning = meaning_of(table, column);
  const bool is_value = meaning && meaning->role == Role::kValue;
  if (is_value && meaning->strength > Strength::kFaint) return Contents::kAmounts;
  const auto has_unit = [](const Cell& cell) {
    const auto number = take_apart(cell);
    return number && (number->unit != nullptr || !number->currency.empty());
  };
  if (most_of(cells, has_unit)) return Contents::kAmounts;
  const auto is_padded = [](const Cell& cell) {
    return cell.text.size() > 2 && cell.text[0] == '0' && all_digits(cell.text);
  };
  const bool is_singular_item = meaning && meaning->role == Role::kItem && !header.ends_with('s');
  if (is_label_header(header) || is_singular_item || std::ranges::any_of(cells, is_padded) ||
      (header.empty() && column == 0 && table.header_row() != kNoRow)) {
    return Contents::kCodes;
  }
  if (std::ranges::all_of(cells, is_time_of_day)) return Contents::kOddNumbers;
  return !is_value && (is_usual_extra(header) || are_like_codes(cells)) ? Contents::kOddNumbers
                                                                        : Contents::kAmounts;
}

// Under "employees", "40" and "11-50" are how many, while "1;2" and "1,2" are who.
bool holds_head_counts(const std::vector<Cell>& cells) {
  const auto is_list = [](const Cell& cell) {
    const std::size_t comma = cell.text.find(',');
    return cell.text.find_first_of(";|\n") != kNowhere ||
           (comma != kNowhere && !plain_number(cell.text, '.'));
  };
  return std::ranges::none_of(cells, is_list) && most_of(cells, [](const Cell& cell) {
           return looks_numeric(cell) || !unit_written(cell).empty() ||
                  (std::ranges::any_of(cell.text, is_digit) &&
                   std::ranges::none_of(cell.text, is_letter));
         });
}

// A column of ticks headed "night staff" or "Jo Price" is a player's, whatever its last word. A
// lone column of 0 and 1 may as well hold numbers, and a lone "allowed" may say which pairs count.
bool suits(const Profile& cells, Meaning meaning, bool among_ticks) {
  const bool loose = meaning.strength == Strength::kPhrase;
  const bool numeric = meaning.role == Role::kValue || meaning.role == Role::kQuantity;
  if (!cells.all_ticks()) return !loose || (numeric ? cells.mostly_numbers() : cells.filled > 0);
  if (loose || (among_ticks && !numeric)) return false;
  return cells.numbers == cells.filled || meaning.role == Role::kEligible;
}

bool bears_out_faint(const Table& table, std::int32_t column, Role role, const Roster& given,
                     bool among_ticks) {
  const Profile& cells = table.profile(column);
  const Contents contents = contents_of(table, column);
  if (role == Role::kValue) return contents == Contents::kAmounts;
  if (role == Role::kItem) return contents == Contents::kWords;
  if (role == Role::kQuantity) {
    return cells.numbers == cells.filled && cells.filled > 0 &&
           std::ranges::all_of(sample_of(table, column), [](const Cell& cell) {
             const double number = any_number(cell).value_or(0);
             return number == std::floor(number) && unit_written(cell).empty();
           });
  }
  if (contents == Contents::kTicks) return role == Role::kEligible && !among_ticks;
  return contents == Contents::kWords &&
         (given.empty() || share_of_players(table, column, given) > 0.5);
}

// Numbers under a plural, as "employees" or "accounts", say how many and are no names.
bool counts_instead_of_naming(const Table& table, std::int32_t column, Role role) {
  const std::string key = header_key(table.header(column));
  if (role == Role::kItem) return key.ends_with('s') && table.profile(column).mostly_numbers();
  if (role == Role::kPlayer && !has_word(key, "mitarbeiter")) {
    return contents_of(table, column) == Contents::kDates;
  }
  return (role == Role::kEligible || role == Role::kPlayer) &&
         !has_word(key, "eligible|eligibility|qualified|allowed|who") &&
         holds_head_counts(sample_of(table, column));
}

std::int32_t column_of_moments(const Table& table, const std::vector<std::int32_t>& open,
                               std::string_view words) {
  for (const std::int32_t column : open) {
    if (!has_word(table.header(column), words)) continue;
    const auto moment = read_moment(table.profile(column).first);
    if (moment && (moment->millis || moment->day.kind != Day::Kind::kNumber)) return column;
  }
  return kNoColumn;
}

}  // namespace

Contents contents_of(const Table& table, std::int32_t column) {
  const Profile& profile = table.profile(column);
  if (profile.filled == profile.placeholders) return Contents::kNothing;
  if (profile.all_ticks() || profile.has_word_ticks()) return Contents::kTicks;
  const auto cells = sample_of(table, column);
  if (profile.mostly_numbers()) return kind_of_numbers(table, column, cells);
  if (most_of(cells, is_date)) return Contents::kDates;
  const std::string unit = cells.size() > 1 ? unit_written(cells[0]) : "";
  const auto has_unit = [&](const Cell& cell) { return unit_written(cell) == unit; };
  return !unit.empty() && std::ranges::all_of(cells, has_unit) ? Contents::kAmounts
                                                               : Contents::kWords;
}

std::optional<Meaning> meaning_of(const Table& table, std::int32_t column) {
  return Vocabulary::of_edition(table.is_first_reading()).meaning(table.header(column));
}

std::optional<Meaning> claim_of(const Table& table, std::int32_t column, const Roster& given,
                                bool among_ticks) {
  const auto meaning = meaning_of(table, column);
  if (!meaning || meaning->strength >= Strength::kOwn) return meaning;
  if (given.find(table.header(column)) != kNobody) return std::nullopt;
  // Spanish for a name, and French for a number.
  if (!table.is_first_reading() && header_key(table.header(column)) == "nombre" &&
      bears_out_faint(table, column, Role::kQuantity, given, false)) {
    return Meaning{Role::kQuantity, Strength::kFaint};
  }
  const bool holds = meaning->strength == Strength::kFaint
                         ? bears_out_faint(table, column, meaning->role, given, among_ticks)
                         : suits(table.profile(column), *meaning, among_ticks) &&
                               (table.is_first_reading() ||
                                !counts_instead_of_naming(table, column, meaning->role));
  return holds ? meaning : std::nullopt;
}

bool may_be_player(const Table& table, std::int32_t column) {
  const std::string_view header = table.header(column);
  if (header.empty() || is_usual_extra(header)) return false;
  const Profile& cells = table.profile(column);
  if (table.is_first_reading() || cells.numbers == 0) return true;
  if (cells.all_ticks()) return !may_count_copies(header);
  const auto sample = sample_of(table, column);
  return !is_measure_name(header) && !is_label_header(header) &&
         !(sample.size() > 2 && std::ranges::all_of(sample, is_year));
}

bool are_periods(const Table& table, const std::vector<std::int32_t>& columns) {
  return columns.size() > 1 &&
         std::ranges::all_of(columns, [&](auto column) { return is_period(table.header(column)); });
}

bool differ_in_scale(const Table& table, const std::vector<std::int32_t>& columns) {
  constexpr double kFarApart = 8;
  constexpr std::size_t kMostCompared = 12;
  if (columns.size() > kMostCompared || table.rows().size() < 3) return false;
  std::vector<double> greatest;
  for (const std::int32_t column : columns) {
    double most = 0;
    for (const Cell& cell : sample_of(table, column))
      most = std::max(most, any_number(cell).value_or(0));
    if (most > 0) greatest.push_back(most);
  }
  return !greatest.empty() && std::ranges::max(greatest) > kFarApart * std::ranges::min(greatest);
}

bool are_ranks(const Table& table, const std::vector<std::int32_t>& columns) {
  const auto counts_up = [](const std::vector<Cell>& cells) {
    std::vector<double> numbers;
    numbers.reserve(cells.size());
    for (const Cell& cell : cells) numbers.push_back(any_number(cell).value_or(0));
    std::ranges::sort(numbers);
    double next = 0;
    return numbers.size() > 2 &&
           std::ranges::all_of(numbers, [&](double number) { return number == ++next; });
  };
  const auto row_counts_up = [&](std::int32_t row) {
    std::vector<Cell> cells;
    for (const std::int32_t column : columns) {
      if (const Cell cell = table.sheet().at(row, column); !cell.empty()) cells.push_back(cell);
    }
    return counts_up(cells);
  };
  return std::ranges::all_of(columns,
                             [&](auto column) { return counts_up(sample_of(table, column)); }) ||
         (table.rows().size() > 2 &&
          std::ranges::all_of(sampled_rows(table, kCellsSampled), row_counts_up));
}

bool may_be_quantity(const Table& table, std::int32_t column) {
  constexpr std::size_t kLongestCount = 3;
  const std::string_view header = table.header(column);
  if (nearest(header, {"quantity"})) return true;
  if (!table.profile(column).has_amounts()) return false;
  if (may_count_copies(header)) return true;
  const auto cells = sample_of(table, column);
  const auto is_count = [](const Cell& cell) {
    return cell.text.size() <= kLongestCount && all_digits(cell.text);
  };
  return is_one_of(
             header_key(header),
             "number|num|n|available|on "
             "hand|boxes|packs|cases|crates|cartons|bags|pallets|sets|sections|sessions|shifts") &&
         std::ranges::all_of(cells, is_count) && !are_like_codes(cells);
}

std::int64_t repeats_in(const Table& table, std::int32_t column, std::int64_t most) {
  Texts texts;
  std::int64_t repeats = 0;
  for (const std::int32_t row : table.rows()) {
    const std::string_view text = table.sheet().at(row, column).text;
    const std::int32_t next = texts.size();
    if (!text.empty() && texts.intern(text) != next && ++repeats == most) break;
  }
  return repeats;
}

double share_of_players(const Table& table, std::int32_t column, const Roster& roster) {
  double known = 0;
  double seen = 0;
  for (const Cell& cell : sample_of(table, column)) {
    if (means_everyone(cell) || means_nobody(cell)) continue;
    const bool is_one = roster.find(cell.text) != kNobody;
    for (const auto name : is_one ? std::vector{cell.text} : likely_names(cell.text)) {
      ++seen;
      known += roster.find(name) != kNobody ? 1 : 0;
    }
    if (seen > kRowsSampled) break;
  }
  return seen == 0 ? 0 : known / seen;
}

Listing listing_in(const Table& table, std::int32_t column) {
  if (!table.profile(column).mostly_words() || is_usual_extra(table.header(column)))
    return Listing::kNone;
  Texts cells;
  Texts names;
  bool has_list = false;
  bool has_words = false;
  std::int64_t mentions = 0;
  for (const Cell& cell : sample_of(table, column)) {
    if (const std::int32_t next = cells.size(); cells.intern(cell.text) != next) continue;
    const auto some =
        means_everyone(cell) ? std::vector<std::string_view>() : likely_names(cell.text);
    has_words =
        has_words || some.empty() || excepted_names(cell.text) || linked_names(cell.text).is_choice;
    has_list = has_list || some.size() > 1;
    mentions += std::ssize(some);
    for (const std::string_view name : some) names.intern(name);
  }
  if (!has_list || mentions == names.size()) return Listing::kNone;
  return has_words ? Listing::kSure : Listing::kMaybe;
}

bool holds_units_of(const Table& table, std::int32_t column, std::int32_t values) {
  const std::string_view header = table.header(column);
  if (!table.profile(column).varies ||
      !(header.empty() ||
        has_word(header,
                 "unit|uom|einheit|unite|unidad|currency|ccy|cur|curr|wahrung|devise|moneda"))) {
    return false;
  }
  const auto cells = sample_of(table, column);
  if (most_of(cells, [](const Cell& cell) { return !currency_named(cell.text).empty(); })) {
    return !has_word(table.header(values), "converted|eur|usd|gbp|chf") &&
           !speaks_of_time(table.header(values));
  }
  // A unit belongs to the last numbers before it.
  std::int32_t before = column - 1;
  while (before >= 0 && before != values && !table.profile(before).mostly_numbers()) --before;
  return (before == values || (before < 0 && column + 1 == values)) &&
         most_of(cells, [](const Cell& cell) {
           return unit_named(cell.text) != nullptr ||
                  unit_named(cell.text, Unit::Family::kTime) != nullptr;
         });
}

std::int32_t factor_of(const Table& table, std::int32_t column, std::int32_t quantities) {
  constexpr double kRounding = 0.005;
  constexpr std::int32_t kMostColumns = 100;
  if (quantities == kNoColumn || table.column_count() > kMostColumns) return kNoColumn;
  const auto is_factor = [&](std::int32_t other, char mark) {
    int multiples = 0;
    for (const std::int32_t row : sampled_rows(table, kCellsSampled)) {
      const auto at = [&](auto one) { return rough_number(table.sheet().at(row, one), mark); };
      const auto each = at(other);
      const auto all = at(column);
      const double copies = at(quantities).value_or(1);
      if (!each || !all) continue;
      if (std::abs(*each * copies - *all) > kRounding * *all) return false;
      multiples += copies > 1 && *all > 0 ? 1 : 0;
    }
    return multiples > 0;
  };
  for (std::int32_t other = 0; other < table.column_count(); ++other) {
    if (other == column || other == quantities || !table.profile(other).has_amounts()) continue;
    if (is_factor(other, '.') || is_factor(other, ',')) return other;
  }
  return kNoColumn;
}

std::optional<TimeColumns> likely_times(const Table& table, const std::vector<std::int32_t>& open) {
  TimeColumns times = {
      .begin =
          column_of_moments(table, open, "start|begin|from|beginn|anfang|von|debut|inicio|desde"),
      .end = column_of_moments(table, open, "end|finish|stop|to|until|ende|bis|fin|hasta")};
  if (times.begin == kNoColumn || times.end == kNoColumn || times.begin == times.end)
    return std::nullopt;
  std::vector<std::int32_t> others;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    if (column != times.begin && column != times.end) others.push_back(column);
  }
  times.date = column_of_moments(table, others, "date|day|weekday|datum|tag|jour|fecha|dia");
  times.by_clock =
      read_moment(table.profile(times.end).first).value_or(Moment{}).millis.has_value();
  return times;
}

}  // namespace evenhand::table

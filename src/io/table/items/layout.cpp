#include "io/table/items/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/table/items/eligibility.hpp"
#include "io/table/items/evidence.hpp"
#include "io/table/items/name_lists.hpp"
#include "io/table/items/turning.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

bool has_own_name(const Table& table, std::int32_t column) {
  const auto meaning = meaning_of(table, column);
  return meaning && meaning->strength == Strength::kOwn;
}

// Whether a cell says "everyone", or joins names that also stand alone.
bool shows_lists(const Table& table, std::int32_t column, const Roster& given) {
  Texts texts;
  std::vector<Cell> cells;
  for (const std::int32_t row : table.rows()) {
    const Cell cell = table.sheet().at(row, column);
    if (texts.intern(cell.text) == std::ssize(cells)) cells.push_back(cell);
  }
  return std::ranges::any_of(cells, [&](const Cell& cell) {
    if (cell.empty() || given.find(cell.text) != kNobody) return false;
    const auto names = likely_names(cell.text);
    const auto is_known = [&](auto name) {
      return texts.find(name) >= 0 || given.find(name) != kNobody;
    };
    return means_everyone(cell) || means_nobody(cell) || excepted_names(cell.text) ||
           linked_names(cell.text).is_choice ||
           (names.size() > 1 && std::ranges::any_of(names, is_known));
  });
}

// Under a header such as "rep" there may be one name a row, or lists of names.
bool holds_lists(const Table& table, std::int32_t column, const Roster& given) {
  if (!table.is_first_reading() && shows_lists(table, column, given)) return true;
  bool any_comma = false;
  bool all_one_comma = true;
  for (const std::int32_t row : table.rows()) {
    const auto text = table.sheet().at(row, column).text;
    const auto commas = std::ranges::count(text, ',');
    const bool parted =
        std::ranges::any_of(text, [](char c) { return c == ';' || c == '|' || c == '\n'; });
    if ((parted || commas > 0) && given.find(text) != kNobody) continue;
    if (parted || (commas > 0 && !given.empty())) return true;
    any_comma = any_comma || commas > 0;
    all_one_comma = all_one_comma && commas == 1;
  }
  if (!any_comma) return false;
  const bool is_own = has_own_name(table, column);
  if (all_one_comma && is_own) return false;
  const bool lists = !all_one_comma && !is_own;
  table.warn_of_column(column,
                       say("is read as {}; --layout=list or --layout=pairs settles it",
                           lists ? "lists of players" : "one player a row, commas included"));
  return lists;
}

bool has_gaps(const Table& table, std::int32_t column) {
  return std::ranges::any_of(table.rows(), [&](auto row) {
    const Cell cell = table.sheet().at(row, column);
    return cell.empty() || (!table.is_first_reading() && means_unassigned(cell.text));
  });
}

// Whether something else says who the players are: a roster without these names, or a grid that has
// a column for one of them.
bool is_overruled(const Table& table, std::int32_t column, const Roster& roster) {
  if (!roster.empty() && share_of_players(table, column, roster) == 0) return true;
  Roster headers;
  for (std::int32_t other = 0; other < table.column_count(); ++other) {
    if (other != column && !table.header(other).empty()) headers.add(table.header(other));
  }
  return share_of_players(table, column, headers) > 0;
}

void set_owners_aside(const Table& table, Columns& columns) {
  const std::int32_t column = std::exchange(columns.player, kNoColumn);
  columns.set_aside.push_back(column);
  table.warn_of_column(
      column,
      say("seems to hold today's owners, and does not limit who gets what; {} counts the moves",
          table.option_for("current_column", column)));
}

bool leaves_no_choice(const Table& table, const Columns& columns) {
  if (columns.eligible == kNoColumn || !columns.choices.empty() || table.rows().size() < 3 ||
      has_own_name(table, columns.eligible))
    return false;
  return std::ranges::all_of(table.rows(), [&](auto row) {
    const Cell cell = table.sheet().at(row, columns.eligible);
    return likely_names(cell.text).size() == 1 && !means_everyone(cell) &&
           !excepted_names(cell.text);
  });
}

void warn_of_single_names(const Table& table, std::int32_t column, std::string_view option,
                          bool is_gappy) {
  table.warn_of_column(
      column, say("is read as the only player who may have each item{}; {} confirms it, and {} "
                  "reads it as today's owners",
                  is_gappy ? ", and an empty cell as everyone" : "",
                  table.option_for(option, column), table.option_for("current_column", column)));
}

Layout list_or_pairs(const Table& table, const ReadOptions& options, const Roster& roster,
                     Columns& columns) {
  if (options.layout == "list" || options.layout == "pairs") {
    return options.layout == "list" ? Layout::kList : Layout::kPairs;
  }
  const std::int32_t column = columns.player;
  if (column == kNoColumn) {
    if (options.eligible_column.empty() && leaves_no_choice(table, columns))
      warn_of_single_names(table, columns.eligible, "eligible_column", false);
    return Layout::kList;
  }
  if (columns.eligible != kNoColumn || !options.player_column.empty()) return Layout::kPairs;
  if (holds_lists(table, column, roster)) return Layout::kList;
  const bool may_be_owners = !table.is_first_reading() && !has_own_name(table, column);
  const std::int64_t rows = std::ssize(table.rows());
  const std::int64_t many = may_be_owners ? (rows + 4) / 5 : 1;
  const std::int64_t repeats = repeats_in(table, columns.item, many);
  if (repeats == many) return Layout::kPairs;
  const bool is_gappy = has_gaps(table, column);

  if (may_be_owners && repeats == 0 && rows > 1 && table.profile(column).filled > 0 &&
      is_overruled(table, column, roster)) {
    set_owners_aside(table, columns);
    return Layout::kList;
  }
  if (rows > 1 && table.profile(column).filled > 0) {
    warn_of_single_names(table, column,
                         repeats > 0 && !is_gappy ? "player_column" : "eligible_column", is_gappy);
  }
  return is_gappy ? Layout::kList : Layout::kPairs;
}

// Picks a grid's players from the columns that have no other role.
class GridFinder {
 public:
  GridFinder(const Table& table, Columns& columns) : table_(table), columns_(columns) {
    std::ranges::copy_if(open_columns(table, columns), std::back_inserter(open_),
                         [&](auto column) { return !table.header(column).empty(); });
  }

  void pick_given(const Roster& given) {
    pick([&](auto column) { return given.find(table_.header(column)) != kNobody; });
    columns_.grid_holds_values = !columns_.grid.empty() && may_hold_values(columns_.grid);
  }

  void pick_by_cells(bool layout_given) {
    std::erase_if(open_, [&](auto column) { return !may_be_player(table_, column); });
    if (!table_.is_first_reading()) {
      leave_out_measures();
      leave_out_lone_amounts();
    }
    columns_.grid_holds_values = may_hold_values(open_);
    pick([&](auto column) { return is_like_player(column) || profile(column).filled == 0; });
    const auto filled =
        std::ranges::count_if(columns_.grid, [&](auto at) { return profile(at).filled > 0; });
    const bool is_no_grid =
        !layout_given && !table_.is_first_reading() &&
        (columns_.grid_holds_values ? filled == 1 || are_periods(table_, columns_.grid) ||
                                          column_listing(Listing::kSure) != kNoColumn
                                    : filled == 1 && columns_.rules.has_holders());
    if (filled == 0 || (is_no_grid && (filled == std::ssize(columns_.grid) || filled > 1)))
      columns_.grid.clear();
    if (columns_.grid.empty()) {
      columns_.grid_holds_values = false;
      return;
    }
    if (columns_.grid.size() == 1 && !layout_given) {
      table_.refuse(table_.header_row(), kNoColumn,
                    say("column {} may or may not be a player; name the players with --players",
                        table_.label(columns_.grid[0])));
    }
    const bool is_doubted = !layout_given && !table_.is_first_reading() && warn_of_doubtful_grid();
    warn_of_doubtful_players(!is_doubted && !layout_given);
  }

 private:
  const Profile& profile(std::int32_t column) const { return table_.profile(column); }

  template <class Test>
  void pick(Test test) {
    std::ranges::copy_if(open_, std::back_inserter(columns_.grid), test);
  }

  // "Horas semanales" is no player beside "Ana", though "Ben (hours)" is beside "Ana (hours)".
  void leave_out_measures() {
    const auto is_measure = [&](auto column) {
      return profile(column).has_amounts() && has_usual_value_word(table_.header(column));
    };
    const auto is_plain = [&](auto column) {
      return profile(column).mostly_numbers() && !is_measure(column);
    };
    if (std::ranges::any_of(open_, is_plain)) std::erase_if(open_, is_measure);
  }

  // The first column that is no player's and lists people at least so surely.
  std::int32_t column_listing(Listing least) const {
    const auto found = std::ranges::find_if(open_, [&](auto column) {
      return !says_who_may_not(table_.header(column)) && listing_in(table_, column) >= least;
    });
    return found == open_.end() ? kNoColumn : *found;
  }

  // As "Gehalt" is beside two columns of ones and zeros.
  void leave_out_lone_amounts() {
    const auto has_amounts = [&](auto column) { return profile(column).has_amounts(); };
    const auto ticked =
        std::ranges::count_if(open_, [&](auto column) { return profile(column).all_ticks(); });
    if (ticked > 1 && table_.rows().size() > 2 && std::ranges::count_if(open_, has_amounts) == 1)
      std::erase_if(open_, has_amounts);
  }

  // Where something else gives the values, ones and zeros are ticks.
  bool may_hold_values(const std::vector<std::int32_t>& some) const {
    const auto any = [&](bool (Profile::*test)() const) {
      return std::ranges::any_of(some, [&](auto column) { return (profile(column).*test)(); });
    };
    if (columns_.value != kNoColumn || !columns_.length.empty() || any(&Profile::has_word_ticks))
      return false;
    if (any(&Profile::has_amounts)) return true;
    if (columns_.rules.has_times()) return false;
    if (table_.is_first_reading()) return true;
    const auto open = open_columns(table_, columns_);
    return !likely_times(table_, open).value_or(TimeColumns{}).by_clock &&
           std::ranges::none_of(open, [&](auto column) {
             return contents_of(table_, column) == Contents::kAmounts;
           });
  }

  // True if there is a doubt about all of its players.
  bool warn_of_doubtful_grid() const {
    const auto& grid = columns_.grid;
    const auto is_noun = [&](auto column) {
      return is_common_noun(table_.header(column)) || meaning_of(table_, column);
    };
    const auto nouns = std::ranges::count_if(grid, is_noun);
    const std::int32_t lists = column_listing(Listing::kMaybe);
    Message doubt;
    if (lists != kNoColumn && columns_.grid_holds_values) {
      doubt = say("{} may list the players instead, which {} reads", table_.label(lists),
                  table_.option_for("eligible_column", lists));
    } else if (are_periods(table_, grid)) {
      doubt = "sound like times";
    } else if (columns_.grid_holds_values && differ_in_scale(table_, grid)) {
      doubt = "their numbers are far apart";
    } else if (2 * nouns >= std::ssize(grid)) {
      doubt = "not all sound like names";
    } else {
      warn_if_turnable(table_, columns_);
      return false;
    }
    table_.warn(
        table_.header_row(), kNoColumn,
        say("{} are read as players, but {}; --layout=grid confirms it, and --players names others",
            table_.labels(grid), doubt));
    return true;
  }

  // A column that is mostly right is a player's, so that its faulty cells are reported.
  bool is_like_player(std::int32_t column) const {
    const Profile& cells = profile(column);
    if (columns_.grid_holds_values)
      return cells.mostly_numbers() || cells.placeholders == cells.filled;
    return cells.ticks > 0 && 2 * cells.ticks >= cells.filled;
  }

  void warn_of_doubtful_players(bool of_names) const {
    const auto& grid = columns_.grid;
    std::array<int, 16> styles = {};
    for (const std::int32_t column : grid) ++styles[profile(column).tick_styles];
    const bool one_style = std::ranges::max(styles) + 1 == std::ssize(grid) && grid.size() > 2;
    int warnings = 0;
    for (const std::int32_t column : grid) {
      const Profile& cells = profile(column);
      std::string_view doubt;
      if (cells.filled == 0) {
        doubt = "is empty";
      } else if (!columns_.grid_holds_values && one_style && styles[cells.tick_styles] == 1) {
        doubt = "is ticked unlike the others";
      } else if (says_who_may_not(table_.header(column))) {
        doubt = "its marks may say who may not";
      } else if (of_names && meaning_of(table_, column)) {
        doubt = "does not sound like one";
      }
      if (doubt.empty() || ++warnings > kMostWarnings) continue;
      table_.warn_of_column(
          column, say("is read as a player, but {}; {} leaves it out, and --players confirms it",
                      doubt, table_.option_for("extra_columns", column)));
    }
  }

  const Table& table_;
  Columns& columns_;
  std::vector<std::int32_t> open_;
};

}  // namespace

void choose_layout(const Table& table, const ReadOptions& options, const Roster& roster,
                   Columns& columns) {
  if (options.layout == "grid" && columns.says_who()) {
    table.refuse(kNoRow, kNoColumn, "a grid has no eligible or player column");
  }
  columns.layout = list_or_pairs(table, options, roster, columns);
  if (!columns.says_who() && (options.layout.empty() || options.layout == "grid")) {
    GridFinder finder(table, columns);
    roster.empty() ? finder.pick_by_cells(!options.layout.empty()) : finder.pick_given(roster);
    if (options.layout == "grid" && columns.grid.empty()) {
      table.refuse(
          table.header_row(), kNoColumn,
          say("no column is a player's; name the players as in the header with --players"));
    }
    if (!columns.grid.empty()) columns.layout = Layout::kGrid;
  }
  if (columns.layout == Layout::kList) {
    if (columns.eligible == kNoColumn) columns.eligible = columns.player;
    columns.player = kNoColumn;
  } else if (columns.layout == Layout::kPairs && columns.player == kNoColumn) {
    if (columns.eligible == kNoColumn) {
      table.refuse(table.header_row(), kNoColumn,
                   say("no column is named \"player\"; choose one with --player-column"));
    }
    columns.player = std::exchange(columns.eligible, kNoColumn);
  }
}

}  // namespace evenhand::table

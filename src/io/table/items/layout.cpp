#include "io/table/items/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace evenhand::table {

namespace {

bool repeats_an_item(const Table& table, const Columns& columns) {
  Texts names;
  return std::ranges::any_of(table.rows(), [&](std::int32_t row) {
    const std::int32_t next = names.size();
    return names.intern(table.sheet().at(row, columns.item).text) != next;
  });
}

// Under a header such as "rep" there may be one name a row, or lists of names.
bool holds_lists(const Table& table, std::int32_t column, const Roster& given) {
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
  const auto meaning = Vocabulary::of_items({}).meaning(table.header(column));
  const bool is_own = meaning && meaning->strength == Strength::kOwn;
  if (all_one_comma && is_own) return false;
  const bool lists = !all_one_comma && !is_own;
  table.warn_of_column(column,
                       say("is read as {}; --layout=list or --layout=pairs settles it",
                           lists ? "lists of players" : "one player a row, commas included"));
  return lists;
}

Layout list_or_pairs(const Table& table, const ReadOptions& options, const Roster& given,
                     const Columns& columns) {
  if (options.layout == "list" || options.layout == "pairs") {
    return options.layout == "list" ? Layout::kList : Layout::kPairs;
  }
  if (columns.player == kNoColumn) return Layout::kList;
  if (columns.eligible != kNoColumn || !options.player_column.empty()) return Layout::kPairs;
  if (holds_lists(table, columns.player, given)) return Layout::kList;
  if (repeats_an_item(table, columns)) return Layout::kPairs;
  const bool has_gaps = table.profile(columns.player).filled < std::ssize(table.rows());
  if (table.rows().size() > 1) {
    table.warn_of_column(
        columns.player,
        say("is read as the only player who may have each item{}; confirm with --eligible-column, "
            "or if it holds today's owners, name it in --current-column or in --extra-columns",
            has_gaps ? ", and an empty cell as everyone" : ""));
  }
  return has_gaps ? Layout::kList : Layout::kPairs;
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
    columns_.grid_holds_values = may_hold_values(columns_.grid);
  }

  void pick_by_cells(bool layout_given) {
    std::erase_if(open_, [&](auto column) { return is_usual_extra(table_.header(column)); });
    columns_.grid_holds_values = may_hold_values(open_);
    pick([&](auto column) { return is_like_player(column) || profile(column).filled == 0; });
    const auto filled =
        std::ranges::count_if(columns_.grid, [&](auto at) { return profile(at).filled > 0; });
    if (filled == 0) columns_.grid.clear();
    if (columns_.grid.size() == 1 && !layout_given) {
      table_.refuse(table_.header_row(), kNoColumn,
                    say("column {} may or may not be a player; name the players with --players{}",
                        table_.label(columns_.grid[0]),
                        columns_.grid_holds_values ? ", and the values with --value-column" : ""));
    }
    warn_of_doubtful_players();
  }

 private:
  const Profile& profile(std::int32_t column) const { return table_.profile(column); }

  template <class Test>
  void pick(Test test) {
    std::ranges::copy_if(open_, std::back_inserter(columns_.grid), test);
  }

  // Where the rows have lengths, those are the values, and ones and zeros are ticks.
  bool may_hold_values(const std::vector<std::int32_t>& some) const {
    const auto has_amounts = [&](std::int32_t column) {
      return profile(column).mostly_numbers() && !profile(column).all_ticks();
    };
    return columns_.value == kNoColumn && !any_word_ticks(some) &&
           (!columns_.rules.has_times() || std::ranges::any_of(some, has_amounts));
  }

  bool any_word_ticks(const std::vector<std::int32_t>& some) const {
    return std::ranges::any_of(some, [&](auto column) {
      const Profile& cells = profile(column);
      return cells.numbers == 0 && cells.ticks > cells.placeholders &&
             2 * cells.ticks >= cells.filled;
    });
  }

  // A column that is mostly right is a player's, so that its faulty cells are reported.
  bool is_like_player(std::int32_t column) const {
    const Profile& cells = profile(column);
    if (columns_.grid_holds_values)
      return cells.mostly_numbers() || cells.placeholders == cells.filled;
    return cells.ticks > 0 && 2 * cells.ticks >= cells.filled;
  }

  void warn_of_doubtful_players() const {
    const auto& grid = columns_.grid;
    std::array<int, 16> styles = {};
    for (const std::int32_t column : grid) ++styles[profile(column).tick_styles];
    const bool one_style = std::ranges::max(styles) + 1 == std::ssize(grid) && grid.size() > 2;
    const Vocabulary vocabulary = Vocabulary::of_items({});
    int warnings = 0;
    for (const std::int32_t column : grid) {
      const Profile& cells = profile(column);
      std::string_view doubt;
      if (cells.filled == 0) {
        doubt = "is empty";
      } else if (!columns_.grid_holds_values && one_style && styles[cells.tick_styles] == 1) {
        doubt = "is ticked unlike the others";
      } else if (vocabulary.meaning(table_.header(column))) {
        doubt = "does not sound like one";
      }
      if (doubt.empty() || ++warnings > kMostWarnings) continue;
      table_.warn_of_column(
          column,
          say("is read as a player, but {}; --players or --extra-columns settles it", doubt));
    }
  }

  const Table& table_;
  Columns& columns_;
  std::vector<std::int32_t> open_;
};

}  // namespace

void choose_layout(const Table& table, const ReadOptions& options, const Roster& given,
                   Columns& columns) {
  const bool says_who = columns.eligible != kNoColumn || columns.player != kNoColumn;
  if (options.layout == "grid" && says_who) {
    table.refuse(kNoRow, kNoColumn, "a grid has no eligible or player column");
  }
  if (!says_who && (options.layout.empty() || options.layout == "grid")) {
    GridFinder finder(table, columns);
    given.empty() ? finder.pick_by_cells(!options.layout.empty()) : finder.pick_given(given);
    columns.grid_holds_values = columns.grid_holds_values && !columns.grid.empty();
    if (options.layout == "grid" && columns.grid.empty()) {
      table.refuse(
          table.header_row(), kNoColumn,
          say("no column is a player's; name the players as in the header with --players"));
    }
  }
  columns.layout =
      columns.grid.empty() ? list_or_pairs(table, options, given, columns) : Layout::kGrid;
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

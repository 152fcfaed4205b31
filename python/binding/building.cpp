#include "building.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "column.hpp"
#include "evenhand/error.hpp"
#include "field_columns.hpp"
#include "instance/instance_builder.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_io.hpp"
#include "io/table/table_limits.hpp"
#include "options.hpp"

namespace evenhand::python {

namespace {

std::optional<Column> optional_column(nb::handle entries) {
  return entries.is_none() ? std::nullopt : std::optional<Column>(entries);
}

// Runs `step`, and puts what `place` gives before the cause of its failure.
auto placing(auto place, auto step) {
  try {
    return step();
  } catch (const InputError& error) {
    throw in_context(place(), error);
  }
}

CommonRules rules_from(nb::handle given) {
  const ReadOptions options = read_options(nb::cast<nb::dict>(given));
  validate(options);
  return table::common_rules(options);
}

class Assembly {
 public:
  Assembly(nb::handle players, nb::handle items, nb::handle whole)
      : player_labels_(players.attr("labels")),
        item_labels_(items.attr("labels")),
        values_(nb::object(items.attr("values"))),
        row_starts_(optional_column(items.attr("row_starts"))),
        row_players_(optional_column(items.attr("row_players"))),
        item_rows_(optional_column(items.attr("item_rows"))),
        builder_(rules_from(whole.attr("options"))),
        player_fields_(players.attr("fields"), builder_),
        item_fields_(items.attr("fields"), builder_) {
    add_players();
    visit_item_fields([&](std::string_view key, auto& field) { item_fields_.tie(key, field); },
                      terms_);
    const bool personal = nb::cast<bool>(items.attr("personal"));
    const bool numbered = nb::cast<bool>(items.attr("numbered"));
    const std::size_t count = nb::len(item_labels_);
    for (std::size_t item = 0; item < count; ++item) {
      placing([&] { return "item " + label(item_labels_, item); },
              [&] {
                const auto name = numbered ? std::to_string(item) : text_of(item_labels_[item]);
                item_fields_.read(item);
                personal ? add_personal_item(name, item) : add_item(name, item);
              });
    }
    for (const nb::handle list : whole.attr("together")) builder_.add_together(items_in(list));
    for (const nb::handle list : whole.attr("apart")) builder_.add_apart(items_in(list));
  }

  Instance finish() && {
    const bool has_floats =
        values_.gave_floats() || player_fields_.gave_floats() || item_fields_.gave_floats();
    const auto overflow = has_floats ? Overflow::kRound : Overflow::kRefuse;
    Source source;
    if (Message left = item_fields_.leavers().warning(); !left.empty())
      source.warn(std::move(left));
    return without_gil([&] { return std::move(builder_).build(std::move(source), overflow); });
  }

 private:
  static std::string label(nb::handle labels, std::size_t position) {
    return text_of(nb::repr(labels[position]));
  }

  static std::vector<ItemId> items_in(nb::handle list) {
    std::vector<ItemId> items;
    for (const nb::handle item : list) items.push_back(nb::cast<ItemId>(item));
    return items;
  }

  void add_players() {
    visit_player_fields([&](std::string_view key, auto& field) { player_fields_.tie(key, field); },
                        player_terms_);
    const std::size_t count = nb::len(player_labels_);
    for (std::size_t at = 0; at < count; ++at) {
      placing([&] { return "player " + label(player_labels_, at); },
              [&] {
                player_fields_.read(at);
                builder_.add_player(text_of(player_labels_[at]), player_terms_);
              });
    }
  }

  // Calls visit(cell, player) for each player of the row. Without rows, each holds everyone.
  void visit_row(std::size_t row, auto visit) {
    const Count players = builder_.player_count();
    const Count first = row_starts_ ? row_starts_->whole(row) : players * static_cast<Count>(row);
    const Count last = row_starts_ ? row_starts_->whole(row + 1) : first + players;
    for (Count cell = first; cell < last; ++cell) {
      const Count player = row_players_ ? row_players_->whole(cell) : cell - first;
      if (player >= players) throw InputError(fmt::format("there is no player {}", player));
      visit(cell, static_cast<PlayerId>(player));
    }
  }

  ListId list_of_row(std::size_t row) {
    lists_.resize(std::max(lists_.size(), row + 1));
    if (!lists_[row]) {
      members_.clear();
      visit_row(row, [&](Count, PlayerId player) { members_.push_back(player); });
      lists_[row] = builder_.add_list(members_);
    }
    return *lists_[row];
  }

  void add_item(std::string_view name, std::size_t item) {
    ListId list = InstanceBuilder::kEveryone;
    if (row_starts_ && !(item_rows_ && item_rows_->is_none(item))) {
      list = list_of_row(item_rows_ ? item_rows_->whole(item) : item);
    }
    builder_.add_item(name, values_.amount(item), list, terms_);
  }

  void add_personal_item(std::string_view name, std::size_t item) {
    offers_.clear();
    visit_row(item, [&](Count cell, PlayerId player) {
      placing([&] { return "player " + label(player_labels_, player); },
              [&] { offers_.emplace_back(player, values_.amount(cell)); });
    });
    builder_.add_personal_item(name, offers_, terms_);
  }

  nb::object player_labels_;
  nb::object item_labels_;
  Column values_;
  std::optional<Column> row_starts_;
  std::optional<Column> row_players_;
  std::optional<Column> item_rows_;

  InstanceBuilder builder_;
  PlayerTerms player_terms_;
  ItemTerms terms_;
  FieldColumns player_fields_;
  FieldColumns item_fields_;
  std::vector<std::optional<ListId>> lists_;  // by row
  std::vector<PlayerId> members_;
  std::vector<std::pair<PlayerId, Decimal>> offers_;
};

}  // namespace

Instance build(nb::handle players, nb::handle items, nb::handle whole) {
  const Interruptible interruptible(handle_signals);
  return Assembly(players, items, whole).finish();
}

Sheet sheet_of(const std::string& name, nb::handle headers, nb::handle columns) {
  const Interruptible interruptible(handle_signals);
  Sheet sheet(name, Sheet::Origin::kFrame);
  std::int32_t count = 0;
  for (const nb::handle header : headers) sheet.add(count++, text_of(header));
  sheet.end_row(-1);
  std::vector<Column> cells;
  for (const nb::handle column : columns) cells.emplace_back(column);
  const std::size_t rows = cells.empty() ? 0 : std::ranges::min(cells, {}, &Column::size).size();
  constexpr std::size_t kUsualCellBytes = 12;
  const std::size_t most_cells = std::min<std::size_t>((rows + 1) * cells.size(), limits::kCells);
  sheet.reserve(most_cells * kUsualCellBytes, most_cells);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::int32_t at = 0; at < std::ssize(cells); ++at) cells[at].add_cell(row, sheet, at);
    sheet.end_row(static_cast<std::int64_t>(row));
  }
  return sheet;
}

}  // namespace evenhand::python

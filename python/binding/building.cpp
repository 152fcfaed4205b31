#include "building.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "column.hpp"
#include "evenhand/error.hpp"
#include "instance/instance_builder.hpp"
#include "io/table/table_limits.hpp"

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
    throw InputError(fmt::format("{}: {}", place(), error.what()));
  }
}

auto field(const char* name, auto step) {
  return placing([name] { return name; }, step);
}

class Assembly {
 public:
  Assembly(nb::handle players, nb::handle items)
      : player_labels_(players.attr("labels")),
        item_labels_(items.attr("labels")),
        values_(nb::object(items.attr("values"))),
        quantities_(optional_column(items.attr("quantities"))),
        row_starts_(optional_column(items.attr("row_starts"))),
        row_players_(optional_column(items.attr("row_players"))),
        item_rows_(optional_column(items.attr("item_rows"))) {
    add_players(players);
    const bool personal = nb::cast<bool>(items.attr("personal"));
    const bool numbered = nb::cast<bool>(items.attr("numbered"));
    const std::size_t count = nb::len(item_labels_);
    for (std::size_t item = 0; item < count; ++item) {
      placing([&] { return "item " + label(item_labels_, item); },
              [&] {
                const auto name = numbered ? std::to_string(item) : text_of(item_labels_[item]);
                personal ? add_personal_item(name, item) : add_item(name, item);
              });
    }
  }

  Instance finish() && {
    using enum Overflow;
    const auto overflow = values_.gave_floats() || float_starts_ ? kRound : kRefuse;
    return without_gil([&] { return std::move(builder_).build({}, overflow); });
  }

 private:
  static std::string label(nb::handle labels, std::size_t position) {
    return text_of(nb::repr(labels[position]));
  }

  void add_players(nb::handle players) {
    Column shares(nb::object(players.attr("shares")));
    Column starts(nb::object(players.attr("starts")));
    Column limits(nb::object(players.attr("max_items")));
    for (std::size_t at = 0; at < shares.size(); ++at) {
      placing([&] { return "player " + label(player_labels_, at); },
              [&] {
                const Number share = field("share", [&] { return shares.share(at); });
                const Decimal start = field("start", [&] { return starts.amount(at); });
                std::optional<Count> limit;
                if (!limits.is_none(at))
                  limit = field("max_items", [&] { return limits.whole(at); });
                builder_.add_player(text_of(player_labels_[at]), {share, start, limit});
              });
    }
    float_starts_ = starts.gave_floats();
  }

  Count quantity(std::size_t item) {
    return quantities_ ? field("quantity", [&] { return quantities_->whole(item); }) : 1;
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
    builder_.add_item(name, values_.amount(item), list, {.quantity = quantity(item)});
  }

  void add_personal_item(std::string_view name, std::size_t item) {
    offers_.clear();
    visit_row(item, [&](Count cell, PlayerId player) {
      placing([&] { return "player " + label(player_labels_, player); },
              [&] { offers_.emplace_back(player, values_.amount(cell)); });
    });
    builder_.add_personal_item(name, offers_, {.quantity = quantity(item)});
  }

  nb::object player_labels_;
  nb::object item_labels_;
  Column values_;
  std::optional<Column> quantities_;
  std::optional<Column> row_starts_;
  std::optional<Column> row_players_;
  std::optional<Column> item_rows_;

  InstanceBuilder builder_;
  bool float_starts_ = false;
  std::vector<std::optional<ListId>> lists_;  // by row
  std::vector<PlayerId> members_;
  std::vector<std::pair<PlayerId, Decimal>> offers_;
};

}  // namespace

Instance build(nb::handle players, nb::handle items) { return Assembly(players, items).finish(); }

Sheet sheet_of(const std::string& name, nb::handle headers, nb::handle columns) {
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

#include "io/report/listings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/output/carried_columns.hpp"
#include "io/text/tables.hpp"
#include "io/text/transfers.hpp"
#include "io/text/verdict.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand {

namespace {

using Column = HtmlTable::Column;

constexpr std::size_t kHoldersAtFirst = 100;
// With more, a player's items are one run of text, as elements for each would slow the browser.
constexpr std::size_t kMostStyledItems = 10'000;
constexpr std::size_t kMostMeasuresBeside = 8;
constexpr std::size_t kMostCarriedShown = 8;
constexpr ItemId kItemsSampled = 200;  // to tell whether a column holds figures
constexpr std::size_t kMostListedRows = 1000;
constexpr std::size_t kMostRowsKeptTogether = 15;  // on a printed page

// The carried columns that the report has room for. Today's holders are shown in other ways.
class ShownColumns {
 public:
  explicit ShownColumns(const Phrases& say) : data_(say.data()), carried_(data_) {
    const auto& headers = carried_.headers();
    for (std::size_t at = 0; at < headers.size(); ++at) {
      if (carried_.names_holders(at)) continue;
      if (places_.size() < kMostCarriedShown) {
        places_.push_back(at);
      } else {
        leaves_some_out_ = true;
      }
    }
  }

  bool empty() const { return places_.empty(); }
  bool leaves_some_out() const { return leaves_some_out_; }

  void add_headers(std::vector<Column>& columns) const {
    for (const std::size_t at : places_) {
      columns.push_back({carried_.headers()[at],
                         holds_figures(at) ? HtmlTable::Kind::kFigure : HtmlTable::Kind::kText});
    }
  }

  void add_cells(ItemId item, PlayerId player, TextRow& row) const {
    for (const std::size_t at : places_) row.push_back(text_of(carried_.at(item, player, at)));
  }

 private:
  bool holds_figures(std::size_t at) const {
    bool has_one = false;
    for (ItemId item = 0; item < std::min(data_.item_count(), kItemsSampled); ++item) {
      const Cell cell = carried_.at(item, kNobody, at);
      if (!cell.empty() && !table::looks_numeric(cell)) return false;
      has_one = has_one || !cell.empty();
    }
    return has_one;
  }

  std::string text_of(const Cell& cell) const {
    if (cell.kind == CellKind::kPercent) {
      double part = 0;
      real_from_chars(cell.text, part);
      return fmt::format("{:.12g}%", 100 * part);
    }
    if (const auto number = carried_.formatted(cell))
      return (cell.text.starts_with('-') ? "−" : "") + number->figures.brief(number->size, "≈");
    std::string text(cell.text);
    std::ranges::replace_if(
        text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    return text;
  }

  const InstanceData& data_;
  table::CarriedColumns carried_;
  std::vector<std::size_t> places_;
  bool leaves_some_out_ = false;
};

std::string times(const std::string& name, Count copies) {
  return copies > 1 ? fmt::format("{} ×{}", name, copies) : name;
}

std::string worth_of(const Phrases& say, Count copies, Units value) {
  return (copies > 1 ? fmt::format("{} × ", copies) : "") + say.figure(say.data().amount(value));
}

class HoldingsTable {
 public:
  HoldingsTable(const Phrases& say, const Result& result, const Story& story,
                const Rows<HeldItem>& held)
      : say_(say),
        data_(say.data()),
        result_(result),
        story_(story),
        held_(held),
        in_order_(data_),
        carried_(say),
        // The measures of a few players have a table of their own.
        figures_(say, story, story.ranking.size() > kMostBars ? kMostMeasuresBeside : 0),
        labels_(figures_.headers()),
        is_plain_(held.cells.size() + result.unallocated.size() > kMostStyledItems),
        has_rows_(!is_plain_ && (!carried_.empty() || story.before)),
        columns_(columns()),
        table_(columns_) {
    for (const Transfer& move : has_rows_ ? transfers(say, result) : std::vector<Transfer>()) {
      std::string& from = origins_[{move.item, move.to.value_or(kNobody)}];
      (from += from.empty() ? "" : ", ") += times(move.giver(say), move.copies);
    }
  }

  std::string html() && {
    html_ = fmt::format(
        R"(<p id="finder" hidden><label for="search" class="soft">Search<br></label>)"
        R"(<input id="search" type="search"><span id="count" class="soft" role="status"></span></p>)"
        R"(<div class="wide"><table id="allocation" class="stacks">{})",
        has_rows_ ? table_.head() : "");
    for (PlayerId at = 0; at < data_.player_count(); ++at)
      add_player(data_.player_order[at], at >= kHoldersAtFirst);
    for (const auto reason :
         {LeftoverReason::kNobodyEligible, LeftoverReason::kMaxItems, LeftoverReason::kRules})
      add_leftovers(reason);
    html_ +=
        fmt::format(R"(</table></div><button id="more" data-page="{}" hidden>Show more</button>)",
                    kHoldersAtFirst);
    if (is_plain_ ? !carried_.empty() : carried_.leaves_some_out())
      html_ += paragraphs({"The workbook and the CSV file have all of your columns."}, "soft");
    return std::move(html_);
  }

 private:
  std::vector<Column> columns() const {
    std::vector<Column> columns = {{say_.item_header()}};
    if (!say_.only_counts()) columns.push_back({say_.value_header(), HtmlTable::Kind::kFigure});
    if (story_.before) columns.push_back({"Comes from"});
    carried_.add_headers(columns);
    return columns;
  }

  std::string origin(ItemId item, PlayerId player) const {
    if (const auto moved = origins_.find({item, player}); moved != origins_.end())
      return moved->second;
    const bool is_kept =
        std::ranges::count(data_.rules.current_of(item), player, &PlayerCopies::player) > 0;
    return is_kept || player == kNobody ? "" : "(new)";
  }

  void add_row(PlayerId player, const HeldItem& held) {
    const std::string name(data_.item_names[held.item]);
    TextRow row = {say_.only_counts() ? times(name, held.copies) : name};
    if (!say_.only_counts()) row.push_back(worth(player, held));
    if (story_.before) row.push_back(origin(held.item, player));
    carried_.add_cells(held.item, player, row);
    html_ += table_.row(row);
  }

  // What nobody gets has no one value, if its values are personal.
  std::string worth(PlayerId player, const HeldItem& held) const {
    if (say_.only_counts() || (player == kNobody && !data_.personal_values(held.item).empty()))
      return held.copies > 1 ? fmt::format("×{}", held.copies) : "";
    return worth_of(say_, held.copies, held.value);
  }

  void add_run(PlayerId player, std::span<const HeldItem> items) {
    html_ += fmt::format(R"(<tr><td class="run" colspan="{}">)", has_rows_ ? columns_.size() : 1);
    if (items.empty()) html_ += "<small>Nothing</small>";
    if (is_plain_) html_ += "<bdi>";
    for (const HeldItem& held : items) {
      const std::string name = escaped(data_.item_names[held.item]);
      const std::string figure = escaped(worth(player, held));
      const std::string tail = figure.empty() ? "" : fmt::format("&nbsp;({})", figure);
      html_ += is_plain_ ? name + tail + "; "
                         : fmt::format("<span><bdi>{}</bdi><small>{}</small></span> ", name, tail);
    }
    html_ += is_plain_ ? "</bdi></td></tr>" : "</td></tr>";
  }

  void add_group(PlayerId player, const std::string& heading, std::span<const HeldItem> items,
                 bool later) {
    html_ += fmt::format(
        "\n"
        R"(<tbody class="{}{}"><tr class="holder"><th scope="rowgroup" colspan="{}">{}</th></tr>)",
        items.size() <= kMostRowsKeptTogether ? "short" : "", later ? " later" : "",
        has_rows_ ? columns_.size() : 1, heading);
    if (has_rows_ && !items.empty()) {
      for (const HeldItem& held : in_order_(items)) add_row(player, held);
    } else {
      add_run(player, in_order_(items));
    }
    html_ += "</tbody>";
  }

  void add_player(PlayerId player, bool later) {
    const TextRow figures = figures_.of(player);
    std::string facts;
    for (std::size_t at = 0; at < figures.size(); ++at) {
      facts += fmt::format("{}<span>{} {}</span>", at == 0 ? "" : " · ", escaped(labels_[at]),
                           escaped(figures[at]));
    }
    add_group(
        player,
        fmt::format("<bdi>{}</bdi> <small>{}</small>", escaped(say_.full_name(player)), facts),
        held_[player], later);
  }

  void add_leftovers(LeftoverReason reason) {
    std::vector<HeldItem> items;
    for (const Leftover& left : result_.unallocated) {
      if (left.reason == reason)
        items.push_back({left.item, left.quantity, data_.value[left.item]});
    }
    if (items.empty()) return;
    add_group(
        kNobody,
        fmt::format("<span>Left over</span> <small>as {}</small>", why_left_over(say_, reason)),
        items, false);
  }

  const Phrases& say_;
  const InstanceData& data_;
  const Result& result_;
  const Story& story_;
  const Rows<HeldItem>& held_;
  UsersOrder in_order_;
  ShownColumns carried_;
  PlayerFigures figures_;
  TextRow labels_;
  bool is_plain_;
  bool has_rows_;  // a row for each item, rather than one for all of a player's
  std::vector<Column> columns_;
  HtmlTable table_;
  std::map<std::pair<ItemId, PlayerId>, std::string> origins_;  // by who gets the moved copies
  std::string html_;
};

}  // namespace

std::string moves_table(const Phrases& say, const Result& result) {
  auto moves = transfers(say, result);
  if (moves.empty()) return {};
  const InstanceData& data = say.data();
  const Count all = count_of(moves);
  moves.resize(std::min(moves.size(), kMostListedRows));
  const ShownColumns carried(say);
  std::vector<Column> columns = {{say.item_header()}, {"From"}, {"To"}};
  if (!say.only_counts()) columns.push_back({say.value_header(), HtmlTable::Kind::kFigure});
  carried.add_headers(columns);
  std::vector<TextRow> rows;
  for (const Transfer& move : moves) {
    const auto& [item, from, leaver, to, copies] = move;
    const std::string name(data.item_names[item]);
    TextRow row = {say.only_counts() ? times(name, copies) : name, move.giver(say),
                   to ? say.full_name(*to) : "(left over)"};
    if (!say.only_counts()) row.push_back(worth_of(say, copies, move.value(data)));
    carried.add_cells(item, to.value_or(kNobody), row);
    rows.push_back(std::move(row));
  }
  const Count more = all - count_of(moves);
  return HtmlTable(std::move(columns)).with_rows("moves", rows) +
         paragraphs({more > 0
                         ? fmt::format("And {} more, which the workbook and the CSV file list.",
                                       say.count(more))
                         : ""});
}

std::string schedule_table(const Phrases& say, const Result& result) {
  const InstanceData& data = say.data();
  if (!say.words().is_schedule || !result.has_allocation() ||
      result.allocation.size() + result.unallocated.size() > kMostStyledItems) {
    return {};
  }
  std::vector<std::string> takers(data.item_count());
  const auto add = [&](ItemId item, const std::string& name, Count copies) {
    (takers.at(item) += takers.at(item).empty() ? "" : ", ") += times(name, copies);
  };
  for (const auto [player, item, copies] : result.allocation)
    add(item, say.full_name(player), copies);
  for (const Leftover& left : result.unallocated) add(left.item, "(left over)", left.quantity);
  const ShownColumns carried(say);
  std::vector<Column> columns = {{say.item_header()}, {say.player_header()}};
  carried.add_headers(columns);
  std::vector<TextRow> rows;
  for (const ItemId item : data.item_order) {
    if (takers[item].empty()) continue;
    rows.push_back({std::string(data.item_names[item]), takers[item]});
    carried.add_cells(item, kNobody, rows.back());
  }
  return HtmlTable(std::move(columns)).with_rows("schedule", rows);
}

std::string holdings_table(const Phrases& say, const Result& result, const Story& story,
                           const Rows<HeldItem>& held) {
  return HoldingsTable(say, result, story, held).html();
}

}  // namespace evenhand

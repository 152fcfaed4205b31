#include "io/table/output/summary_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/output/result_table.hpp"
#include "io/table/output/sheet_figures.hpp"
#include "io/text/rules_in_force.hpp"
#include "io/text/story.hpp"
#include "io/text/verdict.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kMostMeasureColumns = 8000;  // twice this fits in a sheet
constexpr std::size_t kLongestItemList = 600;
constexpr std::size_t kMostListedGrants = 2000;
constexpr PlayerId kMostLeadingRows = 30;
constexpr double kLabelWidth = 24;
constexpr double kItemListWidth = 44;
constexpr double kLeastTextWidth = 90;

struct FigureColumn {
  std::string header;
  Figures figures;
  std::vector<Number> by_player;
};

class SummarySheet {
 public:
  SummarySheet(const Phrases& say, const Result& result, WorkbookWriter& writer)
      : say_(say), data_(say.data()), result_(result), story_(say, result), writer_(writer) {
    if (story_.ranking.empty()) return;
    add_columns(story_.shown, result.has_allocation() ? "" : " today");
    if (story_.before) add_columns(*story_.before, " today");
    list_items();
  }

  void write(const std::vector<std::string>& run_warnings) {
    writer_.add_sheet("Summary", layout());
    writer_.make_front_page();
    writer_.add_paragraph(story_.verdict, Look::kTitle);
    paragraph(joined({capitalised(scope_of(say_)) + ".", story_.extremes, prospects_of(result_)}));
    paragraph(story_.caution, Look::kWarning);
    paragraph(story_.unwanted, Look::kWarning);
    for (const std::string& warning : warnings_of(data_, run_warnings))
      paragraph("Warning: " + warning, Look::kWarning);

    // A long table would bury the reason.
    const bool players_lead = result_.has_allocation() && data_.player_count() <= kMostLeadingRows;
    if (players_lead) write_players();
    if (story_.has_reasons()) heading(question_of(say_, result_));
    paragraph(joined({story_.reason.text, beyond_the_value(say_, result_)}));
    bullets(story_.conflict);
    paragraph(joined(story_.remedies));
    if (!players_lead) write_players();
    if (!story_.broken_today.lines.empty()) writer_.add_row({});
    bullets(story_.broken_today);
    if (const auto rules = rules_in_force(say_); !rules.empty()) {
      heading(result_.has_allocation() ? "Rules that are kept" : "Rules that were asked for");
      bullets({"", rules});
    }
    write_details();
  }

 private:
  void paragraph(std::string_view text, Look look = Look::kPlain) {
    if (!text.empty()) writer_.add_paragraph(text, look);
  }
  void heading(std::string_view text) {
    writer_.add_row({});
    writer_.add_paragraph(text, Look::kHeading);
  }
  void bullets(const RuleList& list) {
    if (!list.lines.empty()) paragraph(list.opening);
    for (const std::string& line : list.lines) paragraph("• " + line);
  }
  std::string own(std::string word) const {
    return in_case_of(say_.item_header(), std::move(word));
  }

  // `when` follows each header. Starts and shares are the same at all times, so they stand once.
  void add_columns(const Standing& standing, const std::string& when) {
    const bool is_first = columns_.empty();
    const auto each = [&](const auto& figure_of) {
      std::vector<Number> figures;
      for (PlayerId player = 0; player < data_.player_count(); ++player)
        figures.emplace_back(figure_of(player));
      return figures;
    };
    const Figures& amounts = say_.figures();
    if (!say_.only_counts())
      columns_.push_back({own(say_.total_header() + when), amounts, standing.totals});
    columns_.push_back({own(say_.item_noun().many + when), Figures({}, 1),
                        each([&](PlayerId player) { return standing.copies[player]; })});
    if (is_first && say_.has_starts()) {
      columns_.push_back({own("head start"), amounts, each([&](PlayerId player) {
                            return data_.amount(data_.start[player]);
                          })});
    }
    if (is_first && say_.has_shares()) {
      columns_.push_back({own(say_.share_header()), say_.share_figures(),
                          each([&](PlayerId one) { return data_.share_unit * data_.share[one]; })});
    }
    if (say_.has_shares()) columns_.push_back({own("level" + when), amounts, standing.levels});
    for (const auto& [name, sums] :
         std::span(standing.measures)
             .first(std::min(standing.measures.size(), kMostMeasureColumns)))
      columns_.push_back({say_.measure_name(name) + when, say_.measure_figures(name), sums});
  }

  // Only if all the lists are short, as the sheet Allocation has them too.
  void list_items() {
    if (!result_.has_allocation() || result_.allocation.size() > kMostListedGrants) return;
    const auto held = holdings(data_, result_);
    const UsersOrder in_order(data_);
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      std::string& list = item_lists_.emplace_back();
      for (const HeldItem& one : in_order(held[player])) {
        (list += list.empty() ? "" : "; ") += data_.item_names[one.item];
        if (one.copies > 1) list += fmt::format(" ×{}", one.copies);
      }
      if (list.size() > kLongestItemList) return item_lists_.clear();
    }
  }

  std::vector<SheetColumn> layout() const {
    std::size_t longest = 0;
    for (PlayerId player = 0; player < data_.player_count(); ++player)
      longest = std::max(longest, data_.player_names[player].size());
    std::vector<SheetColumn> layout = {{std::max(kLabelWidth, column_width("", longest))}};
    for (const auto& [header, figures, numbers] : columns_) {
      const std::size_t digits = figures.brief(std::ranges::max(numbers), "000").size();
      layout.push_back(
          {column_width("", std::max(header.size(), digits + 2)), format_for(figures, numbers)});
    }
    if (columns_.empty()) layout.push_back({kLabelWidth});
    if (!item_lists_.empty()) layout.push_back({.width = kItemListWidth, .wraps = true});
    double width = 0;
    for (const SheetColumn& column : layout) width += column.width;
    if (width < kLeastTextWidth) layout.push_back({kLeastTextWidth - width});
    return layout;
  }

  void write_players() {
    if (columns_.empty()) return;
    heading(result_.has_allocation() ? "Who gets what" : "Who has what today");
    paragraph(about_figures(say_, story_));
    if (data_.rules.measure_count() > kMostMeasureColumns)
      paragraph("Not all measures fit in a sheet. A result in JSON has them all.");
    std::vector<std::string> texts = {own(say_.player_header())};
    for (const FigureColumn& column : columns_) texts.push_back(column.header);
    if (!item_lists_.empty()) texts.push_back(own("which " + say_.item_noun().many));
    writer_.add_header(texts);
    std::vector<Cell> cells;
    for (const PlayerId player : data_.player_order) {
      cells = {{data_.player_names[player]}};
      for (std::size_t at = 0; at < columns_.size(); ++at) {
        texts[at] = cell_number(columns_[at].by_player.at(player), columns_[at].figures.style());
        cells.push_back({texts[at], CellKind::kNumber});
      }
      if (!item_lists_.empty()) cells.push_back({item_lists_[player]});
      writer_.add_row(cells);
    }
  }

  void fact(std::string_view label, const Number& number, const Figures& figures) {
    writer_.add_fact(label, {cell_number(number, figures.style()), CellKind::kNumber},
                     format_for(figures, {&number, 1}));
  }

  void write_details() {
    heading("Technical details");
    const Figures counts({}, 1);
    const Figures& values = result_.objective == Objective::kMoves ? counts : say_.figures();
    writer_.add_fact("status", {status_word(result_.status)});
    if (result_.has_allocation())
      fact(fmt::format("value ({})", say_.value_name(result_.objective)), result_.value, values);
    if (result_.status != Status::kInfeasible)
      fact("bound (none does better)", result_.bound, values);
    if (result_.has_allocation()) {
      writer_.add_fact("gap", {fmt::format("{:.15g}", result_.gap), CellKind::kNumber}, "0.00%");
      Count leftovers = 0;
      for (const Leftover& leftover : result_.unallocated) leftovers += leftover.quantity;
      fact("items left over", leftovers, counts);
      const auto [lowest, highest] = std::ranges::minmax(story_.shown.levels);
      fact(fmt::format("lowest {}", say_.measure()), lowest, say_.figures());
      fact(fmt::format("highest {}", say_.measure()), highest, say_.figures());
      if (data_.rules.has_current()) fact("moves", count_of(result_.moves), counts);
    }
    writer_.add_row({});
    paragraph(understood(data_), Look::kNote);
    paragraph("Options: " + options_in_force(data_, result_.objective), Look::kNote);
    paragraph(joined(story_.remarks), Look::kNote);
  }

  const Phrases& say_;
  const InstanceData& data_;
  const Result& result_;
  Story story_;
  WorkbookWriter& writer_;
  std::vector<FigureColumn> columns_;
  std::vector<std::string> item_lists_;  // by player, or none
};

}  // namespace

void write_summary(const Phrases& say, const Result& result,
                   const std::vector<std::string>& run_warnings, WorkbookWriter& writer) {
  SummarySheet(say, result, writer).write(run_warnings);
}

}  // namespace evenhand::table

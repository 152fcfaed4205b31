#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/text/layout.hpp"
#include "io/text/phrases.hpp"
#include "io/text/story.hpp"
#include "io/text/tables.hpp"
#include "io/text/transfers.hpp"

namespace evenhand {

namespace {

// A larger instance shows only its lowest and highest players, and no items.
constexpr std::size_t kMostPlayers = 20;
constexpr std::size_t kNearEndShown = 8;  // the end that the objective is about
constexpr std::size_t kFarEndShown = 3;
constexpr std::size_t kMostGrants = 60;
constexpr std::size_t kMostMoves = 20;
constexpr std::size_t kMostMeasures = 4;

constexpr int kNarrowest = 40;
constexpr int kWidestLabel = 24;

constexpr std::string_view kBold = "1";
constexpr std::string_view kFaint = "2";
constexpr std::string_view kOrange = "33";
constexpr std::string_view kBlue = "34";

std::string spaces(int count) { return std::string(std::max(0, count), ' '); }

std::string bar(double columns) {
  constexpr std::string_view kEighths = "▏▎▍▌▋▊▉█";
  constexpr std::size_t kBytes = kEighths.size() / 8;
  std::string text;
  for (auto left = std::lround(8 * columns); left > 0; left -= 8) {
    text += kEighths.substr(kBytes * (std::min(left, 8L) - 1), kBytes);
  }
  return text;
}

class Page {
 public:
  explicit Page(const TextStyle& style)
      : width_(std::max(style.width, kNarrowest)), color_(style.color) {}

  int width() const { return width_; }
  std::string tinted(std::string_view code, const std::string& text) const {
    return color_ && !text.empty() ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
  }

  void line(std::string_view text) {
    (text_ += text.substr(0, text.find_last_not_of(' ') + 1)) += '\n';
  }
  void hanging(std::string_view text, int indent) { text_ += wrapped(text, width_, indent); }
  void paragraph(std::string_view text, std::string_view code = {}) {
    if (text.empty()) return;
    std::string lines = wrapped(text, width_);
    lines.pop_back();
    text_ += fmt::format("\n{}\n", code.empty() ? lines : tinted(code, lines));
  }

  std::string release() && { return std::move(text_); }

 private:
  int width_;
  bool color_;
  std::string text_;
};

// Each row as a line, with the first column to the left and the others to the right.
std::vector<std::string> aligned(const std::vector<TextRow>& rows) {
  std::vector<int> widths(rows.front().size());
  for (const TextRow& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at)
      widths[at] = std::max(widths[at], display_width(row[at]));
  }
  std::vector<std::string> lines;
  for (const TextRow& row : rows) {
    std::string& line = lines.emplace_back(row[0] + spaces(widths[0] - display_width(row[0])));
    for (std::size_t at = 1; at < row.size(); ++at)
      line += spaces(2 + widths[at] - display_width(row[at])) + row[at];
  }
  return lines;
}

// The players' figures and bars, from the lowest level up.
void draw_players(Page& page, const Phrases& say, const Result& result, const Story& story) {
  std::vector<PlayerId> shown = story.ranking;
  if (shown.empty()) return;
  const std::size_t lowest = low_is_best(result.objective) ? kFarEndShown : kNearEndShown;
  const std::size_t hidden =
      shown.size() > kMostPlayers ? shown.size() - kNearEndShown - kFarEndShown : 0;
  if (hidden > 0) {
    const auto first = shown.begin() + static_cast<std::ptrdiff_t>(lowest);
    shown.erase(first, first + static_cast<std::ptrdiff_t>(hidden));
  }
  const PlayerFigures figures(say, story, kMostMeasures);
  std::vector<TextRow> rows = {figures.headers()};
  rows[0].insert(rows[0].begin(), capitalised(say.player_noun().one));
  for (const PlayerId player : shown) {
    TextRow& row = rows.emplace_back(figures.of(player));
    row.insert(row.begin(), shortened(say.player(player), kWidestLabel) +
                                (story.in_bottleneck[player] ? " *" : ""));
  }
  const auto lines = aligned(rows);
  page.line("");
  page.line(page.tinted(kFaint, lines[0]));
  const int room = std::clamp(page.width() - display_width(lines[0]) - 2, 0, 40);
  const double highest = story.shown.levels[shown.back()].to_double();
  bool any_marked = false;
  for (std::size_t at = 0; at < shown.size(); ++at) {
    if (hidden > 0 && at == lowest)
      page.line(fmt::format("… {} more {}", hidden, say.player_noun().many));
    const bool marked = story.in_bottleneck[shown[at]];
    any_marked |= marked;
    const double part = highest > 0 ? story.shown.levels[shown[at]].to_double() / highest : 0;
    page.line(lines[at + 1] + "  " + page.tinted(marked ? kOrange : kBlue, bar(room * part)));
  }
  if (any_marked) page.line(page.tinted(kFaint, "* in the bottleneck"));
  if (const std::size_t measures = story.shown.measures.size(); measures > kMostMeasures)
    page.line(page.tinted(kFaint, fmt::format("A saved result has all {} measures.", measures)));
}

void list_rules(Page& page, const RuleList& list) {
  if (list.lines.empty()) return;
  page.paragraph(list.opening);
  for (const std::string& line : list.lines) page.hanging("- " + line, 2);
}

void list_transfers(Page& page, const Phrases& say, std::string_view heading,
                    std::vector<Transfer> listed) {
  if (listed.empty()) return;
  const Count all = count_of(listed);
  listed.resize(std::min(listed.size(), kMostMoves));
  page.paragraph(heading);
  for (const auto& [item, from, leaver, to, copies] : listed) {
    page.hanging(
        fmt::format("- {}{}: {} → {}", say.item(item),
                    copies > 1 ? fmt::format(" ×{}", copies) : "",
                    from == kNobody ? shortened(printable(leaver), kWidestLabel) : say.player(from),
                    to ? say.player(*to) : "left over"),
        2);
  }
  if (const Count more = all - count_of(listed); more > 0)
    page.line(fmt::format("… and {} more. A saved result lists them.", more));
}

void list_moves(Page& page, const Phrases& say, const Result& result) {
  const auto all = transfers(say, result);
  const auto handed_on = all.begin() + std::ssize(result.moves);
  list_transfers(page, say, "Moves:", {all.begin(), handed_on});
  list_transfers(page, say, "Handed on:", {handed_on, all.end()});
}

void draw_trade_off(Page& page, const Phrases& say, const Result& result) {
  if (result.trade_off.empty()) return;
  page.paragraph(trade_off_in_brief(say, result), kBold);
  const auto lines = aligned(trade_off_table(say, result));
  const int room = std::clamp(page.width() - display_width(lines[0]) - 2, 0, 20);
  page.line("");
  page.line(page.tinted(kFaint, lines[0]));
  for (std::size_t at = 0; at < result.trade_off.size(); ++at) {
    const double part = std::min(1.0, part_of_the_gain(result, result.trade_off[at]).value_or(0));
    page.line(lines[at + 1] + "  " + page.tinted(kBlue, bar(room * part)));
  }
}

void list_items(Page& page, const Phrases& say, const Result& result, const Story& story) {
  if (story.ranking.size() > kMostPlayers || result.allocation.size() > kMostGrants) {
    return page.paragraph("Who gets what is too long for this summary. A saved result lists it.");
  }
  const auto held = holdings(say.data(), result);
  page.line("");
  for (const PlayerId player : story.ranking) {
    std::string items;
    for (const HeldItem& holding : held[player]) {
      (items += items.empty() ? "" : "; ") += say.item(holding.item);
      if (holding.copies > 1) items += fmt::format(" ×{}", holding.copies);
    }
    page.hanging(say.player(player) + ": " + (items.empty() ? "nothing" : items), 2);
  }
}

}  // namespace

std::string summary(const Instance& instance, const Result& result, const TextStyle& style) {
  const InstanceData& data = instance.data();
  const Phrases say(data);
  const Story story(say, result);
  Page page(style);
  page.line(understood(data));
  page.paragraph(story.caution, kOrange);
  page.paragraph(story.verdict, kBold);
  if (!result.has_allocation()) page.paragraph(story.reason.text);
  list_rules(page, story.conflict);
  page.paragraph(joined(story.remedies));
  page.paragraph(story.extremes);
  draw_players(page, say, result, story);
  list_rules(page, story.broken_today);
  if (result.has_allocation()) {
    list_moves(page, say, result);
    list_items(page, say, result, story);
    page.paragraph(story.unwanted);
    page.paragraph(story.reason.text);
  }
  draw_trade_off(page, say, result);
  page.paragraph(joined(story.remarks), kFaint);
  return std::move(page).release();
}

std::string summary(const Instance& instance, const BoundResult& bound, const TextStyle& style) {
  const InstanceData& data = instance.data();
  Page page(style);
  page.line(understood(data));
  const Phrases say(data);
  const Certificate& claim = bound.certificate;
  const bool low = low_is_best(claim.objective);
  page.paragraph(claim.infeasible
                     ? "Infeasible: no allocation keeps all the rules."
                     : fmt::format("The bound is {}: no allocation has its {} {} that.",
                                   claim.bound.to_string(), say.value_name(claim.objective),
                                   low ? "below" : "above"),
                 kBold);
  page.paragraph(explain_bound(say, bound.certificate).text);
  if (!bound.fractional.empty()) {
    page.paragraph("The configuration LP is feasible at the bound, so it can prove no lower one.");
  }
  if (!bound.is_final && !claim.infeasible) {
    page.paragraph(fmt::format(
        "The bound is proved but not final: the run was cut short, and more time may {} it.",
        low ? "raise" : "lower"));
  }
  return std::move(page).release();
}

}  // namespace evenhand

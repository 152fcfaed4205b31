#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/text/layout.hpp"
#include "io/text/phrases.hpp"
#include "io/text/story.hpp"

namespace evenhand {

namespace {

// A larger instance shows only its lowest and highest players, and no items.
constexpr std::size_t kMostPlayers = 20;
constexpr std::size_t kLowestShown = 8;
constexpr std::size_t kHighestShown = 3;
constexpr std::size_t kMostGrants = 60;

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

// The players' figures and bars, from the lowest level up.
class Chart {
 public:
  Chart(const InstanceData& data, const Result& result, const Story& story)
      : say_(data), result_(result), story_(story), shown_(story.ranking) {
    if (shown_.size() > kMostPlayers) {
      shown_.erase(shown_.begin() + kLowestShown, shown_.end() - kHighestShown);
    }
    rows_.push_back({"Player", "Items", "Total"});
    if (say_.has_starts()) rows_[0].insert(rows_[0].end() - 1, "Start");
    if (say_.has_shares()) rows_[0].insert(rows_[0].end(), {"Share", "Level"});
    for (const PlayerId player : shown_) rows_.push_back(cells(player));
    widths_.resize(rows_[0].size());
    for (const auto& row : rows_) {
      for (std::size_t at = 0; at < row.size(); ++at) {
        widths_[at] = std::max(widths_[at], display_width(row[at]));
      }
    }
  }

  void draw(Page& page) const {
    const std::string header = aligned(rows_[0]);
    page.line("");
    page.line(page.tinted(kFaint, header));
    const int room = std::clamp(page.width() - display_width(header) - 2, 0, 40);
    const double highest = story_.levels[shown_.back()].to_double();
    const std::size_t hidden = story_.ranking.size() - shown_.size();
    bool any_marked = false;
    for (std::size_t at = 0; at < shown_.size(); ++at) {
      if (hidden > 0 && at == kLowestShown) page.line(fmt::format("… {} more players", hidden));
      const bool marked = story_.in_bottleneck[shown_[at]];
      any_marked |= marked;
      const double part = highest > 0 ? story_.levels[shown_[at]].to_double() / highest : 0;
      page.line(aligned(rows_[at + 1]) + "  " +
                page.tinted(marked ? kOrange : kBlue, bar(room * part)));
    }
    if (any_marked) page.line(page.tinted(kFaint, "* in the bottleneck"));
  }

 private:
  std::vector<std::string> cells(PlayerId player) const {
    std::vector<std::string> row = {
        shortened(say_.player(player), kWidestLabel) + (story_.in_bottleneck[player] ? " *" : ""),
        std::to_string(story_.copies_held[player]), say_.amount(result_.totals[player])};
    if (say_.has_starts()) row.insert(row.end() - 1, say_.start(player));
    if (say_.has_shares()) {
      row.insert(row.end(), {say_.share(player), say_.level(story_.levels[player], "~")});
    }
    return row;
  }

  std::string aligned(const std::vector<std::string>& row) const {
    std::string line = row[0] + spaces(widths_[0] - display_width(row[0]));
    for (std::size_t at = 1; at < row.size(); ++at) {
      line += spaces(2 + widths_[at] - display_width(row[at])) + row[at];
    }
    return line;
  }

  Phrases say_;
  const Result& result_;
  const Story& story_;
  std::vector<PlayerId> shown_;
  std::vector<std::vector<std::string>> rows_;  // the header first
  std::vector<int> widths_;
};

void list_items(Page& page, const InstanceData& data, const Result& result, const Story& story) {
  if (story.ranking.size() > kMostPlayers || result.allocation.size() > kMostGrants) {
    return page.paragraph("Who gets what is too long for this summary. A saved result lists it.");
  }
  const Phrases say(data);
  const auto held = holdings(data, result);
  page.line("");
  for (const PlayerId player : story.ranking) {
    std::string items;
    for (const Holding& holding : held[player]) {
      (items += items.empty() ? "" : "; ") += say.item(holding.item);
      if (holding.copies > 1) items += fmt::format(" ×{}", holding.copies);
    }
    page.hanging(say.player(player) + ": " + (items.empty() ? "nothing" : items), 2);
  }
}

}  // namespace

std::string summary(const Instance& instance, const Result& result, const TextStyle& style) {
  const InstanceData& data = instance.data();
  const Story story(data, result);
  Page page(style);
  page.line(understood(data));
  page.paragraph(story.verdict, kBold);
  Chart(data, result, story).draw(page);
  list_items(page, data, result, story);
  for (const std::string& sentence : story.leftovers) page.paragraph(sentence);
  page.paragraph(story.reason.text);
  std::string remarks;
  for (const std::string& remark : story.remarks) (remarks += remarks.empty() ? "" : " ") += remark;
  page.paragraph(remarks, kFaint);
  return std::move(page).release();
}

std::string summary(const Instance& instance, const BoundResult& bound, const TextStyle& style) {
  const InstanceData& data = instance.data();
  Page page(style);
  page.line(understood(data));
  page.paragraph(fmt::format("The bound is {}: no allocation has its lowest {} above that.",
                             bound.certificate.bound.to_string(), Phrases(data).measure()),
                 kBold);
  page.paragraph(explain_bound(data, bound.certificate).text);
  if (!bound.fractional.empty()) {
    page.paragraph("The configuration LP is feasible at the bound, so it can prove no lower one.");
  }
  if (!bound.is_final) {
    page.paragraph(
        "The bound is proved but not final: the run was cut short, and more time may "
        "lower it.");
  }
  return std::move(page).release();
}

}  // namespace evenhand

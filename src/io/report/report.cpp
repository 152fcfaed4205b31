// The page is complete without its script, so that it also reads in a mail or phone preview.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "evenhand/io.hpp"
#include "io/report/assets.hpp"
#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/phrases.hpp"
#include "io/text/tables.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kRowsAtFirst = 100;
// With more, a row's items are one run of text, as elements for each would slow the browser.
constexpr std::size_t kMostStyledItems = 10'000;
constexpr std::size_t kMostMeasuresShown = 8;
constexpr std::size_t kMostMovesShown = 1000;

std::string head(const InstanceData& data) {
  const std::string file = std::filesystem::path(data.source.name).filename().string();
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}Evenhand report</title>
<style>{}</style>
<noscript><style>tr.later {{ display: table-row; }}</style></noscript>
</head>
)",
                     file.empty() ? "" : escaped(file) + " – ", kReportStyle);
}

std::string paragraphs(const std::vector<std::string>& sentences) {
  std::string html;
  for (const std::string& text : sentences) {
    if (!text.empty()) html += fmt::format("<p>{}</p>", escaped(text));
  }
  return html;
}

std::string section(std::string_view title, const std::string& body) {
  return body.empty() ? "" : fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

std::string bullets(const RuleList& list) {
  if (list.lines.empty()) return {};
  std::string html = paragraphs({list.opening}) + "<ul>";
  for (const std::string& line : list.lines) html += fmt::format("<li>{}</li>", escaped(line));
  return html + "</ul>";
}

// The first row is the header.
std::string small_table(std::string_view id, const std::vector<TextRow>& rows) {
  std::string html = fmt::format(R"(<table id="{}" class="small"><thead><tr>)", id);
  for (const std::string& cell : rows[0])
    html += fmt::format(R"(<th scope="col">{}</th>)", escaped(cell));
  html += "</tr></thead><tbody>";
  for (const TextRow& row : std::span(rows).subspan(1)) {
    html += "\n<tr>";
    for (const std::string& cell : row)
      html += fmt::format("<td><bdi>{}</bdi></td>", escaped(cell));
    html += "</tr>";
  }
  return html + "</tbody></table>";
}

std::string moves_table(const InstanceData& data, const Result& result) {
  if (result.moves.empty()) return {};
  const Phrases say(data);
  auto moves = in_users_order(data, result.moves);
  moves.resize(std::min(moves.size(), kMostMovesShown));
  std::vector<TextRow> rows = {{"Item", "Value", "From", "To"}};
  for (const auto& [item, from, to, copies] : moves) {
    rows.push_back({std::string(data.item_names[item]),
                    (copies > 1 ? fmt::format("{} × ", copies) : "") +
                        say.units(value_to_holder(data, to.value_or(from), item)),
                    std::string(data.player_names[from]),
                    std::string(to ? data.player_names[*to] : "(left over)")});
  }
  const Count more = count_of(result.moves) - count_of(moves);
  return small_table("moves", rows) +
         paragraphs({more > 0
                         ? fmt::format("And {} more, which a workbook or a CSV file lists.", more)
                         : ""});
}

std::string trade_off_section(const InstanceData& data, const Result& result) {
  if (result.trade_off.empty()) return {};
  return paragraphs({trade_off_in_brief(data, result)}) + trade_off_chart(data, result) +
         small_table("trade-off", trade_off_table(data, result));
}

class AllocationTable {
 public:
  AllocationTable(const InstanceData& data, const Result& result, const Story& story,
                  const Rows<HeldItem>& held)
      : data_(data),
        say_(data),
        result_(result),
        story_(story),
        held_(held),
        figures_(data, story, kMostMeasuresShown),
        labels_(figures_.headers()) {}

  std::string html() && {
    html_ =
        R"(<p id="finder" hidden><label for="search" class="soft">Find a player or an item<br></label>)"
        R"(<input id="search" type="search"><span id="count" class="soft" role="status"></span></p>)"
        R"(<div class="wide"><table id="allocation"><thead><tr><th scope="col">Player</th>)";
    labels_[0] = "Count";
    for (std::string& label : labels_) {
      label = escaped(label);
      html_ += fmt::format(R"(<th scope="col" class="figure">{}</th>)", label);
    }
    html_ += R"(<th scope="col">Items</th></tr></thead><tbody>)";
    for (std::size_t at = 0; at < story_.ranking.size(); ++at) {
      add_player(story_.ranking[at], at >= kRowsAtFirst);
    }
    add_leftovers(LeftoverReason::kNobodyEligible, "Left over: nobody is eligible");
    add_leftovers(LeftoverReason::kMaxItems, "Left over: item limits");
    add_leftovers(LeftoverReason::kRules, "Left over: the rules");
    html_ += fmt::format(
        R"(</tbody></table></div><button id="more" data-page="{}" hidden>Show more rows</button>)",
        kRowsAtFirst);
    return std::move(html_);
  }

 private:
  void add_figure(std::string_view label, const std::string& figure) {
    html_ += fmt::format(R"(<td class="figure" data-label="{}">{}</td>)", label, figure);
  }

  void add_item(ItemId item, Count copies, Units value) {
    const std::string name = escaped(data_.item_names[item]);
    const std::string worth = (copies > 1 ? fmt::format("{} × ", copies) : "") + say_.units(value);
    html_ += plain_
                 ? fmt::format("{} ({}); ", name, worth)
                 : fmt::format("<span><bdi>{}</bdi><small>&nbsp;{}</small></span> ", name, worth);
  }

  void open_items() { html_ += plain_ ? "<td><bdi>" : "<td>"; }
  void close_items() { html_ += plain_ ? "</bdi></td></tr>" : "</td></tr>"; }

  void add_player(PlayerId player, bool later) {
    html_ += fmt::format("\n<tr{}><th scope=\"row\">{}<bdi>{}</bdi></th>",
                         later ? R"( class="later")" : "", story_.in_bottleneck[player] ? "◆ " : "",
                         escaped(data_.player_names[player]));
    const TextRow figures = figures_.of(player);
    for (std::size_t at = 0; at < figures.size(); ++at) add_figure(labels_[at], figures[at]);
    open_items();
    for (const auto& [item, copies, value] : held_[player]) add_item(item, copies, value);
    if (held_[player].empty()) html_ += "<small>No items</small>";
    close_items();
  }

  void add_leftovers(LeftoverReason reason, std::string_view title) {
    bool any = false;
    for (const Leftover& left : result_.unallocated) {
      if (left.reason != reason) continue;
      if (!std::exchange(any, true)) {
        html_ += fmt::format("\n<tr><th scope=\"row\" colspan=\"{}\"><em>{}</em></th>",
                             1 + labels_.size(), title);
        open_items();
      }
      add_item(left.item, left.quantity, data_.value[left.item]);
    }
    if (any) close_items();
  }

  const InstanceData& data_;
  Phrases say_;
  const Result& result_;
  const Story& story_;
  const Rows<HeldItem>& held_;
  PlayerFigures figures_;
  TextRow labels_;
  bool plain_ = result_.allocation.size() + result_.unallocated.size() > kMostStyledItems;
  std::string html_;
};

}  // namespace

std::string to_html(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  const Story story(data, result);
  const auto held = holdings(data, result);
  std::string page = head(data);
  constexpr std::array<std::string_view, 4> kMoods = {"optimal", "feasible", "infeasible",
                                                      "unknown"};
  const bool solved = result.has_allocation();
  const bool has_players = !story.ranking.empty();
  page += fmt::format(
      "<body>\n<header class=\"{}\">{}<h1>{}</h1><p class=\"soft\">{}</p></header>\n<main>\n",
      kMoods.at(static_cast<std::size_t>(result.status)),
      story.caution.empty() ? ""
                            : fmt::format(R"(<p class="caution">{}</p>)", escaped(story.caution)),
      escaped(story.verdict), escaped(understood(data)));
  page += section("Warnings about the file", paragraphs(data.source.warnings));
  if (!solved) {
    page += section(
        result.status == Status::kInfeasible ? "Why" : "What is known",
        paragraphs({story.reason.text}) + bullets(story.conflict) + paragraphs(story.remedies));
  }
  page += section("What more moves would give", trade_off_section(data, result));
  if (has_players) {
    page += section(data.has_shares() ? "Levels: each total divided by its share" : "Totals",
                    paragraphs({story.extremes}) + totals_chart(data, result, story, held) +
                        paragraphs({story.unwanted}) + bullets(story.broken_today));
  }
  page += section("Moves", moves_table(data, result));
  if (solved) page += section("Why no allocation beats the bound", paragraphs({story.reason.text}));
  if (has_players) {
    page += section(solved ? "Who gets what" : "Who has what today",
                    AllocationTable(data, result, story, held).html());
  }
  page += section("How the search went", history_chart(data, result) + paragraphs(story.remarks));
  page += fmt::format("</main>\n<script>{}</script>\n</body>\n</html>\n",
                      has_players ? kReportScript : "");
  return page;
}

}  // namespace evenhand

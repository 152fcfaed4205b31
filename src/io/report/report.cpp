// The page is complete without its script, so that it also reads in a mail or phone preview.
#include <fmt/core.h>

#include "evenhand/io.hpp"
#include "io/report/assets.hpp"
#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kRowsAtFirst = 100;
// With more, a row's items are one run of text, as elements for each would slow the browser.
constexpr std::size_t kMostStyledItems = 10'000;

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
  for (const std::string& text : sentences) html += fmt::format("<p>{}</p>", escaped(text));
  return html;
}

std::string section(std::string_view title, const std::string& body) {
  return body.empty() ? "" : fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

class AllocationTable {
 public:
  AllocationTable(const InstanceData& data, const Result& result, const Story& story,
                  const Rows<Holding>& held)
      : data_(data), say_(data), result_(result), story_(story), held_(held) {}

  std::string html() && {
    html_ = fmt::format(
        R"(<p id="finder" hidden><label for="search" class="soft">Find a player or an item<br></label>)"
        R"(<input id="search" type="search"><span id="count" class="soft" role="status"></span></p>)"
        R"(<table id="allocation"><thead><tr><th scope="col">Player</th>)"
        R"(<th scope="col" class="figure">Total</th>{}<th scope="col">Items</th></tr></thead><tbody>)",
        say_.has_shares()
            ? R"(<th scope="col" class="figure">Share</th><th scope="col" class="figure">Level</th>)"
            : "");
    for (std::size_t at = 0; at < story_.ranking.size(); ++at) {
      add_player(story_.ranking[at], at >= kRowsAtFirst);
    }
    add_leftovers(LeftoverReason::kNobodyEligible, "Left over: nobody is eligible");
    add_leftovers(LeftoverReason::kMaxItems, "Left over: item limits");
    html_ += fmt::format(
        R"(</tbody></table><button id="more" data-page="{}" hidden>Show more rows</button>)",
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
    add_figure("Total", say_.amount(result_.totals[player]));
    if (say_.has_shares()) {
      add_figure("Share", say_.share(player));
      add_figure("Level", say_.level(story_.levels[player], "~"));
    }
    open_items();
    if (data_.start[player] > 0) {
      html_ += fmt::format("<small>Start {}</small> ", say_.start(player));
    }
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
                             say_.has_shares() ? 4 : 2, title);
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
  const Rows<Holding>& held_;
  bool plain_ = result_.allocation.size() + result_.unallocated.size() > kMostStyledItems;
  std::string html_;
};

}  // namespace

std::string to_html(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  const Story story(data, result);
  const auto held = holdings(data, result);
  std::string page = head(data);
  page += fmt::format("<body>\n<header class=\"{}\"><h1>{}</h1><p class=\"soft\">{}</p></header>\n",
                      result.status == Status::kOptimal ? "optimal" : "feasible",
                      escaped(story.verdict), escaped(understood(data)));
  page += "<main>\n";
  page += section("Warnings about the file", paragraphs(data.source.warnings));
  page += section(data.has_shares() ? "Levels: each total divided by its share" : "Totals",
                  totals_chart(data, result, story, held) + paragraphs(story.leftovers));
  page += section("Why no allocation beats the bound", paragraphs({story.reason.text}));
  page += section("Who gets what", AllocationTable(data, result, story, held).html());
  page += section("How the search went", history_chart(data, result) + paragraphs(story.remarks));
  page += fmt::format("</main>\n<script>{}</script>\n</body>\n</html>\n", kReportScript);
  return page;
}

}  // namespace evenhand

// The page is complete without its script, so that it also reads in a mail or phone preview.
#include <fmt/core.h>

#include <algorithm>

#include "evenhand/io.hpp"
#include "io/json/words.hpp"
#include "io/report/assets.hpp"
#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/report/listings.hpp"
#include "io/text/rules_in_force.hpp"
#include "io/text/tables.hpp"
#include "io/text/verdict.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kMeasuresInATable = 6;
constexpr std::size_t kMostLeadingMoves = 20;  // more would bury the trade-off
constexpr std::size_t kMostMeasuresShown = 60;

std::string head(const InstanceData& data) {
  const std::string file = file_name(data);
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}Evenhand report</title>
<style>{}</style>
<noscript><style>tbody.later {{ display: table-row-group; }}</style></noscript>
</head>
)",
                     file.empty() ? "" : escaped(file) + " – ", kReportStyle);
}

std::string section(std::string_view title, const std::string& body) {
  return body.empty() ? ""
                      : fmt::format("<section><h2>{}</h2>\n{}</section>\n", escaped(title), body);
}

std::string bullets(const RuleList& list) {
  if (list.lines.empty()) return {};
  std::string html = paragraphs({list.opening}) + "<ul>";
  for (const std::string& line : list.lines) html += fmt::format("<li>{}</li>", escaped(line));
  return html + "</ul>";
}

std::string opening(const Phrases& say, const Result& result, const Story& story) {
  const std::string file = file_name(say.data());
  return fmt::format("<header class=\"{}\">{}<h1>{}</h1>{}</header>\n",
                     kStatusWords.at(static_cast<std::size_t>(result.status)),
                     paragraphs({(file.empty() ? "" : file + ": ") + scope_of(say)}, "soft"),
                     escaped(story.verdict),
                     paragraphs({joined({story.extremes, prospects_of(result)})}));
}

std::string cautions(const Story& story, const std::vector<std::string>& warnings) {
  std::string html = paragraphs({story.caution, story.unwanted});
  if (!warnings.empty()) {
    html += fmt::format("<h2>{} to look into</h2>{}", counted(std::ssize(warnings), "warning"),
                        bullets({"", warnings}));
  }
  return html.empty() ? "" : fmt::format("<section class=\"caution\">{}</section>\n", html);
}

// A few measures at a time, so that each table fits a page.
std::string measure_tables(const Phrases& say, const Story& story) {
  if (story.ranking.empty() || story.ranking.size() > kMostBars) return {};
  const std::vector<PlayerId>& players = say.data().player_order;
  const std::size_t count = std::min(story.shown.measures.size(), kMostMeasuresShown);
  std::string html;
  for (std::size_t first = 0; first < count; first += kMeasuresInATable) {
    std::vector<HtmlTable::Column> columns = {{say.player_header()}};
    std::vector<TextRow> rows;
    for (const PlayerId player : players) rows.push_back({say.player(player)});
    for (std::size_t at = first; at < std::min(count, first + kMeasuresInATable); ++at) {
      const std::string& name = story.shown.measures[at].name;
      columns.push_back({say.measure_name(name), HtmlTable::Kind::kFigure});
      for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto sum = [&](const Standing& standing) {
          return say.measure_sum(name, standing.measures.at(at).sums.at(players[row]));
        };
        rows[row].push_back(
            change(sum(story.before ? *story.before : story.shown), sum(story.shown)));
      }
    }
    html += HtmlTable(std::move(columns)).with_rows(fmt::format("measures-{}", first), rows);
  }
  if (count == story.shown.measures.size()) return html;
  return html + paragraphs({"The workbook has the other measures."}, "soft");
}

std::string trade_off_section(const Phrases& say, const Result& result) {
  if (result.trade_off.empty()) return {};
  auto rows = trade_off_table(say, result);
  constexpr std::ptrdiff_t kBounds = 3;
  if (!has_gaps(result)) {
    for (TextRow& row : rows) row.erase(row.begin() + kBounds);
  }
  std::vector<HtmlTable::Column> columns;
  for (const std::string& header : rows[0]) columns.push_back({header, HtmlTable::Kind::kFigure});
  rows.erase(rows.begin());
  return paragraphs({trade_off_in_brief(say, result),
                     has_gaps(result) ? "" : "Each row is the best possible for its limit."}) +
         trade_off_chart(say, result) + HtmlTable(std::move(columns)).with_rows("trade-off", rows);
}

std::string technical_part(const Phrases& say, const Result& result, const Story& story) {
  std::string facts;
  const auto add = [&](std::string_view term, std::string_view text) {
    facts += fmt::format("<dt>{}<dd>{}", term, escaped(text));
  };
  add("Input", understood(say.data()));
  add("Options", options_in_force(say.data(), result.objective));
  std::string outcome(kStatusWords.at(static_cast<std::size_t>(result.status)));
  if (result.has_allocation()) outcome += "; value " + say.value(result.objective, result.value);
  if (result.status != Status::kInfeasible)
    outcome += "; bound " + say.value(result.objective, result.bound);
  add("Result", outcome);
  add("Search", joined(story.remarks));
  if (result.status != Status::kUnknown)
    add("Proof", "A result saved as JSON holds the proof, which \"evenhand check\" verifies.");
  std::string chart = history_chart(say, result);
  if (!chart.empty())
    chart = "<details><summary>The search over time</summary>" + chart + "</details>";
  return fmt::format("<footer><h2>Technical details</h2><dl>{}</dl>{}</footer>\n", facts, chart);
}

}  // namespace

std::string to_html(const Instance& instance, const Result& result,
                    const std::vector<std::string>& run_warnings) {
  const InstanceData& data = instance.data();
  const Phrases say(data, Voice::kTable);
  const Story story(say, result);
  const auto held = holdings(data, result);
  const bool solved = result.has_allocation();
  const bool has_players = !story.ranking.empty();
  const std::string why =
      section(question_of(say, result),
              paragraphs({joined({story.reason.text, beyond_the_value(say, result)})}) +
                  bullets(story.conflict) + paragraphs({joined(story.remedies)}));

  std::string page = head(data) + "<body>\n" + opening(say, result, story) + "<main>\n";
  page += cautions(story, warnings_of(data, run_warnings));
  if (!solved) page += why;
  if (has_players) {
    page += section(
        solved ? "Who gets what" : "Who has what today",
        totals_chart(say, result, story, held) + paragraphs({about_figures(say, story)}, "soft"));
  }
  if (solved) page += why;
  const std::string moves = section("What moves", moves_table(say, result));
  const std::string trade_off =
      section("What each number of moves would give", trade_off_section(say, result));
  page += result.moves.size() + say.words().left_behind.size() <= kMostLeadingMoves
              ? moves + trade_off
              : trade_off + moves;
  page += section("Rules that are broken today", bullets({"", story.broken_today.lines}));
  page += section("The schedule", schedule_table(say, result));
  page += section("Other counts and sums", measure_tables(say, story));
  if (has_players) {
    page += section(fmt::format("Each {}'s {}{}", say.player_noun().one, say.item_noun().many,
                                solved ? "" : " today"),
                    holdings_table(say, result, story, held));
  }
  page += section(solved ? "Rules that are kept" : "Rules that were asked for",
                  bullets({"", rules_in_force(say)}));
  page += fmt::format("</main>\n{}<script>{}</script>\n</body>\n</html>\n",
                      technical_part(say, result, story), has_players ? kReportScript : "");
  return page;
}

}  // namespace evenhand

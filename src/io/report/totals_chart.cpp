#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/tables.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kNearEndBars = 20;  // at the end that the objective is about
constexpr std::size_t kFarEndBars = 5;
constexpr std::size_t kOutlineColumns = 500;
constexpr double kThinnestPiece = 0.4;  // in percent of the width; smaller items share one piece
constexpr double kWidestUnlabelled = 7;

class TotalsChart {
 public:
  TotalsChart(const Phrases& say, const Result& result, const Story& story,
              const Rows<HeldItem>& held)
      : data_(say.data()),
        say_(say),
        result_(result),
        story_(story),
        held_(held),
        figures_(say, story, 0),
        labels_(figures_.headers()),
        bounds_a_level_(result.has_allocation() && result.objective != Objective::kSpread &&
                        result.objective != Objective::kMoves),
        top_(std::max({story.shown.levels[story.ranking.back()], bounds_a_level_ ? result.bound : 0,
                       story.before ? std::ranges::max(story.before->levels) : 0})) {}

  std::string html() const {
    const std::span<const PlayerId> ranking = story_.ranking;
    const bool few = ranking.size() <= kMostBars;
    const std::size_t lowest = low_is_best(result_.objective) ? kFarEndBars : kNearEndBars;
    const std::string rows =
        few ? bars(ranking)
            : fmt::format(R"({}<tr><td class="between" colspan="{}">… {} more {}</td></tr>{})",
                          bars(ranking.first(lowest)), labels_.size() + 2,
                          say_.count(std::ssize(ranking) - Count{kNearEndBars + kFarEndBars}),
                          say_.player_noun().many,
                          bars(ranking.last(kNearEndBars + kFarEndBars - lowest)));
    std::string head = fmt::format(R"(<th scope="col">{}</th><td></td>)",
                                   escaped(capitalised(say_.player_header())));
    for (const std::string& label : labels_)
      head += fmt::format(R"(<th scope="col" class="figure">{}</th>)", escaped(label));
    return fmt::format(
        R"({}<div class="wide"><table id="totals" class="stacks bars{}{}" style="--bound:{:.3f}%">)"
        R"(<thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>{})",
        few ? "" : outline(), bounds_a_level_ ? " bounded" : "",
        story_.before && say_.has_shares() ? " crowded" : "", percent(result_.bound.to_double()),
        head, rows, legend());
  }

 private:
  double percent(double level) const { return top_ == 0 ? 0 : 100 * level / top_.to_double(); }
  double percent(PlayerId player, Units worth) const {
    return percent(static_cast<double>(worth) * data_.unit.to_double() /
                   (static_cast<double>(data_.share[player]) * data_.share_unit.to_double()));
  }

  std::string legend() const {
    std::string html;
    if (!story_.reason.bottleneck.empty())
      html += R"(<li><i class="tight"></i>◆ The bottleneck: see below)";
    if (say_.has_starts()) html += R"(<li><i class="start"></i>Head start)";
    if (story_.before) html += R"(<li><i class="today"></i>Today)";
    if (bounds_a_level_) {
      html += fmt::format(R"(<li><i class="limit"></i>Not everyone can be {} {})",
                          low_is_best(result_.objective) ? "below" : "above",
                          escaped(say_.level(result_.bound)));
    }
    if (html.empty()) return html;
    return fmt::format(R"(<ul class="legend"><li><i></i>{}{}{}</ul>)",
                       capitalised(say_.item_noun().many),
                       say_.has_shares() ? ", divided by the share" : "", html);
  }

  std::string piece(PlayerId player, Units worth, const std::string& label,
                    std::string_view kind) const {
    const double width = percent(player, worth);
    return fmt::format(R"(<span class="{}" style="width:{:.3f}%" title="{}: {}">{}</span>)", kind,
                       width, escaped(label), escaped(say_.units(worth)),
                       width > kWidestUnlabelled ? "<bdi>" + escaped(label) + "</bdi>" : "");
  }

  std::string pieces(PlayerId player) const {
    std::string html;
    if (data_.start[player] > 0) html += piece(player, data_.start[player], "Head start", "start");
    Units small_worth = 0;
    Count small_copies = 0;
    for (const auto& [item, copies, value] : held_[player]) {
      if (percent(player, value * copies) < kThinnestPiece) {
        small_worth += value * copies;
        small_copies += copies;
        continue;
      }
      const std::string times = copies > 1 ? fmt::format(" ×{}", copies) : "";
      html += piece(player, value * copies, say_.item(item) + times, "item");
    }
    if (small_worth == 0) return html;
    return html + piece(player, small_worth, "Smaller: " + say_.item_count(small_copies), "item");
  }

  std::string bars(std::span<const PlayerId> players) const {
    std::string html;
    for (const PlayerId player : players) {
      const bool tight = story_.in_bottleneck[player];
      std::string track = pieces(player);
      if (story_.before) {
        track += fmt::format(R"(<i class="today" style="width:{:.3f}%"></i>)",
                             percent(story_.before->levels[player].to_double()));
      }
      html += fmt::format(
          "\n"
          R"(<tr{0}><th scope="row"><span class="who" title="{2}">{1}<bdi>{2}</bdi></span></th>)"
          R"(<td class="bar"><span class="track" aria-hidden="true">{3}</span></td>)",
          tight ? R"( class="tight")" : "", tight ? "◆ " : "", escaped(say_.player(player)), track);
      const TextRow figures = figures_.cells(story_.shown, player);
      const TextRow before = story_.before ? figures_.cells(*story_.before, player) : figures;
      for (std::size_t at = 0; at < figures.size(); ++at) {
        const std::string was =
            before[at] == figures[at]
                ? ""
                : fmt::format(R"(<span class="was">{} →</span> )", escaped(before[at]));
        html += fmt::format(R"(<td class="figure" data-label="{}">{}{}</td>)", escaped(labels_[at]),
                            was, escaped(figures[at]));
      }
      html += "</tr>";
    }
    return html;
  }

  // Each column stands for a run of players. It is as high as the first of them, and its lower part
  // has the bottleneck's colour in the proportion of them that belong to it.
  std::string outline() const {
    const std::size_t count = story_.ranking.size();
    const std::size_t columns = std::min(count, kOutlineColumns);
    std::array<std::string, 2> paths;  // all, and the bottleneck
    for (std::size_t column = 0; column < columns; ++column) {
      const auto first = story_.ranking.begin() + std::ptrdiff_t(column * count / columns);
      const auto last = story_.ranking.begin() + std::ptrdiff_t((column + 1) * count / columns);
      const double height = percent(story_.shown.levels[*first].to_double());
      const auto tight =
          std::count_if(first, last, [&](auto p) { return story_.in_bottleneck[p]; });
      paths[0] += fmt::format("V{:.2f}h1", 100 - height);
      paths[1] += fmt::format("V{:.2f}h1", 100 - height * double(tight) / double(last - first));
    }
    return fmt::format(
        R"(<div class="plot"><div class="y"><span>{0}</span><span>0</span></div>)"
        R"(<svg viewBox="0 0 {1} 100" preserveAspectRatio="none" role="img" )"
        R"(aria-label="The {2}s of all {3}, from the lowest up">)"
        R"(<path class="area" d="M0 100{4}V100z"/><path class="area tight" d="M0 100{5}V100z"/>)"
        R"({6}</svg>)"
        R"(<div class="x"><span>Lowest</span><span>All {3}</span><span>Highest</span></div></div>)",
        escaped(say_.figure(top_)), columns, say_.measure(),
        escaped(say_.player_count(data_.player_count())), paths[0], paths[1], lines_over(columns));
  }

  // The bound, and today's levels in their own order.
  std::string lines_over(std::size_t columns) const {
    std::string svg;
    if (bounds_a_level_) {
      svg = fmt::format(R"(<path class="line limit" d="M0 {:.2f}h{}"/>)",
                        100 - percent(result_.bound.to_double()), columns);
    }
    if (!story_.before) return svg;
    auto levels = story_.before->levels;
    std::ranges::sort(levels);
    svg += R"(<path class="line today" d="M0 100)";
    for (std::size_t column = 0; column < columns; ++column)
      svg += fmt::format("V{:.2f}h1",
                         100 - percent(levels[column * levels.size() / columns].to_double()));
    return svg + R"("/>)";
  }

  const InstanceData& data_;
  const Phrases& say_;
  const Result& result_;
  const Story& story_;
  const Rows<HeldItem>& held_;
  PlayerFigures figures_;
  TextRow labels_;
  bool bounds_a_level_;
  Number top_;
};

}  // namespace

std::string totals_chart(const Phrases& say, const Result& result, const Story& story,
                         const Rows<HeldItem>& held) {
  return TotalsChart(say, result, story, held).html();
}

}  // namespace evenhand

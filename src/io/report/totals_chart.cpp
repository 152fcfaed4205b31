#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kMostBars = 50;
constexpr std::size_t kLowestBars = 20;
constexpr std::size_t kHighestBars = 5;
constexpr std::size_t kOutlineColumns = 500;
constexpr double kThinnestPiece = 0.4;  // in percent of the width; smaller items share one piece
constexpr double kWidestUnlabelled = 7;

class TotalsChart {
 public:
  TotalsChart(const InstanceData& data, const Result& result, const Story& story,
              const Rows<Holding>& held)
      : data_(data),
        say_(data),
        result_(result),
        story_(story),
        held_(held),
        top_(std::max(story.levels[story.ranking.back()], result.bound)) {}

  std::string html() const {
    const std::span<const PlayerId> ranking = story_.ranking;
    const bool few = ranking.size() <= kMostBars;
    const std::string rows =
        few ? bars(ranking)
            : fmt::format(R"({}<div class="between" role="listitem">… {} more players</div>{})",
                          bars(ranking.first(kLowestBars)),
                          ranking.size() - kLowestBars - kHighestBars,
                          bars(ranking.last(kHighestBars)));
    return fmt::format(R"({}{}<div class="bars" role="list" style="--bound:{:.3f}%">{}</div>)",
                       legend(), few ? "" : outline(), percent(result_.bound.to_double()), rows);
  }

 private:
  double percent(double level) const { return top_ == 0 ? 0 : 100 * level / top_.to_double(); }
  double percent(PlayerId player, Units worth) const {
    return percent(static_cast<double>(worth) * data_.unit.to_double() /
                   (static_cast<double>(data_.share[player]) * data_.share_unit.to_double()));
  }

  std::string legend() const {
    return fmt::format(
        R"(<ul class="legend"><li><i></i>Items{}{}<li><i class="bound"></i>Bound on the lowest {}: {}</ul>)",
        story_.reason.bottleneck.empty() ? "" : R"(<li><i class="tight"></i>◆ In the bottleneck)",
        say_.has_starts() ? R"(<li><i class="start"></i>Start)" : "", say_.measure(),
        say_.level(result_.bound));
  }

  std::string piece(PlayerId player, Units worth, const std::string& label,
                    std::string_view kind) const {
    const double width = percent(player, worth);
    return fmt::format(R"(<span class="{}" style="width:{:.3f}%" title="{}: {}">{}</span>)", kind,
                       width, escaped(label), say_.units(worth),
                       width > kWidestUnlabelled ? "<bdi>" + escaped(label) + "</bdi>" : "");
  }

  std::string pieces(PlayerId player) const {
    std::string html;
    if (data_.start[player] > 0) html += piece(player, data_.start[player], "Start", "start");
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
    return html + piece(player, small_worth, counted(small_copies, "small item"), "item");
  }

  std::string bars(std::span<const PlayerId> players) const {
    std::string html;
    for (const PlayerId player : players) {
      const bool tight = story_.in_bottleneck[player];
      html += fmt::format(
          "\n"
          R"(<div class="bar{0}" role="listitem"><span class="who" title="{2}">{1}<bdi>{2}</bdi></span>)"
          R"(<span class="track" aria-hidden="true">{3}</span><span class="figure">{4}</span></div>)",
          tight ? " tight" : "", tight ? "◆ " : "", escaped(say_.player(player)), pieces(player),
          say_.level(story_.levels[player], "~"));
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
      const double height = percent(story_.levels[*first].to_double());
      const auto tight =
          std::count_if(first, last, [&](auto p) { return story_.in_bottleneck[p]; });
      paths[0] += fmt::format("V{:.2f}h1", 100 - height);
      paths[1] += fmt::format("V{:.2f}h1", 100 - height * double(tight) / double(last - first));
    }
    return fmt::format(
        R"(<div class="plot"><div class="y"><span>{0}</span><span>0</span></div>)"
        R"(<svg viewBox="0 0 {1} 100" preserveAspectRatio="none" role="img" )"
        R"(aria-label="The {2}s of all {3} players, from the lowest up">)"
        R"(<path class="area" d="M0 100{4}V100z"/><path class="area tight" d="M0 100{5}V100z"/>)"
        R"(<path class="line bound" d="M0 {6:.2f}h{1}"/></svg>)"
        R"(<div class="x"><span>Lowest</span><span>All {3} players</span><span>Highest</span></div></div>)",
        say_.level(top_, "~"), columns, say_.measure(), count, paths[0], paths[1],
        100 - percent(result_.bound.to_double()));
  }

  const InstanceData& data_;
  Phrases say_;
  const Result& result_;
  const Story& story_;
  const Rows<Holding>& held_;
  Number top_;
};

}  // namespace

std::string totals_chart(const InstanceData& data, const Result& result, const Story& story,
                         const Rows<Holding>& held) {
  return TotalsChart(data, result, story, held).html();
}

}  // namespace evenhand

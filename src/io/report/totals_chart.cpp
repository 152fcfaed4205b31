#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kMostBars = 50;
constexpr std::size_t kNearEndBars = 20;  // at the end that the objective is about
constexpr std::size_t kFarEndBars = 5;
constexpr std::size_t kOutlineColumns = 500;
constexpr double kThinnestPiece = 0.4;  // in percent of the width; smaller items share one piece
constexpr double kWidestUnlabelled = 7;

class TotalsChart {
 public:
  TotalsChart(const InstanceData& data, const Result& result, const Story& story,
              const Rows<HeldItem>& held)
      : data_(data),
        say_(data),
        result_(result),
        story_(story),
        held_(held),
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
            : fmt::format(R"({}<div class="between" role="listitem">… {} more players</div>{})",
                          bars(ranking.first(lowest)), ranking.size() - kNearEndBars - kFarEndBars,
                          bars(ranking.last(kNearEndBars + kFarEndBars - lowest)));
    return fmt::format(R"({}{}<div class="bars{}" role="list" style="--bound:{:.3f}%">{}</div>)",
                       legend(), few ? "" : outline(), bounds_a_level_ ? " bounded" : "",
                       percent(result_.bound.to_double()), rows);
  }

 private:
  double percent(double level) const { return top_ == 0 ? 0 : 100 * level / top_.to_double(); }
  double percent(PlayerId player, Units worth) const {
    return percent(static_cast<double>(worth) * data_.unit.to_double() /
                   (static_cast<double>(data_.share[player]) * data_.share_unit.to_double()));
  }

  std::string legend() const {
    std::string html = R"(<ul class="legend"><li><i></i>Items)";
    if (!story_.reason.bottleneck.empty())
      html += R"(<li><i class="tight"></i>◆ In the bottleneck)";
    if (say_.has_starts()) html += R"(<li><i class="start"></i>Start)";
    if (story_.before) html += R"(<li><i class="today"></i>Today)";
    if (bounds_a_level_) {
      html += fmt::format(R"(<li><i class="bound"></i>Bound on the {}: {})",
                          say_.value_name(result_.objective), say_.level(result_.bound));
    }
    return html + "</ul>";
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
      std::string track = pieces(player);
      std::string figure = say_.level(story_.shown.levels[player], "~");
      if (story_.before) {
        const Number& today = story_.before->levels[player];
        track += fmt::format(R"(<i class="today" style="width:{:.3f}%"></i>)",
                             percent(today.to_double()));
        if (today != story_.shown.levels[player]) figure = say_.level(today, "~") + " → " + figure;
      }
      html += fmt::format(
          "\n"
          R"(<div class="bar{0}" role="listitem"><span class="who" title="{2}">{1}<bdi>{2}</bdi></span>)"
          R"(<span class="track" aria-hidden="true">{3}</span><span class="figure">{4}</span></div>)",
          tight ? " tight" : "", tight ? "◆ " : "", escaped(say_.player(player)), track, figure);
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
        R"(aria-label="The {2}s of all {3} players, from the lowest up">)"
        R"(<path class="area" d="M0 100{4}V100z"/><path class="area tight" d="M0 100{5}V100z"/>)"
        R"({6}</svg>)"
        R"(<div class="x"><span>Lowest</span><span>All {3} players</span><span>Highest</span></div></div>)",
        say_.level(top_, "~"), columns, say_.measure(), count, paths[0], paths[1],
        lines_over(columns));
  }

  // The bound, and today's levels in their own order.
  std::string lines_over(std::size_t columns) const {
    std::string svg;
    if (bounds_a_level_) {
      svg = fmt::format(R"(<path class="line bound" d="M0 {:.2f}h{}"/>)",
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
  Phrases say_;
  const Result& result_;
  const Story& story_;
  const Rows<HeldItem>& held_;
  bool bounds_a_level_;
  Number top_;
};

}  // namespace

std::string totals_chart(const InstanceData& data, const Result& result, const Story& story,
                         const Rows<HeldItem>& held) {
  return TotalsChart(data, result, story, held).html();
}

}  // namespace evenhand

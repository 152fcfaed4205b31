#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"
#include "io/text/tables.hpp"

namespace evenhand {

namespace {

constexpr double kClosestTicks = 7;  // in percent of the width
constexpr Count kMostOnALinearAxis = 60;

// Both axes go from 0 to 100. With many moves the scale is logarithmic, as gains come early.
class MoveAxes {
 public:
  explicit MoveAxes(const std::vector<const TradeOffPoint*>& points)
      : least_(points[0]->moves),
        most_(least_ + 1),
        lowest_(points[0]->value.value_or(0)),
        highest_(lowest_) {
    for (const TradeOffPoint* point : points) {
      most_ = std::max(most_, point->moves);
      for (const auto& figure : {point->value, point->bound}) {
        lowest_ = std::min(lowest_, figure.value_or(lowest_));
        highest_ = std::max(highest_, figure.value_or(highest_));
      }
    }
  }

  double x(Count moves) const {
    return 100 * (scaled(std::clamp(moves, least_, most_)) - scaled(least_)) /
           (scaled(most_) - scaled(least_));
  }
  double y(const Number& level) const {
    const double span = highest_.to_double() - lowest_.to_double();
    return span <= 0 ? 50 : 100 * (highest_.to_double() - level.to_double()) / span;
  }

  std::string labels(const Phrases& say, const std::vector<const TradeOffPoint*>& points) const {
    std::string ticks;
    double last = 100 + kClosestTicks;
    for (auto point = points.rbegin(); point != points.rend(); ++point) {
      const Count moves = (*point)->moves;
      if (last - x(moves) < kClosestTicks || (moves > least_ && x(moves) < kClosestTicks)) continue;
      last = x(moves);
      ticks += fmt::format(R"(<b style="left:{:.2f}%">{}</b>)", last, moves);
    }
    return fmt::format(R"(<div class="y"><span>{}</span><span>{}</span></div>)"
                       R"(<div class="x ticks">{}<span>Moves{}</span></div>)",
                       escaped(say.figure(highest_)), escaped(say.figure(lowest_)), ticks,
                       most_ > kMostOnALinearAxis ? ", on a log scale" : "");
  }

 private:
  double scaled(Count moves) const {
    const auto plain = static_cast<double>(moves);
    return most_ > kMostOnALinearAxis ? std::log1p(plain) : plain;
  }

  Count least_;
  Count most_;
  Number lowest_;
  Number highest_;
};

}  // namespace

// Both lines are steps that stay true between the points: a value holds from its moves on, and a
// bound until one move more is allowed.
std::string trade_off_chart(const Phrases& say, const Result& result) {
  std::vector<const TradeOffPoint*> points;
  for (const TradeOffPoint& point : result.trade_off) {
    if (point.value) points.push_back(&point);
  }
  if (points.size() < 2) return {};
  const MoveAxes axes(points);
  const double left = axes.x(points[0]->moves);
  std::string values = fmt::format("M{:.2f} {:.2f}", left, axes.y(points[0]->value.value_or(0)));
  std::string bounds = fmt::format("M{:.2f} {:.2f}", left, axes.y(points[0]->bound.value_or(0)));
  std::string dots;
  for (const TradeOffPoint* point : points) {
    const double x = axes.x(point->moves);
    const double y = axes.y(point->value.value_or(0));
    values += fmt::format("H{:.2f}V{:.2f}", x, y);
    dots += fmt::format("M{:.2f} {:.2f}h0", x, y);
    bounds += fmt::format("V{:.2f}H{:.2f}", axes.y(point->bound.value_or(0)),
                          point->max_moves ? axes.x(*point->max_moves + 1) : 100);
  }
  return fmt::format(
      R"(<ul class="legend"><li><i class="value"></i>The {} reached{}</ul><div class="plot tall">{})"
      R"(<svg viewBox="0 -3 100 106" preserveAspectRatio="none" role="img" aria-label="{}">)"
      R"(<path class="line bound" d="{}"/><path class="line value" d="{}"/>)"
      R"(<path class="line dot" d="{}"/></svg></div>)",
      say.value_name(result.objective),
      has_gaps(result) ? R"(<li><i class="bound"></i>Nothing can beat this)" : "",
      axes.labels(say, points), escaped(trade_off_in_brief(say, result)),
      has_gaps(result) ? bounds : "M0 0", values, dots);
}

}  // namespace evenhand

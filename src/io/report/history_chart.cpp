#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/report/charts.hpp"
#include "io/report/html.hpp"

namespace evenhand {

namespace {

constexpr double kEarliest = 1e-5;  // in seconds

std::string duration(double seconds) {
  return seconds < 1 ? fmt::format("{:.3g} ms", 1000 * seconds) : fmt::format("{:.3g} s", seconds);
}

// Time runs on a log scale, as most of the gain comes early. Both axes go from 0 to 100.
class Axes {
 public:
  explicit Axes(const Result& result)
      : lowest_(std::min(result.value, result.bound)),
        highest_(std::max(result.value, result.bound)) {
    const auto& history = result.statistics.history;
    first_ = std::max(kEarliest, history.front().seconds);
    last_ = std::max({1.25 * first_, history.back().seconds, result.statistics.seconds});
    // The first guesses can be far off, and would flatten all that follows.
    const double floor = lowest_.to_double() / 2;
    const double ceiling = 2 * highest_.to_double();
    for (const Progress& moment : history) {
      const auto [low, high] = std::minmax(moment.value, moment.bound);
      if (low.to_double() >= floor) lowest_ = std::min(lowest_, low);
      if (high.to_double() <= ceiling || ceiling == 0) highest_ = std::max(highest_, high);
    }
    if (lowest_ == highest_) lowest_ = 0;
  }

  double x(double seconds) const {
    return 100 * std::log(std::max(seconds, first_) / first_) / std::log(last_ / first_);
  }
  double y(const Number& level) const {
    const double span = highest_.to_double() - lowest_.to_double();
    if (span <= 0) return 100;
    return std::clamp(100 * (highest_.to_double() - level.to_double()) / span, -10.0, 110.0);
  }

  std::string labels(const Phrases& say, Objective objective) const {
    return fmt::format(
        R"(<div class="y"><span>{}</span><span>{}</span></div>)"
        R"(<div class="x"><span>{}</span><span>Time, on a log scale</span><span>{}</span></div>)",
        escaped(say.value(objective, highest_, "≈")), escaped(say.value(objective, lowest_, "≈")),
        duration(first_), duration(last_));
  }

 private:
  double first_;
  double last_;
  Number lowest_;
  Number highest_;
};

// A staircase, without the steps that are too small to see.
std::string staircase(const std::vector<Progress>& history, const Axes& axes,
                      Number Progress::*figure) {
  double drawn = axes.y(history.front().*figure);
  std::string path = fmt::format("M0 {:.2f}", drawn);
  for (const Progress& moment : history) {
    const double y = axes.y(moment.*figure);
    if (std::abs(y - drawn) < 0.1) continue;
    path += fmt::format("H{:.2f}V{:.2f}", axes.x(moment.seconds), y);
    drawn = y;
  }
  return path + "H100";
}

}  // namespace

std::string history_chart(const Phrases& say, const Result& result) {
  const auto& history = result.statistics.history;
  if (history.empty()) return {};
  const Axes axes(result);
  return fmt::format(
      R"(<ul class="legend"><li><i class="value"></i>The {0} reached: {1})"
      R"(<li><i class="bound"></i>Bound proved: {2}<li>Last gain at {3}</ul>)"
      R"(<div class="plot">{4}<svg viewBox="0 -3 100 106" preserveAspectRatio="none" role="img" )"
      R"(aria-label="The {0} reached {1} and the bound {2} within {3}">)"
      R"(<path class="line value" d="{5}"/><path class="line bound" d="{6}"/></svg></div>)",
      say.value_name(result.objective), escaped(say.value(result.objective, result.value)),
      escaped(say.value(result.objective, result.bound)), duration(history.back().seconds),
      axes.labels(say, result.objective), staircase(history, axes, &Progress::value),
      staircase(history, axes, &Progress::bound));
}

}  // namespace evenhand

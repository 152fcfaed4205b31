#include "io/text/tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/text/layout.hpp"

namespace evenhand {

namespace {

constexpr int kWidestMeasure = 20;
constexpr double kMostOfTheGain = 0.8;

const TradeOffPoint* first_with_a_value(const Result& result) {
  const auto found = std::ranges::find_if(
      result.trade_off, [](const TradeOffPoint& point) { return point.value.has_value(); });
  return found == result.trade_off.end() ? nullptr : &*found;
}

}  // namespace

std::string change(const std::string& today, const std::string& after) {
  return today == after ? after : today + " → " + after;
}

PlayerFigures::PlayerFigures(const Phrases& say, const Story& story, std::size_t most_measures)
    : say_(say), story_(story), measures_(std::min(most_measures, story.shown.measures.size())) {}

TextRow PlayerFigures::headers() const {
  TextRow row = {capitalised(say_.item_noun().many)};
  for (const MeasureSums& measure : std::span(story_.shown.measures).first(measures_))
    row.push_back(shortened(say_.measure_name(measure.name), kWidestMeasure));
  if (say_.has_starts()) row.emplace_back(say_.either("Start", "Head start"));
  if (!say_.only_counts()) row.push_back(capitalised(printable(say_.total_header())));
  if (say_.has_shares())
    row.insert(row.end(), {capitalised(printable(say_.share_header())), "Level"});
  return row;
}

TextRow PlayerFigures::cells(const Standing& standing, PlayerId player) const {
  TextRow row = {say_.count(standing.copies[player])};
  for (const MeasureSums& measure : std::span(standing.measures).first(measures_))
    row.push_back(say_.measure_sum(measure.name, measure.sums.at(player)));
  if (say_.has_starts()) row.push_back(say_.start(player));
  if (!say_.only_counts()) row.push_back(say_.figure(standing.totals[player]));
  if (say_.has_shares())
    row.insert(row.end(), {say_.share(player), say_.figure(standing.levels[player])});
  return row;
}

TextRow PlayerFigures::of(PlayerId player) const {
  TextRow row = cells(story_.shown, player);
  if (!story_.before) return row;
  const TextRow before = cells(*story_.before, player);
  for (std::size_t at = 0; at < row.size(); ++at) row[at] = change(before[at], row[at]);
  return row;
}

std::optional<double> part_of_the_gain(const Result& result, const TradeOffPoint& point) {
  const TradeOffPoint* const first = first_with_a_value(result);
  if (first == nullptr || !point.value) return std::nullopt;
  const double start = first->value.value_or(0).to_double();
  const double whole = result.trade_off.back().value.value_or(0).to_double() - start;
  if (whole == 0) return std::nullopt;
  return std::abs((point.value->to_double() - start) / whole);
}

bool has_gaps(const Result& result) {
  return std::ranges::any_of(result.trade_off,
                             [](const TradeOffPoint& point) { return point.value != point.bound; });
}

int whole_percent(double part) { return static_cast<int>(std::floor(100 * part + 1e-9)); }

std::string bound_header(const Phrases& say, Objective objective) {
  return std::string(
      say.either("bound", low_is_best(objective) ? "cannot be below" : "cannot be above"));
}

std::vector<TextRow> trade_off_table(const Phrases& say, const Result& result) {
  std::vector<TextRow> rows = {{"Moves allowed", "Made",
                                capitalised(say.value_name(result.objective)),
                                capitalised(bound_header(say, result.objective)), "Gain"}};
  for (const TradeOffPoint& point : result.trade_off) {
    const auto part = part_of_the_gain(result, point);
    rows.push_back({point.max_moves ? std::to_string(*point.max_moves) : "any",
                    point.value ? std::to_string(point.moves) : "",
                    point.value   ? say.figure(*point.value)
                    : point.bound ? "none found"
                                  : std::string(say.either("infeasible", "impossible")),
                    point.bound ? say.figure(*point.bound) : "",
                    part ? fmt::format("{}%", whole_percent(*part)) : ""});
  }
  return rows;
}

std::string trade_off_in_brief(const Phrases& say, const Result& result) {
  const TradeOffPoint* const first = first_with_a_value(result);
  if (first == nullptr) return "No limit on moves gave an allocation that keeps the rules.";
  const TradeOffPoint& last = result.trade_off.back();
  const auto reached = [&](const TradeOffPoint& point) {
    return fmt::format("{} with {}", say.level(point.value.value_or(0)),
                       counted(point.moves, "move"));
  };
  const std::string name = say.value_name(result.objective);
  if (first->value == last.value)
    return fmt::format("The {} is {}, and more moves gave nothing better.", name, reached(*first));
  std::string text =
      fmt::format("The {} goes from {} to {}.", name, reached(*first), reached(last));
  for (const TradeOffPoint& point : result.trade_off) {
    const double part = part_of_the_gain(result, point).value_or(0);
    if (part < kMostOfTheGain || point.moves >= last.moves) continue;
    return fmt::format("{} {} give{} {}% of that gain.", text, counted(point.moves, "move"),
                       point.moves == 1 ? "s" : "", whole_percent(part));
  }
  return text;
}

}  // namespace evenhand

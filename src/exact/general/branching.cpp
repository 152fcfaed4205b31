#include "exact/general/branching.hpp"

#include <algorithm>
#include <cmath>

#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

constexpr double kWhole = 1e-5;
constexpr double kLeaningToTake = 1.5;  // a power of the fraction, so that larger ones come first

double fraction_of(double amount) {
  const double fraction = amount - std::floor(amount);
  return fraction < kWhole || fraction > 1 - kWhole ? 0 : fraction;
}

}  // namespace

Allocation lower_bounds(const Subproblem& sub) {
  Allocation grants;
  for (const PlayerClass& players : sub.classes) {
    for (auto arc = players.arcs.begin(); players.bounded_below > 0 && arc != players.arcs.end();
         ++arc) {
      for (const PlayerId player : players.members) {
        if (arc->lower > 0) grants.push_back({player, arc->type, arc->lower});
      }
    }
  }
  return in_order_of_item(sub.type_count(), grants);
}

FractionalSolution::FractionalSolution(const Subproblem& sub,
                                       std::vector<ConfigurationLp::Use> uses)
    : sub_(sub), uses_(std::move(uses)) {
  for (const auto& use : uses_) {
    if (sub.classes[use.player_class].size() > 1) continue;
    for (const auto& [type, copies] : *use.bundle)
      amounts_[{use.player_class, type}] += use.weight * static_cast<double>(copies);
  }
}

std::optional<Allocation> FractionalSolution::rounded() const {
  Allocation grants = lower_bounds(sub_);
  auto left = sub_.supply;
  std::ranges::transform(left, sub_.reserved, left.begin(), std::minus());
  const auto give = [&](const PlayerClass& players, PlayerId player, TypeId type, Count copies) {
    copies = std::min(copies - players.find(type)->lower, left[type]);
    if (copies <= 0) return;
    grants.push_back({player, type, copies});
    left[type] -= copies;
  };
  for (const auto& [pair, amount] : amounts_) {
    if (fraction_of(amount) > 0 && left[pair.second] > 0) return std::nullopt;
    give(sub_.classes[pair.first], sub_.classes[pair.first].members.front(), pair.second,
         std::llround(amount));
  }
  std::vector<Count> served(sub_.classes.size());
  for (const auto& use : uses_) {
    const PlayerClass& players = sub_.classes[use.player_class];
    if (players.size() == 1) continue;
    if (fraction_of(use.weight) > 0) return std::nullopt;
    for (auto times = std::llround(use.weight);
         times > 0 && served[use.player_class] < players.size(); --times) {
      const PlayerId player = players.members[served[use.player_class]++];
      for (const auto& [type, copies] : *use.bundle) give(players, player, type, copies);
    }
  }
  return in_order_of_item(sub_.type_count(), grants);
}

// A lone player comes first, so that a member who has been singled out is completed.
std::optional<Take> FractionalSolution::choose(std::span<const double> importance) const {
  std::optional<Take> best;
  double highest = -1;
  const auto consider = [&](Take take, double score) {
    const Arc& arc = *sub_.classes[take.player_class].find(take.type);
    if (score <= highest || take.copies <= arc.lower || take.copies > sub_.most(arc)) return;
    highest = score;
    best = take;
  };
  for (const auto& [pair, amount] : amounts_) {
    const double fraction = fraction_of(amount);
    if (fraction > 0)
      consider({pair.first, pair.second, static_cast<Count>(std::ceil(amount))},
               importance[pair.second] * portable::pow(fraction, kLeaningToTake) * (1 - fraction));
  }
  if (best) return best;
  for (const auto& use : uses_) {
    const double fraction = fraction_of(use.weight);
    if (sub_.classes[use.player_class].size() == 1 || fraction == 0) continue;
    for (const auto& [type, copies] : *use.bundle)
      consider({use.player_class, type, copies}, importance[type] * (1 + fraction));
  }
  return best ? best : any_take();
}

std::vector<std::int32_t> FractionalSolution::half_of_classes(TypeId type) const {
  if (sub_.supply[type] - sub_.reserved[type] != 1) return {};
  std::vector<double> shares(sub_.classes.size());
  for (const auto& use : uses_) {
    const auto part = std::ranges::find(*use.bundle, type, &Part::type);
    if (part != use.bundle->end() &&
        part->copies > sub_.classes[use.player_class].find(type)->lower)
      shares[use.player_class] += use.weight;
  }
  std::vector<std::int32_t> takers;
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    const Arc* arc = sub_.classes[at].find(type);
    if (arc == nullptr || arc->upper <= arc->lower) continue;
    if (sub_.classes[at].size() > 1) return {};  // a take breaks their symmetry
    takers.push_back(at);
  }
  std::ranges::stable_sort(takers, std::greater(), [&](std::int32_t at) { return shares[at]; });
  if (takers.size() < 3 || shares[takers[1]] == 0) return {};
  std::vector<std::int32_t> half;
  double lead = 0;
  for (const auto at : takers) {
    if (shares[at] > 0 ? lead <= 0 : at % 2 == 0) {
      half.push_back(at);
      lead += shares[at];
    } else {
      lead -= shares[at];
    }
  }
  std::ranges::sort(half);
  return half;
}

// Where the LP gives no advice: the most valuable open pair, with its range halved.
std::optional<Take> FractionalSolution::any_take() const {
  std::optional<Take> best;
  std::pair<bool, Units> highest = {false, -1};
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    for (const Arc& arc : sub_.classes[at].arcs) {
      const std::pair rank(sub_.classes[at].bounded_below > 0, arc.value);
      if (sub_.most(arc) <= arc.lower || rank <= highest) continue;
      highest = rank;
      best = {at, arc.type, (arc.lower + sub_.most(arc) + 1) / 2};
    }
  }
  return best;
}

std::optional<std::pair<Level, Level>> FractionalSolution::level_range() const {
  std::optional<std::pair<Level, Level>> range;
  for (const auto& use : uses_) {
    const PlayerClass& players = sub_.classes[use.player_class];
    const Level level =
        sub_.problem->level_of(players.members.front(), Subproblem::value_of(players, *use.bundle));
    range = range ? std::pair(std::min(range->first, level), std::max(range->second, level))
                  : std::pair(level, level);
  }
  return range;
}

}  // namespace evenhand::general

#include "bounds/general/smoothed_assignment.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>

#include "graph/dependent_rounding.hpp"
#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct SmoothedAssignmentParams {
  static constexpr double kFirstCost = 2;  // of a copy of mean value
  static constexpr int kSweepsASharpness = 12;
  static constexpr int kSharpenings = 8;
  static constexpr double kLeastEvenWeight = 0.7;  // of the first, at the same sharpness
  static constexpr double kLeastFreeWeight = 1e-4;
  static constexpr std::array kPartsOfTheHeaviest = {0.1, 0.7};  // below which a dual drops a class
  static constexpr double kLongestStep = 2;  // in the cost of a typical arc that is in doubt
  static constexpr double kHaste = 1.5;      // its growth while it is too short
  static constexpr double kRidge = 1e-4;     // as rows may be sums of others
  static constexpr double kTail = 0.5;       // of the doubt, so that every class has some
  static constexpr double kWidestOdds = 30;  // their logarithm
  static constexpr int kMostPriceSteps = 12;
  static constexpr double kMisplaced = 0.02;      // of a copy, which is near enough
  static constexpr double kLeastFraction = 0.01;  // likewise, for rounding
  static constexpr double kLevelPrecision = 1e-7;
  static constexpr int kLevelBisections = 50;
};
using Smoothing = SmoothedAssignmentParams;

double shares_of(const Subproblem& sub, std::int32_t player_class) {
  const PlayerClass& players = sub.classes[player_class];
  return static_cast<double>(players.size()) *
         static_cast<double>(sub.problem->share[players.members.front()]);
}

}  // namespace

SmoothedAssignment::SmoothedAssignment(const Subproblem& sub, Objective objective, Weights weights)
    : sub_(sub),
      sign_(objective == Objective::kMinimax ? 1 : -1),
      sums_(1 + sub.problem->rules.side_rows),
      slots_(Rows<Slot>::gather(
          sub.type_count(),
          [&](auto put) {
            for (std::int32_t one = 0; one < sub.class_count(); ++one) {
              const PlayerClass& players = sub.classes[one];
              for (const Arc& arc : players.arcs) {
                if (arc.upper == arc.lower || arc.value > players.total.max) continue;
                put(arc.type, {one, static_cast<float>(players.size() * (arc.upper - arc.lower)),
                               static_cast<double>(arc.value)});
              }
            }
          })),
      multipliers_(at(sub.class_count())),
      received_(multipliers_.size()),
      hastes_(multipliers_.size()),
      covariances_(multipliers_.size() * sums_),
      doubts_(sub.class_count()),
      prices_(sub.type_count()),
      responses_(sub.class_count()) {
  std::vector<double> values(sub.class_count(), 1);
  std::vector<double> arcs(values);
  for (const Slot& slot : slots_.cells) {
    values[slot.player_class] += slot.value;
    ++arcs[slot.player_class];
  }
  for (std::int32_t one = 0; one < sub.class_count(); ++one) {
    std::ranges::copy(sub.ranges_left(sub.classes[one]), std::back_inserter(ranges_));
    const double weight = Smoothing::kFirstCost * arcs[one] / values[one];
    multipliers_[at(one)] = sign_ * weight;
    least_weights_.push_back(weight * (weights == Weights::kEven ? Smoothing::kLeastEvenWeight
                                                                 : Smoothing::kLeastFreeWeight));
    all_weight_ += weight * shares_of(sub, one);
  }
}

double SmoothedAssignment::copies_of(TypeId type) const {
  return static_cast<double>(sub_.supply[type] - sub_.reserved[type]);
}

// Sets the type's price, and each slot's part of its room.
void SmoothedAssignment::divide(TypeId type, Work& work) {
  const auto slots = slots_[type];
  const auto uses = sub_.problem->rules.uses_of(type);
  const double copies = copies_of(type);
  costs_.resize(slots.size());
  parts_.resize(slots.size());
  if (slots.empty()) return;
  double cheapest = std::numeric_limits<double>::infinity();
  double dearest = -cheapest;
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    const double* multipliers = &multipliers_[at(slots[slot].player_class)];
    double cost = multipliers[0] * slots[slot].value;
    for (const auto& [row, amount] : uses)
      cost += multipliers[1 + row] * static_cast<double>(amount);
    costs_[slot] = cost;
    cheapest = std::min(cheapest, cost);
    dearest = std::max(dearest, cost);
  }
  // Newton's method, within a bracket that it halves when a step would leave it.
  double high = dearest + Smoothing::kWidestOdds;
  if (!sub_.required(type)) high = std::min(high, 0.0);
  double low = std::min(high, cheapest - Smoothing::kWidestOdds);
  double& price = prices_[type] = std::clamp(prices_[type], low, high);
  for (int step = 1;; ++step) {
    double placed = 0;
    double slope = 1e-12;
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      const double excess = costs_[slot] - price;
      const double part = parts_[slot] =
          excess > Smoothing::kWidestOdds ? 0 : 1 / (1 + portable::exp(excess));
      placed += slots[slot].room * part;
      slope += slots[slot].room * part * (1 - part);
    }
    work.spend(30 + 4 * std::ssize(slots));
    (placed < copies ? low : high) = price;
    if (std::abs(placed - copies) < Smoothing::kMisplaced || high <= low ||
        step == Smoothing::kMostPriceSteps) {
      // The last step is taken to first order, or small errors would add up to a bias.
      const double change = std::clamp((copies - placed) / slope, std::max(-1.0, low - price),
                                       std::min(1.0, high - price));
      for (double& part : parts_) part += change * part * (1 - part);
      price += change;
      break;
    }
    const double next =
        price + std::clamp((copies - placed) / slope, -2.0 * (1 << step), 2.0 * (1 << step));
    price = low < next && next < high ? next : (low + high) / 2;
  }
}

void SmoothedAssignment::tally(TypeId type) {
  const auto slots = slots_[type];
  const auto uses = sub_.problem->rules.uses_of(type);
  for (std::size_t place = 0; place < slots.size(); ++place) {
    const Slot& slot = slots[place];
    const double copies = slot.room * parts_[place];
    const double excess = costs_[place] - prices_[type];
    const double tail = 1 / (4 + excess * excess);
    const double doubt = copies * (1 - parts_[place]) + slot.room * Smoothing::kTail * tail * tail;
    double* received = &received_[at(slot.player_class)];
    double* covariances = &covariances_[at(slot.player_class) * sums_];
    doubts_[slot.player_class] += doubt;
    received[0] += copies * slot.value;
    covariances[0] += doubt * slot.value * slot.value;
    for (auto use = uses.begin(); use != uses.end(); ++use) {
      const auto amount = static_cast<double>(use->amount);
      double* row = covariances + (1 + use->measure) * sums_;
      received[1 + use->measure] += copies * amount;
      row[0] += doubt * amount * slot.value;
      for (auto other = uses.begin(); other <= use; ++other)
        row[1 + other->measure] += doubt * amount * static_cast<double>(other->amount);
    }
  }
}

// Gaussian elimination of the side rows that bind, from the last. Each one's entry in received_
// becomes its excess, and the others' rows become 0.
SmoothedAssignment::Response SmoothedAssignment::eliminate(std::int32_t player_class) {
  const auto size = static_cast<double>(sub_.classes[player_class].size());
  const std::span excess(&received_[at(player_class)], sums_);
  const auto covariance = [&](std::size_t row, std::size_t column) -> double& {
    return covariances_[at(player_class, row) * sums_ + column];
  };
  const double doubt = doubts_[player_class] + 1e-12;
  for (std::size_t sum = 1; sum < sums_; ++sum) {
    const Range range = ranges_[at(player_class, sum)];
    const double most = size * static_cast<double>(range.max);
    const double least = size * static_cast<double>(range.min);
    const double multiplier = multipliers_[at(player_class, sum)];
    const double limit = multiplier > 0   ? most
                         : multiplier < 0 ? least
                                          : std::min(std::max(excess[sum], least), most);
    const bool binds = multiplier != 0 || limit != excess[sum] || range.min == range.max;
    excess[sum] -= limit;
    double& haste = hastes_[at(player_class, sum)];
    if (haste * excess[sum] <= 0) haste = excess[sum] < 0 ? -1 : 1;
    const double reach =
        std::abs(haste) * Smoothing::kLongestStep * std::sqrt(doubt * covariance(sum, sum));
    haste = std::abs(excess[sum]) > reach ? Smoothing::kHaste * haste : 0;
    excess[sum] = std::clamp(excess[sum], -reach, reach);
    covariance(sum, sum) = binds ? covariance(sum, sum) * (1 + Smoothing::kRidge) : 0;
  }
  const double plain = covariance(0, 0);
  for (std::size_t sum = sums_; sum-- > 1;) {
    if (covariance(sum, sum) <= 0) continue;
    for (std::size_t row = 0; row < sum; ++row) {
      if (row > 0 && covariance(row, row) <= 0) continue;
      const double factor = covariance(sum, row) / covariance(sum, sum);
      excess[row] -= factor * excess[sum];
      for (std::size_t column = 0; column <= row; ++column)
        covariance(row, column) -= factor * covariance(sum, column);
    }
  }
  const double curvature = std::max(covariance(0, 0), Smoothing::kRidge * plain + 1e-100);
  const double weight = sign_ * multipliers_[at(player_class)];
  const double reach = Smoothing::kLongestStep * std::sqrt(doubt / curvature);
  const double most = std::min(2 * weight, weight + reach);
  return {excess[0], curvature,
          std::min(most, std::max({weight / 2, weight - reach, least_weights_[player_class]})),
          most};
}

double SmoothedAssignment::next_weight(std::int32_t player_class, double level) const {
  const PlayerClass& players = sub_.classes[player_class];
  const PlayerId player = players.members.front();
  const Problem& problem = *sub_.problem;
  const Range own = ranges_[at(player_class)];
  const auto had =  // their start, and what is fixed to them
      static_cast<double>(problem.start[player] + problem.rules.total[player].min - own.min);
  const double wanted = level * static_cast<double>(problem.share[player]) - had;
  const double limit = sign_ > 0 ? std::min(wanted, static_cast<double>(own.max))
                                 : std::max(wanted, static_cast<double>(own.min));
  const Response& response = responses_[player_class];
  const double excess = response.total - limit * static_cast<double>(players.size());
  return std::clamp(sign_ * (multipliers_[at(player_class)] + excess / response.curvature),
                    response.least, response.most);
}

void SmoothedAssignment::find_level() {
  double low = 0;
  double high = 1;
  const auto is_too_low = [&](double level) {
    double all = 0;
    for (std::int32_t one = 0; one < sub_.class_count(); ++one)
      all += shares_of(sub_, one) * next_weight(one, level);
    return sign_ * (all - all_weight_) > 0;
  };
  for (high = 2 * level_ + 1; high < 1e19 && is_too_low(high); high *= 16) low = high;
  for (int step = 0;
       step < Smoothing::kLevelBisections && high - low > Smoothing::kLevelPrecision * high; ++step)
    (is_too_low((low + high) / 2) ? low : high) = (low + high) / 2;
  level_ = (low + high) / 2;
}

// Back substitution. A multiplier that would change its sign stops at 0.
void SmoothedAssignment::step(std::int32_t player_class) {
  const std::span change(&received_[at(player_class)], sums_);
  change[0] = sign_ * next_weight(player_class, level_) - multipliers_[at(player_class)];
  multipliers_[at(player_class)] += change[0];
  for (std::size_t sum = 1; sum < sums_; ++sum) {
    const double* row = &covariances_[at(player_class, sum) * sums_];
    for (std::size_t column = 0; column < sum; ++column)
      change[sum] -= row[column] * change[column];
    change[sum] = row[sum] > 0 ? change[sum] / row[sum] : 0;
    const Range range = ranges_[at(player_class, sum)];
    double& multiplier = multipliers_[at(player_class, sum)];
    double next = multiplier + change[sum];
    if ((range.min < range.max && next * multiplier < 0) ||
        (next > 0 ? range.max == Range::kUnlimited : range.min <= 0))
      next = 0;
    multiplier = next;
  }
}

bool SmoothedAssignment::sweep(Work& work) {
  for (auto* sums : {&received_, &covariances_, &doubts_}) std::ranges::fill(*sums, 0);
  const auto sums = static_cast<std::int64_t>(sums_);
  for (TypeId type = 0; type < sub_.type_count(); ++type) {
    if (!work.in_time()) return false;
    divide(type, work);
    tally(type);
    work.spend((4 + 2 * sums) * std::ssize(parts_));
  }
  for (std::int32_t one = 0; one < sub_.class_count(); ++one) responses_[one] = eliminate(one);
  find_level();
  for (std::int32_t one = 0; one < sub_.class_count(); ++one) step(one);
  work.spend(sub_.class_count() * (200 + sums * sums * sums / 4));
  return ++sweeps_ % Smoothing::kSweepsASharpness == 0;
}

bool SmoothedAssignment::sharpen() {
  if (++sharpenings_ > Smoothing::kSharpenings) return false;
  for (auto* scaled : {&multipliers_, &prices_, &least_weights_}) {
    for (double& number : *scaled) number *= 2;
  }
  all_weight_ *= 2;
  return true;
}

std::vector<LinearDual> SmoothedAssignment::duals() const {
  double heaviest = 0;
  for (std::int32_t one = 0; one < sub_.class_count(); ++one)
    heaviest = std::max(heaviest, sign_ * multipliers_[at(one)]);
  auto kept = multipliers_;
  std::vector<LinearDual> duals = {LinearDual::rounded(kept, sums_)};
  for (const double least : Smoothing::kPartsOfTheHeaviest) {
    bool changed = false;
    for (std::int32_t one = 0; one < sub_.class_count(); ++one) {
      if (kept[at(one)] == 0 || sign_ * kept[at(one)] >= least * heaviest) continue;
      std::fill_n(&kept[at(one)], sums_, 0);
      changed = true;
    }
    if (changed) duals.push_back(LinearDual::rounded(kept, sums_));
  }
  return duals;
}

std::vector<double> SmoothedAssignment::prices() const {
  std::vector<double> prices;
  for (const double price : prices_) prices.push_back(-price);
  prices.push_back(0);  // of a move
  return prices;
}

std::vector<double> SmoothedAssignment::total_duals() const {
  std::vector<double> duals(sub_.problem->player_count());
  for (std::int32_t one = 0; one < sub_.class_count(); ++one) {
    for (const PlayerId player : sub_.classes[one].members) duals[player] = multipliers_[at(one)];
  }
  return duals;
}

std::vector<AssignmentLp::Amount> SmoothedAssignment::rounded(Work& work) {
  std::vector<AssignmentLp::Amount> amounts;
  std::vector<graph::Fraction> fractions;
  std::vector<double> left;
  for (TypeId type = 0; type < sub_.type_count() && work.in_time(); ++type) {
    divide(type, work);
    const auto first = fractions.size();
    double all = 0;
    left.push_back(copies_of(type));
    for (std::size_t place = 0; place < parts_.size(); ++place) {
      const Slot& slot = slots_[type][place];
      const double copies = slot.room * parts_[place];
      const double whole = std::min(left.back(), std::floor(copies + Smoothing::kLeastFraction));
      left.back() -= whole;
      if (whole > 0) amounts.push_back({slot.player_class, type, whole});
      if (copies - whole < Smoothing::kLeastFraction) continue;
      all += copies - whole;
      fractions.push_back({type, sub_.type_count() + slot.player_class, copies - whole,
                           costs_[place] - prices_[type]});
    }
    // They must add up to a whole number, or a required copy might be left over.
    for (auto& fraction : std::span(fractions).subspan(first)) {
      if (sub_.required(type)) fraction.amount = std::min(1.0, fraction.amount * left.back() / all);
    }
  }
  graph::round_dependently(fractions, sub_.type_count() + sub_.class_count(), work);
  for (const auto& [type, to, amount, cost] : fractions) {
    if (amount > 0.5 && left[type]-- >= 1) amounts.push_back({to - sub_.type_count(), type, 1});
  }
  return amounts;
}

}  // namespace evenhand::general

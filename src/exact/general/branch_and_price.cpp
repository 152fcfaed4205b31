#include "exact/general/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace evenhand::general {
namespace {

// A type is worth branching on if its price was high in refuted nodes, is high now, or its value
// is.
struct ImportanceParams {
  static constexpr double kLearning = 0.05;  // from each refuted node
  static constexpr double kOfPrice = 0.3;
  static constexpr double kOfValue = 0.1;
};

}  // namespace

BranchAndPrice::BranchAndPrice(Subproblem sub, RealPrices prices, std::int64_t proof_limit)
    : sub_(std::move(sub)),
      lp_(sub_, std::move(prices)),
      grid_(sub_.problem->share),
      activity_(sub_.type_count()),
      proof_limit_(proof_limit) {}

void BranchAndPrice::restart(Question question) {
  for (; !path_.empty(); path_.pop_back()) leave(path_.back());
  question_ = std::move(question);
  sub_.aim(question_);
  steps_.clear();
  proof_size_ = 0;
  changed_ = true;
}

ConfigurationLp::Verdict BranchAndPrice::solve_root(Work& work) {
  if (std::exchange(changed_, false)) lp_.refresh(work);
  return lp_.solve(work);
}

void BranchAndPrice::aim_window() {
  Question narrowed = question_;
  narrowed.narrow_to_lowest(*sub_.problem, above_, at_most_);
  sub_.aim(narrowed);
}

void BranchAndPrice::enter_split(Branch& branch) {
  branch.old_uppers.clear();
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    Arc* arc = sub_.classes[at].find(branch.take.type);
    if (arc == nullptr || std::ranges::binary_search(branch.split, at) == branch.first_side)
      continue;
    branch.old_uppers.emplace_back(at, std::exchange(arc->upper, arc->lower));
  }
}

void BranchAndPrice::enter(Branch& branch) {
  changed_ = true;
  if (branch.level) {
    branch.old_end = std::exchange(branch.first_side ? at_most_ : above_, branch.level);
    return aim_window();
  }
  if (!branch.split.empty()) return enter_split(branch);
  const auto [parent, type, copies] = branch.take;
  if (!branch.first_side) {
    branch.old_bound = std::exchange(sub_.classes[parent].find(type)->upper, copies - 1);
    return;
  }
  branch.singled_out = sub_.classes[parent].size() > 1;
  if (branch.singled_out) {
    PlayerClass alone = sub_.classes[parent];
    alone.members = {sub_.classes[parent].members.back()};
    sub_.classes[parent].members.pop_back();
    sub_.classes.push_back(std::move(alone));
  }
  PlayerClass& taker = branch.singled_out ? sub_.classes.back() : sub_.classes[parent];
  branch.old_bound = std::exchange(taker.find(type)->lower, copies);
  taker.bounded_below += branch.old_bound == 0 ? 1 : 0;
  sub_.reserved[type] += copies - branch.old_bound;
  if (branch.singled_out) lp_.inherit(sub_.class_count() - 1, parent);
}

void BranchAndPrice::leave(const Branch& branch) {
  if (branch.level) {
    (branch.first_side ? at_most_ : above_) = branch.old_end;
    return aim_window();
  }
  const auto [parent, type, copies] = branch.take;
  for (const auto& [at, upper] : branch.old_uppers) sub_.classes[at].find(type)->upper = upper;
  if (!branch.split.empty()) return;
  PlayerClass& players = sub_.classes[parent];
  if (!branch.first_side) {
    players.find(type)->upper = branch.old_bound;
    return;
  }
  sub_.reserved[type] -= copies - branch.old_bound;
  if (branch.singled_out) {
    players.members.push_back(sub_.classes.back().members.front());
    sub_.classes.pop_back();
  } else {
    players.find(type)->lower = branch.old_bound;
    players.bounded_below -= branch.old_bound == 0 ? 1 : 0;
  }
}

// False once the whole tree is closed.
bool BranchAndPrice::backtrack() {
  for (; !path_.empty(); path_.pop_back()) {
    Branch& branch = path_.back();
    leave(branch);
    if (!std::exchange(branch.first_side, false)) continue;
    enter(branch);
    return true;
  }
  return false;
}

void BranchAndPrice::record(v2::Step step, std::int64_t numbers) {
  if ((proof_size_ += numbers) <= proof_limit_) return steps_.push_back(std::move(step));
  steps_ = {};
}

void BranchAndPrice::record_leaf() {
  const auto& prices = lp_.lagrangian().guide();
  const double size = size_of(sub_, prices);
  for (TypeId type = 0; type < sub_.type_count() && size > 0; ++type) {
    activity_[type] +=
        ImportanceParams::kLearning * (std::abs(prices[type]) / size - activity_[type]);
  }
  auto step = lp_.lagrangian().step(sub_);
  const auto numbers =
      2 * (std::ssize(step.budgets) + std::ssize(step.prices)) + 3 * std::ssize(step.hints);
  record(std::move(step), numbers);
}

std::optional<std::vector<v2::Step>> BranchAndPrice::take_proof() {
  if (proof_size_ > proof_limit_) return std::nullopt;
  return std::move(steps_);
}

// If these levels are too far apart: a level such that the highest is ruled out when the lowest
// level is at most that, and the lowest otherwise.
std::optional<Level> BranchAndPrice::level_to_split(
    std::optional<std::pair<Level, Level>> range) const {
  if (!question_.spread || !range) return std::nullopt;
  const auto [low, high] = *range;
  if (question_.spread->allows(width_between(low, high))) return std::nullopt;
  const Level end = std::min(high, at_most_.value_or(high));
  if (end <= low) return low;
  const double spare = high.estimate() - low.estimate() - question_.spread->width.estimate();
  return grid_.between(
      low, end,
      std::clamp(spare / 2 / std::max(1e-300, end.estimate() - low.estimate()), 0.0, 0.5));
}

void BranchAndPrice::branch_on(Branch branch) {
  if (branch.level) {
    record(v2::LevelStep{Number(branch.level->total, branch.level->share)}, 2);
  } else if (!branch.split.empty()) {
    v2::SplitStep step{branch.take.type, {}};
    for (const auto at : branch.split) step.players.push_back(sub_.classes[at].members.front());
    record(std::move(step), 1 + std::ssize(branch.split));
  } else {
    const auto& members = sub_.classes[branch.take.player_class].members;
    record(v2::TakeStep{branch.take.type, {members.rbegin(), members.rend()}, branch.take.copies},
           2 + std::ssize(members));
  }
  enter(path_.emplace_back(std::move(branch)));
}

// With every pair settled, a broken rule shows at prices of 0 and 1, whatever the LP's rounding.
bool BranchAndPrice::refute_settled(Work& work) {
  RealPrices prices(sub_.type_count() + 1, 1);
  for (TypeId type = 0; type < sub_.type_count(); ++type)
    prices[type] = sub_.required(type) && sub_.reserved[type] < sub_.supply[type] ? -1 : 0;
  if (std::ranges::min(prices) < 0) prices.back() = 0;
  lp_.lagrangian().evaluate(sub_, prices, LagrangianBound::Effort::kFull, work);
  return lp_.lagrangian().refutes();
}

// For a node that the LP has not refuted. True if it has an answer, and false after branching or
// refuting it.
bool BranchAndPrice::expand(bool& refuted, Work& work) {
  const Problem& problem = *sub_.problem;
  const FractionalSolution solution(sub_, lp_.solution());
  work.spend(2000 + 150 * std::int64_t{sub_.type_count()});
  const auto accept = [&](Allocation allocation) {
    allocation_ = std::move(allocation);
    return answers(problem, question_, allocation_);
  };
  if (auto rounded = solution.rounded(); rounded && accept(std::move(*rounded))) return true;
  auto importance = activity_;
  const double size = size_of(sub_, lp_.centre());
  const double values = 1 + std::inner_product(problem.value.begin(), problem.value.end(),
                                               problem.count.begin(), 0.0);
  for (TypeId type = 0; type < sub_.type_count(); ++type) {
    importance[type] +=
        (size > 0 ? ImportanceParams::kOfPrice * std::abs(lp_.centre()[type]) / size : 0) +
        ImportanceParams::kOfValue * static_cast<double>(1 + problem.value[type]) / values;
  }
  auto level = level_to_split(solution.level_range());
  const auto take = level ? std::nullopt : solution.choose(importance);
  if (!level && !take) {
    if (accept(lower_bounds(sub_))) return true;
    refuted = refute_settled(work);
    if (refuted) return false;
    const auto received = problem.received(allocation_);
    level =
        level_to_split(std::pair(problem.lowest_level(received), problem.highest_level(received)))
            .value();
  }
  branch_on({take.value_or(Take{}), level,
             take ? solution.half_of_classes(take->type) : std::vector<std::int32_t>()});
  return false;
}

Outcome BranchAndPrice::run(Work& work) {
  while (work.remains()) {
    const auto verdict = solve_root(work);
    if (verdict == ConfigurationLp::Verdict::kPaused) break;
    bool refuted = verdict == ConfigurationLp::Verdict::kRefuted;
    if (!refuted && expand(refuted, work)) return Outcome::kSatisfied;
    if (!refuted) continue;
    record_leaf();
    if (!backtrack()) return Outcome::kRefuted;
  }
  return Outcome::kPaused;
}

}  // namespace evenhand::general

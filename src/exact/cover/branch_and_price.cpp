#include "exact/cover/branch_and_price.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "exact/cover/branching.hpp"

namespace evenhand {

namespace {

struct BranchAndPriceParams {
  double activity_kept = 0.99;  // of each item's activity, at each leaf
};
constexpr BranchAndPriceParams kBranchAndPrice;

}  // namespace

BranchAndPrice::BranchAndPrice(FeasibilityProblem question, std::int64_t proof_limit)
    : question_(std::move(question)),
      lp_(question_, make_master(rows_for(question_))),
      activity_(rows_for(question_)),
      proof_limit_(proof_limit) {}

std::int64_t BranchAndPrice::rows_for(const FeasibilityProblem& question) {
  std::int64_t rows = question.item_count();
  for (const PlayerClass& player_class : question.classes) rows += player_class.size();
  return rows;
}

FeasibilityProblem& BranchAndPrice::restart() {
  for (; !path_.empty(); path_.pop_back()) path_.back().leave(question_);
  steps_ = {};
  proof_size_ = 0;
  headroom_ = limits::kTotal;
  question_changed_ = true;
  return question_;
}

bool BranchAndPrice::raise_to(const Problem& problem, Level level) {
  for (auto branch = path_.rbegin(); branch != path_.rend(); ++branch) branch->leave(question_);
  Units rise = 0;
  for (PlayerClass& player_class : question_.classes) {
    const Units need = problem.need_to_beat(level, player_class.members.front());
    assert(need >= player_class.need);
    rise = std::max(rise, need - std::exchange(player_class.need, need));
  }
  headroom_ -= rise;
  const bool goes_on = headroom_ >= 0 && proof_size_ <= proof_limit_;
  if (!goes_on) path_.clear();
  for (Branch& branch : path_) branch.enter(question_, branch.on_first_side());
  question_changed_ = true;
  return goes_on;
}

ConfigurationLp::Verdict BranchAndPrice::solve_root(Work& work) {
  if (std::exchange(question_changed_, false)) lp_.refresh(work);
  return lp_.solve(work);
}

void BranchAndPrice::record(Step step, std::int64_t numbers) {
  proof_size_ += numbers + 8;
  if (proof_size_ <= proof_limit_) {
    steps_.push_back(std::move(step));
  } else {
    steps_ = {};
  }
}

std::optional<std::vector<Step>> BranchAndPrice::take_proof() {
  if (proof_size_ > proof_limit_) return std::nullopt;
  return std::move(steps_);
}

// An item or a class whose branch has just closed a leaf is likely to close others.
void BranchAndPrice::learn_from_leaf() {
  if (path_.empty()) return;
  for (double& activity : activity_) activity *= kBranchAndPrice.activity_kept;
  activity_[path_.back().subject(question_)] += 1;
}

// Moves to the next side not yet tried. False if there is none.
bool BranchAndPrice::backtrack() {
  for (; !path_.empty(); path_.pop_back()) {
    Branch& branch = path_.back();
    branch.leave(question_);
    if (!branch.on_first_side()) continue;
    branch.enter(question_, false);
    return true;
  }
  return false;
}

Outcome BranchAndPrice::run(Work& work) {
  while (true) {
    const auto verdict = solve_root(work);
    if (verdict == ConfigurationLp::Verdict::kPaused) return Outcome::kPaused;
    ++nodes_;
    question_changed_ = true;
    if (verdict == ConfigurationLp::Verdict::kRefuted) {
      PricesStep step = lp_.lagrangian().step(question_);
      const auto numbers = 2 * (std::ssize(step.budgets) + std::ssize(step.prices));
      record(std::move(step), numbers);
      learn_from_leaf();
      if (!backtrack()) return Outcome::kRefuted;
      continue;
    }
    const FractionalSolution solution(question_, lp_.solution());
    work.spend(150 * rows_for(question_));
    if (auto grants = solution.rounded()) {
      allocation_ = std::move(*grants);
      for (const Branch& branch : path_) allocation_.push_back(branch.handed(question_));
      tidy(allocation_);
      return Outcome::kSatisfied;
    }
    const auto values = question_.capped_values();
    importance_.assign(values.begin(), values.end());
    for (const PlayerClass& player_class : question_.classes)
      importance_.push_back(static_cast<double>(player_class.need));
    for (std::size_t at = 0; at < importance_.size(); ++at) importance_[at] *= 1 + activity_[at];
    Branch& branch = path_.emplace_back(solution.choose_branch(importance_));
    record(branch.step(question_), 8);
    headroom_ = std::min(headroom_, branch.headroom(question_));
    branch.enter(question_, true);
  }
}

}  // namespace evenhand

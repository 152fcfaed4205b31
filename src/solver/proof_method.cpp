#include "solver/proof_method.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace evenhand {
namespace {

struct ProofParams {
  static constexpr double kFullWeight = 2;
  static constexpr double kRowsOfFullWeight = 600;  // a larger LP gets less time in proportion
  static constexpr double kMostWeight = 10;      // for a small one's tree, which is likely to end
  static constexpr double kFirstStride = 0.125;  // of the gap
  // The stride doubles after a tree that took less than this many times the last, plus the next.
  static constexpr std::int64_t kGrowth = 3;
  static constexpr std::int64_t kNegligible = 10 * Work::kMillisecond;
  static constexpr double kRootPrecision =
      50;  // the root's bisection ends within one such part of the gap
  static constexpr double kNearlyAll = 0.7;  // a stride over this part of the gap aims at the value
  static constexpr std::int64_t kOverdue = 4;  // times all earlier trees, plus the next
  static constexpr std::int64_t kGrace = 300 * Work::kMillisecond;
};

}  // namespace

double ProofMethod::time_weight(const SearchState& state) const {
  if (state.value >= limit(state)) return 0;
  const auto rows = static_cast<double>(rows_);
  const double most = growing_ ? ProofParams::kMostWeight : ProofParams::kFullWeight;
  return std::min(most, ProofParams::kFullWeight * ProofParams::kRowsOfFullWeight / rows);
}

void ProofMethod::run(const SearchState& state, Improvements& improvements, Work& work) {
  value_ = state.value;
  bound_ = limit(state);
  while (value_ < bound_ && work.remains()) {
    if (!is_open()) {
      const auto rows = open(state, value_, work);
      if (!rows) return;
      rows_ = *rows;
      targets_.forget();
      root_probes_ = 0;
      growing_ = false;
    }
    if (!targets_.current(value_, bound_)) aim(state);
    const auto before = work.spent();
    if (at_root_) {
      probe_root(improvements, work);
    } else {
      search_tree(state, improvements, work);
    }
    attempt_ += work.spent() - before;
    spent_ += work.spent() - before;
  }
}

// The highest score that the LP is known to beat is as low as the root alone can prove.
bool ProofMethod::aim_at_root() {
  const auto passed = targets_.passed();
  if (passed < value_) {
    targets_.bisect(value_, bound_, root_probes_ == 0 ? 1 : root_probes_ % 2 == 1 ? 0 : 0.5);
    return true;
  }
  const double gap = bound_.estimate() - value_.estimate();
  if (!targets_.open(value_, bound_) ||
      bound_.estimate() - passed->estimate() < gap / ProofParams::kRootPrecision)
    return false;
  targets_.bisect(value_, bound_, 0.5);
  return true;
}

void ProofMethod::aim(const SearchState& state) {
  if (growing_ && targets_.target() < value_ && raise(targets_.ascend(value_, bound_, 0, bound_)))
    return;
  at_root_ = aim_at_root();
  growing_ = !at_root_;
  if (!at_root_) {
    const double gap = bound_.estimate() - value_.estimate();
    if (value_ == context_.goal.worst()) {  // any allocation would do
      targets_.descend(value_, bound_, std::numeric_limits<double>::infinity(), 0);
    } else {
      if (stride_ < 0) stride_ = state.ceiling == value_ ? gap : gap * ProofParams::kFirstStride;
      targets_.descend(value_, bound_, stride_, ProofParams::kNearlyAll);
    }
  }
  restart(targets_.target());
  attempt_ = 0;
}

void ProofMethod::probe_root(Improvements& improvements, Work& work) {
  const Outcome outcome = solve_root(work);
  if (outcome == Outcome::kPaused) return;
  ++root_probes_;
  if (outcome != Outcome::kRefuted) return targets_.pass();
  improvements.refutation = root_refutation(std::max(value_, targets_.passed().value_or(value_)),
                                            targets_.target(), work);
  bound_ = improvements.refutation->bound;
  targets_.drop();
}

void ProofMethod::search_tree(const SearchState& state, Improvements& improvements, Work& work) {
  const Level target = targets_.target();
  const Outcome outcome = grow_tree(work);
  const double stride = bound_.estimate() - target.estimate();
  if (outcome == Outcome::kPaused) {
    const bool overdue =
        attempt_ > ProofParams::kOverdue * (spent_ - attempt_) + ProofParams::kGrace;
    if (!overdue || target == targets_.top(value_, bound_) || target == context_.goal.worst())
      return;
    stride_ = stride / 3;
    growing_ = false;
  } else if (outcome == Outcome::kRefuted) {
    bound_ = target;
    growing_ = false;
    const bool cheap = attempt_ < ProofParams::kGrowth * last_attempt_ + ProofParams::kNegligible;
    stride_ = cheap ? 2 * stride : stride;
    last_attempt_ = attempt_;
    if (auto refutation = tree_refutation(target)) {
      improvements.refutation = std::move(refutation);
    } else {
      improvements.ceiling = bound_;
      improvements.proof_too_large = overflowed_ = true;
    }
  } else if (auto found = tree_allocation(
                 improvements.allocation ? *improvements.allocation : state.allocation, target,
                 work)) {
    value_ = context_.goal.evaluate(*found).value();
    improvements.allocation = std::move(found);
  }
  targets_.drop();
}

}  // namespace evenhand

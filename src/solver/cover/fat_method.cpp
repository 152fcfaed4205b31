#include <optional>

#include "bounds/cover/fat_tree.hpp"
#include "problem/target_search.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct FatParams {
  static constexpr std::int64_t kMostArcs = 100'000;                       // of a flow at each node
  static constexpr std::int64_t kFirstAllowance = 5 * Work::kMillisecond;  // for one tree
};

// Bisects the levels with trees of fat and thin cases, starting at the value. A tree that outruns
// the allowance is dropped for one higher up, and after two of those the allowance grows.
class FatMethod final : public Method {
 public:
  explicit FatMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& state) const override {
    const Problem& problem = context_.problem;
    if (std::ssize(problem.lists.cells) > FatParams::kMostArcs ||
        !targets_.open(state.value, state.bound()))
      return 0;
    if (!tree_ &&
        !FatTree::applies(problem, std::max(state.value, targets_.passed().value_or(Level{}))))
      return 0;
    return allowance_ > 500 * FatParams::kFirstAllowance ? 0.3 : 1.5;
  }

  std::int64_t setup_cost() const override { return 50 * std::ssize(context_.problem.lists.cells); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    Level bound = state.bound();
    while (targets_.open(state.value, bound) && work.remains()) {
      if (!tree_ || !targets_.current(state.value, bound)) aim(state.value, bound, work);
      const auto before = work.spent();
      const auto verdict = tree_->run(work);
      attempt_ += work.spent() - before;
      if (verdict == FatTree::Verdict::kPaused && attempt_ < allowance_) return;
      if (verdict == FatTree::Verdict::kRefuted)
        improvements.refutation = {bound = targets_.target(), tree_->take_proof()};
      if (verdict == FatTree::Verdict::kStands) targets_.pass();
      if (verdict == FatTree::Verdict::kPaused) give_up_target();
      tree_.reset();
    }
  }

 private:
  void give_up_target() {
    if (too_slow_) allowance_ *= 4;
    too_slow_ = too_slow_ ? std::nullopt : std::optional(targets_.target());
  }

  void aim(Level value, Level bound, Work& work) {
    if (too_slow_ >= targets_.top(value, bound)) give_up_target();
    targets_.bisect(value, bound, std::max(targets_.passed(), too_slow_) < value ? 0 : 0.5,
                    too_slow_);
    tree_.emplace(context_.problem, targets_.target(), context_.proof_limit);
    work.spend(40 * std::ssize(context_.problem.lists.cells));
    attempt_ = 0;
  }

  const Context& context_;
  TargetSearch targets_;
  std::optional<FatTree> tree_;
  std::optional<Level> too_slow_;  // the highest such target
  std::int64_t attempt_ = 0;
  std::int64_t allowance_ = FatParams::kFirstAllowance;
};

}  // namespace

std::unique_ptr<Method> make_fat_method(const Context& context) {
  return std::make_unique<FatMethod>(context);
}

}  // namespace evenhand

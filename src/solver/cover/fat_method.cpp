#include <optional>

#include "bounds/cover/fat_tree.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostArcs = 100'000;
constexpr std::int64_t kFirstAllowance = 5 * Work::kMillisecond;

// Bisects the levels with trees of fat and thin cases, starting at the value. A tree that outruns
// the allowance is dropped for one higher up, and after two of those the allowance grows.
class FatMethod final : public Method {
 public:
  explicit FatMethod(const Context& context) : context_(context) {}

  const char* name() const override { return "fat"; }

  double time_weight(const SearchState& state) const override {
    const Problem& problem = context_.problem;
    if (std::ssize(problem.lists.cells) > kMostArcs ||
        stands_ >= context_.grid.below(state.bound()))
      return 0;
    if (!tree_ && !FatTree::applies(problem, std::max(state.value, stands_.value_or(Level{}))))
      return 0;
    return allowance_ > 500 * kFirstAllowance ? 0.3 : 1.5;
  }

  std::int64_t setup_cost() const override { return 50 * std::ssize(context_.problem.lists.cells); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    Level bound = state.bound();
    while (state.value < bound && stands_ < context_.grid.below(bound) && work.remains()) {
      if (!tree_ || target_ < state.value || target_ >= bound) aim(state.value, bound, work);
      const auto before = work.spent();
      const auto verdict = tree_->run(work);
      attempt_ += work.spent() - before;
      if (verdict == FatTree::Verdict::kPaused && attempt_ < allowance_) return;
      if (verdict == FatTree::Verdict::kRefuted)
        improvements.refutation = {bound = target_, tree_->take_proof()};
      if (verdict == FatTree::Verdict::kStands) stands_ = target_;
      if (verdict == FatTree::Verdict::kPaused) give_up_target();
      tree_.reset();
    }
  }

 private:
  void give_up_target() {
    if (too_slow_) allowance_ *= 4;
    too_slow_ = too_slow_ ? std::nullopt : std::optional(target_);
  }

  void aim(Level value, Level bound, Work& work) {
    const Level top = context_.grid.below(bound);
    if (too_slow_ >= top) give_up_target();
    const auto passed = std::max(stands_, too_slow_);
    target_ = passed < value ? value : context_.grid.between(*passed, bound, 0.5);
    if (target_ == passed) target_ = top;
    tree_.emplace(context_.problem, target_, context_.proof_limit);
    work.spend(40 * std::ssize(context_.problem.lists.cells));
    attempt_ = 0;
  }

  const Context& context_;
  std::optional<FatTree> tree_;
  Level target_;
  std::optional<Level> stands_;  // the highest level of each sort
  std::optional<Level> too_slow_;
  std::int64_t attempt_ = 0;
  std::int64_t allowance_ = kFirstAllowance;
};

}  // namespace

std::unique_ptr<Method> make_fat_method(const Context& context) {
  return std::make_unique<FatMethod>(context);
}

}  // namespace evenhand

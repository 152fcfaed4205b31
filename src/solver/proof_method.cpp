#include <algorithm>
#include <numeric>
#include <optional>

#include "exact/branch_and_price.hpp"
#include "solver/bottleneck.hpp"
#include "solver/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostOffers = 10'000'000;
constexpr std::int64_t kMostRowsForBottleneck = 800;
constexpr double kRowsOfFullClaim = 600;
constexpr double kFullClaim = 2;

// Lowers the bound by branch and price, on everyone or on a bottleneck group alone.
//
// It first bisects with the root's LP alone. Then it comes down from the bound with whole trees.
// Their size grows steeply towards the optimum, so the stride is set to keep each a few times the
// last, and a tree that runs far over is put off for a higher target. A tree may end in an
// allocation instead. If that serves only the group, those whom it harms join the group.
class ProofMethod final : public Method {
 public:
  ProofMethod(const Context& context, Scope scope) : context_(context), scope_(scope) {
    if (scope == Scope::kEveryone)
      rows_ = context.problem.kind_count() + context.problem.player_count();
  }

  const char* name() const override { return scope_ == Scope::kEveryone ? "proof" : "bottleneck"; }

  double claim(const Standing& standing) const override {
    if (standing.value >= limit(standing)) return 0;
    if (declined_at_ && (scope_ == Scope::kEveryone || *declined_at_ == standing.bound())) return 0;
    return kFullClaim * std::min(1.0, kRowsOfFullClaim / static_cast<double>(rows_));
  }

  std::int64_t entry_fee() const override { return rows_ * rows_; }

  void run(const Standing& standing, Findings& findings, Work& work) override {
    value_ = standing.value;
    bound_ = limit(standing);
    while (value_ < bound_ && work.remains()) {
      if (!search_ && !open(standing, work)) return;
      if (!target_ || *target_ < value_ || *target_ >= bound_) aim(standing);
      const auto before = work.spent();
      if (at_root_) {
        probe_root(findings, work);
      } else {
        grow_tree(standing, findings, work);
      }
      attempt_ += work.spent() - before;
      spent_ += work.spent() - before;
    }
  }

 private:
  // Once a proof has been too large, the search goes on only to find allocations or a ceiling.
  Level limit(const Standing& standing) const {
    return overflowed_ ? standing.ceiling : standing.bound();
  }

  bool open(const Standing& standing, Work& work) {
    const Problem& problem = context_.problem;
    if (scope_ == Scope::kEveryone) {
      group_.resize(problem.player_count());
      std::iota(group_.begin(), group_.end(), 0);
    } else if (group_.empty()) {
      group_ = bottleneck_of(standing.proved);
    }
    std::optional<Market> market;
    if (scope_ == Scope::kEveryone ||
        (5 * std::ssize(group_) <= 3 * std::int64_t{problem.player_count()} &&
         std::ssize(group_) < kMostRowsForBottleneck)) {
      market = Market::among(problem, group_, problem.needs_to_beat(value_), kMostOffers);
    }
    if (!market || (scope_ == Scope::kBottleneck &&
                    BranchAndPrice::rows_for(*market) > kMostRowsForBottleneck)) {
      declined_at_ = standing.bound();
      group_.clear();
      return false;
    }
    declined_at_.reset();
    rows_ = BranchAndPrice::rows_for(*market);
    work.spend(100 * market->offer_count() + 10 * std::int64_t{problem.player_count()});
    auto prices = prices_by_good(*market, standing.prices);
    search_ = std::make_unique<BranchAndPrice>(std::move(*market), context_.proof_limit);
    search_->lp().suggest_prices(std::move(prices));
    target_.reset();
    lp_feasible_.reset();
    root_probes_ = 0;
    return true;
  }

  // The highest level that the LP is known to beat is as low as the root alone can prove.
  std::optional<Level> next_root_target() const {
    const Ladder& ladder = context_.ladder;
    if (!lp_feasible_ || *lp_feasible_ < value_) {
      return root_probes_ == 0 ? ladder.below(bound_)
                               : ladder.between(value_, bound_, root_probes_ % 2 == 1 ? 0 : 0.5);
    }
    const Level top = ladder.below(bound_);
    const double gap = bound_.estimate() - value_.estimate();
    if (top <= *lp_feasible_ || bound_.estimate() - lp_feasible_->estimate() < gap / 50)
      return std::nullopt;
    const Level middle = ladder.between(*lp_feasible_, bound_, 0.5);
    return middle == *lp_feasible_ ? top : middle;
  }

  void aim(const Standing& standing) {
    target_ = next_root_target();
    at_root_ = target_.has_value();
    if (!at_root_) {
      const double gap = bound_.estimate() - value_.estimate();
      if (stride_ < 0) stride_ = standing.ceiling == value_ ? gap : gap / 4;
      target_ =
          stride_ > 0.7 * gap ? value_ : context_.ladder.between(value_, bound_, 1 - stride_ / gap);
    }
    search_->restart().aim_to_beat(context_.problem, *target_);
    attempt_ = 0;
  }

  void probe_root(Findings& findings, Work& work) {
    const auto verdict = search_->solve_root(work);
    if (verdict == ConfigurationLp::Verdict::kPaused) return;
    ++root_probes_;
    if (verdict == ConfigurationLp::Verdict::kRefuted) {
      Appraisal& appraisal = search_->lp().appraisal();
      Market& market = search_->restart();
      bound_ = lowest_refuted(appraisal, market, context_.problem, context_.ladder,
                              std::max(value_, lp_feasible_.value_or(value_)), *target_, work);
      findings.refutation = {bound_, {appraisal.step(market)}};
    } else {
      lp_feasible_ = target_;
    }
    target_.reset();
  }

  void grow_tree(const Standing& standing, Findings& findings, Work& work) {
    const Outcome outcome = search_->run(work);
    const double stride = bound_.estimate() - target_->estimate();
    if (outcome == Outcome::kPaused) {
      const bool overdue = attempt_ > 4 * (spent_ - attempt_) + 100 * Work::kMillisecond;
      if (!overdue || *target_ == context_.ladder.below(bound_)) return;
      stride_ = stride / 3;
    } else if (outcome == Outcome::kRefuted) {
      bound_ = *target_;
      stride_ = attempt_ < 3 * last_attempt_ + Work::kMillisecond ? 2 * stride : stride;
      last_attempt_ = attempt_;
      if (auto steps = search_->take_proof()) {
        findings.refutation = {bound_, std::move(*steps)};
      } else {
        findings.ceiling = bound_;
        findings.proof_too_large = overflowed_ = true;
      }
    } else {
      auto allocation = overlay(context_.problem, group_, search_->allocation(),
                                findings.allocation ? *findings.allocation : standing.allocation);
      work.spend(30 * std::ssize(allocation));
      if (widen(context_.problem, allocation, *target_, group_)) {
        search_.reset();
      } else {
        value_ = context_.problem.lowest_level(context_.problem.received(allocation));
        findings.allocation = std::move(allocation);
      }
    }
    target_.reset();
  }

  const Context& context_;
  Scope scope_;
  std::vector<PlayerId> group_;
  std::unique_ptr<BranchAndPrice> search_;
  std::int64_t rows_ = 1;
  std::optional<Level> declined_at_;  // the bound at which the group was found too large
  bool overflowed_ = false;

  Level value_;
  Level bound_;
  std::optional<Level> target_;
  bool at_root_ = true;
  std::optional<Level> lp_feasible_;
  int root_probes_ = 0;
  double stride_ = -1;
  std::int64_t attempt_ = 0;  // ticks, like the next two
  std::int64_t last_attempt_ = 0;
  std::int64_t spent_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_proof_method(const Context& context, Scope scope) {
  return std::make_unique<ProofMethod>(context, scope);
}

}  // namespace evenhand

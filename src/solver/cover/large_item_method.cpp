#include <algorithm>
#include <optional>

#include "search/cover/exchange_search.hpp"
#include "search/cover/large_items.hpp"
#include "search/cover/local_search_driver.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct AnnealingParams {
  static constexpr double kLow = 0.04;     // the temperature of most cycles, in needs
  static constexpr double kHigh = 0.5;     // and of every other later one
  static constexpr int kFirstSweeps = 13;  // in the first cycle
  // The longest cycle has a sweep for every two players, within these limits: a small instance
  // gains more from many short cycles.
  static constexpr int kShortCycle = 60;
  static constexpr int kLongCycle = 400;
};

// Anneals the large items in ever longer cycles. If a cycle's fluid level beats the value, its plan
// is rounded, and polished for as long as the cycle took.
class LargeItemMethod final : public Method {
 public:
  LargeItemMethod(const Context& context, std::uint64_t seed) : context_(context), random_(seed) {}

  double time_weight(const SearchState& state) const override {
    if (state.value >= state.ceiling || !applies_) return 0;
    return 1.5;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!items_) {
      applies_ = LargeItems::applies(context_.problem, state.bound());
      if (!applies_) return;
      items_.emplace(context_.problem, state.allocation, state.bound(), random_.next());
    }
    while (work.remains() && !improvements.allocation) {
      if (polish_) {
        polish(state, improvements, work);
        continue;
      }
      const auto before = work.spent();
      anneal(state, improvements, work);
      cycle_work_ += work.spent() - before;
    }
  }

 private:
  void anneal(const SearchState& state, Improvements& improvements, Work& work) {
    const double left = 1 - static_cast<double>(++done_) / (0.8 * sweeps_);
    if (done_ <= sweeps_) {
      items_->sweep(
          (cycles_ > 1 && cycles_ % 2 == 0 ? AnnealingParams::kHigh : AnnealingParams::kLow) *
              std::max(0.0, left),
          work);
      return;
    }
    items_->settle(work);
    if (done_ < sweeps_ + LargeItems::kSettlings) return;
    done_ = 0;
    ++cycles_;
    const int most = std::clamp(context_.problem.player_count() / 2, AnnealingParams::kShortCycle,
                                AnnealingParams::kLongCycle);
    sweeps_ = std::min(most, sweeps_ + sweeps_ / 2);
    if (items_->lowest_level() < state.value.estimate() * 0.98) return;
    auto allocation = items_->rounded(work);
    const Level level = context_.problem.lowest_level(context_.problem.received(allocation));
    if (level > state.value) {  // the other searches will go on from it
      improvements.allocation = std::move(allocation);
      return;
    }
    polish_.emplace(std::make_unique<ExchangeSearch>(context_.blocks, random_.next()),
                    context_.grid);
    polish_->adopt(allocation, level, work);
  }

  void polish(const SearchState& state, Improvements& improvements, Work& work) {
    auto allocation = polish_->run_on(cycle_work_, state.ceiling, work);
    if (polish_->reached() > state.value) improvements.allocation = std::move(allocation);
    if (cycle_work_ <= 0 || polish_->reached() > state.value) {
      polish_.reset();
      cycle_work_ = 0;
    }
  }

  const Context& context_;
  Random random_;
  bool applies_ = true;
  std::optional<LargeItems> items_;
  std::optional<LocalSearchDriver> polish_;
  int cycles_ = 0;
  int sweeps_ = AnnealingParams::kFirstSweeps;
  int done_ = 0;
  std::int64_t cycle_work_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_large_item_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<LargeItemMethod>(context, seed);
}

}  // namespace evenhand

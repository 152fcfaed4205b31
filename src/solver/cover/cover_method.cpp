#include <optional>

#include "exact/cover/cover_search.hpp"
#include "problem/target_search.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct CoverMethodParams {
  static constexpr std::int64_t kMostCoverArcs = 600'000;  // of a question that it takes on
  static constexpr std::int64_t kFirstBundles = 20'000;    // listed at first
  static constexpr std::int64_t kMostBundles = 1'500'000;  // listed at the last
};

// Runs the cover search from the ceiling down, where bundles are fewest, in strides that double.
// When bundles are too many it waits for a lower ceiling, or until it has earned a longer list.
class CoverMethod final : public Method {
 public:
  explicit CoverMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& state) const override {
    if (context_.problem.personalised() || state.value >= state.ceiling) return 0;
    if (given_up_) return 0;
    return most_bundles_ > CoverMethodParams::kFirstBundles ? 0.3 : 1;
  }

  std::int64_t setup_cost() const override { return question_setup_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    Level value = state.value;
    Level ceiling = state.ceiling;
    while (value < ceiling && !given_up_ && work.remains()) {
      if (!search_ || !targets_.current(value, ceiling)) start(value, ceiling, work);
      if (!search_) return;
      const Outcome outcome = search_->run(work);
      if (outcome == Outcome::kPaused) return;
      if (outcome == Outcome::kSatisfied) {
        improvements.allocation = search_->allocation();
        value = context_.problem.lowest_level(context_.problem.received(*improvements.allocation));
        stride_ = (ceiling.estimate() - value.estimate()) * 0.7;
      } else if (outcome == Outcome::kRefuted) {
        improvements.ceiling = ceiling = targets_.target();
        stride_ = 2 * stride_ + 1 / static_cast<double>(targets_.target().share);
      } else if (stride_ > 0 && most_bundles_ >= CoverMethodParams::kMostBundles) {
        stride_ = stride_ > 2 / static_cast<double>(targets_.target().share) ? stride_ / 4 : 0;
      } else {
        given_up_ = most_bundles_ >= CoverMethodParams::kMostBundles;
        most_bundles_ = std::min(CoverMethodParams::kMostBundles, 4 * most_bundles_);
      }
      search_.reset();
    }
  }

 private:
  void start(Level value, Level ceiling, Work& work) {
    targets_.descend(value, ceiling, stride_, 1);
    search_.reset();
    auto question =
        whole_question(context_.problem, targets_.target(), CoverMethodParams::kMostCoverArcs);
    given_up_ = !question;
    if (given_up_) return;
    work.spend(60 * question->arc_count());
    search_.emplace(std::move(*question), most_bundles_);
  }

  const Context& context_;
  TargetSearch targets_;
  std::optional<CoverSearch> search_;
  double stride_ = 0;
  std::int64_t most_bundles_ = CoverMethodParams::kFirstBundles;
  bool given_up_ = false;
};

}  // namespace

std::unique_ptr<Method> make_cover_method(const Context& context) {
  return std::make_unique<CoverMethod>(context);
}

}  // namespace evenhand

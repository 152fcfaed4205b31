#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "search/general/ejection_search.hpp"
#include "search/general/exchange_search.hpp"
#include "search/general/greedy.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

// A local search that goes on from the incumbent whenever another method gets ahead of it.
template <class Search>
class SearchMethod final : public Method {
 public:
  SearchMethod(const Context& context, std::uint64_t seed, double weight)
      : context_(context), random_(seed), weight_(weight) {}

  double time_weight(const SearchState& state) const override {
    return state.value < state.ceiling ? weight_ : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    const Level worst = context_.goal.worst();
    const bool fresh = !search_;
    if (fresh) search_.emplace(context_.blocks, context_.goal, random_.next());
    if (duals_ != state.duals.totals) search_->follow(duals_ = state.duals.totals);
    if (state.value > worst && (fresh || search_->reached() < state.value)) {
      search_->adopt(state.allocation, state.value, work);
    } else if (fresh) {
      search_->repair(state.nearest ? state.nearest->allocation : Allocation(), worst, work);
    }
    improvements.allocation = search_->run(state.ceiling, state.enough, work);
    // Only the exchange search places every required copy, so only its attempts compare.
    if (std::is_same_v<Search, ExchangeSearch> && search_->reached() == worst &&
        search_->violation() > 0 &&
        (!state.nearest || search_->violation() < state.nearest->violation)) {
      improvements.attempt = {search_->violation(), search_->placement().allocation()};
    }
  }

 private:
  const Context& context_;
  Random random_;
  double weight_;
  std::optional<Search> search_;
  std::vector<double> duals_;
};

}  // namespace

std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod<ExchangeSearch>>(context, seed, 2);
}

std::unique_ptr<Method> make_ejection_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod<EjectionSearch>>(context, seed, 2);
}

}  // namespace evenhand::general

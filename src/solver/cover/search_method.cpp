#include <optional>

#include "search/cover/auction_search.hpp"
#include "search/cover/exchange_search.hpp"
#include "search/cover/local_search_driver.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct SuitabilityParams {
  static constexpr double kShortList = 8;      // players to a block, below which the auction suits
  static constexpr double kFewInCommon = 0.3;  // blocks to a pair, above which the exchange suits
  static constexpr double kLargeBundle = 20;   // blocks to a player, likewise
  static constexpr std::int64_t kTooLargeToAuction = 2000;  // blocks to a player
};

// The auction suits short lists. The exchange needs neighbours with blocks in common, which large
// bundles give even where lists are short.
bool suits(const ItemBlocks& blocks, bool by_auction) {
  const double players = blocks.problem().player_count();
  if (by_auction)
    return static_cast<double>(blocks.open_to_all()) <
               SuitabilityParams::kShortList * blocks.size() ||
           blocks.problem().personalised();
  return blocks.in_common() > SuitabilityParams::kFewInCommon ||
         blocks.size() > SuitabilityParams::kLargeBundle * players;
}

// A local search that goes on from the incumbent whenever another method gets ahead of it.
class SearchMethod final : public Method {
 public:
  SearchMethod(const Context& context, std::uint64_t seed, bool by_auction)
      : context_(context),
        seed_(seed),
        by_auction_(by_auction),
        suits_(suits(context.blocks, by_auction)) {}

  double time_weight(const SearchState& state) const override {
    const auto bundle = context_.blocks.size() / context_.problem.player_count();
    if (state.value >= state.ceiling ||
        (by_auction_ && bundle > SuitabilityParams::kTooLargeToAuction))
      return 0;
    return suits_ ? 2 : 0.4;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!driver_ || driver_->reached() < state.value) {
      if (!driver_) driver_.emplace(make_search(state), context_.grid);
      driver_->adopt(state.allocation, state.value, work);
    }
    improvements.allocation = driver_->run(state.ceiling, state.enough, work);
  }

 private:
  std::unique_ptr<LocalSearch> make_search(const SearchState& state) const {
    if (by_auction_)
      return std::make_unique<AuctionSearch>(context_.core, state.duals.prices, seed_);
    return std::make_unique<ExchangeSearch>(context_.core, seed_);
  }

  const Context& context_;
  std::uint64_t seed_;
  bool by_auction_;
  bool suits_;
  std::optional<LocalSearchDriver> driver_;
};

}  // namespace

std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod>(context, seed, false);
}

std::unique_ptr<Method> make_auction_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod>(context, seed, true);
}

}  // namespace evenhand

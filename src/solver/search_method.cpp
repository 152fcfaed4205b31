#include <optional>

#include "search/auction_search.hpp"
#include "search/climb.hpp"
#include "search/exchange_search.hpp"
#include "solver/methods.hpp"

namespace evenhand {

namespace {

constexpr double kShortList = 8;
constexpr double kFewInCommon = 0.3;
constexpr double kLargeBundle = 20;
constexpr std::int64_t kTooLargeToAuction = 2000;

// The auction suits short lists. The exchange needs neighbours with lots in common, which large
// bundles give even where lists are short.
bool suits(const Lots& lots, bool by_auction) {
  const double players = lots.problem().player_count();
  double open = 0;
  for (PlayerId player = 0; player < players; ++player)
    open += static_cast<double>(lots.open_to(player));
  if (by_auction) return open < kShortList * lots.size() || lots.problem().personalised();
  const double in_common = 2 * (open - lots.size()) / (players * players);  // were lists random
  return in_common > kFewInCommon || lots.size() > kLargeBundle * players;
}

// A local search that goes on from the incumbent whenever another method gets ahead of it.
class SearchMethod final : public Method {
 public:
  SearchMethod(const Context& context, std::uint64_t seed, bool by_auction)
      : context_(context),
        seed_(seed),
        by_auction_(by_auction),
        suits_(suits(context.lots, by_auction)) {}

  const char* name() const override { return by_auction_ ? "auction" : "exchange"; }

  double claim(const Standing& standing) const override {
    const auto bundle = context_.lots.size() / context_.problem.player_count();
    if (standing.value >= standing.ceiling || (by_auction_ && bundle > kTooLargeToAuction))
      return 0;
    return suits_ ? 2 : 0.4;
  }

  void run(const Standing& standing, Findings& findings, Work& work) override {
    if (!climb_ || climb_->reached() < standing.value) {
      if (!climb_) climb_.emplace(make_search(standing), context_.ladder);
      climb_->adopt(standing.allocation, standing.value, work);
    }
    findings.allocation = climb_->run(standing.ceiling, standing.enough, work);
  }

 private:
  std::unique_ptr<LocalSearch> make_search(const Standing& standing) const {
    if (by_auction_)
      return std::make_unique<AuctionSearch>(context_.bargains, standing.prices, seed_);
    return std::make_unique<ExchangeSearch>(context_.bargains, seed_);
  }

  const Context& context_;
  std::uint64_t seed_;
  bool by_auction_;
  bool suits_;
  std::optional<Climb> climb_;
};

}  // namespace

std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod>(context, seed, false);
}

std::unique_ptr<Method> make_auction_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod>(context, seed, true);
}

}  // namespace evenhand

#include "solver/context.hpp"

#include <algorithm>
#include <numeric>

namespace evenhand {

std::optional<Market> whole_market(const Problem& problem, Level level, std::int64_t most_offers) {
  if (2 * std::int64_t{problem.kind_count()} > most_offers) return std::nullopt;
  std::vector<PlayerId> everyone(problem.player_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  return Market::among(problem, everyone, problem.needs_to_beat(level), most_offers);
}

std::int64_t market_fee(const Problem& problem) {
  constexpr std::int64_t kTicksAnOffer = 100;
  constexpr std::int64_t kMostOffersCharged = 300'000;
  const bool one_buyer = problem.lists.size() == 1 && !problem.personalised();
  return kTicksAnOffer *
         std::min(kMostOffersCharged, one_buyer ? problem.kind_count() : problem.pair_count());
}

std::vector<double> prices_by_good(const Market& market, const std::vector<double>& by_kind) {
  const auto values = market.capped_values();
  std::vector<double> prices(values.begin(), values.end());
  for (GoodId good = 0; good < market.good_count() && !by_kind.empty(); ++good) {
    prices[good] = by_kind[market.kinds[good]];
  }
  return prices;
}

}  // namespace evenhand

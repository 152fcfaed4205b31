#include "approx/dual.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

// Both duals give each reached player one budget, and price each fat item that they desire at one
// budget. They differ in the price of a locked thin piece. Three changes bring a dual back to the
// user's instance, and keep it feasible:
//
// - Copies get their average price, as the dual stays feasible when they trade places.
// - A start's price comes off its owner's budget.
// - Prices are rounded up, at the first of a rising series of scales that keeps the sum positive.
//   At the finest scale, rounding all copies costs less than 2^-30 budgets.
namespace evenhand::approx {

namespace {

constexpr std::int64_t kFinestScale = std::int64_t{1} << 62;

struct PricedType {
  ResourceType type;
  PlayerId owner = kNobody;  // if it is a start
  bool is_fat = false;
  Wide price = 0;  // of all its copies together, if it is thin
};

struct Dual {
  std::vector<PlayerId> players;  // sorted
  std::vector<PricedType> types;
  Units active = 0;  // the most that any of them can find among active pieces
};

void require(bool holds) {
  if (!holds) throw std::logic_error("the dual of a stuck search does not refute its target");
}

template <class Price>
void price_list(const PartialAllocation& allocation, ListId list, Price price, Dual& dual) {
  const Resources& resources = allocation.resources;
  auto pieces = allocation.thin.of_list(list);
  for (auto at = resources.types.begin[list]; at < resources.types.begin[list + 1]; ++at) {
    allocation.pacer.spend();
    const ResourceType& type = resources.types.cells[at];
    PricedType priced{type, resources.players[list].front(),
                      type.value >= allocation.thresholds.small};
    Units uncut = type.value * type.copies;
    for (; !pieces.empty() && pieces.front().type == at; pieces = pieces.subspan(1)) {
      if (pieces.front().locks > 0) priced.price += price(pieces.front().value);
      uncut -= pieces.front().value;
    }
    require(priced.is_fat || uncut == 0);
    if (priced.is_fat || priced.price > 0) dual.types.push_back(priced);
  }
}

template <class Price>
Dual make_dual(const PartialAllocation& allocation, std::span<const PlayerId> reached,
               Price price) {
  Dual dual{{reached.begin(), reached.end()}, {}};
  std::ranges::sort(dual.players);
  std::vector<bool> desired(allocation.resources.list_count());
  for (const PlayerId player : reached) {
    dual.active = std::max(dual.active, allocation.thin.supply(player).active);
    allocation.pacer.spend(std::ssize(allocation.resources.lists_of[player]));
    for (const ListId list : allocation.resources.lists_of[player]) desired[list] = true;
  }
  for (ListId list = 0; list < allocation.resources.list_count(); ++list) {
    if (desired[list]) price_list(allocation, list, price, dual);
  }
  return dual;
}

// The step in which `budget` has become `scale`, if its budgets exceed its prices.
std::optional<PricesStep> rounded(const Dual& dual, std::int64_t budget, std::int64_t scale,
                                  graph::Pacer& pacer) {
  PricesStep step;
  for (const PlayerId player : dual.players) step.budgets.emplace_back(player, scale);
  Wide surplus = Wide{scale} * std::ssize(dual.players);
  for (const auto& [type, owner, is_fat, total] : dual.types) {
    pacer.spend();
    const Wide whole = Wide{budget} * type.copies;
    const auto price = is_fat || total >= whole
                           ? scale
                           : static_cast<std::int64_t>(divide_up(total * scale, whole));
    surplus -= Wide{price} * type.copies;
    if (surplus <= 0) return std::nullopt;
    if (type.item == ResourceType::kStart) {
      const auto at = std::ranges::lower_bound(dual.players, owner) - dual.players.begin();
      step.budgets[at].second -= price;
    } else {
      step.prices.emplace_back(type.item, price);
    }
  }
  std::ranges::sort(step.prices);
  return step;
}

PricesStep in_integers(const Dual& dual, std::int64_t budget, std::int64_t first_scale,
                       graph::Pacer& pacer) {
  require(!dual.players.empty());
  for (std::int64_t scale = first_scale;; scale *= 2) {
    if (auto step = rounded(dual, budget, scale, pacer)) return std::move(*step);
    require(scale <= kFinestScale / 2);
  }
}

// The least budget that exceeds the prices, with room for rounding.
Units least_budget(const Dual& dual) {
  Wide spare_budgets = std::ssize(dual.players);
  Wide thin_prices = 0;
  for (const PricedType& priced : dual.types) {
    spare_budgets -= priced.is_fat ? priced.type.copies : 0;
    thin_prices += priced.price;
  }
  require(spare_budgets > 0);
  const auto even = static_cast<Units>(thin_prices / spare_budgets);
  return even + 1 + (even >> 29);
}

}  // namespace

// A locked piece costs its value, so a bundle worth active + budget pays the budget. The paper
// shows that T - big + 1 is budget enough. Often less will do, and the same prices then refute
// lower targets too. The first scale changes nothing, and serves unless copies differ in price.
Refutation layered_dual(const PartialAllocation& allocation, std::span<const PlayerId> reached) {
  const Thresholds& thresholds = allocation.thresholds;
  const Dual dual = make_dual(allocation, reached, [](Units value) { return value; });
  require(dual.active < thresholds.big);
  const Units budget = std::min(thresholds.target - thresholds.big + 1, least_budget(dual));
  return {dual.active + budget - 1, in_integers(dual, budget, budget, allocation.pacer)};
}

// With L = 26 T / 99, the budget is 3 L, and a locked piece of value v costs v / (2 L + v) budgets
// below L / 2, then v / (3 L - v), up to a third. Part of a pack costs at least 4/3 of its value,
// and the proof's tightest case needs 13/10. Starting at a coarse scale leaves a checker's
// knapsack few different costs to tell apart.
Refutation afs_dual(const PartialAllocation& allocation, std::span<const PlayerId> reached) {
  static constexpr std::int64_t kBudget = std::int64_t{3} << 36;
  const Thresholds& thresholds = allocation.thresholds;
  const Wide lambda = Wide{26} * thresholds.target;  // all in 99ths of a unit
  const Dual dual = make_dual(allocation, reached, [lambda](Units value) {
    const Wide worth = Wide{99} * value;
    const Wide whole = 2 * worth < lambda ? 2 * lambda + worth : 3 * lambda - worth;
    return std::min<Wide>(divide_up(worth * kBudget, whole), kBudget / 3);
  });
  require(dual.active < thresholds.small);
  return {thresholds.target - 1, in_integers(dual, kBudget, 3, allocation.pacer)};
}

}  // namespace evenhand::approx

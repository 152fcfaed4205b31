#include "check/v2/prices_rule.hpp"

#include <algorithm>

namespace evenhand::checker::v2 {

namespace {

constexpr std::int64_t kStepsATurn = 1 << 14;

// The two searches of one knapsack, taking turns.
class Searches {
 public:
  explicit Searches(std::optional<Knapsack> knapsack) : knapsack_(std::move(knapsack)) {
    if (knapsack_) pareto_.emplace(*knapsack_);
  }
  Searches(const Searches&) = delete;

  Answer take_turn(Work& work) {
    if (!knapsack_) return Answer::kNoBundle;
    if (pareto_) {
      const Answer answer = pareto_->run(kStepsATurn, work);
      if (answer == Answer::kBundle || answer == Answer::kNoBundle) return answer;
      if (answer == Answer::kCannotTell) pareto_.reset();
    }
    if (!depth_first_) depth_first_.emplace(*knapsack_);
    return depth_first_->run(kStepsATurn, work);
  }

 private:
  std::optional<Knapsack> knapsack_;
  std::optional<ParetoSearch> pareto_;
  std::optional<DepthFirstSearch> depth_first_;
};

}  // namespace

PricesRule::PricesRule(const InstanceData& data, const RootItems& items, const Ranges& ranges,
                       Branch& branch, Work& work)
    : data_(data),
      items_(items),
      ranges_(ranges),
      branch_(branch),
      work_(work),
      maker_(data, items, ranges, branch, work) {}

void PricesRule::check(const PricesStep& step) {
  Wide surplus = -ranges_.weigh_move_limit(step.moves);
  for (const auto& [player, budget] : step.budgets) surplus += budget;
  some_price_is_negative_ = false;
  for (const auto& [item, price] : step.prices) {
    if (price < 0 && !items_[item].required) {
      reject("item {} has a negative price, but is not required", item);
    }
    some_price_is_negative_ = some_price_is_negative_ || price < 0;
    surplus -= Wide{price} * items_[item].quantity;
  }
  if (surplus <= 0) reject("the budgets do not add up to more than the prices");
  if (branch_.overdrawn()) return;  // then nobody has a bundle

  prices_.resize(items_.size());
  for (const auto& [item, price] : step.prices) prices_[item] = price;
  confirmed_.clear();
  for (const Buyer& buyer : list_buyers(step)) {
    if (!has_bundle_under_budget(buyer)) continue;
    reject("player {} has a bundle that costs less than their budget, {}", buyer.player,
           buyer.budget);
  }
  for (const auto& [item, price] : step.prices) prices_[item] = 0;
}

// Of the players of one kind, only the one with the greatest budget can fail.
std::vector<Buyer> PricesRule::list_buyers(const PricesStep& step) {
  std::vector<Buyer> buyers;
  buyers.reserve(data_.player_count());
  work_.spend(data_.player_count());
  for (PlayerId player = 0; player < data_.player_count(); ++player) {
    buyers.push_back({player, 0, prices_, step.moves, {}});
  }
  for (const auto& [player, budget] : step.budgets) buyers[player].budget = budget;
  for (const auto& [players, rows] : step.hints) {
    for (const PlayerId player : players) buyers[player].hints = rows;
  }
  if (!some_price_is_negative_) {
    std::erase_if(buyers, [](const Buyer& buyer) { return buyer.budget <= 0; });
  }
  const auto kind = [&](const Buyer& buyer) { return branch_.kind(buyer.player); };
  std::ranges::sort(buyers, {}, [&](const Buyer& buyer) {
    return std::tuple(kind(buyer), -buyer.budget, buyer.hints.empty(), buyer.player);
  });
  const auto alike = [&](const Buyer& a, const Buyer& b) { return kind(a) == kind(b); };
  buyers.erase(std::unique(buyers.begin(), buyers.end(), alike), buyers.end());
  return buyers;
}

// Without negative prices and minimums, only fixed and held copies matter. So the minimums are left
// out at first, for as long as it would take to go through all items.
bool PricesRule::has_bundle_under_budget(const Buyer& buyer) {
  std::optional<Searches> relaxed;
  const auto relaxed_suffices = [&] {
    const Answer answer = relaxed->take_turn(work_);
    if (answer == Answer::kBundle) relaxed.reset();
    return answer == Answer::kNoBundle;
  };
  if (!some_price_is_negative_) {
    branch_.list_own_offers(buyer.player, offers_);
    relaxed.emplace(maker_.make(buyer, offers_, /*with_minimums=*/false));
    const bool is_exact = !has_minimum(buyer.player);
    for (std::size_t turns = branch_.most_offers(buyer.player) / kStepsATurn + 1;
         relaxed && (is_exact || turns-- > 0);) {
      if (relaxed_suffices()) return false;
    }
    if (is_exact) return true;
  }
  branch_.list_offers(buyer.player, offers_);
  if (is_confirmed_already(buyer)) return false;
  Searches exact(maker_.make(buyer, offers_, /*with_minimums=*/true));
  while (true) {
    const Answer answer = exact.take_turn(work_);
    if (answer != Answer::kNotYet) return answer == Answer::kBundle;
    if (relaxed && relaxed_suffices()) return false;
  }
}

bool PricesRule::has_minimum(PlayerId player) const {
  return ranges_.total(player).min > 0 || data_.rules.min_items_of(player) > 0 ||
         std::ranges::any_of(data_.rules.limits_of(player),
                             [](const MeasureLimit& limit) { return limit.range.min > 0; });
}

// Players may be interchangeable without being of one kind. The buyer is noted at once, as the step
// fails unless their budget is confirmed.
bool PricesRule::is_confirmed_already(const Buyer& buyer) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::int64_t number) {
    hash = (hash ^ static_cast<std::uint64_t>(number)) * 0x100000001b3;
  };
  const Range& total = ranges_.total(buyer.player);
  for (const std::int64_t number : {buyer.budget, total.min, total.max}) mix(number);
  for (const Offer& offer : offers_) {
    for (const std::int64_t number : {Count{offer.item}, offer.value, offer.lower, offer.upper}) {
      mix(number);
    }
  }
  const auto [entry, is_new] = confirmed_.emplace(hash, buyer);
  const Buyer& model = entry->second;
  return !is_new && model.budget >= buyer.budget &&
         branch_.interchangeable(model.player, buyer.player);
}

}  // namespace evenhand::checker::v2

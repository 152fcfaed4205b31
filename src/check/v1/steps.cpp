#include <algorithm>
#include <vector>

#include "check/tree.hpp"
#include "check/v1/branch.hpp"
#include "check/v1/group_rule.hpp"
#include "check/v1/knapsack.hpp"
#include "check/v1/parts.hpp"

namespace evenhand::checker::v1 {

namespace {

// Walks the tree in pre-order. A step either refutes the current branch or narrows it.
class Walk {
 public:
  Walk(const InstanceData& data, const Number& bound, const Proof& proof, Work& work)
      : data_(data),
        work_(work),
        catalogue_(data, proof),
        branch_(data, bound, catalogue_, work),
        groups_(data, catalogue_, branch_, work),
        knapsack_(work) {}

  void operator()(const GroupStep& step) {
    groups_.check(step.players, step.weights, {});
    leave_leaf();
  }

  void operator()(const CapacityStep& step) {
    groups_.check(step.players, step.weights, step.tolls);
    leave_leaf();
  }

  void operator()(const PricesStep& step) {
    Wide surplus = 0;
    for (const auto& [player, budget] : step.budgets) surplus += budget;
    for (const auto& [item, price] : step.prices) surplus -= Wide{price} * branch_.quantity(item);
    if (surplus <= 0) reject("the budgets do not add up to more than the prices");
    price_.resize(data_.item_count());
    for (const auto& [item, price] : step.prices) price_[item] = price;
    check_budgets(step);
    for (const auto& [item, price] : step.prices) price_[item] = 0;
    leave_leaf();
  }

  void operator()(const MergeStep& step) {
    const ItemId first = step.items.front();
    Count copies = 0;
    for (const ItemId item : step.items) {
      if (branch_.restricted(item)) reject("item {} is restricted in this branch", item);
      if (!equal_items(first, item)) reject("items {} and {} are not equal", first, item);
      copies += branch_.quantity(item);
      branch_.set_quantity(item, 0);
    }
    branch_.set_quantity(first, copies);
  }

  void operator()(const SplitStep& step) {
    if (branch_.quantity(step.item) > 1) reject("item {} has more than one copy", step.item);
    postponed_.push_back({branch_.mark(), {step.item}, step.players, 0});
    branch_.bar_all_but(step.item, step.players);
  }

  void operator()(const TakeStep& step) {
    check_interchangeable(step.players);
    postponed_.push_back({branch_.mark(), {step.item}, step.players, step.copies - 1});
    branch_.hand_over(step.item, step.players.front(), step.copies);
  }

  void operator()(const FatStep& step) {
    SecondSubtree second{branch_.mark(), {}, {&step.player, 1}, 0};
    branch_.list_offers(step.player, offers_);
    for (const Offer& offer : offers_) {
      if (offer.value == branch_.need(step.player)) {
        second.items.push_back(offer.item);
      } else {
        branch_.limit(offer.item, second.players, 0);
      }
    }
    postponed_.push_back(std::move(second));
  }

 private:
  // In every second subtree, some players get at most so many copies of some items.
  struct SecondSubtree {
    Branch::Mark mark;
    std::vector<ItemId> items;
    std::span<const PlayerId> players;
    Count copies = 0;
  };

  void leave_leaf() {
    if (postponed_.empty()) return;
    const SecondSubtree next = std::move(postponed_.back());
    postponed_.pop_back();
    branch_.undo(next.mark);
    for (const ItemId item : next.items) branch_.limit(item, next.players, next.copies);
  }

  // Of the players of one kind, only the one with the greatest budget can fail.
  void check_budgets(const PricesStep& step) {
    buyers_.clear();
    for (const auto& [player, budget] : step.budgets) {
      if (budget > 0) buyers_.emplace_back(branch_.kind(player), budget, player);
    }
    std::ranges::sort(buyers_);
    for (std::size_t at = 0; at < buyers_.size(); ++at) {
      const auto& [kind, budget, player] = buyers_[at];
      if (at + 1 < buyers_.size() && std::get<Branch::Kind>(buyers_[at + 1]) == kind) continue;
      branch_.list_offers(player, offers_);
      wares_.clear();
      for (const auto& [item, value, copies] : offers_) {
        wares_.push_back({value, price_[item], copies});
      }
      if (knapsack_.has_bundle_under(budget, branch_.need(player), branch_.room(player), wares_)) {
        reject("player {} can meet their need for less than their budget, {}", player, budget);
      }
    }
  }

  bool equal_items(ItemId first, ItemId second) {
    if (data_.list[first] == data_.list[second] && data_.personal_values(first).empty() &&
        data_.personal_values(second).empty() && data_.value[first] == data_.value[second]) {
      return true;
    }
    const auto same_worth = [&](PlayerId player) {
      return std::max<Units>(0, data_.value_to(player, first)) ==
             std::max<Units>(0, data_.value_to(player, second));
    };
    work_.spend(data_.eligible(first).size() + data_.eligible(second).size());
    return std::ranges::all_of(data_.eligible(first), same_worth) &&
           std::ranges::all_of(data_.eligible(second), same_worth);
  }

  void check_interchangeable(const std::vector<PlayerId>& players) {
    const PlayerId first = players.front();
    std::vector<Branch::Kind> passed = {branch_.kind(first)};
    for (const PlayerId player : players) {
      work_.spend(passed.size());
      if (std::ranges::find(passed, branch_.kind(player)) != passed.end()) continue;
      if (passed.size() == 1) list_sorted_offers(first, first_offers_);
      list_sorted_offers(player, offers_);
      if (branch_.need(player) != branch_.need(first) ||
          branch_.room(player) != branch_.room(first) || offers_ != first_offers_) {
        reject("players {} and {} are not interchangeable in this branch", first, player);
      }
      passed.push_back(branch_.kind(player));
    }
  }

  void list_sorted_offers(PlayerId player, std::vector<Offer>& offers) {
    branch_.list_offers(player, offers);
    if (!std::ranges::is_sorted(offers, {}, &Offer::item))
      std::ranges::sort(offers, {}, &Offer::item);
  }

  const InstanceData& data_;
  Work& work_;
  Catalogue catalogue_;
  Branch branch_;
  GroupRule groups_;
  Knapsack knapsack_;
  std::vector<SecondSubtree> postponed_;

  std::vector<std::int64_t> price_;  // by item; all 0 between steps
  std::vector<std::tuple<Branch::Kind, std::int64_t, PlayerId>> buyers_;
  std::vector<Offer> offers_;
  std::vector<Offer> first_offers_;
  std::vector<Ware> wares_;
};

}  // namespace

void check_steps(const InstanceData& data, const Number& bound, const Proof& proof, Work& work) {
  Walk walk(data, bound, proof, work);
  for_each_step(proof.steps, [&](const Step& step) {
    work.spend(1);
    std::visit(walk, step);
  });
}

}  // namespace evenhand::checker::v1

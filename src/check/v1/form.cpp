#include <vector>

#include "check/tree.hpp"
#include "check/v1/parts.hpp"

namespace evenhand::checker::v1 {

namespace {

// Each call gives the number of subtrees that follow the step.
class FormChecker {
 public:
  explicit FormChecker(const InstanceData& data)
      : players_("player", data.player_count()), items_("item", data.item_count()) {}

  int operator()(const GroupStep& step) {
    players_.require_distinct(step.players);
    if (!step.weights.empty()) require_one_each(step.weights, step.players.size(), "weight");
    return 0;
  }

  int operator()(const CapacityStep& step) {
    players_.require_distinct(step.players);
    require_one_each(step.weights, step.players.size(), "weight");
    require_one_each(step.tolls, step.players.size(), "toll");
    return 0;
  }

  int operator()(const PricesStep& step) {
    using Entry = std::pair<std::int32_t, std::int64_t>;
    players_.require_distinct(step.budgets, &Entry::first);
    items_.require_distinct(step.prices, &Entry::first);
    for (const Entry& budget : step.budgets) require_sign(budget.second, "budget");
    for (const Entry& price : step.prices) require_sign(price.second, "price");
    return 0;
  }

  int operator()(const MergeStep& step) {
    items_.require_distinct(step.items);
    if (step.items.empty()) reject("no item is listed");
    return 1;
  }

  int operator()(const SplitStep& step) {
    items_.require(step.item);
    players_.require_distinct(step.players);
    return 2;
  }

  int operator()(const FatStep& step) {
    players_.require(step.player);
    return 2;
  }

  int operator()(const TakeStep& step) {
    items_.require(step.item);
    players_.require_distinct(step.players);
    if (step.players.empty()) reject("no player is listed");
    if (step.copies < 1) reject("copies must be at least 1");
    return 2;
  }

 private:
  static void require_sign(std::int64_t number, const char* noun) {
    if (number < 0) reject("a {} is negative", noun);
  }

  static void require_one_each(const std::vector<std::int64_t>& numbers, std::size_t players,
                               const char* noun) {
    if (numbers.size() != players) {
      reject("there are {} {}s for {} players", numbers.size(), noun, players);
    }
    for (const std::int64_t number : numbers) require_sign(number, noun);
  }

  IndexRange players_;
  IndexRange items_;
};

}  // namespace

void check_form(const InstanceData& data, const Proof& proof) {
  require_one_tree(proof.steps, FormChecker(data));
}

}  // namespace evenhand::checker::v1

#include <algorithm>
#include <vector>

#include "check/tree.hpp"
#include "check/v2/parts.hpp"
#include "check/v2/terms.hpp"

namespace evenhand::checker::v2 {

namespace {

// Each call gives the number of subtrees that follow the step.
class FormChecker {
 public:
  FormChecker(const InstanceData& data, const Certificate& certificate)
      : players_("player", data.player_count()),
        items_("item", data.item_count()),
        rows_("row", row_count(data)),
        bounds_spread_(certificate.objective == Objective::kSpread && !certificate.infeasible) {}

  int operator()(const LinearStep& step) {
    require_groups(step.groups);
    require_move_price(step.moves);
    return leave_root(0);
  }

  int operator()(const PricesStep& step) {
    players_.require_distinct(step.budgets, &Entry::first);
    items_.require_distinct(step.prices, &Entry::first);
    for (const Entry& budget : step.budgets) require_size(budget.second);
    for (const Entry& price : step.prices) require_size(price.second);
    require_groups(step.hints);
    require_move_price(step.moves);
    return leave_root(0);
  }

  int operator()(const MergeStep& step) {
    if (!at_root_) reject("it comes after a step of another kind");
    items_.require_distinct(step.items);
    if (step.items.empty()) reject("no item is listed");
    return 1;
  }

  int operator()(const SplitStep& step) {
    items_.require(step.item);
    players_.require_distinct(step.players);
    return leave_root(2);
  }

  int operator()(const TakeStep& step) {
    if (step.players.empty()) reject("no player is listed");
    if (step.copies < 1) reject("copies must be at least 1");
    require_size(step.copies);
    items_.require(step.item);
    players_.require_distinct(step.players);
    return leave_root(2);
  }

  int operator()(const LevelStep&) {
    if (!bounds_spread_) reject("it is only for a bound on the spread");
    return leave_root(2);
  }

 private:
  using Entry = std::pair<std::int32_t, std::int64_t>;

  int leave_root(int subtrees) {
    at_root_ = false;
    return subtrees;
  }

  static void require_size(std::int64_t number) {
    if (number < -kLargestNumber || number > kLargestNumber) reject("{} is beyond 2^53", number);
  }

  static void require_move_price(std::int64_t price) {
    if (price < 0) reject("moves is negative");
    require_size(price);
  }

  void require_groups(const std::vector<Multipliers>& groups) {
    std::vector<PlayerId> members;
    for (const auto& [players, rows] : groups) {
      members.insert(members.end(), players.begin(), players.end());
      std::vector<RowId> on_maximum;
      std::vector<RowId> on_minimum;
      for (const auto& [row, multiplier] : rows) {
        rows_.require(row);
        require_size(multiplier);
        if (multiplier != 0) (multiplier > 0 ? on_maximum : on_minimum).push_back(row);
      }
      rows_.require_distinct(on_maximum);
      rows_.require_distinct(on_minimum);
    }
    players_.require_distinct(members);
  }

  IndexRange players_;
  IndexRange items_;
  IndexRange rows_;
  bool bounds_spread_;
  bool at_root_ = true;
};

}  // namespace

void check_form(const InstanceData& data, const Certificate& certificate) {
  require_one_tree(certificate.proof->steps_v2, FormChecker(data, certificate));
}

}  // namespace evenhand::checker::v2

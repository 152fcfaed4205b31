#include "solver/cover/worthless.hpp"

#include <algorithm>

#include "bounds/balanced_flow.hpp"
#include "problem/translation.hpp"
#include "search/rounding.hpp"

namespace evenhand {

namespace {

std::vector<Count> copies_left(const InstanceData& instance, const std::vector<Grant>& grants) {
  auto left = instance.quantity;
  for (const Grant& grant : grants) left[grant.item] -= grant.copies;
  return left;
}

// Spreading by count is an instance of its own, in which all copies are worth the same. What each
// player already holds counts as a start too small to do more than break ties.
InstanceData counting_instance(const InstanceData& instance, const std::vector<Grant>& grants,
                               std::vector<Count> left, Units each) {
  InstanceData counting;
  counting.player_names = instance.player_names;
  counting.share.assign(instance.player_count(), 1);
  counting.start.assign(instance.player_count(), 0);
  counting.max_items = instance.max_items;
  for (const Grant& grant : grants) {
    counting.start[grant.player] += grant.copies;
    counting.max_items[grant.player] -= grant.copies;
  }
  counting.item_names = instance.item_names;
  counting.quantity = std::move(left);
  counting.value.assign(instance.item_count(), each);
  counting.list = instance.list;
  counting.lists = instance.lists;
  return counting;
}

}  // namespace

std::vector<Leftover> spread_worthless(const InstanceData& instance, std::vector<Grant>& grants) {
  auto left = copies_left(instance, grants);
  if (std::ranges::all_of(left, [](Count copies) { return copies == 0; })) return {};

  Units each = 1;
  for (const Grant& grant : grants) each += grant.copies;
  const InstanceData counting = counting_instance(instance, grants, std::move(left), each);
  const Problem problem(counting);
  BalancedFlow flow(problem);
  Deadline never;  // every item must be handed out, however late it is
  Work work(never);
  flow.balance_copies(each, work);
  const auto spread =
      grants_of_items(counting, problem, allocate_flow_of_copies(problem, flow.flow()));
  const auto middle = grants.insert(grants.end(), spread.begin(), spread.end());
  std::ranges::inplace_merge(grants, middle, {},
                             [](const Grant& g) { return std::pair(g.item, g.player); });
  tidy(grants);

  left = copies_left(instance, grants);
  std::vector<Leftover> leftovers;
  for (ItemId item = 0; item < instance.item_count(); ++item) {
    if (left[item] == 0) continue;
    leftovers.push_back({item, left[item],
                         instance.eligible(item).empty() ? LeftoverReason::kNobodyEligible
                                                         : LeftoverReason::kMaxItems});
  }
  return leftovers;
}

}  // namespace evenhand

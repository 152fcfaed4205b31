#include "problem/translation.hpp"

#include <algorithm>
#include <memory>

namespace evenhand {

namespace {

std::vector<Grant> tidied(std::size_t items, std::span<const Grant> grants) {
  auto sorted = in_order_of_item(items, grants);
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto end = std::find_if(first, sorted.end(),
                                  [&](const Grant& grant) { return grant.item != first->item; });
    if (end - first > 1) std::ranges::sort(first, end, {}, &Grant::player);
    first = end;
  }
  tidy(sorted);
  return sorted;
}

void rename(const Problem& problem, bool merged, Step& step) {
  const auto first_item = [&](TypeId type) { return problem.members[type].front(); };
  if (auto* split = std::get_if<SplitStep>(&step)) split->item = first_item(split->item);
  if (auto* take = std::get_if<TakeStep>(&step)) take->item = first_item(take->item);
  if (auto* leaf = std::get_if<PricesStep>(&step)) {
    decltype(leaf->prices) prices;
    for (const auto& [type, price] : leaf->prices) {
      const auto items = problem.members[type];
      for (const ItemId item : merged ? items.first(1) : items) prices.emplace_back(item, price);
    }
    leaf->prices = std::move(prices);
  }
}

}  // namespace

std::vector<Grant> grants_of_items(const InstanceData& instance, const Problem& problem,
                                   const Allocation& allocation) {
  std::vector<Grant> grants;
  grants.reserve(allocation.size());
  TypeId type = -1;
  const ItemId* item = nullptr;
  Count given = 0;  // of that item
  for (const Grant& grant : allocation) {
    if (std::exchange(type, grant.item) != grant.item) {
      item = problem.members[type].data();
      given = 0;
    }
    for (Count left = grant.copies; left > 0;) {
      if (given > 0 && given == instance.quantity[*item]) {
        ++item;
        given = 0;
      }
      const Count copies = left == 1 ? 1 : std::min(left, instance.quantity[*item] - given);
      grants.push_back({grant.player, *item, copies});
      given += copies;
      left -= copies;
    }
  }
  return tidied(instance.item_count(), grants);
}

Allocation grants_of_types(const InstanceData& instance, const Problem& problem,
                           std::span<const Grant> grants) {
  std::vector<TypeId> type_of(instance.item_count(), -1);
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    for (const ItemId item : problem.members[type]) type_of[item] = type;
  }
  Allocation allocation;
  for (const Grant& grant : grants) {
    if (grant.copies > 0 && instance.value_to(grant.player, grant.item) > 0) {
      allocation.push_back({grant.player, type_of[grant.item], grant.copies});
    }
  }
  return tidied(problem.type_count(), allocation);
}

Certificate certificate_of(const InstanceData& instance, const Problem& problem,
                           Refutation refutation) {
  const bool merged = std::ranges::any_of(
      refutation.steps, [](const Step& step) { return std::holds_alternative<TakeStep>(step); });
  auto proof = std::make_shared<Proof>();
  for (TypeId type = 0; merged && type < problem.type_count(); ++type) {
    const auto items = problem.members[type];
    if (items.size() > 1) proof->steps.emplace_back(MergeStep{{items.begin(), items.end()}});
  }
  for (Step& step : refutation.steps) {
    if (!refutation.of_items) rename(problem, merged, step);
    proof->steps.push_back(std::move(step));
  }
  return {instance.level(refutation.bound.total, refutation.bound.share), std::move(proof)};
}

}  // namespace evenhand

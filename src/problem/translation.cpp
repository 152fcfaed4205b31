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

// Both formats name items in the same places.
template <class AnyStep>
void rename(const InstanceData& instance, const Problem& problem, bool merged, AnyStep& any_step) {
  std::visit(
      [&](auto& step) {
        if constexpr (requires { step.item; }) step.item = problem.members[step.item].front();
        if constexpr (requires { step.level; }) step.level = step.level * instance.level(1, 1);
        if constexpr (requires { step.prices; }) {
          decltype(step.prices) prices;
          for (const auto& [type, price] : step.prices) {
            const auto items = problem.members[type];
            for (const ItemId item : merged ? items.first(1) : items)
              prices.emplace_back(item, price);
          }
          step.prices = std::move(prices);
        }
      },
      any_step);
}

template <class Merge, class Take, class AnyStep>
std::vector<AnyStep> steps_of_items(const InstanceData& instance, const Problem& problem,
                                    std::vector<AnyStep> steps) {
  const bool merged = std::ranges::any_of(
      steps, [](const AnyStep& step) { return std::holds_alternative<Take>(step); });
  std::vector<AnyStep> renamed;
  for (TypeId type = 0; merged && type < problem.type_count(); ++type) {
    const auto items = problem.members[type];
    if (items.size() > 1) renamed.emplace_back(Merge{{items.begin(), items.end()}});
  }
  for (AnyStep& step : steps) {
    rename(instance, problem, merged, step);
    renamed.push_back(std::move(step));
  }
  return renamed;
}

// A grant of a together list's least item stands for all its copies.
std::vector<Grant> unjoined(const InstanceData& instance, const std::vector<Grant>& joined) {
  const Rows<ItemId>& together = instance.rules.together;
  std::vector<std::int32_t> list_led(instance.item_count(), -1);
  for (std::int32_t list = 0; list < together.size(); ++list)
    list_led[together[list].front()] = list;
  std::vector<Grant> grants;
  for (const Grant& grant : joined) {
    if (list_led[grant.item] < 0) {
      grants.push_back(grant);
      continue;
    }
    for (const ItemId item : together[list_led[grant.item]])
      grants.push_back({grant.player, item, instance.quantity[item]});
  }
  return grants;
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
  if (instance.rules.together.size() > 0) grants = unjoined(instance, grants);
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

Proof proof_of(const InstanceData& instance, const Problem& problem, Refutation refutation) {
  if (refutation.of_items) return {std::move(refutation.steps)};
  return {steps_of_items<MergeStep, TakeStep>(instance, problem, std::move(refutation.steps)),
          steps_of_items<v2::MergeStep, v2::TakeStep>(instance, problem,
                                                      std::move(refutation.steps_v2))};
}

}  // namespace evenhand

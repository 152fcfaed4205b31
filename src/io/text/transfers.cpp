#include "io/text/transfers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/text/layout.hpp"
#include "io/text/standing.hpp"
#include "io/text/story.hpp"

namespace evenhand {

namespace {

using Arrivals = std::map<std::pair<ItemId, PlayerId>, Count>;

// The copies that each player gets, and that no player holds today.
Arrivals new_copies(const InstanceData& data, const Result& result) {
  Arrivals arrivals;
  for (const auto [player, item, copies] : result.allocation) arrivals[{item, player}] += copies;
  for (const auto [player, item, copies] : grants_today(data)) arrivals[{item, player}] -= copies;
  for (const Move& move : result.moves) {
    if (move.to) arrivals[{move.item, *move.to}] -= move.copies;
  }
  std::erase_if(arrivals, [](const auto& arrival) { return arrival.second <= 0; });
  return arrivals;
}

// Copies of one item are alike, so a leaver's may stand for any of the new ones.
void hand_on(ItemId item, const LeftBehind& left, Arrivals& arrivals, std::vector<Transfer>& all) {
  Count rest = left.copies;
  while (rest > 0) {
    const auto next = arrivals.lower_bound({item, 0});
    if (next == arrivals.end() || next->first.first != item) break;
    const Count copies = std::min(rest, next->second);
    all.push_back({item, kNobody, left.holder, next->first.second, copies});
    rest -= copies;
    if ((next->second -= copies) == 0) arrivals.erase(next);
  }
  if (rest > 0) all.push_back({item, kNobody, left.holder, std::nullopt, rest});
}

}  // namespace

Units Transfer::value(const InstanceData& data) const {
  const PlayerId holder = to.value_or(from);
  if (holder != kNobody) return value_to_holder(data, holder, item);
  return data.personal_values(item).empty() ? data.value[item] : 0;
}

std::vector<Transfer> transfers(const Phrases& say, const Result& result) {
  const InstanceData& data = say.data();
  std::vector<Transfer> all;
  if (!result.moves.empty()) {
    for (const auto& [item, from, to, copies] : UsersOrder(data)(result.moves))
      all.push_back({item, from, {}, to, copies});
  }
  if (say.words().left_behind.empty() || !result.has_allocation()) return all;
  Arrivals arrivals = new_copies(data, result);
  for (const LeftBehind& left : say.words().left_behind)
    hand_on(data.item_order.at(left.place), left, arrivals, all);
  return all;
}

Count count_of(const std::vector<Transfer>& transfers) {
  Count count = 0;
  for (const Transfer& transfer : transfers) count += transfer.copies;
  return count;
}

std::string about_leavers(const Phrases& say) {
  const auto& all = say.words().left_behind;
  if (all.empty()) return {};
  Count copies = 0;
  for (const LeftBehind& left : all) copies += left.copies;
  const bool is_one =
      std::ranges::count(all, all[0].holder, &LeftBehind::holder) == std::ssize(all);
  return fmt::format("{} {} to be handed on, which counts as no move.",
                     is_one ? printable(all[0].holder) + " leaves" : "Former holders leave",
                     say.item_count(copies));
}

}  // namespace evenhand

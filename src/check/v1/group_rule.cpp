#include "check/v1/group_rule.hpp"

#include <tuple>

namespace evenhand::checker::v1 {

namespace {

// A supply is below 2^124: weights are below 2^63 and all values add up to less than 2^60. So a
// demand can stop growing here, and nothing overflows.
constexpr Wide kGreatestDemand = Wide{1} << 125;

}  // namespace

GroupRule::GroupRule(const InstanceData& data, Catalogue& catalogue, const Branch& branch,
                     Work& work)
    : data_(data),
      catalogue_(catalogue),
      branch_(branch),
      work_(work),
      members_(data.player_count()),
      counted_(data.lists.size()) {}

void GroupRule::check(std::span<const PlayerId> players, std::span<const std::int64_t> weights,
                      std::span<const std::int64_t> tolls) {
  Wide demand = 0;
  Wide refunds = 0;
  for (std::size_t at = 0; at < players.size(); ++at) {
    const PlayerId player = players[at];
    const Member member = {weights.empty() ? 1 : weights[at], branch_.need(player),
                           tolls.empty() ? 0 : tolls[at]};
    if (member.toll > 0 && branch_.room(player) == kNoLimit) {
      reject("player {} has a toll but no max_items", player);
    }
    demand = std::min(kGreatestDemand, demand + Wide{member.weight} * member.need);
    refunds += Wide{member.toll} * branch_.room(player);
    members_[player] = member;
  }
  if (supply_to(players) + refunds >= demand) {
    reject("the items open to the group are not worth less than it needs");
  }
  for (const PlayerId player : players) members_[player] = {};
}

// For a large group it is quicker to read every list than to look up the group's own.
Wide GroupRule::supply_to(std::span<const PlayerId> players) {
  Wide supply = 0;
  if (players.size() * 4 >= members_.size()) {
    for (ListId list = 0; list < data_.lists.size(); ++list) supply += supply_on(list);
    return supply;
  }
  for (const PlayerId player : players) {
    for (const auto seat : catalogue_.seats(player)) {
      if (!counted_[seat.list]) supply += supply_on(seat.list);
      counted_[seat.list] = true;
    }
  }
  for (const PlayerId player : players) {
    for (const auto seat : catalogue_.seats(player)) counted_[seat.list] = false;
  }
  return supply;
}

Wide GroupRule::supply_on(ListId list) {
  const auto items = catalogue_.items(list);
  work_.spend(1 + items.size());
  if (items.empty()) return 0;
  find_strongest(list);
  work_.spend(items.size() * strongest_.size());
  Wide supply = 0;
  for (const ItemId item : items) {
    Wide best = 0;
    if (branch_.restricted(item) || !data_.personal_values(item).empty()) {
      best = best_gain_by_player(item);
    } else {
      for (const Member& member : strongest_) best = std::max(best, member.gain(data_.value[item]));
    }
    supply += best * branch_.quantity(item);
  }
  return supply;
}

// The list's members, less some who gain no more from any value than another does.
void GroupRule::find_strongest(ListId list) {
  work_.spend(data_.lists[list].size());
  strongest_.clear();
  for (const PlayerId player : data_.lists[list]) {
    if (members_[player].weight > 0) strongest_.push_back(members_[player]);
  }
  if (catalogue_.items(list).size() < 4) return;
  std::ranges::sort(strongest_, {}, [](const Member& member) {
    return std::tuple(-member.weight, -member.need, member.toll);
  });
  std::size_t kept = 0;
  for (const Member& member : strongest_) {
    const Member& rival = strongest_[kept == 0 ? 0 : kept - 1];
    const bool outdone =
        kept > 0 && rival.toll <= member.toll && rival.gain(rival.need) >= member.gain(member.need);
    if (!outdone) strongest_[kept++] = member;
  }
  strongest_.resize(kept);
}

Wide GroupRule::best_gain_by_player(ItemId item) {
  const auto players = data_.eligible(item);
  const auto personal = data_.personal_values(item);
  work_.spend(players.size());
  Wide best = 0;
  for (std::size_t at = 0; at < players.size(); ++at) {
    const Wide gain =
        members_[players[at]].gain(personal.empty() ? data_.value[item] : personal[at]);
    if (gain > best && branch_.allowance(item, at) > 0) best = gain;
  }
  return best;
}

}  // namespace evenhand::checker::v1

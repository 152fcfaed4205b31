#include "approx/partial_allocation.hpp"

#include <algorithm>
#include <utility>

namespace evenhand::approx {

PartialAllocation::PartialAllocation(const Resources& all_resources, const Thresholds& limits,
                                     graph::Pacer& pace)
    : resources(all_resources),
      thresholds(limits),
      pacer(pace),
      thin(resources, thresholds.small, pacer),
      bundle_of(resources.player_count()) {
  // A list gets no more fat resources than it has players. If that leaves copies out, its players
  // are all matched, and no path from an unmatched player can reach them.
  std::vector<ListId> list_of_group;
  for (ListId list = 0; list < resources.list_count(); ++list) {
    pacer.spend(std::ssize(resources.types[list]));
    std::int32_t fat_count = 0;
    for (const ResourceType& type : resources.types[list]) {
      if (type.value < thresholds.small) continue;
      const auto copies =
          std::min<Count>(type.copies, std::ssize(resources.players[list]) - fat_count);
      fat_item.insert(fat_item.end(), copies, type.item);
      fat_count += static_cast<std::int32_t>(copies);
    }
    if (fat_count == 0) continue;
    fat_graph.add_group(fat_count);
    list_of_group.push_back(list);
  }
  fat_graph.groups_of = Rows<graph::GroupId>::gather(resources.player_count(), [&](auto put) {
    for (graph::GroupId group = 0; group < fat_graph.group_count(); ++group) {
      const auto players = resources.players[list_of_group[group]];
      pacer.spend(std::ssize(players));
      for (const PlayerId player : players) put(player, group);
    }
  });
  matching = graph::maximum_matching(fat_graph, pacer);
}

std::vector<PlayerId> PartialAllocation::uncovered_players() const {
  std::vector<std::pair<Units, PlayerId>> by_supply;
  for (PlayerId player = 0; player < resources.player_count(); ++player) {
    if (matching.resource_of[player] == graph::kNoResource && bundle_of[player].empty()) {
      by_supply.emplace_back(thin.supply(player).active, player);
    }
  }
  std::ranges::sort(by_supply);
  std::vector<PlayerId> players(by_supply.size());
  std::ranges::transform(by_supply, players.begin(), &std::pair<Units, PlayerId>::second);
  return players;
}

void PartialAllocation::add(Edge edge) {
  thin.set_owner(edge.bundle, edge.player);
  bundle_of[edge.player] = std::move(edge.bundle);
}

void PartialAllocation::release(PlayerId player) {
  thin.set_owner(std::exchange(bundle_of[player], {}), kNobody);
}

std::vector<Grant> PartialAllocation::grants() const {
  std::vector<Grant> pieces;
  ItemId item_count = 0;
  const auto grant = [&](PlayerId player, ItemId item, Count copies) {
    if (item != ResourceType::kStart) pieces.push_back({player, item, copies});
    item_count = std::max(item_count, item + 1);
  };
  for (PlayerId player = 0; player < resources.player_count(); ++player) {
    const graph::ResourceId fat = matching.resource_of[player];
    if (fat != graph::kNoResource) grant(player, fat_item[fat], 1);
    for (const PieceId piece : bundle_of[player]) {
      const ResourceType& type = resources.types.cells[thin[piece].type];
      grant(player, type.item, thin[piece].value / type.value);
    }
  }
  const auto by_item = Rows<Grant>::gather(item_count, [&](auto put) {
    for (const Grant& piece : pieces) put(piece.item, piece);
  });
  std::vector<Grant> merged;
  for (const Grant& piece : by_item.cells) {
    if (!merged.empty() && merged.back().item == piece.item &&
        merged.back().player == piece.player) {
      merged.back().copies += piece.copies;
    } else {
      merged.push_back(piece);
    }
  }
  return merged;
}

}  // namespace evenhand::approx

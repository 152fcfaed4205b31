#include "approx/resources.hpp"

namespace evenhand::approx {

Resources::Resources(const InstanceData& instance, graph::Pacer& pacer) : players(instance.lists) {
  std::vector<ListId> list_of = instance.list;
  for (ItemId item = 0; item < instance.personal.size(); ++item) {
    const auto values = instance.personal_values(item);
    pacer.spend(1 + std::ssize(values));
    if (values.empty()) continue;
    for (std::size_t at = 0; at < values.size(); ++at) {
      if (values[at] > 0) players.cells.push_back(instance.eligible(item)[at]);
    }
    list_of[item] = players.size();
    players.close_row();
  }
  const ListId first_start = players.size();
  for (PlayerId player = 0; player < instance.player_count(); ++player) {
    if (instance.start[player] > 0) players.add_row({&player, 1});
  }

  types = Rows<ResourceType>::gather(players.size(), [&](auto put) {
    for (ItemId item = 0; item < instance.item_count(); ++item) {
      pacer.spend();
      const ResourceType type{instance.value[item], item,
                              static_cast<std::int32_t>(instance.quantity[item])};
      if (type.value > 0 && type.copies > 0) put(list_of[item], type);
    }
    for (ListId list = first_start; list < players.size(); ++list) {
      put(list, {.value = instance.start[players[list].front()]});
    }
  });

  const auto by_length = Rows<ListId>::gather(instance.player_count() + 1, [&](auto put) {
    for (ListId list = 0; list < list_count(); ++list) {
      pacer.spend();
      if (!types[list].empty()) put(players[list].size(), list);
    }
  });
  lists_of = Rows<ListId>::gather(instance.player_count(), [&](auto put) {
    for (const ListId list : by_length.cells) {
      pacer.spend(std::ssize(players[list]));
      for (const PlayerId player : players[list]) put(player, list);
    }
  });
}

}  // namespace evenhand::approx

#include "bounds/cover/waste_prices.hpp"

#include <algorithm>

namespace evenhand {

std::vector<Price> waste_prices(const FeasibilityProblem& question,
                                std::span<const PlayerId> group) {
  std::vector<const PlayerClass*> members;
  for (const PlayerClass& player_class : question.classes) {
    if (player_class.need > 0 && std::ranges::binary_search(group, player_class.members.front()))
      members.push_back(&player_class);
  }
  std::vector<Price> prices(question.item_count());
  std::vector<Count> takers(prices.size());
  std::vector<bool> fat(prices.size(), true);  // for all of its takers
  for (const PlayerClass* member : members) {
    for (const Arc& arc : member->arcs) {
      prices[arc.item] = std::max(prices[arc.item], std::min(arc.value, member->need));
      takers[arc.item] += member->size();
      if (arc.value < member->need) fat[arc.item] = false;
    }
  }
  Count fat_copies = 0;
  for (ItemIndex item = 0; item < question.item_count(); ++item)
    fat_copies += fat[item] && takers[item] > 0 ? question.supply[item] : 0;
  const auto is_exclusive = [&](const Arc& arc) { return takers[arc.item] == 1 && !fat[arc.item]; };
  std::vector<Units> exclusive;  // by player
  for (const PlayerClass* member : members) {
    Units sum = 0;
    for (const Arc& arc : member->arcs)
      sum += is_exclusive(arc) ? prices[arc.item] * question.supply[arc.item] : 0;
    exclusive.insert(exclusive.end(), member->size(), sum);
  }
  if (fat_copies == 0 || fat_copies >= std::ssize(exclusive)) return prices;

  std::ranges::nth_element(exclusive, exclusive.begin() + fat_copies - 1);
  const Units discount = exclusive[fat_copies - 1];
  for (ItemIndex item = 0; item < question.item_count(); ++item) {
    if (fat[item]) prices[item] -= std::min(prices[item], discount);
  }
  for (const PlayerClass* member : members) {
    Units left = discount;
    for (const Arc& arc : member->arcs) {
      if (!is_exclusive(arc)) continue;
      const Units each = std::min(prices[arc.item], left / question.supply[arc.item]);
      prices[arc.item] -= each;
      left -= each * question.supply[arc.item];
    }
  }
  return prices;
}

}  // namespace evenhand

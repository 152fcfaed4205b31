#include <algorithm>
#include <map>
#include <vector>

#include "check/v2/holdings.hpp"

namespace evenhand::checker::v2 {

namespace {

void require_in_instance(const InstanceData& data, const Move& move) {
  const auto is_player = [&](PlayerId player) {
    return player >= 0 && player < data.player_count();
  };
  if (move.item < 0 || move.item >= data.item_count() || !is_player(move.from) ||
      !is_player(move.to.value_or(0))) {
    reject("a move has a player or an item that the instance does not have");
  }
  if (move.copies < 1 || move.copies > data.quantity[move.item]) {
    reject(R"(a move is for {} copies of "{}")", move.copies, data.item_names[move.item]);
  }
}

void check_moves_of(const Holdings& holdings, ItemId item, std::span<const Move> moves) {
  const InstanceData& data = holdings.data;
  const auto name = data.item_names[item];
  std::map<PlayerId, Count> gain;  // less what the moves explain; a loss is negative
  for (const auto& [player, copies] : holdings.by_item[item]) gain[player] += copies;
  for (const auto& [player, copies] : data.rules.current_of(item)) gain[player] -= copies;
  bool some_to_nobody = false;
  for (const Move& move : moves) {
    if ((gain[move.from] += move.copies) > 0) {
      reject(R"("{}" loses fewer of "{}" than the moves say)", data.player_names[move.from], name);
    }
    if (move.to && (gain[*move.to] -= move.copies) < 0) {
      reject(R"("{}" gains fewer of "{}" than the moves say)", data.player_names[*move.to], name);
    }
    some_to_nobody = some_to_nobody || !move.to;
  }
  for (const auto& [player, copies] : gain) {
    if (copies < 0) {
      reject(R"("{}" loses more of "{}" than the moves say)", data.player_names[player], name);
    }
    if (copies > 0 && some_to_nobody) {
      reject(R"(a move of "{}" goes to nobody, though "{}" gains a copy)", name,
             data.player_names[player]);
    }
  }
}

}  // namespace

Count check_moves(const Holdings& holdings, const std::vector<Move>& moves) {
  const InstanceData& data = holdings.data;
  for (const Move& move : moves) require_in_instance(data, move);
  std::vector<Count> lost(data.item_count());
  Count count = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (const auto& [player, copies] : data.rules.current_of(item)) {
      lost[item] += std::max<Count>(0, copies - holdings.copies(player, item));
    }
    count += lost[item];
  }
  if (count > data.rules.max_moves.value_or(count)) {
    reject("the allocation makes {} moves, and max_moves is {}", count, *data.rules.max_moves);
  }
  const auto by_item = Rows<Move>::gather(data.item_count(), [&](auto put) {
    for (const Move& move : moves) put(move.item, move);
  });
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (lost[item] > 0 || !by_item[item].empty()) check_moves_of(holdings, item, by_item[item]);
  }
  return count;
}

}  // namespace evenhand::checker::v2

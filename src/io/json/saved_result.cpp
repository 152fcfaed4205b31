#include "io/json/saved_result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "evenhand/io.hpp"

namespace evenhand {

namespace {

// The position in `known`, which is sorted, of each name, by merging the two in byte order.
std::vector<std::int32_t> look_up(const Names& names, const std::vector<std::int32_t>& order,
                                  const Names& known, std::string_view noun) {
  std::vector<std::int32_t> found(order.size());
  std::int32_t at = 0;
  names.visit(order, [&](std::int32_t index, std::string_view name) {
    while (at < known.size() && known[at] < name) ++at;
    if (at == known.size() || known[at] != name) {
      throw InputError(fmt::format("the instance has no {} \"{}\"", noun, name));
    }
    found[index] = at;
  });
  return found;
}

// As look_up, for a field that must name each player once.
std::vector<PlayerId> each_player(const Names& names, const InstanceData& data,
                                  std::string_view field) {
  std::vector<PlayerId> players;
  within(field, [&] {
    players = look_up(names, names.byte_order(), data.player_names, "player");
    std::vector<int> listed(data.player_count());
    for (const PlayerId player : players) ++listed[player];
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      if (listed[player] == 1) continue;
      throw InputError(fmt::format("the player \"{}\" is {}", data.player_names[player],
                                   listed[player] == 0 ? "missing" : "listed twice"));
    }
  });
  return players;
}

// Sorts each item's grants by player, and adds up those to the same one.
void combine(std::vector<Grant>& grants) {
  std::size_t kept = 0;
  for (auto first = grants.begin(); first != grants.end();) {
    const ItemId item = first->item;
    const auto last =
        std::find_if(first, grants.end(), [&](auto next) { return next.item != item; });
    std::ranges::sort(first, last, {}, &Grant::player);
    for (PlayerId previous = kNobody; first != last; ++first) {
      if (std::exchange(previous, first->player) == first->player) {
        grants[kept - 1].copies += first->copies;
      } else {
        grants[kept++] = *first;
      }
    }
  }
  grants.resize(kept);
}

std::vector<Number> by_player(const std::vector<Number>& figures,
                              const std::vector<PlayerId>& players) {
  std::vector<Number> sorted(players.size());
  for (std::size_t at = 0; at < players.size(); ++at) sorted[players[at]] = figures[at];
  return sorted;
}

// Sorts the moves, and adds up those that are the same.
void combine(std::vector<Move>& moves) {
  const auto route = [](const Move& move) { return std::tuple(move.item, move.from, move.to); };
  std::ranges::sort(moves, {}, route);
  std::size_t kept = 0;
  for (const Move& move : moves) {
    if (kept > 0 && route(moves[kept - 1]) == route(move)) {
      moves[kept - 1].copies += move.copies;
    } else {
      moves[kept++] = move;
    }
  }
  moves.resize(kept);
}

void renumber(Result& result, const std::vector<PlayerId>& players,
              const std::vector<ItemId>& items) {
  for (Leftover& left : result.unallocated) left.item = items[left.item];
  std::ranges::stable_sort(result.unallocated, {}, &Leftover::item);
  for (Move& move : result.moves) {
    move.item = items[move.item];
    move.from = players[move.from];
    if (move.to) move.to = players[*move.to];
  }
  combine(result.moves);
  for (auto* rules : {&result.conflict, &result.broken_today}) {
    for (CitedRule& cited : *rules) {
      for (PlayerId& player : cited.players) player = players[player];
      for (ItemId& item : cited.items) item = items[item];
    }
  }
}

}  // namespace

Result resolve(SavedResult saved, const std::vector<std::int32_t>& item_order,
               const InstanceData& data) {
  Result result = std::move(saved.result);
  std::vector<PlayerId> holders;
  if (result.has_allocation()) holders = each_player(saved.holders, data, "allocation");
  const auto items = look_up(saved.items, item_order, data.item_names, "item");
  renumber(result, look_up(saved.named, saved.named.byte_order(), data.player_names, "player"),
           items);
  if (!result.has_allocation()) return result;

  result.allocation.reserve(items.size());
  for (const std::int32_t index : item_order) {
    const auto [holder, copies] = saved.mentions[index];
    if (holder != kNobody) result.allocation.push_back({holders[holder], items[index], copies});
  }
  combine(result.allocation);
  result.totals = by_player(saved.totals, each_player(saved.totalled, data, "totals"));
  if (saved.measured.size() > 0) {
    const auto measured = each_player(saved.measured, data, "measures");
    for (MeasureSums& measure : result.measures) measure.sums = by_player(measure.sums, measured);
  }
  return result;
}

Result parse_result(const Instance& instance, std::string json) {
  SavedResult saved = read_saved_result(std::move(json));
  if (saved.bound_only) throw InputError("this is a bound, with no allocation");
  const auto order = saved.items.byte_order();
  return resolve(std::move(saved), order, instance.data());
}

}  // namespace evenhand

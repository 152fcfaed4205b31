#include <fmt/core.h>

#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "instance/nearest.hpp"
#include "io/name_lookup.hpp"

namespace evenhand {

namespace {

PlayerId bundle_owner(const InstanceData& data, std::string_view name) {
  if (const auto player = place_among(data.player_names, name)) return *player;
  const std::string wanted = composed(name);
  std::vector<std::string_view> names(data.player_count());
  for (PlayerId player = 0; player < data.player_count(); ++player)
    names[player] = data.player_names[player];
  const auto has = [&](std::int64_t number) {
    return place_among(data.player_names, std::to_string(number)).has_value();
  };
  const std::string hint =
      has(1) && has(data.player_count())
          ? fmt::format("; the players count from 1 to {}", data.player_count())
          : suggestion(wanted, names);
  throw InputError(fmt::format("unknown player \"{}\"{}", wanted, hint), ErrorCode::kUnknownName);
}

}  // namespace

std::vector<std::string> bundle(const Instance& instance, const Result& result,
                                std::string_view player) {
  const InstanceData& data = instance.data();
  const PlayerId owner = bundle_owner(data, player);
  std::vector<Count> copies(data.item_count());
  for (const Grant& grant : result.allocation) {
    if (grant.player == owner) copies.at(grant.item) = grant.copies;
  }
  std::vector<std::string> names;
  for (const ItemId item : data.item_order) {
    if (copies[item] > 0)
      names.insert(names.end(), copies[item], std::string(data.item_names[item]));
  }
  return names;
}

}  // namespace evenhand

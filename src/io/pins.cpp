#include "io/pins.hpp"

#include <algorithm>
#include <map>

#include "instance/instance_data.hpp"
#include "instance/message.hpp"
#include "io/name_lookup.hpp"
#include "io/table/text.hpp"

namespace evenhand {

namespace {

using ItemAndPlayer = std::pair<ItemId, PlayerId>;

// Either name may itself hold an equals sign.
std::optional<ItemAndPlayer> pair_in(const InstanceData& data, std::string_view pin) {
  for (auto sign = pin.find('='); sign != table::kNowhere; sign = pin.find('=', sign + 1)) {
    const auto item = place_among(data.item_names, table::trimmed(pin.substr(0, sign)));
    const auto player = place_among(data.player_names, table::trimmed(pin.substr(sign + 1)));
    if (item && player) return ItemAndPlayer(*item, *player);
  }
  return std::nullopt;
}

std::pair<ItemAndPlayer, Count> read_pin(const InstanceData& data, std::string_view pin) {
  constexpr std::size_t kMostDigits = 12;
  if (const auto pair = pair_in(data, pin)) return {*pair, 1};
  if (const auto star = pin.rfind('*'); star != table::kNowhere) {
    const std::string copies(pin.substr(star + 1));
    const auto pair = pair_in(data, pin.substr(0, star));
    if (pair && table::all_digits(copies) && copies.size() <= kMostDigits)
      return {*pair, std::stoll(copies)};
  }
  const auto sign = pin.rfind('=');
  if (sign == table::kNowhere) {
    throw InputError(say("--pin takes ITEM=PLAYER, not {}", table::shown(pin)), ErrorCode::kOption);
  }
  const bool has_item =
      place_among(data.item_names, table::trimmed(pin.substr(0, sign))).has_value();
  throw InputError(say("--pin: {} has no {} {}", data.source.name, has_item ? "player" : "item",
                       table::shown(has_item ? pin.substr(sign + 1) : pin.substr(0, sign))),
                   ErrorCode::kUnknownName);
}

}  // namespace

Instance with_pins(Instance instance, const ReadOptions& options) {
  if (options.pin.empty()) return instance;
  auto data = std::make_shared<InstanceData>(instance.data());
  std::map<ItemAndPlayer, Count> fixed;
  for (const std::string& pin : table::listed_names(options.pin)) {
    const auto [pair, copies] = read_pin(*data, pin);
    if (copies > 0) fixed[pair] = std::max(fixed[pair], copies);
  }
  if (fixed.empty()) return instance;
  for (ItemId item = 0; item < data->rules.fixed.size(); ++item) {
    for (const auto& [player, copies] : data->rules.fixed[item]) {
      Count& least = fixed[{item, player}];
      least = std::max(least, copies);
    }
  }
  data->rules.fixed = Rows<PlayerCopies>::gather(data->item_count(), [&](const auto& put) {
    for (const auto& [pair, copies] : fixed) put(pair.first, {pair.second, copies});
  });
  return Instance(std::move(data));
}

}  // namespace evenhand

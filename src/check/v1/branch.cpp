#include "check/v1/branch.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "evenhand/error.hpp"

namespace evenhand::checker::v1 {

namespace {

// Far above any total. Lowering a need only makes the claim harder to prove.
constexpr Units kGreatestNeed = 4'000'000'000'000'000'000;
constexpr std::size_t kMostCells = std::size_t{1} << 26;

// floor(factor * whole), or something above 2 * kGreatestNeed. It goes bit by bit, as the plain
// product may not fit.
Wide floor_times(const Number& factor, std::uint64_t whole) {
  const Wide denominator = factor.denominator();
  const Wide fraction = factor.numerator() % denominator;
  Wide quotient = 0;
  Wide remainder = 0;
  for (auto bit = std::bit_floor(whole); bit != 0 && fraction != 0; bit /= 2) {
    quotient *= 2;
    remainder = 2 * remainder + ((whole & bit) != 0 ? fraction : 0);
    for (; remainder >= denominator; remainder -= denominator) ++quotient;
  }
  return std::min(factor.numerator() / denominator, Wide{2} * kGreatestNeed) * whole + quotient;
}

std::vector<Units> needs_to_beat(const InstanceData& data, const Number& bound) {
  Number units_per_share;
  try {
    units_per_share = bound / data.unit * data.share_unit;
  } catch (const InputError&) {
    reject("the bound has too many digits");
  }
  std::vector<Units> needs(data.player_count());
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Wide need = floor_times(units_per_share, data.share[player]) - data.start[player] + 1;
    needs[player] = static_cast<Units>(std::clamp<Wide>(need, 0, kGreatestNeed));
  }
  return needs;
}

}  // namespace

Branch::Branch(const InstanceData& data, const Number& bound, Catalogue& catalogue, Work& work)
    : data_(data),
      catalogue_(catalogue),
      work_(work),
      need_(needs_to_beat(data, bound)),
      room_(data.max_items),
      quantity_(data.quantity),
      first_allowance_(data.item_count(), kUnrestricted),
      history_(data.player_count()) {}

void Branch::list_offers(PlayerId player, std::vector<Offer>& offers) {
  offers.clear();
  for (const auto [list, position] : catalogue_.seats(player)) {
    const auto items = catalogue_.items(list);
    work_.spend(items.size());
    for (const ItemId item : items) {
      const auto personal = data_.personal_values(item);
      const Units value = personal.empty() ? data_.value[item] : personal[position];
      const Offer offer = {item, std::min(value, need_[player]),
                           std::min(quantity_[item], allowance(item, position))};
      if (offer.value > 0 && offer.copies > 0) offers.push_back(offer);
    }
  }
}

void Branch::hand_over(ItemId item, PlayerId player, Count copies) {
  const Units value = data_.value_to(player, item);
  Count* const allowed = restricted(item) ? find_allowance(item, player) : nullptr;
  if (value == InstanceData::kIneligible || copies > std::min(quantity_[item], room_[player]) ||
      (allowed != nullptr && copies > *allowed)) {
    reject("player {} cannot have {} of item {}", player, copies, item);
  }
  set(need_[player], std::max<Units>(0, need_[player] - copies * value));
  set(quantity_[item], quantity_[item] - copies);
  if (room_[player] != kNoLimit) set(room_[player], room_[player] - copies);
  if (allowed != nullptr) {
    set(*allowed, *allowed - copies);
    set(history_[player], ++histories_);
  }
}

void Branch::limit(ItemId item, std::span<const PlayerId> players, Count copies) {
  restrict_item(item, players);
  for (const PlayerId player : players) {
    if (Count* allowed = find_allowance(item, player)) set(*allowed, std::min(*allowed, copies));
  }
}

void Branch::bar_all_but(ItemId item, std::span<const PlayerId> players) {
  restrict_item(item, players);
  std::vector<PlayerId> kept(players.begin(), players.end());
  std::ranges::sort(kept);
  work_.spend(data_.eligible(item).size());
  auto allowed = allowances_.begin() + first_allowance_[item];
  for (const PlayerId player : data_.eligible(item)) {
    if (*allowed != 0 && !std::ranges::binary_search(kept, player)) set(*allowed, 0);
    ++allowed;
  }
}

void Branch::undo(Mark mark) {
  for (; log_.size() > mark.changes; log_.pop_back()) *log_.back().first = log_.back().second;
  allowances_.resize(mark.allowances);
}

void Branch::set(std::int64_t& cell, std::int64_t value) {
  if (log_.size() + allowances_.size() > kMostCells + quantity_.size()) give_up("memory");
  log_.emplace_back(&cell, std::exchange(cell, value));
}

// Prepares for treating some players differently from the others.
void Branch::restrict_item(ItemId item, std::span<const PlayerId> set_apart) {
  if (!restricted(item)) {
    work_.spend(data_.eligible(item).size());
    set(first_allowance_[item], std::ssize(allowances_));
    allowances_.resize(allowances_.size() + data_.eligible(item).size(), kNoLimit);
  }
  std::map<std::int64_t, std::int64_t> successors;
  for (const PlayerId player : set_apart) {
    set(history_[player], successors.try_emplace(history_[player], ++histories_).first->second);
  }
}

// For a restricted item. Null if the player is not eligible.
Count* Branch::find_allowance(ItemId item, PlayerId player) {
  const auto players = data_.eligible(item);
  const auto found = std::ranges::lower_bound(players, player);
  if (found == players.end() || *found != player) return nullptr;
  return &allowances_[first_allowance_[item] + (found - players.begin())];
}

}  // namespace evenhand::checker::v1

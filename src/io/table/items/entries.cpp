#include "io/table/items/entries.hpp"

#include <algorithm>
#include <limits>

#include "io/table/table_limits.hpp"

namespace evenhand::table {

namespace {

constexpr Wide kLargestDigits = std::numeric_limits<std::uint64_t>::max();

// The digits at a lower exponent, or something above kLargestDigits.
Wide digits_at(Decimal number, int exponent) {
  Wide digits = number.digits;
  for (; number.exponent > exponent && digits != 0 && digits <= kLargestDigits; --number.exponent) {
    digits *= 10;
  }
  return digits;
}

}  // namespace

std::strong_ordering compare(Decimal left, Decimal right) {
  const int exponent = std::min(left.exponent, right.exponent);
  return digits_at(left, exponent) <=> digits_at(right, exponent);
}

Decimal sum(Decimal left, Decimal right, const Table& table, std::int32_t row) {
  const int exponent = std::min(left.exponent, right.exponent);
  const Wide digits = digits_at(left, exponent) + digits_at(right, exponent);
  if (digits > kLargestDigits) table.refuse(row, kNoColumn, "the sum has more than 19 digits");
  return {static_cast<std::uint64_t>(digits), exponent};
}

bool Entries::have_same_players(const Entry& one, const Entry& other) const {
  if (one.list == other.list) return true;
  return one.list != kEveryone && other.list != kEveryone &&
         std::ranges::equal(lists[one.list], lists[other.list]);
}

void Entries::complete_lists(const Table& table, PlayerId player_count) {
  if (std::ssize(exceptions) * player_count > limits::kCells) {
    table.refuse(kNoRow, kNoColumn,
                 say("the lists of exceptions leave more than {} pairs of a player and a list",
                     limits::kCells),
                 ErrorCode::kTooLarge);
  }
  const ListId first_inverse = lists.size();
  std::vector<PlayerId> others;
  for (const ListId list : exceptions) {
    others.clear();
    for (PlayerId player = 0; player < player_count; ++player) {
      if (!std::ranges::binary_search(lists[list], player)) others.push_back(player);
    }
    lists.add_row(others);
  }
  for (Entry& item : items) {
    if (item.list == kEveryone || item.value_count > 1) continue;
    const auto found = std::ranges::lower_bound(exceptions, item.list);
    if (found != exceptions.end() && *found == item.list) {
      item.list = first_inverse + static_cast<ListId>(found - exceptions.begin());
    }
    if (std::ssize(lists[item.list]) == player_count) item.list = kEveryone;
  }
}

void Entries::add(Entry item, std::span<std::pair<PlayerId, Decimal>> offers,
                  PlayerId player_count) {
  std::ranges::sort(offers, {}, &std::pair<PlayerId, Decimal>::first);
  const bool personal = std::ranges::any_of(
      offers, [&](const auto& offer) { return compare(offer.second, offers[0].second) != 0; });
  if (personal || std::ssize(offers) < player_count) {
    item.list = lists.size();
    for (const auto& [player, value] : offers) lists.cells.push_back(player);
    lists.close_row();
  }
  item.first_value = std::ssize(values);
  item.value_count = personal ? static_cast<std::int32_t>(offers.size()) : 1;
  for (std::int32_t at = 0; at < item.value_count; ++at) {
    values.push_back(offers.empty() ? Decimal{} : offers[at].second);
  }
  items.push_back(item);
}

}  // namespace evenhand::table

#include "check/v2/knapsack_maker.hpp"

#include <algorithm>
#include <bit>

namespace evenhand::checker::v2 {

namespace {

void deduct(Range& range, Units amount) {
  range.min = std::max<Units>(0, range.min - amount);
  range.max -= amount;
}

Wide magnitude(Wide number) { return number < 0 ? times(number, -1) : number; }

}  // namespace

KnapsackMaker::KnapsackMaker(const InstanceData& data, const RootItems& items, const Ranges& ranges,
                             const Branch& branch, Work& work)
    : data_(data),
      items_(items),
      ranges_(ranges),
      branch_(branch),
      work_(work),
      position_(row_count(data), -1) {}

std::optional<Knapsack> KnapsackMaker::make(const Buyer& buyer, std::span<const Offer> offers,
                                            bool with_minimums) {
  Knapsack knapsack;
  knapsack.total = ranges_.total(buyer.player);
  if (!with_minimums) knapsack.total.min = 0;
  knapsack.budget = buyer.budget;
  open_rows(buyer.player, with_minimums);
  if (!hand_over_fixed(buyer, offers, knapsack)) return std::nullopt;

  knapsack.pieces.reserve(offers.size());
  for (const Offer& offer : offers) {
    const Count upper = std::min(offer.upper, offer.lower + branch_.free_copies(offer.item));
    const Wide price = buyer.prices[offer.item];
    add_piece(offer, std::min(offer.held, upper) - offer.lower,
              price - Wide{buyer.move_price} * offer.weight, knapsack);
    add_piece(offer, upper - std::max(offer.held, offer.lower), price, knapsack);
  }
  leave_out_too_large(knapsack);
  for (const Row& row : rows_) {
    if (row.reach < row.range.min) return std::nullopt;
    knapsack.rows.push_back({row.range.max, row.reach - row.range.min});
    if (row.range.min > 0 || row.reach > row.range.max) knapsack.only_total_binds = false;
  }

  // Where no bundle can pass the maximum, value beyond the minimum is of no use.
  Units reach = 0;
  for (const Piece& piece : knapsack.pieces) reach += piece.value * piece.copies;
  if (reach <= knapsack.total.max) {
    for (Piece& piece : knapsack.pieces) piece.value = std::min(piece.value, knapsack.total.min);
  }
  price_in_hints(buyer, knapsack);
  knapsack.round_budgets();
  knapsack.sort_by_cost_per_value();
  return knapsack;
}

void KnapsackMaker::open_rows(PlayerId player, bool with_minimums) {
  for (const Row& row : rows_) position_[row.id] = -1;
  rows_.clear();
  const Range count = ranges_.of(player, kCountRow);
  if (count != Range{}) open_row(kCountRow, count);
  for (const auto& [measure, range] : data_.rules.limits_of(player)) {
    open_row(kFirstMeasureRow + measure, range);
  }
  work_.spend(rows_.size());
  if (with_minimums) return;
  for (Row& row : rows_) row.range.min = 0;
}

void KnapsackMaker::open_row(RowId id, Range range) {
  position_[id] = static_cast<std::int32_t>(rows_.size());
  rows_.push_back({id, range});
}

// Also charges for the loss of every held copy that is not fixed. To keep one then costs less.
bool KnapsackMaker::hand_over_fixed(const Buyer& buyer, std::span<const Offer> offers,
                                    Knapsack& knapsack) {
  const RowId first_apart = first_apart_row(data_);
  for (const Offer& offer : offers) {
    if (offer.lower > offer.upper) return false;
    const Count lost = std::max<Count>(0, offer.held - offer.lower);
    knapsack.budget -=
        Wide{buyer.prices[offer.item]} * offer.lower + Wide{buyer.move_price} * offer.weight * lost;
    deduct(knapsack.total, offer.lower * offer.value);
    work_.spend(items_.amounts(offer.item).size());
    for (const auto& [id, amount] : items_.amounts(offer.item)) {
      if (position_[id] < 0 && id >= first_apart) open_row(id, ranges_.of(buyer.player, id));
      if (position_[id] >= 0) deduct(rows_[position_[id]].range, offer.lower * amount);
    }
  }
  const auto is_empty = [](const Range& range) { return range.min > range.max; };
  return !is_empty(knapsack.total) && std::ranges::none_of(rows_, is_empty, &Row::range);
}

// Leaves out copies that do not fit, and those that neither save anything nor help to a minimum.
void KnapsackMaker::add_piece(const Offer& offer, Count copies, Wide cost, Knapsack& knapsack) {
  if (copies <= 0) return;
  bool useful = cost < 0;
  const auto add_to = [&](const Range& range, Units amount) {
    if (copies * amount > range.max) copies = range.max / amount;
    useful = useful || (range.min > 0 && amount > 0);
  };
  add_to(knapsack.total, offer.value);
  for (const auto& [id, amount] : items_.amounts(offer.item)) {
    if (position_[id] >= 0) add_to(rows_[position_[id]].range, amount);
  }
  if (copies == 0 || !useful) return;
  knapsack.pieces.push_back({offer.value, copies, cost, cost, knapsack.uses.size()});
  for (const auto& [id, amount] : items_.amounts(offer.item)) {
    if (position_[id] < 0) continue;
    rows_[position_[id]].reach += copies * amount;
    knapsack.uses.cells.push_back({position_[id], amount});
  }
  knapsack.uses.close_row();
}

// A copy worth over half the maximum may leave too little for any that fill the minimum count. The
// searches would find that out only by trying every set of small ones.
void KnapsackMaker::leave_out_too_large(Knapsack& knapsack) {
  const std::int32_t count_row = position_[kCountRow];
  const auto is_large = [&](const Piece& piece) { return piece.value > knapsack.total.max / 2; };
  if (count_row < 0 || rows_[count_row].range.min <= 1 ||
      std::ranges::none_of(knapsack.pieces, is_large))
    return;
  const auto size = [&](const Piece& piece) {
    return std::ranges::find(knapsack.uses[piece.uses], count_row, &Knapsack::Use::row)->amount;
  };
  auto sorted = knapsack.pieces;
  std::ranges::sort(sorted, [&](const Piece& a, const Piece& b) {
    return Wide{a.value} * size(b) < Wide{b.value} * size(a);
  });
  work_.spend(sorted.size() * std::bit_width(sorted.size()));
  std::vector<Count> count_before = {0};
  std::vector<Wide> value_before = {0};
  for (const Piece& piece : sorted) {
    count_before.push_back(count_before.back() + piece.copies * size(piece));
    value_before.push_back(value_before.back() + Wide{piece.copies} * piece.value);
  }
  // No copies that count for so many are worth less, as here the last may be cut.
  const auto least_value = [&](Count count) {
    const auto whole = std::ranges::upper_bound(count_before, count) - count_before.begin() - 1;
    if (whole == std::ssize(sorted)) return value_before.back();
    return value_before[whole] +
           Wide{sorted[whole].value} * (count - count_before[whole]) / size(sorted[whole]);
  };
  std::erase_if(knapsack.pieces, [&](const Piece& piece) {
    const Count others = std::max<Count>(0, rows_[count_row].range.min - size(piece));
    if (!is_large(piece) || piece.value + least_value(others) <= knapsack.total.max) return false;
    for (const auto& [row, amount] : knapsack.uses[piece.uses])
      rows_[row].reach -= piece.copies * amount;
    return true;
  });
}

// A hint on a limit that every bundle keeps could only weaken the bound, and is passed over.
void KnapsackMaker::price_in_hints(const Buyer& buyer, Knapsack& knapsack) {
  knapsack.hinted_budget = knapsack.budget;
  if (buyer.hints.empty()) return;
  work_.spend(buyer.hints.size());
  for (const auto& [id, multiplier] : buyer.hints) {
    if (position_[id] < 0) continue;
    Row& row = rows_[position_[id]];
    if (multiplier > 0 ? row.reach <= row.range.max : row.range.min == 0) continue;
    row.hint += multiplier;
    const Units limit = multiplier > 0 ? row.range.max : row.range.min;
    knapsack.hinted_budget = plus(knapsack.hinted_budget, Wide{multiplier} * limit);
  }
  Wide all = magnitude(knapsack.hinted_budget);
  for (Piece& piece : knapsack.pieces) {
    for (const auto& [row, amount] : knapsack.uses[piece.uses]) {
      piece.hinted_cost = plus(piece.hinted_cost, Wide{rows_[row].hint} * amount);
    }
    all = plus(all, times(magnitude(piece.hinted_cost), piece.copies));
  }
  if (all >= Wide{1} << 125) reject_overflow();
}

}  // namespace evenhand::checker::v2

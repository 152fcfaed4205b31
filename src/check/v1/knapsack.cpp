#include "check/v1/knapsack.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace evenhand::checker::v1 {

namespace {

constexpr std::size_t kLargestFrontier = std::size_t{1} << 23;

}  // namespace

bool Knapsack::Staircase::has_within(Count count, std::int64_t cost) const {
  const auto after =
      std::ranges::partition_point(steps_, [&](auto at) { return at.first <= count; });
  return after != steps_.begin() && std::prev(after)->second <= cost;
}

bool Knapsack::Staircase::add(const Bundle& bundle) {
  if (has_within(bundle.count, bundle.cost)) return false;
  const auto first =
      std::ranges::partition_point(steps_, [&](auto at) { return at.first < bundle.count; });
  const auto last =
      std::find_if(first, steps_.end(), [&](auto at) { return at.second < bundle.cost; });
  if (first == last) {
    steps_.insert(first, {bundle.count, bundle.cost});
  } else {
    *first = {bundle.count, bundle.cost};
    steps_.erase(first + 1, last);
  }
  return true;
}

bool Knapsack::has_bundle_under(std::int64_t budget, Units need, Count room,
                                std::span<const Ware> wares) {
  if (budget == 0 || need == 0) return budget > 0;
  budget_ = budget;
  if (room != kNoLimit) {
    cut(wares, need, room);
    if (!room_suffices(wares)) return false;
    choose_toll();
    if (toll_ > 0) return search();
  }
  // Most often the room does not matter, and frontiers without counts are far smaller.
  cut(wares, need, kNoLimit);
  sort_pieces(0);
  if (need_ > 0 && !search()) return false;
  if (room == kNoLimit) return true;
  cut(wares, need, room);
  sort_pieces(0);
  return search();
}

// Keeps only as many copies as a cheap bundle could use. With unlimited room, free ones are taken.
void Knapsack::cut(std::span<const Ware> wares, Units need, Count room) {
  need_ = need;
  room_ = room;
  pieces_.clear();
  const bool counted = room != kNoLimit;
  for (const auto& [value, price, copies] : wares) {
    if (price == 0 && !counted) need_ = std::max<Units>(0, need_ - value * copies);
  }
  for (const auto& [value, price, copies] : wares) {
    if (price >= budget_ || (price == 0 && !counted) || need_ == 0) continue;
    Count left = std::min(copies, room);
    if (left > 1) left = std::min(left, divide_up(need_, value));
    if (left > 1 && price > 0) left = std::min(left, (budget_ - 1) / price);
    for (Count size = 1; left > 0; size *= 2) {
      size = std::min(size, left);
      pieces_.push_back({std::min(need_, size * value), size * price, counted ? size : 0});
      left -= size;
    }
  }
}

// Whether the most valuable affordable copies that fit meet the need.
bool Knapsack::room_suffices(std::span<const Ware> wares) {
  std::vector<Ware> sorted(wares.begin(), wares.end());
  std::ranges::sort(sorted, std::greater(), &Ware::value);
  Units worth = 0;
  Count free_places = room_;
  for (const auto& [value, price, copies] : sorted) {
    const Count taken = price < budget_ ? std::min(copies, free_places) : 0;
    worth += taken * value;
    free_places -= taken;
  }
  return worth >= need_;
}

// Any toll is sound. The best is about the least at which the fractional bundle fits the room.
void Knapsack::choose_toll() {
  sort_pieces(0);
  if (!fractions_overflow_room()) return;
  const std::int64_t safe = (std::numeric_limits<std::int64_t>::max() - budget_) / room_;
  std::int64_t low = 0;
  std::int64_t high = safe / 8 > budget_ ? 8 * budget_ : safe;
  while (high - low > 1 + high / 32) {
    sort_pieces(low == 0 ? 1 + high / 8 : low + (high - low) / 2);
    (fractions_overflow_room() ? low : high) = toll_;
  }
  sort_pieces(high);
}

void Knapsack::sort_pieces(std::int64_t toll) {
  toll_ = toll;
  work_.spend(pieces_.size() * std::bit_width(pieces_.size()));
  std::ranges::sort(pieces_, [this](const Bundle& a, const Bundle& b) {
    return Wide{tolled(a)} * b.value < Wide{tolled(b)} * a.value;
  });
  value_before_.assign(1, 0);
  tolled_before_.assign(1, 0);
  for (const Bundle& piece : pieces_) {
    value_before_.push_back(value_before_.back() + piece.value);
    tolled_before_.push_back(tolled_before_.back() + tolled(piece));
  }
}

bool Knapsack::fractions_overflow_room() const {
  Count free_places = room_;
  Units missing = need_;
  for (const Bundle& piece : pieces_) {
    if (piece.value >= missing)
      return Wide{piece.count} * missing > Wide{free_places} * piece.value;
    missing -= piece.value;
    free_places -= piece.count;
  }
  return false;
}

// Whether fractions of the pieces [first, last) could complete the bundle under the budget. Lowers
// `last` to the end of those used, which are enough for any bundle of greater value.
bool Knapsack::hopeful(const Bundle& bundle, std::size_t first, std::size_t& last) const {
  const Units goal = value_before_[first] + need_ - bundle.value;
  if (value_before_[last] < goal) return false;
  if (value_before_[last - 1] >= goal) {
    const auto sums = value_before_.begin();
    last = std::lower_bound(sums + first, sums + last, goal) - sums;
  }
  const Wide spare = Wide{budget_ - 1} + toll_ * room_ - tolled(bundle) -
                     (tolled_before_[last - 1] - tolled_before_[first]);
  const Bundle& split = pieces_[last - 1];
  return spare >= 0 && Wide{tolled(split)} * (goal - value_before_[last - 1]) <=
                           Wide{static_cast<std::int64_t>(spare)} * split.value;
}

bool Knapsack::search() {
  std::size_t first = 0;
  std::size_t last = pieces_.size();
  if (std::size_t used = last; !hopeful({}, first, used)) return false;
  front_.assign(1, {});
  back_.assign(1, {});
  while (first < last && !front_.empty() && !back_.empty()) {
    if (front_.size() <= back_.size()) {
      ++first;
      if (extend(front_, pieces_[first - 1], first, pieces_.size())) return true;
    } else {
      --last;
      if (extend(back_, pieces_[last], 0, last)) return true;
    }
  }
  return join();
}

// Lets each bundle take the piece or not, while the pieces [first, last) are still to come. True
// if that completes one.
bool Knapsack::extend(Frontier& frontier, const Bundle& piece, std::size_t first,
                      std::size_t last) {
  if (frontier.size() > kLargestFrontier) give_up("memory");
  grown_.clear();
  for (const auto& [value, cost, count] : frontier) {
    if (piece.cost >= budget_ - cost || count + piece.count > room_) continue;
    if (value + piece.value >= need_) return true;
    grown_.push_back({value + piece.value, cost + piece.cost, count + piece.count});
  }
  merged_.resize(frontier.size() + grown_.size());
  std::ranges::merge(frontier, grown_, merged_.begin(), [](const Bundle& a, const Bundle& b) {
    return a.value != b.value ? a.value > b.value : a.cost < b.cost;
  });
  frontier.clear();
  staircase_.clear();
  for (const Bundle& bundle : merged_) {
    if (staircase_.add(bundle)) frontier.push_back(bundle);
  }
  work_.spend(merged_.size() * (4 + staircase_.size() / 16));
  auto kept = frontier.rbegin();
  for (auto bundle = frontier.rbegin(); bundle != frontier.rend(); ++bundle) {
    if (hopeful(*bundle, first, last)) *kept++ = *bundle;
  }
  frontier.erase(frontier.begin(), kept.base());
  return false;
}

bool Knapsack::join() {
  staircase_.clear();
  auto partner = back_.begin();
  for (auto bundle = front_.rbegin(); bundle != front_.rend(); ++bundle) {
    for (; partner != back_.end() && bundle->value + partner->value >= need_; ++partner) {
      work_.spend(1 + staircase_.size() / 16);
      staircase_.add(*partner);
    }
    if (staircase_.has_within(room_ - bundle->count, budget_ - 1 - bundle->cost)) return true;
  }
  return false;
}

}  // namespace evenhand::checker::v1

#include "pricing/cover/knapsack.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "util/vector_units.hpp"

namespace evenhand {

namespace {

struct KnapsackParams {
  std::int64_t most_cells = 8'000'000;    // of the dynamic programme
  std::int64_t quick_nodes = 1500;        // for solve_quickly()
  std::int64_t nodes_before_tail = 3000;  // before the table of sums is worth building
  std::int64_t most_nodes = 300'000;      // after which the answer is not exact
  std::size_t deepest_path = 4000;        // in pieces, as the search is recursive
  std::int32_t longest_tail = 15;         // in pieces; the table has up to 2 to this power sums
  int multiplier_bisections = 6;          // once the multiplier is bracketed
};
constexpr KnapsackParams kKnapsack;

constexpr std::int64_t kTicksPerNode = 7;
constexpr std::int64_t kCellsPerTick = 3;

// after[n] is the cheapest way to n units, given one piece more than before[n] was. Keeping only
// whether that takes the piece leaves the table small enough for the cache.
EVENHAND_VECTORISED void add_piece(const Price* __restrict before, Price* __restrict after,
                                   std::uint8_t* __restrict taken, Units need, Units value,
                                   Price price) {
  for (Units n = 0; n < value; ++n) after[n] = std::min(before[n], price);
  for (Units n = value; n <= need; ++n) after[n] = std::min(before[n], before[n - value] + price);
  for (Units n = 0; n <= need; ++n) taken[n] = after[n] != before[n] ? 1 : 0;
}

}  // namespace

void Knapsack::open(Units need, Count limit) {
  need_ = need;
  limit_ = limit;
  all_weight_ = 0;
  pieces_.clear();
}

void Knapsack::add(ItemIndex item, Units value, Price price, Count most, Count weight) {
  assert(price >= 0 && weight > 0);
  if (most > 1) most = std::min({most, divide_up(need_, value), limit_ / weight});
  if (weight > limit_) return;
  all_weight_ += most * weight;
  // Pieces of 1, 2, 4, ... copies make up every number of copies.
  for (Count copies = 1; most > 0; most -= copies, copies *= 2) {
    copies = std::min(copies, most);
    pieces_.push_back({std::min(value * copies, need_), price * copies, 0,
                       static_cast<std::int32_t>(weight * copies),
                       static_cast<std::int32_t>(copies), item});
  }
}

// Floating point does the sorting, and an exact pass mends the near ties.
void Knapsack::sort_pieces() {
  for (KnapsackItem& piece : pieces_) {
    piece.rate = static_cast<double>(penalised(piece)) / static_cast<double>(piece.value);
  }
  std::ranges::sort(pieces_, [](const KnapsackItem& a, const KnapsackItem& b) {
    return a.rate < b.rate || (a.rate == b.rate && a.value > b.value);
  });
  const auto cheaper = [&](const KnapsackItem& a, const KnapsackItem& b) {
    return Wide{penalised(a)} * b.value < Wide{penalised(b)} * a.value;
  };
  if (!std::ranges::is_sorted(pieces_, cheaper)) std::ranges::stable_sort(pieces_, cheaper);
}

// Whether the pieces of most value for their weight, the last perhaps in part, reach the need.
bool Knapsack::reachable_within_limit() {
  std::ranges::sort(pieces_, [](const KnapsackItem& a, const KnapsackItem& b) {
    return Wide{a.value} * b.weight > Wide{b.value} * a.weight;
  });
  Count room = limit_;
  Units lacking = need_;
  for (const KnapsackItem& piece : pieces_) {
    if (piece.weight > room) return Wide{piece.value} * room >= Wide{lacking} * piece.weight;
    room -= piece.weight;
    lacking -= piece.value;
    if (lacking <= 0) return true;
  }
  return false;
}

// About the least multiplier at which the greedy bundle keeps within the limit. Any multiplier is
// sound.
void Knapsack::choose_multiplier(Work& work) {
  const auto keeps_within = [&](Price multiplier) {
    multiplier_ = multiplier;
    sort_pieces();
    work.spend(30 * std::ssize(pieces_));
    Units lacking = need_;
    double weight = 0;
    for (auto piece = pieces_.begin(); lacking > 0; lacking -= piece++->value) {
      weight += piece->weight *
                std::min(1.0, static_cast<double>(lacking) / static_cast<double>(piece->value));
    }
    return weight <= static_cast<double>(limit_);
  };
  if (keeps_within(0)) return;
  const Price most = (Price{1} << 60) / all_weight_;
  Price low = 0;
  Price high =
      std::clamp<Price>(std::ranges::max(pieces_, {}, &KnapsackItem::price).price / 8, 1, most);
  while (high < most && !keeps_within(high)) low = std::exchange(high, std::min(most, 4 * high));
  for (int step = 0; step < kKnapsack.multiplier_bisections && high - low > 1; ++step) {
    const Price middle = low + (high - low) / 2;
    (keeps_within(middle) ? high : low) = middle;
  }
  multiplier_ = high;
}

// False if no bundle reaches the need.
bool Knapsack::prepare(Work& work) {
  work.spend(60 + 28 * std::ssize(pieces_));
  best_ = kUnaffordable;
  best_path_.clear();
  tail_.clear();
  tail_start_ = static_cast<std::int32_t>(pieces_.size());
  multiplier_ = 0;
  root_floor_ = 0;
  if (need_ == 0) {
    best_ = 0;
    return false;
  }
  Units all = 0;
  for (const KnapsackItem& piece : pieces_) all += piece.value;
  if (all < need_) return false;
  if (all_weight_ <= limit_) limit_ = kNoLimit;
  if (limit_ != kNoLimit) {
    if (!reachable_within_limit()) return false;
    choose_multiplier(work);
  }
  sort_pieces();
  before_.resize(pieces_.size() + 1);
  for (std::size_t at = 0; at < pieces_.size(); ++at) {
    const KnapsackItem& piece = pieces_[at];
    const Units lacking = need_ - before_[at].value;
    if (lacking > 0 && lacking <= piece.value) {
      const auto part = divide_up<Wide>(Wide{penalised(piece)} * lacking, piece.value);
      root_floor_ =
          std::max<Price>(0, before_[at].price + static_cast<Price>(part) - multiplier_ * limit_);
    }
    before_[at + 1] = {before_[at].value + piece.value, before_[at].price + penalised(piece)};
  }
  if (limit_ != kNoLimit) {
    largest_after_.assign(pieces_.size() + 1, 0);
    for (auto at = pieces_.size(); at-- > 0;) {
      const auto each = divide_up<Units>(pieces_[at].value, pieces_[at].weight);
      largest_after_[at] = std::max(largest_after_[at + 1], each);
    }
  }
  return true;
}

void Knapsack::finish_from_tail(Units lacking, Price price) {
  nodes_left_ -= 3;
  const auto tail_sum = std::ranges::lower_bound(tail_, lacking, {}, &TailSum::value);
  if (tail_sum == tail_.end() || price + tail_sum->price >= best_) return;
  best_ = price + tail_sum->price;
  best_path_ = path_;
  for (int bit = 0; tail_sum->pieces >> bit != 0; ++bit) {
    if ((tail_sum->pieces >> bit & 1) != 0) best_path_.push_back(tail_start_ + bit);
  }
}

// Tries each piece from `next` on as the next to take. Filling greedily from there would end in
// the piece `critical`, which only ever moves on.
void Knapsack::descend(std::int32_t next, std::int32_t critical, Units lacking, Price price,
                       Count room) {
  const auto count = static_cast<std::int32_t>(pieces_.size());
  for (; next < count; ++next) {
    if (--nodes_left_ < 0 || best_ <= root_floor_) return;
    const Units goal = before_[next].value + lacking;
    while (critical < count && before_[critical + 1].value < goal) ++critical;
    if (critical == count) return;
    if (limit_ != kNoLimit && Wide{largest_after_[next]} * room < lacking) return;
    const Price whole = price + before_[critical].price - before_[next].price - multiplier_ * room;
    const KnapsackItem& last = pieces_[critical];
    if (Wide{penalised(last)} * (goal - before_[critical].value) >
        (Wide{best_} - 1 - whole) * last.value) {
      return;
    }
    if (next == tail_start_) return finish_from_tail(lacking, price);
    const KnapsackItem& piece = pieces_[next];
    if (piece.weight > room || price + piece.price >= best_) continue;
    path_.push_back(next);
    if (piece.value >= lacking) {
      best_ = price + piece.price;
      best_path_ = path_;
    } else if (path_.size() < kKnapsack.deepest_path) {
      descend(next + 1, critical, lacking - piece.value, price + piece.price, room - piece.weight);
    } else {
      nodes_left_ = -1;
    }
    path_.pop_back();
  }
}

// True if the best bundle is proved the cheapest.
bool Knapsack::search(std::int64_t nodes, Work& work) {
  nodes_left_ = nodes;
  path_.clear();
  descend(0, 0, need_, 0, limit_);
  work.spend((nodes - nodes_left_) * kTicksPerNode);
  return nodes_left_ >= 0 || best_ <= root_floor_;
}

// The undominated subsets of the last pieces, in rising order of value and so of price.
void Knapsack::build_tail(Work& work) {
  const auto count = static_cast<std::int32_t>(pieces_.size());
  tail_start_ = count - std::min(count / 2, kKnapsack.longest_tail);
  tail_ = {TailSum{}};
  std::vector<TailSum> merged;
  for (auto at = tail_start_; at < count; ++at) {
    merged.clear();
    const auto keep = [&](const TailSum& tail_sum) {
      while (!merged.empty() && merged.back().price >= tail_sum.price) merged.pop_back();
      if (merged.empty() || merged.back().value < tail_sum.value) merged.push_back(tail_sum);
    };
    auto without = tail_.begin();
    for (const TailSum& base : tail_) {
      const TailSum with{std::min(need_, base.value + pieces_[at].value),
                         base.price + pieces_[at].price, base.pieces | 1U << (at - tail_start_)};
      while (without != tail_.end() && without->value <= with.value) keep(*without++);
      keep(with);
    }
    work.spend(12 * std::ssize(tail_));
    tail_.swap(merged);
  }
}

void Knapsack::fill_table(Work& work) {
  const auto width = static_cast<std::size_t>(need_ + 1);
  taken_.resize(std::max(taken_.size(), width * pieces_.size()));
  cheapest_.assign(width, kUnaffordable);
  cheapest_[0] = 0;
  next_cheapest_.resize(width);
  for (std::size_t at = 0; at < pieces_.size(); ++at) {
    add_piece(cheapest_.data(), next_cheapest_.data(), &taken_[at * width], need_,
              pieces_[at].value, pieces_[at].price);
    cheapest_.swap(next_cheapest_);
  }
  work.spend(std::ssize(pieces_) * (need_ / kCellsPerTick + 10));
  best_ = cheapest_[need_];
  best_path_.clear();
  Units lacking = need_;
  for (auto at = pieces_.size(); at-- > 0 && lacking > 0;) {
    if (taken_[at * width + lacking] == 0) continue;
    best_path_.push_back(static_cast<std::int32_t>(at));
    lacking -= pieces_[at].value;
  }
}

// The best path reaches the need within the limit, at the price recorded.
bool Knapsack::best_is_a_bundle() const {
  Sum sum;
  Count weight = 0;
  for (const auto at : best_path_) {
    sum = {sum.value + pieces_[at].value, sum.price + pieces_[at].price};
    weight += pieces_[at].weight;
  }
  return sum.value >= need_ && sum.price == best_ && (limit_ == kNoLimit || weight <= limit_);
}

Knapsack::Answer Knapsack::conclude(bool exact) {
  if (best_ == kUnaffordable && !exact && limit_ == kNoLimit) {  // the search was too deep
    best_ = 0;
    for (std::int32_t at = 0; before_[at].value < need_; ++at) {
      best_path_.push_back(at);
      best_ += pieces_[at].price;
    }
  }
  assert(best_ == kUnaffordable || best_is_a_bundle());
  Units spare = -need_;
  for (const auto at : best_path_) spare += pieces_[at].value;
  bundle_.clear();
  for (const auto at : best_path_) {
    const KnapsackItem& piece = pieces_[at];
    if (piece.value <= spare) {
      spare -= piece.value;
      best_ -= piece.price;
    } else {
      bundle_.push_back({piece.item, piece.copies});
    }
  }
  assert(root_floor_ <= best_);
  return {best_, exact ? best_ : root_floor_};
}

Knapsack::Answer Knapsack::estimate(std::int64_t nodes, Work& work) {
  return conclude(!prepare(work) || search(nodes + std::ssize(pieces_), work));
}

Knapsack::Answer Knapsack::solve_quickly(Work& work) {
  const auto cells = kKnapsack.quick_nodes * kTicksPerNode * kCellsPerTick;
  if (limit_ == kNoLimit && need_ < cells / (std::ssize(pieces_) + 1)) return solve(work);
  return estimate(kKnapsack.quick_nodes, work);
}

Knapsack::Answer Knapsack::solve(Work& work) {
  if (!prepare(work)) return conclude(true);
  const auto count = std::ssize(pieces_);
  if (limit_ != kNoLimit) return conclude(search(kKnapsack.most_nodes, work));
  if (need_ < kKnapsack.most_cells / count) {
    const auto ticks = need_ * count / kCellsPerTick;
    if (!search(count + ticks / (2 * kTicksPerNode), work)) fill_table(work);
    return conclude(true);
  }
  if (search(count + kKnapsack.nodes_before_tail, work)) return conclude(true);
  build_tail(work);
  return conclude(search(count + kKnapsack.most_nodes, work));
}

}  // namespace evenhand

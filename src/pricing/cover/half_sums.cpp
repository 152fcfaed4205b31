#include "pricing/cover/half_sums.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <functional>
#include <limits>

namespace evenhand {

namespace {

struct HalfSumParams {
  static constexpr std::size_t kMostArcs = 100;
  static constexpr std::int64_t kMostThinPieces = 26;
  static constexpr std::size_t kMostSubsets = 8192;  // beyond which a search is usually quicker
  static constexpr std::size_t kMostForOneUse = 1024;
};

}  // namespace

bool HalfSums::is_current(const PlayerClass& player_class, std::span<const Count> supply) const {
  return need_ == player_class.need && limit_ == player_class.limit &&
         std::ranges::equal(arcs_, player_class.arcs, [&](const Arc& own, const Arc& arc) {
           return own.item == arc.item && own.value == arc.value &&
                  own.most == std::min(arc.most, supply[arc.item]);
         });
}

// Into pieces of 1, 2, 4, ... copies, in order of falling value. None if the limit could bind.
std::vector<HalfSums::Piece> HalfSums::cut() const {
  std::vector<Piece> pieces;
  Count all = 0;
  for (const Arc& arc : arcs_) {
    Count left = arc.most > 1 ? std::min(arc.most, divide_up(need_, arc.value)) : arc.most;
    all += left;
    for (Count copies = 1; left > 0; left -= copies, copies *= 2) {
      copies = std::min(copies, left);
      pieces.push_back(
          {std::min(need_, copies * arc.value), {arc.item, static_cast<std::int32_t>(copies)}});
    }
  }
  if (all > limit_) return {};
  std::ranges::stable_sort(pieces, std::greater(), &Piece::value);
  return pieces;
}

// Only a subset that is short of the need has use for the piece.
void HalfSums::grow(std::vector<Scratch::Sum>& half, Piece piece, Scratch& scratch) {
  const auto end = std::ranges::lower_bound(half, need_, {}, &Scratch::Sum::value);
  const auto first = parent_.size();
  scratch.grown.resize(end - half.begin());
  parent_.resize(first + scratch.grown.size());
  for (std::size_t at = 0; at < scratch.grown.size(); ++at) {
    scratch.grown[at].value = half[at].value + piece.value;
    scratch.grown[at].subset = static_cast<Subset>(first + at);
    parent_[first + at] = half[at].subset;
  }
  piece.end = static_cast<Subset>(parent_.size());
  pieces_.push_back(piece);
  scratch.merged.resize(half.size() + scratch.grown.size());
  // A merge without branches, as which list is next cannot be predicted.
  const Scratch::Sum last{std::numeric_limits<Units>::max()};
  half.push_back(last);
  scratch.grown.push_back(last);
  const Scratch::Sum* without = half.data();
  const Scratch::Sum* with = scratch.grown.data();
  for (Scratch::Sum& sum : scratch.merged) {
    const std::ptrdiff_t takes = with->value < without->value ? 1 : 0;
    sum = *std::array{without, with}[takes];
    with += takes;
    without += 1 - takes;
  }
  half.swap(scratch.merged);
}

bool HalfSums::list(std::size_t most_subsets, Scratch& scratch) {
  const auto pieces = cut();
  const auto thin = std::ranges::count_if(pieces, [&](const Piece& p) { return p.value < need_; });
  if (pieces.empty() || thin > HalfSumParams::kMostThinPieces) return false;
  auto& large = scratch.large;
  auto& small = scratch.small;
  large.assign(1, {});
  small.assign(1, {});
  parent_.push_back(0);
  for (std::size_t first = 0, last = pieces.size(); first < last;) {
    if (large.size() <= small.size() || pieces[first].value >= need_) {
      grow(large, pieces[first++], scratch);
    } else {
      grow(small, pieces[--last], scratch);
    }
    if (parent_.size() > most_subsets) return false;
  }
  for (const auto& sum : small) rising_.push_back(sum.subset);
  auto first_small = small.size();
  for (const auto [value, subset] : large) {
    while (first_small > 0 && value + small[first_small - 1].value >= need_) --first_small;
    if (first_small < small.size()) matches_.push_back({subset, static_cast<Subset>(first_small)});
  }
  return true;
}

bool HalfSums::fit(const PlayerClass& player_class, std::span<const Count> supply,
                   std::size_t most_subsets, Scratch& scratch, Work& work) {
  if (player_class.arcs.size() > HalfSumParams::kMostArcs) return false;
  const bool asked_again = is_current(player_class, supply);
  if (asked_again && (fits_ || is_final_)) return fits_;
  is_final_ = asked_again;
  need_ = player_class.need;
  limit_ = player_class.limit;
  arcs_ = player_class.arcs;
  for (Arc& arc : arcs_) arc.most = std::min(arc.most, supply[arc.item]);
  pieces_.clear();
  parent_.clear();
  rising_.clear();
  matches_.clear();
  fits_ = list(std::min(most_subsets,
                        asked_again ? HalfSumParams::kMostSubsets : HalfSumParams::kMostForOneUse),
               scratch);
  work.spend(100 + 25 * std::ssize(arcs_) + 9 * std::ssize(parent_));
  if (!fits_) parent_ = std::vector<Subset>();
  return fits_;
}

void HalfSums::add_parts(Subset subset, Bundle& bundle) const {
  for (; subset != 0; subset = parent_[subset])
    bundle.push_back(std::ranges::upper_bound(pieces_, subset, {}, &Piece::end)->part);
}

Knapsack::Answer HalfSums::solve(std::span<const Price> prices, Bundle& bundle, Scratch& scratch,
                                 Work& work) const {
  assert(fits_);
  bundle.clear();
  work.spend(150 + 10 * std::ssize(pieces_) + std::ssize(parent_));
  if (matches_.empty()) return {};
  scratch.prices.resize(std::max(scratch.prices.size(), parent_.size()));
  scratch.cheapest_from.resize(scratch.prices.size());
  const std::span price_of(scratch.prices);
  const std::span cheapest_from(scratch.cheapest_from);
  std::size_t subset = 1;
  for (const Piece& piece : pieces_) {
    const Price price = prices[piece.part.item] * piece.part.copies;
    for (; subset < piece.end; ++subset) price_of[subset] = price_of[parent_[subset]] + price;
  }
  Price cheapest = Knapsack::kUnaffordable;
  for (auto at = rising_.size(); at-- > 0;)
    cheapest_from[at] = cheapest = std::min(cheapest, price_of[rising_[at]]);
  cheapest = Knapsack::kUnaffordable;
  Match best;
  for (const Match match : matches_) {
    const Price price = price_of[match.large] + cheapest_from[match.first_small];
    if (price >= cheapest) continue;
    cheapest = price;
    best = match;
  }
  auto small = rising_.begin() + best.first_small;
  while (price_of[*small] != cheapest_from[best.first_small]) ++small;
  add_parts(best.large, bundle);
  add_parts(*small, bundle);
  return {cheapest, cheapest};
}

}  // namespace evenhand

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>

#include "pricing/general/bundle_pricer.hpp"

namespace evenhand::general {

// The pricer's two searches. Costs here leave out the lower bounds.

namespace {

constexpr std::size_t kDeepest = 2'000;  // pieces on a path, as each takes a stack frame

struct PieceRange {
  std::int32_t first = 0;
  std::int32_t count = 0;

  std::int32_t size() const { return count; }
  std::int32_t operator[](std::int32_t at) const { return first + at; }
};

}  // namespace

bool BundlePricer::has_room_for(const Piece& piece) const {
  return std::ranges::all_of(rules_->uses_of(piece.type), [&](const Use& use) {
    return sums_[use.measure] + use.amount * piece.copies <= limits_[use.measure].max;
  });
}

bool BundlePricer::fits(const Piece& piece) const {
  return has_room_for(piece) && std::ranges::none_of(path_, [&](std::int32_t at) {
           return rules_->conflicts.adjacent(piece.type, pieces_[at].type);
         });
}

void BundlePricer::add(const Piece& piece, int sign) {
  for (const auto& [row, amount] : rules_->uses_of(piece.type))
    sums_[row] += sign * amount * piece.copies;
}

bool BundlePricer::meets_floors(Units value) const {
  return value >= total_.min && std::ranges::all_of(floored_rows_, [&](std::int32_t row) {
           return sums_[row] >= limits_[row].min;
         });
}

bool BundlePricer::can_reach_floors(std::int32_t next, Units value) const {
  for (std::size_t place = 0; place < floored_rows_.size(); ++place) {
    const auto row = floored_rows_[place];
    if (sums_[row] + reach_after_[next * floored_rows_.size() + place] < limits_[row].min)
      return false;
  }
  // Each piece counts for at least one copy.
  if (limits_.empty() || limits_[0].max == Range::kUnlimited) return true;
  const Count room = limits_[0].max - sums_[0];
  return room > 0 && Wide{room} * most_after_[next] >= total_.min - value;
}

void BundlePricer::keep_path(Price cost) {
  best_ = cost;
  best_bundle_.clear();
  for (const auto at : path_) best_bundle_.push_back({pieces_[at].type, pieces_[at].copies});
  skipped_ += std::ssize(path_);
}

std::span<const std::int32_t> BundlePricer::compatible(std::span<const std::int32_t> candidates,
                                                       const Piece& taken, Units room) {
  if (candidates_.size() <= path_.size()) candidates_.emplace_back();
  auto& kept = candidates_[path_.size()];
  kept.resize(candidates.size());
  std::size_t count = 0;
  for (const auto at : candidates) {
    kept[count] = at;
    count += static_cast<std::size_t>(pieces_[at].value <= room) &
             static_cast<std::size_t>(!rules_->conflicts.adjacent(taken.type, pieces_[at].type));
  }
  skipped_ += 2 * std::ssize(candidates);
  return std::span(kept).first(count);
}

// The candidates are a range of pieces, or with apart lists those that are still compatible.
template <class Candidates>
void BundlePricer::descend(Candidates candidates, Units value, Price cost, Price tolled) {
  constexpr bool kListed = std::is_same_v<Candidates, std::span<const std::int32_t>>;
  if (cost < best_ && meets_floors(value)) keep_path(cost);
  if (path_.size() == kDeepest) {
    too_deep_ = true;
    return;
  }
  const Units room = total_.max - value;
  for (std::int32_t at = 0, end = static_cast<std::int32_t>(candidates.size()); at < end; ++at) {
    const std::int32_t next = candidates[at];
    const Piece& piece = pieces_[next];
    if (piece.value > room) {
      if (least_after_[next] > room) return;
      ++skipped_;
      continue;
    }
    if (--nodes_left_ < 0 || !promising(next, value, tolled, best_) ||
        !can_reach_floors(next, value))
      return;
    if (!has_room_for(piece)) continue;
    path_.push_back(next);
    add(piece, 1);
    if constexpr (kListed) {
      descend(compatible(candidates.subspan(at + 1), piece, room - piece.value),
              value + piece.value, cost + piece.cost, tolled + piece.tolled);
    } else {
      descend(PieceRange{next + 1, end - at - 1}, value + piece.value, cost + piece.cost,
              tolled + piece.tolled);
    }
    add(piece, -1);
    path_.pop_back();
  }
}

// True if it was complete.
bool BundlePricer::search(std::int64_t nodes, Work& work) {
  nodes_left_ = nodes;
  skipped_ = 0;
  too_deep_ = false;
  if (rules_->conflicts.cliques().cells.empty()) {
    descend(PieceRange{0, static_cast<std::int32_t>(pieces_.size())}, 0, 0, -refund_);
  } else {
    if (candidates_.empty()) candidates_.emplace_back();
    candidates_[0].resize(pieces_.size());
    std::iota(candidates_[0].begin(), candidates_[0].end(), 0);
    descend(std::span<const std::int32_t>(candidates_[0]), 0, 0, -refund_);
  }
  work.spend((limits_.empty() ? 15 : 25) * (nodes - nodes_left_) + skipped_);
  return nodes_left_ >= 0 && !too_deep_;
}

// Merges the states without the piece and with it, in order of value. Among states that meet the
// floor, one that is worth no less and costs no less is dominated.
void BundlePricer::extend_states(std::int32_t piece, Price& cutoff, std::int32_t& best_link) {
  const Piece& added = pieces_[piece];
  // Without a ceiling, all that meet the floor are alike.
  const Units top =
      total_.max == Range::kUnlimited ? std::max<Units>(0, total_.min) : Range::kUnlimited;
  merged_.clear();
  Price least_complete = PricedBundle::kNone;
  const auto keep = [&](State state, bool with_piece) {
    if (state.cost >= least_complete) return;
    if (!merged_.empty() && merged_.back().value == state.value) {
      if (merged_.back().cost <= state.cost) return;
      merged_.pop_back();
    }
    const bool record = state.value >= total_.min && state.cost < cutoff;
    if (state.value >= total_.min) least_complete = state.cost;
    if (!record && !promising(piece + 1, state.value, state.cost, cutoff)) return;
    if (with_piece) {
      links_.push_back({piece, state.link});
      state.link = static_cast<std::int32_t>(links_.size() - 1);
    }
    if (record) {
      cutoff = state.cost;
      best_link = state.link;
    }
    merged_.push_back(state);
  };
  auto without = states_.begin();
  for (const State& state : states_) {
    if (state.value + added.value > total_.max) break;
    const State with{std::min(top, state.value + added.value), state.cost + added.tolled,
                     state.link};
    for (; without != states_.end() && without->value <= with.value; ++without)
      keep(*without, false);
    keep(with, true);
  }
  for (; without != states_.end(); ++without) keep(*without, false);
  states_.swap(merged_);
}

// Takes the chain's pieces as the best bundle, if they keep every rule and cost less.
void BundlePricer::try_chain(std::int32_t link) {
  Sum sum;
  for (; link >= 0 && fits(pieces_[links_[link].piece]); link = links_[link].rest) {
    const Piece& piece = pieces_[path_.emplace_back(links_[link].piece)];
    add(piece, 1);
    sum = {sum.value + piece.value, sum.cost + piece.cost};
  }
  if (sum.cost < best_ && meets_floors(sum.value)) keep_path(sum.cost);
  path_.clear();
  std::ranges::fill(sums_, 0);
}

// The least tolled cost of a total in range, up to the tolerance and at most the best bundle's
// cost. Empty if that takes too many states.
std::optional<Price> BundlePricer::run_programme(std::int64_t most_states, Work& work) {
  Price cutoff = total_.min <= 0 ? std::min(best_, -refund_) : best_;
  std::int32_t best_link = -1;
  links_.clear();
  states_.assign(1, {0, -refund_, -1});
  for (std::int32_t piece = 0; piece < std::ssize(pieces_) && !states_.empty() && most_states >= 0;
       ++piece) {
    most_states -= std::ssize(states_);
    work.spend(20 + 16 * std::ssize(states_));
    extend_states(piece, cutoff, best_link);
  }
  try_chain(best_link);
  return most_states >= 0 ? std::optional(cutoff) : std::nullopt;
}

}  // namespace evenhand::general

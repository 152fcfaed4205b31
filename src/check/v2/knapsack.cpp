#include "check/v2/knapsack.hpp"

#include <algorithm>

namespace evenhand::checker::v2 {

namespace {

constexpr std::size_t kMostWords = 16;  // of bits for rows; any further rows are only slower
constexpr std::size_t kMostStates = std::size_t{1} << 23;

std::vector<Piece> cut_into_lots(const Knapsack& knapsack) {
  std::vector<Piece> lots;
  lots.reserve(knapsack.pieces.size());
  for (const Piece& piece : knapsack.pieces) {
    if (piece.hinted_cost >= 0 && (knapsack.total.min == 0 || piece.value == 0)) continue;
    const std::size_t first = lots.size();
    for (Count left = piece.copies, size = 1; left > 0; left -= size, size *= 2) {
      lots.emplace_back(piece).copies = std::min(size, left);
    }
    std::ranges::reverse(std::span(lots).subspan(first));
  }
  return lots;
}

}  // namespace

void Knapsack::round_budgets() {
  Wide step = 0;
  for (auto piece = pieces.begin(); piece != pieces.end() && step != 1; ++piece) {
    for (Wide rest = piece->cost < 0 ? -piece->cost : piece->cost; rest != 0;)
      rest = std::exchange(step, rest) % rest;
  }
  if (step < 2) return;
  const Wide unreachable = ((budget - 1) % step + step) % step;
  budget -= unreachable;
  hinted_budget -= unreachable;
}

void Knapsack::sort_by_cost_per_value() {
  constexpr Wide kSteepest = Wide{1} << 126;
  for (Piece& piece : pieces) {
    if (piece.value == 0) {
      piece.slope = piece.hinted_cost < 0 ? -kSteepest : kSteepest;
      continue;
    }
    piece.slope = piece.hinted_cost / piece.value;
    if (piece.slope * piece.value > piece.hinted_cost) --piece.slope;
    piece.slope_rest = static_cast<Units>(piece.hinted_cost - piece.slope * piece.value);
  }
  std::ranges::sort(pieces, [](const Piece& a, const Piece& b) {
    if (a.slope != b.slope) return a.slope < b.slope;
    const Wide difference = Wide{a.slope_rest} * b.value - Wide{b.slope_rest} * a.value;
    if (difference != 0) return difference < 0;
    return a.value != b.value ? a.value > b.value : a.hinted_cost < b.hinted_cost;
  });
}

FractionalBound::FractionalBound(const Knapsack& knapsack, std::span<const Piece> sorted)
    : knapsack_(knapsack), pieces_(sorted) {
  value_before_.reserve(sorted.size() + 1);
  cost_before_.reserve(sorted.size() + 1);
  for (const Piece& piece : sorted) {
    const bool gainful = piece.hinted_cost < 0;
    const Count copies = gainful || piece.value > 0 ? piece.copies : 0;
    value_before_.push_back(value_before_.back() + piece.value * copies);
    cost_before_.push_back(cost_before_.back() + piece.hinted_cost * copies);
    if (gainful) ++gainful_;
  }
}

Units FractionalBound::best_addition(std::size_t next, Units value) const {
  const Units gainful = value_before_[std::max(next, gainful_)] - value_before_[next];
  return std::clamp(gainful, knapsack_.total.min - value, knapsack_.total.max - value);
}

bool FractionalBound::allows(std::size_t next, Units value, Wide hinted_cost) const {
  if (value > knapsack_.total.max || value + value_from(next) < knapsack_.total.min) return false;
  const Units goal = value_before_[next] + best_addition(next, value);
  const auto later = std::span(value_before_).subspan(next);
  const std::size_t broken = next + (std::ranges::upper_bound(later, goal) - later.begin()) - 1;
  Wide slack =
      knapsack_.hinted_budget - 1 - hinted_cost - (cost_before_[broken] - cost_before_[next]);
  const Units part = goal - value_before_[broken];
  if (part == 0) return slack >= 0;
  const Piece& piece = pieces_[broken];
  slack -= piece.slope * part;
  return slack >= part || (slack >= 0 && Wide{piece.slope_rest} * part <= slack * piece.value);
}

ParetoSearch::ParetoSearch(const Knapsack& knapsack)
    : knapsack_(knapsack), lots_(cut_into_lots(knapsack)), bound_(knapsack, lots_) {
  keep({});
}

Answer ParetoSearch::run(std::int64_t steps, Work& work) {
  // After the last lot, any state that the bound allows has been found.
  while (!found_) {
    if (states_.empty()) return Answer::kNoBundle;
    if (states_.size() > kMostStates) return Answer::kCannotTell;
    if (steps <= 0) return Answer::kNotYet;
    work.spend(2 * states_.size());
    steps -= 2 * std::ssize(states_);
    add_next_piece();
  }
  return knapsack_.only_total_binds ? Answer::kBundle : Answer::kCannotTell;
}

void ParetoSearch::add_next_piece() {
  const Piece& lot = lots_[next_++];
  earlier_.swap(states_);
  states_.clear();
  std::size_t without = 0;
  for (const State& base : earlier_) {
    const State with{base.cost + lot.hinted_cost * lot.copies, base.value + lot.value * lot.copies};
    while (without < earlier_.size() && earlier_[without].value <= with.value) {
      keep(earlier_[without++]);
    }
    keep(with);
  }
}

// Less value is no worse once the minimum is met, and more is no worse if the maximum is out of
// reach.
void ParetoSearch::keep(State state) {
  const Range& total = knapsack_.total;
  if (!states_.empty() && states_.back().cost <= state.cost &&
      states_.back().value >= std::min(state.value, total.min)) {
    return;
  }
  if (!bound_.allows(next_, state.value, state.cost)) return;
  const bool never_too_much = state.value + bound_.value_from(next_) <= total.max;
  while (!states_.empty() && states_.back().cost >= state.cost &&
         (never_too_much || states_.back().value == state.value)) {
    states_.pop_back();
  }
  states_.push_back(state);
  found_ = found_ || (state.value >= total.min && state.cost < knapsack_.hinted_budget);
}

DepthFirstSearch::DepthFirstSearch(const Knapsack& knapsack)
    : knapsack_(knapsack),
      bound_(knapsack, knapsack.pieces),
      rows_(knapsack.rows),
      descending_(bound_.allows(0, 0, 0)) {
  std::vector<std::size_t> users(rows_.size());
  largest_from_.resize(knapsack.pieces.size() + 1);
  for (std::size_t at = knapsack.pieces.size(); at-- > 0;) {
    largest_from_[at] = std::max(largest_from_[at + 1], knapsack.pieces[at].value);
    for (const auto& use : knapsack.uses[knapsack.pieces[at].uses]) {
      if (++users[use.row] == knapsack.pieces.size()) common_rows_.push_back(use.row);
    }
  }
  note_single_rows();
}

void DepthFirstSearch::note_single_rows() {
  std::vector<Wide> offered(rows_.size());
  for (const Piece& piece : knapsack_.pieces) {
    for (const auto& [row, amount] : knapsack_.uses[piece.uses])
      offered[row] += Wide{amount} * piece.copies;
  }
  filled_.resize(std::min(kMostWords, (rows_.size() + 63) / 64));
  Bits bits;
  for (const Piece& piece : knapsack_.pieces) {
    bits.assign(filled_.size(), 0);
    skippable_.push_back(true);
    for (const auto& [row, amount] : knapsack_.uses[piece.uses]) {
      if (rows_[row].spare < offered[row]) skippable_.back() = false;
      if (rows_[row].room == 1 && amount == 1 && row / 64 < std::ssize(bits))
        bits[row / 64] |= std::uint64_t{1} << row % 64;
    }
    single_rows_.add_row(bits);
  }
}

bool DepthFirstSearch::is_shut_out(std::size_t piece) const {
  if (!skippable_[piece]) return false;
  std::uint64_t shared = 0;
  for (std::size_t word = 0; word < filled_.size(); ++word)
    shared |= filled_[word] & single_rows_[piece][word];
  return shared != 0 || knapsack_.pieces[piece].value > knapsack_.total.max - value_;
}

// Whether the copies that there is still room for could bring the total to its minimum.
bool DepthFirstSearch::can_reach_minimum(std::size_t next) const {
  return std::ranges::all_of(common_rows_, [&](std::int32_t row) {
    return Wide{rows_[row].room} * largest_from_[next] >= knapsack_.total.min - value_;
  });
}

// Whether no further piece fits, and the bundle is too dear as it is.
bool DepthFirstSearch::is_full() const {
  return cost_ >= knapsack_.budget &&
         std::ranges::any_of(common_rows_, [&](std::int32_t row) { return rows_[row].room == 0; });
}

Answer DepthFirstSearch::run(std::int64_t steps, Work& work) {
  while (steps > 0) {
    const std::size_t first = path_.empty() ? 0 : path_.back().piece + 1;
    std::size_t next = first;
    const bool hopeful = descending_ && !is_full();
    while (hopeful && next < knapsack_.pieces.size() && is_shut_out(next)) ++next;
    work.spend((next - first) / 4);
    if (hopeful && next < knapsack_.pieces.size()) {
      if (can_reach_minimum(next)) open_choice(next);
    } else if (hopeful && cost_ < knapsack_.budget && value_ >= knapsack_.total.min) {
      return Answer::kBundle;
    }
    if (path_.empty()) return Answer::kNoBundle;
    const std::size_t rows = knapsack_.uses[knapsack_.pieces[path_.back().piece].uses].size();
    work.spend(1 + rows / 2);
    steps -= static_cast<std::int64_t>(1 + rows / 2);
    descending_ = advance(path_.back());
    if (!descending_) path_.pop_back();
  }
  return Answer::kNotYet;
}

void DepthFirstSearch::open_choice(std::size_t at) {
  const Piece& piece = knapsack_.pieces[at];
  Choice choice{.piece = at, .most = piece.copies};
  for (const auto& [row, amount] : knapsack_.uses[piece.uses]) {
    const auto [room, spare] = rows_[row];
    if (choice.most * amount > room) choice.most = room / amount;
    if (piece.copies * amount > spare) {
      choice.fewest = std::max(choice.fewest, piece.copies - spare / amount);
    }
  }
  Count best = piece.hinted_cost < 0 ? piece.copies : 0;
  if (piece.value > 0) best = bound_.best_addition(at, value_) / piece.value;
  // Where the hints make a saving free, the bound is no worse for all that fit.
  if (piece.hinted_cost == 0 && piece.cost < 0) {
    best = piece.value > 0 ? (knapsack_.total.max - value_) / piece.value : piece.copies;
  }
  choice.down = std::min(std::max(best, choice.fewest), choice.most);
  choice.up = std::max(choice.down + 1, choice.fewest);
  path_.push_back(choice);
}

// Takes back the last number of copies, and takes the next that the bound allows, if there is one.
bool DepthFirstSearch::advance(Choice& choice) {
  const Piece& piece = knapsack_.pieces[choice.piece];
  if (choice.taken >= 0) apply(choice.piece, choice.taken, -1);
  const auto allowed = [&](Count copies) {
    return bound_.allows(choice.piece + 1, value_ + piece.value * copies,
                         hinted_cost_ + piece.hinted_cost * copies);
  };
  if (choice.down >= choice.fewest && allowed(choice.down)) {
    choice.taken = choice.down--;
  } else if (choice.up <= choice.most && allowed(choice.up)) {
    choice.down = -1;
    choice.taken = choice.up++;
  } else {
    return false;
  }
  apply(choice.piece, choice.taken, +1);
  return true;
}

void DepthFirstSearch::apply(std::size_t at, Count copies, int sign) {
  const Piece& piece = knapsack_.pieces[at];
  if (copies == 0 && skippable_[at]) return;
  for (std::size_t word = 0; copies > 0 && word < filled_.size(); ++word)
    filled_[word] ^= single_rows_[at][word];
  value_ += sign * copies * piece.value;
  cost_ += sign * piece.cost * copies;
  hinted_cost_ += sign * piece.hinted_cost * copies;
  for (const auto& [row, amount] : knapsack_.uses[piece.uses]) {
    rows_[row].room -= sign * copies * amount;
    if (!skippable_[at]) rows_[row].spare -= sign * (piece.copies - copies) * amount;
  }
}

}  // namespace evenhand::checker::v2

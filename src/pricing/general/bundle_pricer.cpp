#include "pricing/general/bundle_pricer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

namespace evenhand::general {
namespace {

struct PricerParams {
  static constexpr std::int64_t kFirstNodes = 400;
  static constexpr std::pair<std::int64_t, std::int64_t> kQuick = {
      100'000, 5'000};  // states, and then nodes
  static constexpr std::pair<std::int64_t, std::int64_t> kFull = {3'000'000, 2'000'000};
  static constexpr std::int64_t kTicksANodeAllowed = 100;
  static constexpr int kTollSteps = 10;         // of bisection, for each row
  static constexpr double kMostTolls = 0x1p50;  // on a row's whole range
};

}  // namespace

void PricedBundle::add_hints(std::vector<PlayerId> players,
                             std::vector<v2::Multipliers>& hints) const {
  v2::Multipliers own{std::move(players), {}};
  for (std::int32_t row = 0; row < std::ssize(tolls); ++row) {
    if (tolls[row] != 0) own.rows.emplace_back(v2::kCountRow + row, tolls[row]);
  }
  if (!own.rows.empty()) hints.push_back(std::move(own));
}

bool BundlePricer::take_lower_bounds(const PlayerClass& players, const Prices& prices) {
  base_.clear();
  base_cost_ = prices.move * players.all_held;
  total_ = players.total;
  limits_.assign(players.limits.begin(), players.limits.end());
  for (auto arc = players.arcs.begin(); std::ssize(base_) < players.bounded_below; ++arc) {
    if (arc->lower == 0) continue;
    if (std::ranges::any_of(
            base_, [&](Part part) { return rules_->conflicts.adjacent(part.type, arc->type); }))
      return false;
    base_.push_back({arc->type, arc->lower});
    base_cost_ += prices.item[arc->type] * arc->lower -
                  prices.move * arc->weight * std::min(arc->held, arc->lower);
    use_up(total_, arc->value * arc->lower);
    for (const auto& [row, amount] : rules_->uses_of(arc->type))
      use_up(limits_[row], amount * arc->lower);
  }
  sums_.assign(limits_.size(), 0);
  floored_rows_.clear();
  for (std::int32_t row = 0; row < std::ssize(limits_); ++row) {
    if (limits_[row].min > 0) floored_rows_.push_back(row);
  }
  const auto empty = [](const Range& range) { return range.max < std::max<Units>(0, range.min); };
  return !empty(total_) && std::ranges::none_of(limits_, empty);
}

// With many places to fill, a large piece leaves too little room for even the smallest others.
// The checker must see as much, or it could not finish the proof.
void BundlePricer::drop_too_large() {
  const auto is_large = [&](const Piece& piece) {
    return piece.copies == 1 && piece.value > total_.max / 2;
  };
  if (limits_.empty() || limits_[0].min <= 1 || std::ranges::none_of(pieces_, is_large)) return;
  const auto places = [&](const Piece& piece) {
    return piece.copies * rules_->uses_of(piece.type).front().amount;
  };
  auto rising = pieces_;
  std::ranges::sort(rising, [&](const Piece& a, const Piece& b) {
    return Wide{a.value} * places(b) < Wide{b.value} * places(a);
  });
  std::erase_if(pieces_, [&](const Piece& piece) {
    if (!is_large(piece)) return false;
    Wide least = piece.value;
    Count empty = limits_[0].min - places(piece);
    for (auto other = rising.begin(); other != rising.end() && empty > 0; empty -= places(*other++))
      least += Wide{other->value} * std::min(empty, places(*other)) / places(*other);
    return least > total_.max;
  });
}

void BundlePricer::cut_pieces(const Subproblem& sub, const PlayerClass& players,
                              const Prices& prices, std::span<const Count> left) {
  const bool has_floors = total_.min > 0 || !floored_rows_.empty();
  const bool has_cliques = !base_.empty() && !rules_->conflicts.cliques().cells.empty();
  pieces_.clear();
  for (const Arc& arc : players.arcs) {
    const Price price = prices.item[arc.type];
    if ((price >= 0 && arc.held == 0 && !has_floors) || arc.value > total_.max) continue;
    Count free = std::min(sub.most(arc), left.empty() ? arc.upper : left[arc.type]) - arc.lower;
    if (free > 1 && arc.value > 0) free = std::min(free, total_.max / arc.value);
    for (const auto& [row, amount] : rules_->uses_of(arc.type)) {
      if (free * amount > limits_[row].max) free = limits_[row].max / amount;
    }
    const auto clashes = [&](Part part) {
      return part.type != arc.type && rules_->conflicts.adjacent(part.type, arc.type);
    };
    if (free <= 0 || (has_cliques && std::ranges::any_of(base_, clashes))) continue;
    const auto cut = [&](Count copies, Price each) {
      for (Count size = 1; copies > 0 && (each < 0 || has_floors); copies -= size, size *= 2) {
        size = std::min(size, copies);
        pieces_.push_back({arc.type, size, size * arc.value, size * each});
      }
    };
    const Count kept = std::clamp<Count>(arc.held - arc.lower, 0, free);
    cut(kept, price - prices.move * arc.weight);
    cut(free - kept, price);
  }
  drop_too_large();
  if (total_.min <= 0 || limits_.empty() || limits_[0].max == Range::kUnlimited || pieces_.empty())
    return;
  // With few places, a small piece leaves too much for the others to make up.
  const Wide others = Wide{limits_[0].max - 1} * std::ranges::max(pieces_, {}, &Piece::value).value;
  std::erase_if(pieces_, [&](const Piece& piece) { return piece.value + others < total_.min; });
}

void BundlePricer::order_pieces(std::span<const Price> tolls, Work& work) {
  refund_ = 0;
  for (std::size_t row = 0; row < tolls.size(); ++row)
    refund_ += tolls[row] * (tolls[row] > 0 ? limits_[row].max : limits_[row].min);
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  for (Piece& piece : pieces_) {
    piece.tolled = piece.cost;
    for (const auto& [row, amount] : rules_->uses_of(piece.type))
      piece.tolled += tolls[row] * amount * piece.copies;
    piece.rate = piece.value > 0
                     ? static_cast<double>(piece.tolled) / static_cast<double>(piece.value)
                 : piece.tolled < 0 ? -kEndless
                                    : kEndless;
  }
  // The bound is sound only in the exact order, so doubles decide only where they are far apart.
  std::ranges::sort(pieces_, [](const Piece& a, const Piece& b) {
    if (std::abs(a.rate - b.rate) > 1e-14 * std::abs(a.rate) ||
        (a.rate != b.rate && (a.value == 0 || b.value == 0)))
      return a.rate < b.rate;
    const Wide lead = Wide{a.tolled} * b.value - Wide{b.tolled} * a.value;
    return lead != 0 ? lead < 0
                     : std::tuple(b.value, a.type, a.cost) < std::tuple(a.value, b.type, b.cost);
  });
  before_.assign(1, {});
  gainful_ = 0;
  for (const Piece& piece : pieces_) {
    before_.push_back({before_.back().value + piece.value, before_.back().cost + piece.tolled});
    gainful_ += piece.tolled < 0 ? 1 : 0;
  }
  critical_ = 0;
  work.spend(std::ssize(pieces_) * (10 + 5 * std::bit_width(pieces_.size())));
}

void BundlePricer::list_reaches() {
  const std::size_t rows = floored_rows_.size();
  least_after_.assign(pieces_.size() + 1, Range::kUnlimited);
  most_after_.assign(pieces_.size() + 1, 0);
  reach_after_.assign((pieces_.size() + 1) * rows, 0);
  for (auto at = pieces_.size(); at-- > 0;) {
    const Piece& piece = pieces_[at];
    least_after_[at] = std::min(least_after_[at + 1], piece.value);
    most_after_[at] = std::max(most_after_[at + 1], piece.value);
    if (rows == 0) continue;
    add(piece, 1);
    for (std::size_t place = 0; place < rows; ++place)
      reach_after_[at * rows + place] = sums_[floored_rows_[place]];
  }
  std::ranges::fill(sums_, 0);
}

Units BundlePricer::find_critical(std::int32_t next, Units value) {
  const std::int32_t end = std::max(gainful_, next);
  const Units offset = before_[next].value - value;  // from a total to a place among the sums
  const Units natural = before_[end].value - offset;
  if (total_.holds(natural)) {
    critical_ = end;
    return 0;
  }
  if (before_.back().value - offset < total_.min) return -1;
  const auto count = static_cast<std::int32_t>(pieces_.size());
  critical_ = std::clamp(critical_, next, count - 1);
  // The critical piece is the one that passes the ceiling, or that reaches the floor.
  const Units goal = offset + (natural > total_.max ? total_.max : total_.min);
  const Units last_before = natural > total_.max ? goal : goal - 1;
  while (before_[critical_].value > last_before) --critical_;
  while (before_[critical_ + 1].value <= last_before) ++critical_;
  return goal - before_[critical_].value;
}

bool BundlePricer::promising(std::int32_t next, Units value, Price tolled, Price cutoff) {
  const Units part = find_critical(next, value);
  if (part < 0) return false;
  const Price spare =
      cutoff - 1 - tolerance_ - tolled - before_[critical_].cost + before_[next].cost;
  if (part == 0) return spare >= 0;
  return Wide{part} * pieces_[critical_].tolled <= Wide{spare} * pieces_[critical_].value;
}

Price BundlePricer::root_floor() {
  const Units part = find_critical(0, 0);
  if (part < 0) return PricedBundle::kNone;
  const Price whole = before_[critical_].cost - refund_;
  return part == 0 ? whole
                   : whole + static_cast<Price>(Wide{part} * pieces_[critical_].tolled /
                                                pieces_[critical_].value);
}

double BundlePricer::fractional_use(std::int32_t row) {
  const Units part = find_critical(0, 0);
  double sum = 0;
  for (std::int32_t at = 0; at < critical_ + (part > 0 ? 1 : 0); ++at) {
    const Piece& piece = pieces_[at];
    const double share =
        at < critical_ ? 1 : static_cast<double>(part) / static_cast<double>(piece.value);
    for (const Use& use : rules_->uses_of(piece.type))
      sum += use.measure == row ? share * static_cast<double>(use.amount * piece.copies) : 0;
  }
  return sum;
}

// One sweep of coordinate ascent on the bound, which is concave in each toll.
void BundlePricer::tune_tolls(std::vector<Price>& tolls, Work& work) {
  for (std::int32_t row = 0; row < std::ssize(limits_); ++row) {
    const auto wish = [&] {  // for a higher toll, or a lower
      const double use = fractional_use(row);
      if (use > static_cast<double>(limits_[row].max) ||
          (tolls[row] < 0 && use > static_cast<double>(limits_[row].min)))
        return 1;
      return use < static_cast<double>(tolls[row] > 0 ? limits_[row].max : limits_[row].min) ? -1
                                                                                             : 0;
    };
    int direction = wish();
    if (direction == 0) continue;
    double amounts = 1;
    double costs = 1;
    for (const Piece& piece : pieces_) {
      costs += std::abs(static_cast<double>(piece.cost));
      for (const Use& use : rules_->uses_of(piece.type))
        amounts += use.measure == row ? static_cast<double>(use.amount * piece.copies) : 0;
    }
    std::pair<Price, Price> best = {root_floor(), tolls[row]};
    double stride = costs / amounts / 4;
    for (int step = 0, turned = 0; step < PricerParams::kTollSteps && direction != 0; ++step) {
      const double next = static_cast<double>(tolls[row]) + direction * stride;
      tolls[row] = bounded_toll(row, next);
      order_pieces(tolls, work);
      best = std::max(best, {root_floor(), tolls[row]});
      const int wished = wish();
      turned |= wished != direction ? 1 : 0;
      stride *= turned != 0 ? 0.5 : 2;
      direction = wished;
    }
    tolls[row] = best.second;
    order_pieces(tolls, work);
  }
  list_reaches();
}

Price BundlePricer::bounded_toll(std::int32_t row, double toll) const {
  const Units limit = toll > 0 ? limits_[row].max : limits_[row].min;
  if (toll > 0 ? limit == Range::kUnlimited : limit <= 0) return 0;
  const double most = PricerParams::kMostTolls /
                      (static_cast<double>(limit) + all_amounts_[row] + 1) / rules_->side_rows;
  return static_cast<Price>(std::clamp(toll, -most, most));
}

// One long search would hold up every other method, so they grow with the work done so far.
std::pair<std::int64_t, std::int64_t> BundlePricer::allowance(Effort effort,
                                                              std::int32_t classes) const {
  auto [states, nodes] = PricerParams::kQuick;
  // Where most pairs clash, a search that is a little longer is often complete.
  if (rules_->conflicts.is_dense()) nodes *= 6;
  if (effort != Effort::kFull) return {states, nodes};
  const auto earned = spent_ / PricerParams::kTicksANodeAllowed / (1 + classes / 8);
  return {std::clamp(4 * earned, states, PricerParams::kFull.first),
          std::clamp(earned, nodes, PricerParams::kFull.second)};
}

void BundlePricer::solve(const Subproblem& sub, const PlayerClass& players, const Prices& prices,
                         Effort effort, PricedBundle& answer, Work& work,
                         std::span<const Count> left) {
  if (std::exchange(rules_, &sub.problem->rules) != rules_) {
    all_amounts_.assign(rules_->side_rows, 0);
    for (TypeId type = 0; type < sub.type_count(); ++type) {
      for (const auto& [row, amount] : rules_->uses_of(type))
        all_amounts_[row] += static_cast<double>(amount * sub.problem->count[type]);
    }
  }
  const auto began = work.spent();
  tolerance_ = prices.tolerance;
  answer.cost = answer.floor = best_ = PricedBundle::kNone;
  answer.exact = true;
  answer.tolls.resize(players.limits.size());
  work.spend(100 + 5 * std::ssize(players.arcs));
  if (!take_lower_bounds(players, prices)) return;
  cut_pieces(sub, players, prices, left);
  for (std::int32_t row = 0; row < std::ssize(limits_); ++row)
    answer.tolls[row] = bounded_toll(row, static_cast<double>(answer.tolls[row]));
  order_pieces(answer.tolls, work);
  list_reaches();

  bool exact = search(PricerParams::kFirstNodes, work);
  if (!exact && effort != Effort::kGuess && !limits_.empty()) {
    tune_tolls(answer.tolls, work);
    exact = search(PricerParams::kFirstNodes, work);
  }
  Price floor = root_floor();
  if (!exact && effort >= Effort::kQuick) {
    const auto [states, nodes] = allowance(effort, sub.class_count());
    // The programme sees only the total, so it is tried seldom where it seldom settles anything.
    if (programmes_ < 4 * settled_ + 4 + calls_++ / 32) {
      if (const auto least = run_programme(states, work))
        floor = std::max(floor, *least - tolerance_);
      ++programmes_;
      settled_ +=
          floor >= best_ - tolerance_ || rules_->side_rows + rules_->conflicts.cliques().size() == 0
              ? 1
              : 0;
    }
    exact = floor >= best_ - tolerance_ || search(nodes, work);
  }
  spent_ += work.spent() - began;
  answer.exact = exact;
  if (exact && best_ == PricedBundle::kNone) return;
  answer.floor =
      base_cost_ + (exact ? std::max(std::min(floor, best_), best_ - tolerance_) : floor);
  if (best_ == PricedBundle::kNone) return;
  answer.cost = base_cost_ + best_;
  best_bundle_.insert(best_bundle_.end(), base_.begin(), base_.end());
  std::ranges::sort(best_bundle_);
  answer.bundle.clear();
  for (const Part& part : best_bundle_) {
    if (answer.bundle.empty() || answer.bundle.back().type != part.type)
      answer.bundle.push_back({part.type, 0});
    answer.bundle.back().copies += part.copies;
  }
}

}  // namespace evenhand::general

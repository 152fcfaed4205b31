#include "bounds/general/assignment_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>
#include <utility>

#include "util/random.hpp"

namespace evenhand::general {
namespace {

struct AssignmentParams {
  static constexpr std::int64_t kFewArcs = 6'000;  // which all enter at once
  static constexpr std::int64_t kDenseRows =
      150;                                      // beyond which Clp is quicker, as the LP is sparse
  static constexpr std::int64_t kPivots = 300;  // between looks at the allowance
  // Clp's work is counted for dense bases. Here it is that many times less for each so many rows.
  static constexpr std::int64_t kRowsADiscount = 50;
  static constexpr double kUseful = 1e-8;
  static constexpr double kNearlyFree =
      1e-12;  // as the dense master passes over columns that cost 0
};

// By row: the mean amount of a pair that has any.
std::vector<double> units_of(const Subproblem& sub) {
  std::vector<double> sums(1 + sub.problem->rules.side_rows);
  std::vector<double> users(sums.size());
  for (const PlayerClass& players : sub.classes) {
    for (const Arc& arc : players.arcs) {
      sums[0] += static_cast<double>(arc.value);
      ++users[0];
      for (const auto& [row, amount] : sub.problem->rules.uses_of(arc.type)) {
        sums[1 + row] += static_cast<double>(amount);
        ++users[1 + row];
      }
    }
  }
  for (std::size_t row = 0; row < sums.size(); ++row)
    sums[row] = std::max(1.0, sums[row] / std::max(1.0, users[row]));
  return sums;
}

}  // namespace

std::int64_t AssignmentLp::rows_for(const Subproblem& sub) {
  std::int64_t rows = sub.type_count() + 2;
  for (const PlayerClass& players : sub.classes) {
    rows += 3;
    for (const Range& range : players.limits)
      rows += (range.min > 0 ? 2 : 0) + (range.max != Range::kUnlimited ? 1 : 0);
  }
  return rows;
}

AssignmentLp::AssignmentLp(const Subproblem& sub, std::span<const Amount> earlier) : sub_(sub) {
  std::vector<Column> pairs;
  std::int64_t bounded = 0;
  for (std::int32_t at = 0; at < sub.class_count(); ++at) {
    for (const Arc& arc : sub.classes[at].arcs) {
      for (const bool kept : {true, false}) {
        const Count copies = room({at, &arc, kept});
        if (copies > 0) pairs.push_back({at, &arc, kept});
        bounded += copies > 0 && copies < sub.supply[arc.type] ? 1 : 0;
      }
    }
  }
  most_rows_ = rows_for(sub) + bounded;
  if (!master_fits(most_rows_)) most_rows_ = rows_for(sub);  // a weaker relaxation
  master_ = has_clp() && most_rows_ > AssignmentParams::kDenseRows ? make_clp_master()
                                                                   : make_master(most_rows_);
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    const auto copies = static_cast<double>(sub.supply[type] - sub.reserved[type]);
    add_row(copies);
    if (sub.required(type)) wanted_ += copies;
  }
  const auto units = units_of(sub);
  Count to_keep = sub.problem->rules.all_held - sub.moves;
  for (const PlayerClass& players : sub.classes) {
    add_class(players, units);
    for (const Arc& arc : players.arcs)
      to_keep -= players.size() * arc.weight * std::min(arc.held, arc.lower);
  }
  kept_ = add_sum(static_cast<double>(to_keep), {}, 1);

  std::set<std::pair<std::int32_t, TypeId>> used;
  for (const Amount& amount : earlier) used.emplace(amount.player_class, amount.type);
  // Shuffled, so that ties between classes spread the entering pairs.
  Random(1).shuffle(pairs);
  for (const Column& pair : pairs) {
    if (std::ssize(pairs) <= AssignmentParams::kFewArcs || pair.kept ||
        used.contains({pair.player_class, pair.arc->type})) {
      add_column(pair);
    } else {
      waiting_.push_back(pair);
    }
  }
}

std::int32_t AssignmentLp::add_row(double limit) {
  master_->add_row(std::max(0.0, limit));
  return rows_++;
}

AssignmentLp::SumRows AssignmentLp::add_sum(double least, std::optional<double> most, double unit) {
  SumRows sum{most ? add_row(*most / unit) : -1, -1, unit};
  if (least <= 0) return sum;
  sum.least = add_row(0);
  master_->add_column(std::to_array<Master::Entry>({{sum.least, 1}, {add_row(least / unit), 1}}),
                      -1);
  columns_.emplace_back();
  wanted_ += least / unit;
  return sum;
}

void AssignmentLp::add_class(const PlayerClass& players, std::span<const double> units) {
  const auto ranges = sub_.ranges_left(players);
  const auto size = static_cast<double>(players.size());
  for (std::size_t row = 0; row < units.size(); ++row) {
    const Range range = ranges[row];
    const auto most = range.max == Range::kUnlimited
                          ? std::nullopt
                          : std::optional(size * static_cast<double>(range.max));
    sums_.push_back(add_sum(size * static_cast<double>(range.min), most, units[row]));
  }
}

std::span<const AssignmentLp::SumRows> AssignmentLp::sums_of(std::int32_t player_class) const {
  const std::size_t rows = 1 + sub_.problem->rules.side_rows;
  return std::span(sums_).subspan(player_class * rows, rows);
}

Count AssignmentLp::room(const Column& column) const {
  const PlayerClass& players = sub_.classes[column.player_class];
  const Arc& arc = *column.arc;
  if (arc.value > players.total.max) return 0;
  const Count kept = sub_.moves == kAnyMoves
                         ? 0
                         : std::clamp<Count>(arc.held - arc.lower, 0, arc.upper - arc.lower);
  return players.size() * (column.kept ? kept : arc.upper - arc.lower - kept);
}

void AssignmentLp::list_entries(const Column& column) {
  const Arc& arc = *column.arc;
  const auto sums = sums_of(column.player_class);
  entries_.assign(1, {arc.type, 1});
  const auto enter = [&](const SumRows& sum, Units amount, Units towards_least) {
    if (sum.most >= 0 && amount > 0)
      entries_.push_back({sum.most, static_cast<double>(amount) / sum.unit});
    if (sum.least >= 0 && towards_least > 0)
      entries_.push_back({sum.least, -static_cast<double>(towards_least) / sum.unit});
  };
  enter(sums[0], arc.value, std::min(arc.value, sub_.classes[column.player_class].total.min));
  for (const auto& [row, amount] : sub_.problem->rules.uses_of(arc.type))
    enter(sums[1 + row], amount, amount);
  if (column.kept) enter(kept_, 0, arc.weight);
}

void AssignmentLp::add_column(const Column& column) {
  list_entries(column);
  const Count copies = room(column);
  if (copies < sub_.supply[column.arc->type] && rows_ < most_rows_)
    entries_.push_back({add_row(static_cast<double>(copies)), 1});
  master_->add_column(entries_,
                      sub_.required(column.arc->type) ? -1 : AssignmentParams::kNearlyFree);
  columns_.push_back(column);
}

// The best waiting pair of each type, and between equals the one that uses least of a ceiling.
bool AssignmentLp::add_useful_columns(Work& work) {
  const std::vector<double> duals(master_->prices().begin(), master_->prices().end());
  std::vector<std::pair<double, Column*>> best(sub_.type_count(), {0, nullptr});
  for (Column& column : waiting_) {
    list_entries(column);
    double cost = sub_.required(column.arc->type) ? -1 : 0;
    for (const auto& [row, amount] : entries_) cost += amount * duals[row];
    if (cost > -AssignmentParams::kUseful) continue;
    if (entries_.size() > 1) cost *= 1 - 1e-4 * std::clamp(entries_[1].amount, -100.0, 100.0);
    if (cost < best[column.arc->type].first) best[column.arc->type] = {cost, &column};
  }
  work.spend(20 * std::ssize(waiting_));
  for (const auto& [cost, column] : best) {
    if (column != nullptr) add_column(std::exchange(*column, {}));
  }
  return std::erase_if(waiting_, [](const Column& column) { return column.arc == nullptr; }) > 0;
}

bool AssignmentLp::solve(Work& work) {
  while (work.remains()) {
    // Only the discounted ticks may count against an effort.
    Deadline uncounted(std::numeric_limits<double>::infinity(),
                       [&] { return work.deadline().expired(); });
    Work own(uncounted);
    const auto end = master_->solve(-wanted_,
                                    most_rows_ > AssignmentParams::kDenseRows && has_clp()
                                        ? AssignmentParams::kPivots
                                        : Work::kEndless,
                                    own);
    work.spend(1 + own.spent() /
                       (has_clp() && most_rows_ > AssignmentParams::kDenseRows
                            ? std::max<std::int64_t>(1, rows_ / AssignmentParams::kRowsADiscount)
                            : 1));
    if (end == Master::End::kOutOfWork) break;
    if (end == Master::End::kOptimal && (feasible() || !add_useful_columns(work))) return true;
  }
  return false;
}

bool AssignmentLp::feasible() const { return master_->cost() + wanted_ <= 1e-9 + 1e-12 * wanted_; }

std::vector<AssignmentLp::Amount> AssignmentLp::solution() const {
  std::vector<Amount> amounts;
  for (const auto& [at, copies] : master_->solution()) {
    if (columns_[at].arc != nullptr)
      amounts.push_back({columns_[at].player_class, columns_[at].arc->type, copies});
  }
  return amounts;
}

LinearDual AssignmentLp::dual() const {
  const auto price = [&](std::int32_t row, const SumRows& sum) {
    return row < 0 ? 0 : std::max(0.0, master_->prices()[row]) / sum.unit;
  };
  double top = std::max(1e-200, price(kept_.least, kept_));
  for (const SumRows& sum : sums_)
    top = std::max({top, price(sum.most, sum), price(sum.least, sum)});
  // A weight times a limit, summed over all players, stays far below 2^127.
  const auto whole = [&](std::int32_t row, const SumRows& sum) {
    return std::llround(price(row, sum) / top * 0x1p40);
  };
  LinearDual dual{{}, whole(kept_.least, kept_)};
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    auto& rows = dual.rows.emplace_back();
    v2::RowId row = 0;
    for (const SumRows& sum : sums_of(at)) {
      if (whole(sum.most, sum) > 0) rows.emplace_back(row, whole(sum.most, sum));
      if (whole(sum.least, sum) > 0) rows.emplace_back(row, -whole(sum.least, sum));
      ++row;
    }
  }
  return dual;
}

std::vector<double> AssignmentLp::prices() const {
  std::vector<double> prices;
  for (TypeId type = 0; type < sub_.type_count(); ++type)
    prices.push_back(master_->prices()[type] - (sub_.required(type) ? 1 : 0));
  prices.push_back(kept_.least < 0 ? 0 : master_->prices()[kept_.least]);
  return prices;
}

std::vector<double> AssignmentLp::total_duals() const {
  std::vector<double> duals(sub_.problem->player_count());
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    const SumRows& sum = sums_of(at).front();
    const auto price = [&](std::int32_t row) {
      return row < 0 ? 0 : master_->prices()[row] / sum.unit;
    };
    for (const PlayerId player : sub_.classes[at].members)
      duals[player] = price(sum.most) - price(sum.least);
  }
  return duals;
}

}  // namespace evenhand::general

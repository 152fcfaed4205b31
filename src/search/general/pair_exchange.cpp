#include "search/general/pair_exchange.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

namespace evenhand::general {
namespace {

struct PairParams {
  static constexpr std::size_t kWindow = 16;  // blocks of a bundle looked at, for each one wanted
  static constexpr std::size_t kMostToTryAll = 9;  // exchanges, where values are personal
  static constexpr Count kRoomWanted = 3;  // a lone block is harmless if so many like it would be
};

}  // namespace

double RuleWeights::cost(const Placement& placement, PlayerId player) const {
  if (player == kNobody) return 0;
  const auto limits = placement.problem().rules.limits(player);
  const auto sums = placement.sums(player);
  double cost = clash[player] * static_cast<double>(placement.clashes(player));
  for (std::size_t row = 0; row < limits.size(); ++row) {
    cost +=
        side[player * limits.size() + row] * static_cast<double>(outside(limits[row], sums[row]));
  }
  return cost;
}

void PairExchange::add_candidates(PlayerId giver, PlayerId taker, BlockId wanted, std::size_t most,
                                  Random& random, Work& work) {
  const ItemBlocks& blocks = placement_.blocks();
  auto& candidates = giver == first_ ? out_ : in_;
  candidates.assign(1, {});
  const auto bundle = placement_.bundle(giver);
  std::span<const BlockId> offered = bundle;
  const bool has_wanted = wanted >= 0 && placement_.owner(wanted) == giver;
  std::size_t at = has_wanted ? placement_.slot(wanted) : 0;
  shared_.clear();
  const bool scanned =
      taker != kNobody &&
      blocks.scan_for_shared(giver, bundle, placement_.owners(), taker,
                             std::min(bundle.size(), PairParams::kWindow * most), shared_, work);
  if (scanned) {
    offered = shared_;
    at = std::ranges::find(shared_, wanted) - shared_.begin();
  }
  if (!has_wanted || at == offered.size()) at = random.below(offered.size());
  const auto length = std::min(offered.size(), PairParams::kWindow * most);
  std::size_t seen = 0;
  for (; seen < length && candidates.size() <= most; ++seen) {
    const BlockId block = offered[at];
    if (++at == offered.size()) at = 0;
    const TypeId type = blocks.type(block);
    if (taker == kNobody ? placement_.problem().rules.required[type] != 0
                         : !scanned && !blocks.may_have(taker, block))
      continue;
    if (placement_.is_fixed(block)) continue;
    Candidate candidate{block, type, blocks.value_to(first_, block),
                        second_ == kNobody ? 0 : blocks.value_to(second_, block)};
    for (const auto& [player, sign] : {std::pair(giver, -1), std::pair(taker, 1)}) {
      if (player == kNobody) continue;
      const auto [clashes, kept] = placement_.effect(player, block);
      candidate.clashes += weights_.clash[player] * static_cast<double>(sign * clashes);
      candidate.moves -= weights_.move * static_cast<double>(sign * kept);
    }
    has_rules_ |= candidate.clashes != 0;
    candidates.push_back(candidate);
  }
  const std::int64_t misses = blocks.fits_in_cache() ? 0 : placement_.has_effects() ? 250 : 40;
  const bool cliques = !placement_.problem().rules.conflicts.cliques().cells.empty();
  work.spend(30 + 4 * static_cast<std::int64_t>(seen) +
             ((cliques ? 40 + 2 * std::ssize(bundle) : 20) + misses) *
                 (std::ssize(candidates) - 1));
}

std::size_t PairExchange::gather(PlayerId first, PlayerId second, BlockId wanted, std::size_t most,
                                 Random& random, Work& work) {
  first_ = first;
  second_ = second;
  has_rules_ = placement_.problem().rules.side_rows > 0;
  add_candidates(first, second, wanted, most, random, work);
  add_candidates(second, first, wanted, most, random, work);
  most_relief_ = weights_.cost(placement_, first) + weights_.cost(placement_, second);
  return out_.size() + in_.size() - 2;
}

double PairExchange::rule_cost(const Candidate& given, const Candidate& taken, Count times) const {
  const TypeRules& rules = placement_.problem().rules;
  double cost = given.clashes + taken.clashes;
  // Each was counted against the other, which is leaving.
  if (given.block >= 0 && taken.block >= 0 && placement_.clash(given.block, taken.block)) {
    cost -= weights_.clash[first_] + (second_ == kNobody ? 0 : weights_.clash[second_]);
  }
  if (rules.side_rows == 0) return cost;
  placement_.for_each_change(given.block, taken.block, [&](std::int32_t row, Units gain) {
    cost +=
        weights_.side_change(placement_, first_, row, times * gain) +
        (second_ == kNobody ? 0 : weights_.side_change(placement_, second_, row, -times * gain));
  });
  return cost;
}

void PairExchange::apply(const Exchange& exchange) {
  for (const BlockId block : {out_[exchange.out].block, in_[exchange.in].block}) {
    if (block >= 0) placement_.move(block, placement_.owner(block) == first_ ? second_ : first_);
  }
}

void PairExchange::flip(std::uint64_t chosen) {
  for (; chosen != 0; chosen &= chosen - 1) apply(harmless_[std::countr_zero(chosen)]);
}

double PairExchange::all_rules_cost() const {
  return weights_.cost(placement_, first_) + weights_.cost(placement_, second_) +
         weights_.move * static_cast<double>(placement_.moves());
}

void PairExchange::pick_harmless(std::size_t most, Random& random, Work& work) {
  const auto harmless = [&](std::int32_t out, std::int32_t in) {
    const Count times = out == kNone || in == kNone ? PairParams::kRoomWanted : 1;
    work.spend(has_rules_ ? 20 : 2);
    return out_[out].moves + in_[in].moves +
               (has_rules_ ? rule_cost(out_[out], in_[in], times) : 0) <=
           0;
  };
  harmless_.clear();
  in_used_.assign(in_.size(), 0);
  const auto takers = static_cast<std::int32_t>(in_.size()) - 1;
  for (std::int32_t out = 1; out < std::ssize(out_); ++out) {
    if (harmless(out, kNone)) {
      harmless_.push_back({out, kNone});
      continue;
    }
    for (std::int32_t tried = 0, first = random.below(takers); tried < takers; ++tried) {
      const std::int32_t in = 1 + (first + tried) % takers;
      if (in_used_[in] != 0 || out_[out].type == in_[in].type || !harmless(out, in)) continue;
      in_used_[in] = 1;
      harmless_.push_back({out, in});
      break;
    }
  }
  for (std::int32_t in = 1; in <= takers; ++in) {
    if (in_used_[in] == 0 && harmless(kNone, in)) harmless_.push_back({kNone, in});
  }
  // Two players who trade whole bundles have seldom changed anything, so one block stays.
  const bool whole =
      second_ != kNobody &&
      harmless_.size() == placement_.bundle(first_).size() + placement_.bundle(second_).size();
  random.shuffle(harmless_);
  harmless_.resize(std::min(most, harmless_.size() - (whole && harmless_.size() > 1 ? 1 : 0)));
}

double PairExchange::resplit(const std::function<double(Units, Units)>& totals, Units ideal,
                             std::size_t most, double limit, Random& random, Work& work) {
  constexpr double kNothing = std::numeric_limits<double>::infinity();
  const bool opposite = !placement_.problem().personalised();
  pick_harmless(opposite ? most : std::min(most, PairParams::kMostToTryAll), random, work);
  if (harmless_.size() < 2) return kNothing;
  double cost = limit;
  std::uint64_t chosen = 0;
  const auto consider = [&](Units first, Units second, std::uint64_t exchanges) {
    const double price = totals(first, second);
    if (exchanges == 0 || price >= cost) return;
    cost = price;
    chosen = exchanges;
  };
  if (opposite) {
    gains_.clear();
    for (const Exchange& one : harmless_) gains_.push_back(in_[one.in].first - out_[one.out].first);
    for (const auto& [gain, exchanges] : subset_sum_.nearest(gains_, ideal, work))
      consider(gain, -gain, exchanges);
  } else {
    shifts_.assign(1, {});
    for (const Exchange& one : harmless_) {
      const Shift shift{in_[one.in].first - out_[one.out].first,
                        out_[one.out].second - in_[one.in].second};
      for (std::size_t rest = 0, count = shifts_.size(); rest < count; ++rest) {
        shifts_.push_back({shifts_[rest].first + shift.first, shifts_[rest].second + shift.second});
        consider(shifts_.back().first, shifts_.back().second, count + rest);
      }
    }
    work.spend(7 * std::ssize(shifts_));
  }
  if (chosen == 0) return kNothing;
  // Exchanges that are harmless alone need not be so together.
  const double before = all_rules_cost();
  flip(chosen);
  work.spend(40 * std::ssize(harmless_));
  cost += all_rules_cost() - before;
  if (cost < limit) return cost;
  flip(chosen);
  return kNothing;
}

}  // namespace evenhand::general

#include "search/general/exchange_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "search/general/greedy.hpp"
#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct ExchangeParams {
  static constexpr int kPartners = 6;             // tried before a player weighs more
  static constexpr std::size_t kCandidates = 14;  // blocks that may pass each way
  static constexpr std::size_t kUsualWidth = 12;  // exchanges in a resplit
  static constexpr double kChanceOfSlack = 0.4;  // that a partner is picked for what they can spare
  static constexpr double kMoveGrowth = 1.01;
  static constexpr double kKept = 0.5;          // of a weight's growth, at each decay
  static constexpr double kSlope = 0.5;         // as a part of a total's first weight
  static constexpr double kMovePrice = 0.02;    // at first, in typical amounts
  static constexpr double kChanceOfIdle = 0.4;  // that a step improves slopes and moves alone
  static constexpr int kTournament = 60;  // blocks compared, at most, for a personal favourite
  static constexpr double kChanceOfResplit = 0.7;  // before single exchanges
  static constexpr int kWanderings = 2;            // of the slack, at each failure
  static constexpr double kWidestDual = 2;         // against the mean, where there are side rows
  static constexpr double kFewInCommon = 3;  // blocks to a pair, below which chains are needed
  static constexpr std::int64_t kWorkForAChain =
      10;  // ticks of failed exchanges, for each of theirs
  static constexpr std::int64_t kChainReward = Work::kMillisecond;
  static constexpr std::int64_t kMostChainCredit = 10 * kChainReward;
  static constexpr double kHeaviest = 1e12;
  static constexpr double kNoChange = 1e-19;  // costs within this of 0
};

// Enough blocks for their subsets to hit any sum.
std::size_t widest_resplit(const Problem& problem) {
  Units largest = 1;
  for (const Units value : problem.value) largest = std::max(largest, value);
  return std::clamp<std::size_t>(std::bit_width(static_cast<std::uint64_t>(largest)) + 6,
                                 ExchangeParams::kUsualWidth, 32);
}

}  // namespace

ExchangeSearch::ExchangeSearch(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed)
    : QuestionSearch(blocks, goal, seed),
      typical_(typical_amounts(blocks)),
      widest_(widest_resplit(problem_)),
      base_weight_(problem_.player_count(), 1 / typical_.back()),
      weight_(base_weight_),
      slope_(base_weight_.size()),
      weights_{std::vector<double>(base_weight_.size() * problem_.rules.side_rows),
               std::vector<double>(base_weight_.size())},
      pair_(placement_, weights_),
      violating_(problem_.player_count()),
      with_room_(problem_.player_count()),
      with_surplus_(problem_.player_count()),
      violation_of_(base_weight_.size()) {
  if (problem_.rules.side_rows > 0 &&
      (problem_.personalised() || blocks.in_common() < ExchangeParams::kFewInCommon))
    chain_.emplace(placement_, weights_);
  follow({});
  shake();
}

void ExchangeSearch::follow(std::span<const double> duals) {
  if (!problem_.personalised() || goal_.objective() == Objective::kSpread) return;
  double mean = 0;
  for (const double weight : duals) mean += std::abs(weight) / problem_.player_count();
  const double sign = goal_.objective() == Objective::kMaximin ? -1 : 1;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    double relative = mean > 0 ? std::abs(duals[player]) / mean : 1;
    // With fixed counts one player may be the whole bottleneck, but all must still be efficient.
    if (problem_.rules.side_rows > 0)
      relative = std::clamp(relative, 1 / ExchangeParams::kWidestDual, ExchangeParams::kWidestDual);
    base_weight_[player] = std::max(0.1, relative) / typical_.back();
    slope_[player] = sign * ExchangeParams::kSlope * relative / typical_.back();
  }
  decay(0);
}

void ExchangeSearch::load(const Allocation& allocation) { placement_.load(allocation); }

void ExchangeSearch::aim(Question question, Work& work) {
  question_ = std::move(question);
  const auto pool = placement_.bundle(kNobody);
  const auto required = [&](BlockId block) {
    return problem_.rules.required[placement_.blocks().type(block)] != 0;
  };
  if (std::ranges::any_of(pool, required)) place_pool(placement_, question_, random_, work);
  weights_.move =
      question_.limits_moves() ? std::max(weights_.move, ExchangeParams::kMovePrice) : 0;
  centre_window(work);
}

// The violation is convex in the window's lower end. It falls until the players who are too low
// outweigh those who are too high.
void ExchangeSearch::centre_window(Work& work) {
  Question narrowed = question_;
  if (question_.spread) {
    const std::int64_t finest = std::ranges::max(problem_.share);
    const double width = question_.spread->width.estimate() -
                         (question_.spread->closed ? 0 : 1 / static_cast<double>(finest));
    std::vector<std::pair<double, double>> kinks;
    double slope = 0;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      const double weight = weight_[player] * static_cast<double>(problem_.share[player]);
      kinks.emplace_back(placement_.level(player).estimate(), weight);
      kinks.emplace_back(placement_.level(player).estimate() - width, weight);
      slope -= weight;
    }
    std::ranges::sort(kinks);
    auto kink = kinks.begin();
    while (kink + 2 != kinks.end() && (slope += kink->second) < -1e-9 * kink->second) ++kink;
    const double end =
        slope > 1e-9 * kink->second ? kink->first : (kink[0].first + kink[1].first) / 2;
    const Level lowest = std::max(problem_.lowest_level(placement_.received()),
                                  Level{std::llround(end * static_cast<double>(finest)), finest});
    narrowed.narrow_to_lowest(problem_, {}, lowest);
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      narrowed.total[player].min =
          std::max(narrowed.total[player].min, problem_.need_to_reach(lowest, player));
    }
    work.spend(150 * std::int64_t{problem_.player_count()});
  }
  totals_ = std::move(narrowed.total);
  for (PlayerId player = 0; player < problem_.player_count(); ++player) note(player);
  work.spend(200 + (20 + 3 * problem_.rules.side_rows) * std::int64_t{problem_.player_count()});
}

// Violations are summed as whole parts of a typical amount, so that 0 is exact.
void ExchangeSearch::note(PlayerId player) {
  if (player == kNobody) return;
  constexpr double kParts = 1 << 30;
  const Units received = placement_.received(player);
  double amount = static_cast<double>(outside(totals_[player], received)) / typical_.back() +
                  static_cast<double>(placement_.clashes(player));
  const auto limits = problem_.rules.limits(player);
  for (std::size_t row = 0; row < limits.size(); ++row) {
    amount +=
        static_cast<double>(outside(limits[row], placement_.sums(player)[row])) / typical_[row];
  }
  const auto parts = static_cast<Wide>(std::ceil(amount * kParts));
  violation_ += parts - std::exchange(violation_of_[player], parts);
  violating_.set(player, parts > 0);
  with_room_.set(player, received < totals_[player].max);
  with_surplus_.set(player, received > totals_[player].min);
}

Wide ExchangeSearch::violation() const {
  return violation_ + (Wide{std::max<Count>(0, placement_.moves() - question_.moves)} << 28);
}

bool ExchangeSearch::answer(const Question& question, Work& work) {
  aim(question, work);
  while (violation() > 0 && work.remains()) step(work);
  return violation() == 0;
}

// With personal values, the most efficient of a few.
PlayerId ExchangeSearch::taker_for(BlockId block) {
  const TypeId type = placement_.blocks().type(block);
  const auto held = problem_.rules.held_of(type);
  if (weights_.move > 0 && !held.empty() && random_.chance(0.5)) {
    if (const PlayerId holder = random_.pick(held).player; holder != placement_.owner(block))
      return holder;
  }
  const auto players = problem_.lists[problem_.list[type]];
  auto best = random_.below(players.size());
  const auto cost = [&](std::size_t at) {
    return slope_[players[at]] * static_cast<double>(problem_.personal[type][at]);
  };
  for (auto tries = problem_.is_personal(type) ? std::min<std::size_t>(16, players.size() / 3) : 0;
       tries > 0; --tries) {
    const auto other = random_.below(players.size());
    if (players[other] != placement_.owner(block) && cost(other) < cost(best)) best = other;
  }
  return players[best];
}

PlayerId ExchangeSearch::choose_partner(PlayerId player) {
  const ItemBlocks& blocks = placement_.blocks();
  const auto bundle = placement_.bundle(player);
  const bool too_low = placement_.received(player) < totals_[player].min;
  const auto& slack = (too_low ? with_surplus_ : with_room_).members();
  if (!slack.empty() && random_.chance(ExchangeParams::kChanceOfSlack)) {
    const PlayerId partner = random_.pick(slack);
    const auto givers = too_low ? placement_.bundle(partner) : bundle;
    if (!givers.empty() && blocks.may_have(too_low ? player : partner, random_.pick(givers)))
      return partner;
  }
  if (blocks.open_to(player) == 0) return player;
  if (bundle.empty() || random_.chance(too_low ? 0.8 : problem_.shape == Shape::kPack ? 0 : 0.3)) {
    Choice best = blocks.any_for(player, random_);
    for (auto tries =
             too_low && problem_.personalised() ? random_.below(ExchangeParams::kTournament) : 0;
         tries > 0; --tries) {
      const Choice other = blocks.any_for(player, random_);
      if (other.value > best.value && placement_.owner(other.block) != player) best = other;
    }
    return placement_.owner(wanted_ = best.block);
  }
  const BlockId block = wanted_ = random_.pick(bundle);
  return problem_.rules.required[blocks.type(block)] == 0 && random_.chance(0.3) ? kNobody
                                                                                 : taker_for(block);
}

// Within what suits both, if anything does. Otherwise the one who weighs more has their way.
Units ExchangeSearch::ideal_gain(PlayerId player, PlayerId partner) {
  const Units received = placement_.received(player);
  const Range own{totals_[player].min - received, totals_[player].max - received};
  if (partner == kNobody) return own.min > 0 ? own.min : std::min<Units>(0, own.max);
  const Range other{placement_.received(partner) - totals_[partner].max,
                    placement_.received(partner) - totals_[partner].min};
  const Units low = std::max(own.min, other.min);
  const Units high = std::min(own.max, other.max);
  if (low <= high) return random_.between(low, high);
  return (weight_[player] >= weight_[partner]) == (own.min > other.max) ? low : high;
}

// True for a gain. A change that costs nothing is made too, as it may open the way to one.
bool ExchangeSearch::exchange(PlayerId player, PlayerId partner, Work& work) {
  struct Side {
    Range range;
    Units received = 0;
    double weight = 0;
    double slope = 0;
    Units violation = outside(range, received);

    double cost(Units gain) const {
      return weight * static_cast<double>(outside(range, received + gain) - violation) +
             slope * static_cast<double>(gain);
    }
  };
  // A slope compares two players. Against the pool it would only make them hoard.
  const auto side = [&](PlayerId one) {
    if (one == kNobody) return Side{};
    const double slope = partner == kNobody ? 0 : slope_[one];
    return Side{totals_[one], placement_.received(one), weight_[one], slope};
  };
  const auto totals = [own = side(player), other = side(partner)](Units first, Units second) {
    return own.cost(first) + other.cost(second);
  };
  // Each two exchanges more double the time, so wide resplits are as much rarer.
  const auto width =
      std::min(widest_, ExchangeParams::kUsualWidth + 2 * std::countr_zero(random_.next()));
  const auto found =
      pair_.gather(player, partner, wanted_, ExchangeParams::kCandidates, random_, work);
  const bool rules_hold = weights_.cost(placement_, player) == 0;
  double cost = 1;
  if (found > 3 && rules_hold && random_.chance(ExchangeParams::kChanceOfResplit)) {
    cost = pair_.resplit(totals, ideal_gain(player, partner), width, ExchangeParams::kNoChange,
                         random_, work);
  }
  if (cost > ExchangeParams::kNoChange) {
    const auto best = pair_.best(totals, ExchangeParams::kNoChange, work);
    pair_.apply(best);
    cost = best.cost;
  }
  note(player);
  note(partner);
  work.spend(100);
  return cost < -ExchangeParams::kNoChange;
}

void ExchangeSearch::decay(double kept) {
  const auto relax = [&](double& weight, double base) {
    weight = base * portable::pow(std::clamp(weight / base, 1.0, ExchangeParams::kHeaviest), kept);
  };
  const std::size_t rows = problem_.rules.side_rows;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    relax(weight_[player], base_weight_[player]);
    relax(weights_.clash[player], 1);
    for (std::size_t row = 0; row < rows; ++row)
      relax(weights_.side[player * rows + row], 1 / typical_[row]);
  }
  if (weights_.move > 0) relax(weights_.move, ExchangeParams::kMovePrice);
}

// Quick growth forces a violation through large steps. Slow growth with a short memory walks
// further among equal states, which finds the last unit where values are small.
void ExchangeSearch::shake() {
  constexpr auto kPaces = std::to_array<Pace>({{1.3, 20}, {1.05, 2}, {1.15, 8}});
  pace_ = kPaces[shakes_++ % kPaces.size()];
  decay(0);
}

void ExchangeSearch::weigh_more(PlayerId player, Work& work) {
  const auto grow = [&](double& weight, bool broken) {
    if (broken) weight = std::min(weight * pace_.growth, ExchangeParams::kHeaviest);
  };
  grow(weight_[player], !totals_[player].holds(placement_.received(player)));
  grow(weights_.clash[player], placement_.clashes(player) > 0);
  const auto limits = problem_.rules.limits(player);
  for (std::size_t row = 0; row < limits.size(); ++row) {
    grow(weights_.side[player * limits.size() + row],
         !limits[row].holds(placement_.sums(player)[row]));
  }
  if (placement_.moves() > question_.moves) {
    const double part = 1 / std::max(1.0, static_cast<double>(violating_.members().size()));
    weights_.move = std::min(ExchangeParams::kHeaviest,
                             weights_.move * (1 + (ExchangeParams::kMoveGrowth - 1) * part));
  }
  const std::int64_t players = problem_.player_count();
  if (++failures_ % players == 0 && question_.spread) centre_window(work);
  if (failures_ < pace_.failures_a_player * (players + 10)) return;
  failures_ = 0;
  decay(ExchangeParams::kKept);
  work.spend(20 * players * (2 + problem_.rules.side_rows));
}

// Chains get a small part of the work, and more for each one found.
bool ExchangeSearch::try_chain(PlayerId player, Work& work) {
  if (!chain_ || chain_credit_ < 0 || weights_.move > 0) return false;
  const auto before = work.spent();
  const auto changed =
      chain_->help(player, random_.chance(0.5), {totals_, weight_, slope_}, random_, work);
  for (const PlayerId one : changed) note(one);
  chain_credit_ -= work.spent() - before;
  if (!changed.empty())
    chain_credit_ =
        std::min(ExchangeParams::kMostChainCredit, chain_credit_ + ExchangeParams::kChainReward);
  return !changed.empty();
}

void ExchangeSearch::step(Work& work) {
  const bool priced = weights_.move > 0 || slope_.front() != 0;
  const bool idle =
      violating_.members().empty() || (priced && random_.chance(ExchangeParams::kChanceOfIdle));
  const PlayerId player =
      idle ? random_.below(problem_.player_count()) : random_.pick(violating_.members());
  if (!idle && try_chain(player, work)) return;
  const auto before = work.spent();
  for (int tried = 0; tried < ExchangeParams::kPartners; ++tried) {
    const PlayerId partner = choose_partner(player);
    work.spend(40);
    if (partner != player && exchange(player, partner, work)) return;
  }
  chain_credit_ += (work.spent() - before) / ExchangeParams::kWorkForAChain;
  // The slack wanders too, so that it and the violation can meet.
  const auto& slack =
      (placement_.received(player) < totals_[player].min ? with_surplus_ : with_room_).members();
  for (int tried = 0; tried < ExchangeParams::kWanderings && !slack.empty(); ++tried) {
    const PlayerId one = random_.pick(slack);
    if (const PlayerId partner = choose_partner(one); partner != one) exchange(one, partner, work);
  }
  weigh_more(player, work);
}

}  // namespace evenhand::general

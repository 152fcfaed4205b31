#include "search/cover/large_items.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstring>
#include <numeric>

#include "search/rounding.hpp"
#include "util/fetch.hpp"
#include "util/portable_math.hpp"
#include "util/vector_units.hpp"

namespace evenhand {

namespace {

struct LargeItemParams {
  Units large_in_a_need = 6;        // an item is large if fewer of its size meet a need
  float least_log_factor = -8;      // at a curve's first point
  float log_factor_step = 0.9F;     // between its points
  float idle_factor = 1e-3F;        // on every list, standing for value left unused
  double mean_log_factor = 1.5;     // at which the factors are kept
  double cost_out_of_reach = 20;    // of a unit beyond a curve's end, in steps of factor
  double least_gain = 0.01;         // in needs, for a chain to be taken
  int longest_chain = 4;            // in moves
  int sweeps_to_descend = 9;        // before descend() settles
  int sweeps_to_beat_greedy = 3;    // with fewer done, it does not round
  ListId lists_in_cache = 100'000;  // with more, factors are prefetched
};
constexpr LargeItemParams kLargeItem;

bool is_large(Units value, Units need) { return value > need / kLargeItem.large_in_a_need; }

Units typical(std::vector<Units> needs) {
  const auto middle = needs.begin() + std::ssize(needs) / 2;
  std::ranges::nth_element(needs, middle);
  return *middle;
}

using Curve = LargeItems::Curve;

// What each of the factors would receive. An entry of `competition` is a list's divisible value,
// and the sum of the other players' factors on it.
EVENHAND_VECTORISED void amounts_at(const Curve& scaling_factors,
                                    std::span<const std::pair<float, float>> competition,
                                    Curve& received) {
  using Lanes = float __attribute__((vector_size(sizeof(Curve))));
  Lanes own;
  std::memcpy(&own, &scaling_factors, sizeof own);
  Lanes sum = {};
  for (const auto& [divisible, others] : competition) sum += divisible / (own + others);
  sum *= own;
  std::memcpy(&received, &sum, sizeof sum);
}

// The place along a rising curve at which it reaches `amount`, in steps of factor.
float place_of(const Curve& curve, double amount) {
  const auto above = std::ranges::upper_bound(curve, static_cast<float>(amount));
  if (above == curve.begin()) return 0;
  const auto steps = static_cast<float>(above - curve.begin() - 1);
  return above == curve.end()
             ? steps
             : steps + (static_cast<float>(amount) - above[-1]) / (*above - above[-1]);
}

}  // namespace

bool LargeItems::applies(const Problem& problem, Level bound) {
  if (problem.personalised() || problem.limited) return false;
  const Units need = typical(problem.needs_to_beat(bound));
  Count large = 0;
  Count small = 0;
  Wide balance = 0;  // positive if the large items hold a third of the value
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const bool counts_as_large = is_large(problem.value[type], need);
    (counts_as_large ? large : small) += problem.count[type];
    balance +=
        Wide{counts_as_large ? 2 : -1} * problem.count[type] * std::min(problem.value[type], need);
  }
  const Count players = problem.player_count();
  return balance > 0 && 2 * large < 3 * players && small > 4 * players;
}

LargeItems::LargeItems(const Problem& problem, const Allocation& allocation, Level bound,
                       std::uint64_t seed)
    : problem_(problem),
      random_(seed),
      needs_(problem.needs_to_beat(bound)),
      small_copies_(problem.count),
      held_(needs_.size()),
      integral_(problem.start.begin(), problem.start.end()),
      divisible_(problem.lists.size()),
      total_factor_(problem.lists.size()),
      log_factor_(needs_.size()),
      curves_(needs_.size()),
      level_(bound.estimate()) {
  const Units need = typical(needs_);
  auto grant = allocation.begin();
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const ListId list = problem.list[type];
    if (!is_large(problem.value[type], need)) {
      divisible_[list] += static_cast<float>(problem.value[type] * problem.count[type]);
      continue;
    }
    while (grant != allocation.end() && grant->item < type) ++grant;
    for (Count taken = 0; small_copies_[type] > 0; --small_copies_[type]) {
      const bool granted = grant != allocation.end() && grant->item == type;
      Piece& piece =
          pieces_.emplace_back(Piece{type, kNobody, static_cast<double>(problem.value[type])});
      if (problem.lists[list].size() <= kMostTakers)
        std::ranges::copy(problem.lists[list], piece.takers.begin());
      place(static_cast<std::int32_t>(pieces_.size() - 1),
            granted ? grant->player : random_.pick(problem.lists[list]));
      if (granted && ++taken == grant->copies) {
        ++grant;
        taken = 0;
      }
    }
  }
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    for (const Incidence incidence : problem.incidences[player]) {
      if (divisible_[incidence.list] > 0)
        sources_.cells.push_back({incidence.list, divisible_[incidence.list]});
    }
    sources_.close_row();
  }
}

void LargeItems::place(std::int32_t piece, PlayerId owner) {
  const auto value = pieces_[piece].value;
  if (const PlayerId before = std::exchange(pieces_[piece].owner, owner); before != kNobody) {
    std::erase(held_[before], piece);
    integral_[before] -= value;
  }
  held_[owner].push_back(piece);
  integral_[owner] += value;
}

double LargeItems::deficit(PlayerId player) const {
  return level_ * static_cast<double>(problem_.share[player]) - integral_[player];
}

double LargeItems::cost(PlayerId player, double deficit) const {
  const Curve& curve = curves_[player];
  double cost = 0;
  for (int at = 1; at < kFactors && deficit > curve[at - 1]; ++at) {
    const double width = curve[at] - curve[at - 1];
    const double used = std::min<double>(deficit, curve[at]) - curve[at - 1];
    if (used > 0) cost += used * (at - 1 + used / (2 * width));
  }
  return cost + kLargeItem.cost_out_of_reach * std::max(0.0, deficit - curve.back());
}

void LargeItems::prefetch_factor(PlayerId player) const {
  if (problem_.lists.size() < kLargeItem.lists_in_cache) return;
  for (const Source source : sources_[player]) fetch_early(&total_factor_[source.list]);
}

void LargeItems::adjust_factor(PlayerId player) {
  static const Curve kStandardFactors = [] {
    Curve scaling_factors;
    for (int at = 0; at < kFactors; ++at)
      scaling_factors[at] = portable::exp(kLargeItem.least_log_factor +
                                          kLargeItem.log_factor_step * static_cast<float>(at));
    return scaling_factors;
  }();
  const auto sources = sources_[player];
  const float scaling_factor = portable::exp(log_factor_[player]);
  float received = 0;
  competition_.resize(sources.size());
  for (std::size_t at = 0; at < sources.size(); ++at) {
    const float others =
        std::max(kLargeItem.idle_factor, total_factor_[sources[at].list] - scaling_factor);
    competition_[at] = {sources[at].divisible, others};
    received += sources[at].divisible * scaling_factor / (scaling_factor + others);
  }
  Curve& curve = curves_[player];
  amounts_at(kStandardFactors, competition_, curve);
  // Stepping from the true amount cancels the error of reading between the curve's points.
  const float wanted = place_of(curve, deficit(player));
  const bool inside = wanted > 0 && wanted < kFactors - 1;
  const float stepped =
      log_factor_[player] + kLargeItem.log_factor_step * (wanted - place_of(curve, received));
  const float direct = kLargeItem.least_log_factor + kLargeItem.log_factor_step * wanted;
  log_factor_[player] = inside ? std::clamp(stepped, direct - kLargeItem.log_factor_step,
                                            direct + kLargeItem.log_factor_step)
                               : direct;
  const float change = portable::exp(log_factor_[player]) - scaling_factor;
  for (const Source source : sources) total_factor_[source.list] += change;
}

// Sets the level to what the divisible value now received could fill, were it free to flow
// anywhere.
void LargeItems::find_level(const std::vector<double>& received) {
  double excess = 0;
  double shares = 0;
  lowest_ = level_;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    const auto share = static_cast<double>(problem_.share[player]);
    lowest_ = std::min(lowest_, (integral_[player] + received[player]) / share);
    if (deficit(player) <= curves_[player].front()) continue;
    excess += received[player] - deficit(player);
    shares += share;
  }
  if (shares > 0) level_ += excess / shares;
}

void LargeItems::settle(Work& work) {
  // Factors only count against each other, so they are kept centred.
  double weight = 1e-9;
  double centre = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    weight += std::max(0.0, deficit(player));
    centre += std::max(0.0, deficit(player)) * log_factor_[player];
  }
  std::vector<float> scaling_factors;
  for (float& log_factor : log_factor_)
    scaling_factors.push_back(portable::exp(
        log_factor -= static_cast<float>(centre / weight - kLargeItem.mean_log_factor)));
  std::vector<double> received(problem_.player_count());
  for (ListId list = 0; list < problem_.lists.size(); ++list) {
    float total = kLargeItem.idle_factor;
    for (const PlayerId player : problem_.lists[list]) total += scaling_factors[player];
    total_factor_[list] = total;
    const float each = divisible_[list] / total;
    for (const PlayerId player : problem_.lists[list])
      received[player] += each * scaling_factors[player];
  }
  work.spend(3 * std::ssize(problem_.lists.cells));
  find_level(received);
  for (PlayerId player = 0; player < problem_.player_count() && work.in_time(); ++player) {
    if (player + 1 < problem_.player_count()) prefetch_factor(player + 1);
    adjust_factor(player);
    work.spend(120 + 10 * std::ssize(sources_[player]));
  }
}

// The piece has left its owner, at this change in cost so far. It may stay with any taker, or push
// out one of the taker's pieces.
void LargeItems::extend_path(std::int32_t piece, double change, int depth) {
  const auto value = pieces_[piece].value;
  const std::int32_t first = path_.empty() ? piece : path_.front().piece;
  auto takers = pieces_[piece].takers;
  if (takers.front() == kNobody) {
    for (PlayerId& taker : takers)
      taker = random_.pick(problem_.lists[problem_.list[pieces_[piece].type]]);
  }
  for (const PlayerId taker : takers) {
    if (taker == kNobody) break;
    fetch_early(&curves_[taker]);
    fetch_early(&integral_[taker]);
    fetch_early(&problem_.share[taker]);
    fetch_early(held_[taker].data());
  }
  // Picked beforehand, so that their memory is on its way together.
  std::array<std::int32_t, kMostTakers> pushable = {-1, -1, -1, -1};
  for (std::size_t at = 0; depth < kLargeItem.longest_chain && at < kMostTakers; ++at) {
    if (takers[at] == kNobody || held_[takers[at]].empty()) continue;
    fetch_early(&pieces_[pushable[at] = random_.pick(held_[takers[at]])]);
  }
  for (std::size_t at = 0; at < kMostTakers && takers[at] != kNobody; ++at) {
    const PlayerId taker = takers[at];
    if (taker == pieces_[piece].owner || std::ranges::find(path_, taker, &Move::to) != path_.end())
      continue;
    const bool closes = taker == pieces_[first].owner;
    const double before = deficit(taker) + (closes ? pieces_[first].value : 0);
    const double without = change - cost(taker, before);
    ++steps_;
    path_.push_back({piece, taker});
    if (const double total = without + cost(taker, before - value); total < best_change_) {
      best_change_ = total;
      best_path_ = path_;
    }
    if (const auto pushed = pushable[at]; !closes && pushed >= 0) {
      const auto lost = pieces_[pushed].value;
      extend_path(pushed, without + cost(taker, before - value + lost), depth + 1);
    }
    path_.pop_back();
  }
}

void LargeItems::sweep(double temperature, Work& work) {
  settle(work);
  for (std::int32_t piece = 0; piece < std::ssize(pieces_) && work.in_time(); ++piece) {
    const PlayerId owner = pieces_[piece].owner;
    const auto value = pieces_[piece].value;
    best_change_ = -static_cast<double>(needs_[owner]) *
                   (temperature * portable::log(1 - random_.fraction()) + kLargeItem.least_gain);
    best_path_.clear();
    steps_ = 0;
    extend_path(piece, cost(owner, deficit(owner) + value) - cost(owner, deficit(owner)), 1);
    work.spend(60 * steps_);
    if (best_path_.empty()) continue;
    for (const Move& move : best_path_) place(move.piece, move.to);
    best_path_.push_back({piece, owner});
    for (const Move& move : best_path_) prefetch_factor(move.to);
    for (const Move& move : best_path_) {
      adjust_factor(move.to);
      work.spend(120 + 8 * std::ssize(sources_[move.to]));
    }
  }
}

Allocation LargeItems::descend(Work& work) {
  settle(work);
  int step = 0;
  for (; step < kLargeItem.sweeps_to_descend + kSettlings && work.in_time(); ++step) {
    step < kLargeItem.sweeps_to_descend ? sweep(0, work) : settle(work);
  }
  return step < kLargeItem.sweeps_to_beat_greedy ? Allocation() : rounded(work);
}

bool LargeItems::owners_hold_their_pieces() const {
  std::size_t held = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    for (const auto piece : held_[player]) {
      if (pieces_[piece].owner != player) return false;
    }
    held += held_[player].size();
  }
  return held == pieces_.size();
}

Allocation LargeItems::rounded(Work& work) const {
  assert(owners_hold_their_pieces());
  std::vector<float> scaling_factors;
  for (const float log_factor : log_factor_) scaling_factors.push_back(portable::exp(log_factor));
  std::vector<Units> flows(problem_.lists.cells.size());
  std::vector<Units> ahead(problem_.player_count());
  for (PlayerId player = 0; player < problem_.player_count(); ++player)
    ahead[player] = std::llround(-deficit(player));
  for (ListId list = 0; list < problem_.lists.size(); ++list) {
    double all = 0;
    for (const PlayerId player : problem_.lists[list]) all += scaling_factors[player];
    double part = 0;
    Units given = 0;
    for (auto arc = problem_.lists.begin[list]; arc < problem_.lists.begin[list + 1]; ++arc) {
      const PlayerId player = problem_.lists.cells[arc];
      part += scaling_factors[player] / all;
      flows[arc] = std::llrint(part * divisible_[list]) - given;
      given += flows[arc];
      ahead[player] += flows[arc];
    }
  }
  Allocation fixed;
  for (const Piece& piece : pieces_) fixed.push_back({piece.owner, piece.type, 1});
  work.spend(30 * std::ssize(flows));
  return round_plan(problem_,
                    {std::move(fixed), small_copies_, std::move(flows), needs_, std::move(ahead)},
                    work);
}

}  // namespace evenhand

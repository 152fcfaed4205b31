#include "search/fitting/belief_propagation.hpp"

#include <algorithm>
#include <cmath>

#include "search/fitting/lanes.hpp"
#include "util/portable_math.hpp"
#include "util/vector_units.hpp"

namespace evenhand::fitting {

namespace {

struct BeliefParams {
  // Distances from a limit are in spares: what a player is expected to have to spare.
  static constexpr double kCellsASpare = 2;
  static constexpr double kMostCells = 6000;  // up to the limit
  static constexpr double kWindow = 15;       // past the limit, up to which there are cells
  static constexpr double kBeyond = 120;      // at which a total past the cells is taken to be
  // Fitness falls as a power, so that most players fit closely and leave the rest to the few who
  // cannot. Breaking a limit is only penalised, as beliefs could not recover from a contradiction.
  static constexpr double kWasteRate = 0.4;
  static constexpr double kWastePower = 4;
  static constexpr double kNearMiss = 0.6;  // the fitness of missing by a hair
  static constexpr double kNearMissPower = 5;
  static constexpr double kFarMiss = 1.4e-6;
  static constexpr double kFarMissPower = 1.2;
  static constexpr double kLeastUnowned = 3e-5;  // odds, in the cover shape
  // Reinforcement, in logarithms.
  static constexpr double kFirstRate = 1.5;  // over the sweeps
  static constexpr double kGreatestRate = 0.5;
  static constexpr double kRateControl = 0.22;  // its greatest relative change in a sweep
  static constexpr double kFirstNoise = 0.4;
  static constexpr double kNoise = 0.2;
  static constexpr double kSelfLean = 0.1;  // how a lean feeds itself, which breaks ties
  static constexpr double kHardenedSelfLean = 0.8;
  static constexpr float kLeastLean = -16;
  static constexpr double kHardened = 0.09;  // of the first doubt
  static constexpr double kOverdue = 1.3;    // times the sweeps
  // From then on, a player who misses their limit speaks ever louder.
  static constexpr double kWeightRise = 0.04;
  static constexpr double kWeightKept = 0.95;
  static constexpr double kGreatestWeight = 4;
};

constexpr int kPhases = 8;  // fractions of a cell
// These keep every product within the range of a float, and none denormal.
constexpr float kFitnessScale = 1e8F;
constexpr float kChanceScale = 1e28F;
constexpr float kLeastMass = 1e-18F;
constexpr double kLeastChance = 1e-12;
constexpr double kNegligible = 1e-30;

EVENHAND_VECTORISED void blend(float* to, const float* from, std::int32_t shift, float out,
                               float in, std::int32_t cells) {
  for (std::int32_t at = 0; at < cells; at += kLanes)
    lanes_at(to + at) = out * lanes_at(from + at) + in * lanes_at(from + at + shift) + kLeastMass;
}

struct Outlook {
  float without = 0;
  float with = 0;
  float overflow = 0;
};

EVENHAND_VECTORISED Outlook outlook(const float* behind, const float* ahead, std::int32_t shift,
                                    std::int32_t reach, std::int32_t cells) {
  Lanes without = {};
  Lanes with = {};
  Lanes overflow = {};
  for (std::int32_t at = 0; at < reach; at += kLanes) {
    without += lanes_at(behind + at) * lanes_at(ahead + at);
    with += lanes_at(behind + at) * lanes_at(ahead + at + shift);
  }
  for (std::int32_t at = cells - shift; at < reach; at += kLanes) overflow += lanes_at(behind + at);
  return {sum_of(without), sum_of(with), sum_of(overflow)};
}

double cell_for(Units greatest_limit, double spare) {
  return std::max({1.0, spare / BeliefParams::kCellsASpare,
                   static_cast<double>(greatest_limit) / BeliefParams::kMostCells});
}

std::int32_t cells_for(Units greatest_limit, double spare) {
  return in_whole_lanes(1 + static_cast<std::int32_t>((static_cast<double>(greatest_limit) +
                                                       BeliefParams::kWindow * spare) /
                                                      cell_for(greatest_limit, spare)));
}

double wasteful(double spares) {
  return portable::pow(1 + BeliefParams::kWasteRate * spares, -BeliefParams::kWastePower);
}

}  // namespace

BeliefPropagation::BeliefPropagation(const ItemBlocks& blocks, Side side, Units greatest_limit,
                                     double spare, int sweeps, std::uint64_t seed)
    : blocks_(blocks),
      side_(side),
      cell_(cell_for(greatest_limit, spare)),
      cells_(cells_for(greatest_limit, spare)),
      random_(seed),
      owner_(blocks.size(), kNobody),
      received_(blocks.problem().player_count()),
      weight_(received_.size(), 1),
      sweeps_(sweeps),
      rate_(BeliefParams::kFirstRate / sweeps) {
  const PlayerId players = blocks.problem().player_count();
  edges_ = Rows<Edge>::gather(blocks.size(), [&](auto put) {
    for (PlayerId player = 0; player < players; ++player) {
      for (const Choice& choice : blocks.choices(player)) put(choice.block, {.player = player});
    }
  });
  for (Edge& edge : edges_.cells) {
    edge.log_lean = static_cast<float>(-BeliefParams::kFirstNoise * random_.fraction());
    edge.lean = portable::exp(edge.log_lean);
  }
  // More is of no use to a need, and surely too much for a ceiling.
  const double largest = static_cast<double>(greatest_limit) +
                         (side == Side::kFloor ? 0 : std::floor(BeliefParams::kWindow * spare));
  auto next_edge = edges_.begin;
  std::size_t most_terms = 0;
  for (PlayerId player = 0; player < players; ++player) {
    for (const Choice& choice : blocks.choices(player)) {
      const double exact = std::min(static_cast<double>(choice.value), largest) / cell_;
      const auto cells = static_cast<std::int32_t>(std::lround(exact));
      terms_.cells.push_back({static_cast<std::int32_t>(next_edge[choice.block]++), choice.block,
                              cells, static_cast<float>(exact - cells)});
    }
    terms_.close_row();
    std::ranges::stable_sort(terms_[player], {}, &Term::cells);
    most_terms = std::max(most_terms, terms_[player].size());
  }
  for (BlockId block = 0; block < blocks.size(); ++block) {
    unowned_.push_back(side == Side::kCeiling
                           ? kNegligible
                           : std::max(BeliefParams::kLeastUnowned,
                                      wasteful(static_cast<double>(blocks[block].value) / spare)));
  }
  tabulate_fitness(spare);
  ahead_.assign((most_terms + 1) * 2 * cells_, fitness_beyond_);
  behind_.assign(4 * cells_ + kLanes, 0);
  chances_.resize(most_terms + 1);
}

void BeliefPropagation::tabulate_fitness(double spare) {
  const auto fitness = [&](double room) {
    if (room >= 0) return kFitnessScale * wasteful(room / spare);
    const double breach = 1 - room / spare;
    return kFitnessScale *
           (BeliefParams::kNearMiss * portable::pow(breach, -BeliefParams::kNearMissPower) +
            BeliefParams::kFarMiss * portable::pow(breach, -BeliefParams::kFarMissPower));
  };
  const double sign = sign_of(side_);
  const int phases = cell_ > 1 ? kPhases : 1;
  for (int phase = 0; phase < phases; ++phase) {
    for (std::int32_t at = -cells_; at < cells_; ++at) {
      const double excess = cell_ * (at + (phases > 1 ? (phase + 0.5) / kPhases : 0));
      fitness_.push_back(static_cast<float>(fitness(sign * excess + (phases > 1 ? 0.5 : 0))));
    }
  }
  fitness_beyond_ = static_cast<float>(fitness(sign * spare * BeliefParams::kBeyond));
}

// The cells' rounding errors are taken at what the player is believed to have, so that they vanish
// as beliefs harden.
const float* BeliefPropagation::fitness_of(PlayerId player, Units limit) const {
  double excess = -static_cast<double>(limit) / cell_;
  for (const Term& term : terms_[player]) excess += edges_.cells[term.edge].belief * term.error;
  excess = std::clamp<double>(excess, -cells_, 0);
  const double whole = std::floor(excess);
  const auto phase = std::min(kPhases - 1, static_cast<int>((excess - whole) * kPhases));
  return &fitness_[(2 * phase + 1) * cells_ + static_cast<std::int32_t>(whole)];
}

void BeliefPropagation::update(PlayerId player, Units limit, Work& work) {
  const auto terms = terms_[player];
  std::int64_t touched = 0;
  chances_[0].reach = kLanes;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const Edge& own = edges_.cells[terms[at].edge];
    double others = unowned_[terms[at].block];
    for (const Edge& edge : edges_[terms[at].block])
      others += &edge == &own ? 0 : edge.message * edge.lean;
    const double whole = 1 / (own.lean + others);
    chances_[at].in = static_cast<float>(std::max(kLeastChance, own.lean * whole));
    chances_[at].out = static_cast<float>(std::max(kLeastChance, others * whole));
    chances_[at + 1].reach = std::min(cells_, in_whole_lanes(chances_[at].reach + terms[at].cells));
    touched += chances_[at].reach;
  }
  const auto row = [&](std::size_t at) { return &ahead_[at * 2 * cells_]; };
  std::copy_n(fitness_of(player, limit), cells_, row(terms.size()));
  for (auto at = terms.size(); at-- > 1;)
    blend(row(at), row(at + 1), terms[at].cells, chances_[at].out, chances_[at].in,
          chances_[at].reach);
  float* behind = &behind_[cells_];
  float* next = &behind_[3 * cells_];
  std::fill_n(behind, cells_, 0);
  std::fill_n(next, cells_, 0);
  behind[0] = kChanceScale;
  double beyond = kNegligible;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const Chance& chance = chances_[at];
    const Outlook seen = outlook(behind, row(at + 1), terms[at].cells, chance.reach, cells_);
    double odds = (seen.with + beyond) / (seen.without + beyond);
    if (weight_[player] > 1.01)
      odds = std::clamp(portable::pow(odds, weight_[player]), 1e-40, 1e40);
    edges_.cells[terms[at].edge].message = odds;
    beyond += double{seen.overflow} * chance.in * fitness_beyond_;
    blend(next, behind, -terms[at].cells, chance.out, chance.in, chances_[at + 1].reach);
    std::swap(behind, next);
  }
  work.spend(50 + 60 * std::ssize(terms) + touched / 5);
}

// Returns the doubt about its owner.
double BeliefPropagation::reinforce(BlockId block) {
  const auto edges = edges_[block];
  if (edges.empty()) return 0;
  double all = 0;
  const Edge* best = edges.data();
  for (const Edge& edge : edges) {
    all += edge.message * edge.lean;
    if (edge.message * edge.lean > best->message * best->lean) best = &edge;
  }
  owner_[block] = best->player;
  received_[best->player] += blocks_.value_to(best->player, block);
  const double self_lean = hardened_ ? BeliefParams::kHardenedSelfLean : BeliefParams::kSelfLean;
  double doubt = 1;
  float top = -1e30F;
  for (Edge& edge : edges) {
    const double belief = edge.message * edge.lean / all;
    edge.belief = static_cast<float>(belief * all / (all + unowned_[block]));
    doubt -= belief * belief;
    edge.log_lean +=
        static_cast<float>(rate_ * (portable::log(edge.message) + self_lean * edge.log_lean +
                                    BeliefParams::kNoise * random_.fraction()));
    top = std::max(top, edge.log_lean);
  }
  for (Edge& edge : edges) {
    edge.log_lean = std::max(BeliefParams::kLeastLean, edge.log_lean - top);
    edge.lean = portable::exp(edge.log_lean);
  }
  return doubt;
}

void BeliefPropagation::end_sweep(std::span<const Units> limits, Work& work) {
  std::ranges::fill(received_, 0);
  double doubt = 0;
  for (BlockId block = 0; block < blocks_.size(); ++block) doubt += reinforce(block);
  work.spend(25 * std::ssize(edges_.cells));
  // The rate is steered so that the doubt falls evenly, once the first beliefs have settled.
  if (++done_ <= 3) {
    first_doubt_ = doubt;
  } else {
    const double pace = (doubt_ - doubt) * sweeps_ / (first_doubt_ + 1e-9);
    rate_ = std::min(BeliefParams::kGreatestRate,
                     rate_ * (1 + BeliefParams::kRateControl * std::clamp(1 - pace, -0.8, 1.0)));
  }
  doubt_ = doubt;
  hardened_ |=
      doubt < BeliefParams::kHardened * first_doubt_ || done_ > BeliefParams::kOverdue * sweeps_;
  for (PlayerId player = 0; hardened_ && player < std::ssize(weight_); ++player) {
    const bool broken = sign_of(side_) * (received_[player] - limits[player]) < 0;
    weight_[player] = broken ? std::min(BeliefParams::kGreatestWeight,
                                        weight_[player] + BeliefParams::kWeightRise)
                             : 1 + (weight_[player] - 1) * BeliefParams::kWeightKept;
  }
}

bool BeliefPropagation::sweep(std::span<const Units> limits, Work& work) {
  for (; next_ < terms_.size(); ++next_) {
    if (!work.remains()) return false;
    update(next_, limits[next_], work);
  }
  next_ = 0;
  end_sweep(limits, work);
  return true;
}

Allocation BeliefPropagation::allocation() const {
  Allocation grants;
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (owner_[block] != kNobody)
      grants.push_back({owner_[block], blocks_.type(block), blocks_[block].copies});
  }
  return grants;
}

}  // namespace evenhand::fitting

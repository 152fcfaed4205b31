#include "search/fitting/beam_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "instance/limits.hpp"

namespace evenhand::fitting {

namespace {

struct BeamParams {
  static constexpr std::int64_t kTicksAState = 1000;   // of the width, for one turn
  static constexpr std::int64_t kMostBytes = 1 << 27;  // of a layer
  static constexpr double kFairParts = 5;              // of the spare, that a turn may use at first
  static constexpr double kMoreGenerous = 4;           // when a turn has found too few ways
  static constexpr std::int64_t kWaysAState = 4;  // fewer are too few, unless they fill the beam
  static constexpr double kFewestSums = 16;       // in each half of the subset sum
  static constexpr double kMostSums = 1 << 15;
  static constexpr double kCoreTaken =
      0.6;  // of its value, at most, before blocks are taken unseen
  static constexpr std::int64_t kOverdue = 8;  // times a turn's work, when the beam is not full
  // The beam is narrow while ways abound, and wide over the last turns.
  static constexpr double kEarlyWidth = 0.3;
  static constexpr double kLateWidth = 3;
  static constexpr double kLateTurns = 10;
  // Each search draws these, as no one setting suits all inputs.
  static constexpr double kLeastEmphasis = 0.5;
  static constexpr double kMostEmphasis = 2;
  static constexpr std::array kNoises = {0.3F, 100.0F};
};

constexpr std::size_t kWordBits = 64;

}  // namespace

BeamSearch::BeamSearch(const ItemBlocks& blocks, Side side, std::span<const Units> limits,
                       std::int64_t width, std::uint64_t seed, Work& work)
    : blocks_(blocks),
      side_(side),
      usual_width_(width),
      random_(seed),
      turns_(blocks, side, limits, width * std::ssize(limits) * BeamParams::kTicksAState / 10,
             random_, work),
      noise_(random_.pick(BeamParams::kNoises)),
      words_(divide_up<std::size_t>(blocks.size(), kWordBits)),
      rank_(turns_.size() - 1) {
  if (rank_ < 0 || turns_.spare > limits::kTotal) return;
  last_.left.resize(words_);
  for (BlockId block = 0; block < blocks.size(); ++block) {
    if (turns_.takers[block].empty() && side == Side::kCeiling) return;
    last_.left[block / kWordBits] |= Word{1} << block % kWordBits;
  }
  prospects_.emplace(
      blocks, turns_, side,
      std::lerp(BeamParams::kLeastEmphasis, BeamParams::kMostEmphasis, random_.fraction()));
  last_.moments = prospects_->at_first();
  last_.hashes = {0};
  last_.sure.close_row();
  last_.core.close_row();
  parents_ = {{.state = 0, .spare = static_cast<Units>(turns_.spare)}};
  trails_.emplace_back();
  begin_turn(work);
}

void BeamSearch::begin_turn(Work& work) {
  work.spend(prospects_->begin_turn(rank_, static_cast<double>(parents_.front().spare)));
  const double lateness =
      1 / (1 + 1.0 * rank_ * rank_ / BeamParams::kLateTurns / BeamParams::kLateTurns);
  width_ = 1 + static_cast<std::int64_t>(
                   static_cast<double>(usual_width_) *
                   std::lerp(BeamParams::kEarlyWidth, BeamParams::kLateWidth, lateness));
  expanded_ = 0;
  spent_ = listed_ = 0;
  least_promise_ = -std::numeric_limits<float>::infinity();
  children_.clear();
  seen_.clear();
  layer_.left.clear();
  layer_.moments.clear();
  layer_.hashes.clear();
  layer_.sure.clear();
  layer_.core.clear();
  trails_.back() = {};
}

void BeamSearch::keep_best() {
  if (std::ssize(children_) <= width_) return;
  std::ranges::nth_element(children_, children_.begin() + width_, std::greater(),
                           &Candidate::promise);
  least_promise_ = children_[width_].promise;
  children_.resize(width_);
}

void BeamSearch::end_turn(Work& work) {
  const bool too_few = listed_ < std::min(width_, BeamParams::kWaysAState * std::ssize(parents_));
  if (too_few && parents_.front().spare > 0 &&
      generosity_ * BeamParams::kFairParts * prospects_->part_of_spare() < 1) {
    generosity_ *= BeamParams::kMoreGenerous;
    return begin_turn(work);
  }
  generosity_ = std::max(1.0, generosity_ / BeamParams::kMoreGenerous);
  keep_best();
  std::ranges::stable_sort(children_, std::greater(), &Candidate::promise);
  work.spend(60 * std::ssize(children_));
  parents_.swap(children_);
  std::swap(last_, layer_);
  if (--rank_ < 0 || parents_.empty()) return;
  trails_.emplace_back();
  begin_turn(work);
}

void BeamSearch::list_taken(const Candidate& candidate, std::vector<BlockId>& taken) const {
  const auto sure = last_.sure[candidate.state];
  taken.assign(sure.begin(), sure.end());
  for (Word bits = candidate.chosen; bits != 0; bits &= bits - 1)
    taken.push_back(last_.core[candidate.state][std::countr_zero(bits)]);
}

// Adds the state's moments to the layer, and readies the prospects for its turn.
void BeamSearch::look_ahead(const Candidate& candidate, Work& work) {
  const std::size_t players = rank_ + 1;
  const auto first = last_.moments.begin() + static_cast<std::ptrdiff_t>(candidate.state * players);
  layer_.moments.insert(layer_.moments.end(), first, first + static_cast<std::ptrdiff_t>(players));
  const auto moments = std::span(layer_.moments).last(players);
  for (const BlockId block : taken_) prospects_->remove(rank_ + 1, block, moments);
  work.spend(prospects_->leave_all(places_, moments) + 15 * std::ssize(taken_) + rank_ / 4);
  layer_.moments.pop_back();  // the turn's own
}

// Orders the blocks by what the later turns would lose. Takes the first outright, for as long as
// the next `size` would not be enough, and returns their value.
Units BeamSearch::narrow_to_core(Units wanted, std::size_t size, Work& work) {
  const auto open = turns_.open[rank_];
  losses_.clear();
  for (const auto place : places_) {
    losses_.emplace_back(
        prospects_->loss_by(place) + noise_ * static_cast<float>(random_.fraction()), place);
    work.spend(40 + 2 * std::ssize(turns_.takers[open[place]]));
  }
  std::ranges::sort(losses_);
  const auto value_at = [&](std::size_t at) { return blocks_[open[losses_[at].second]].value; };
  Units core = 0;
  for (std::size_t at = 0; at < size; ++at) core += value_at(at);
  Units taken = 0;
  places_.clear();
  std::size_t at = 0;
  for (; at + size < losses_.size() &&
         static_cast<double>(wanted - taken) > BeamParams::kCoreTaken * static_cast<double>(core);
       ++at) {
    core += value_at(at + size) - value_at(at);
    if (taken + value_at(at) > wanted) continue;
    taken += value_at(at);
    prospects_->take(losses_[at].second);
    layer_.sure.cells.push_back(open[losses_[at].second]);
  }
  for (; at < losses_.size(); ++at) places_.push_back(losses_[at].second);
  return taken;
}

// Adds the blocks that the state has left to the layer, with those that its turn must take, and
// lists the places of the others. Returns how far the turn then is from its limit.
Units BeamSearch::open_state(const Candidate& candidate, Work& work) {
  const auto first = last_.left.begin() + static_cast<std::ptrdiff_t>(candidate.state * words_);
  layer_.left.insert(layer_.left.end(), first, first + static_cast<std::ptrdiff_t>(words_));
  const auto left = std::span(layer_.left).last(words_);
  for (const BlockId block : taken_) left[block / kWordBits] ^= Word{1} << block % kWordBits;

  const auto open = turns_.open[rank_];
  Units wanted = turns_.limits[rank_];
  places_.clear();
  for (std::int32_t place = 0; place < std::ssize(open); ++place) {
    const BlockId block = open[place];
    if ((left[block / kWordBits] >> block % kWordBits & 1) == 0) continue;
    if (turns_.takers[block].front() < rank_) {
      places_.push_back(place);
    } else {
      wanted -= blocks_[block].value;
      layer_.sure.cells.push_back(block);
    }
  }
  work.spend(4 * std::ssize(open));
  return wanted;
}

// What the turn may use of the spare, which is more if it has no choice.
Units BeamSearch::leeway_for(Units wanted, Units spare) const {
  const double fair = generosity_ * BeamParams::kFairParts * prospects_->part_of_spare();
  const Units leeway =
      fair >= 1 ? spare : std::min<Units>(spare, std::llround(fair * static_cast<double>(spare)));
  return side_ == Side::kFloor ? std::clamp(-wanted, leeway, spare) : leeway;
}

void BeamSearch::expand(const Candidate& candidate, Work& work) {
  list_taken(candidate, taken_);
  Word hash = last_.hashes[candidate.state];
  for (const BlockId block : taken_)
    hash += Random::mix(blocks_.type(block) + 1) * blocks_[block].copies;
  work.spend(120 + static_cast<std::int64_t>(words_ / 4));
  if (!seen_.insert(hash).second) return;

  const auto state = static_cast<std::int32_t>(layer_.hashes.size());
  const auto open = turns_.open[rank_];
  Units wanted = open_state(candidate, work);
  const Units leeway = leeway_for(wanted, candidate.spare);
  // Enough sums for some ways to fit, and for a quarter of the beam.
  const double ways = static_cast<double>(turns_.limits[rank_]) / static_cast<double>(leeway + 1) *
                      (8 + static_cast<double>(width_) / 4);
  const auto sums = static_cast<std::size_t>(
      std::clamp(std::sqrt(ways), BeamParams::kFewestSums, BeamParams::kMostSums));
  const std::size_t core = 2 * std::bit_width(sums);
  bool looked_ahead = places_.size() > core;
  if (looked_ahead) {
    look_ahead(candidate, work);
    wanted -= narrow_to_core(wanted, core, work);
  }
  terms_.clear();
  for (const auto place : places_) terms_.push_back(blocks_[open[place]].value);
  const Units low = side_ == Side::kFloor ? wanted : wanted - leeway;
  const auto used = subset_sum_.prepare(terms_, low + leeway, sums, work);

  const auto listed_before = listed_;
  const auto most = listed_ + 8 * width_ + 64;
  subset_sum_.for_each_from(low, [&](const SubsetSum::Sum& sum) {
    if (!std::exchange(looked_ahead, true)) look_ahead(candidate, work);
    chosen_.clear();
    for (Word bits = sum.terms; bits != 0; bits &= bits - 1)
      chosen_.push_back(places_[std::countr_zero(bits)]);
    const Units spare = candidate.spare - sign_of(side_) * (sum.gain - wanted);
    const float estimate = candidate.estimate + prospects_->change_with(chosen_);
    const float promise = estimate + prospects_->worth_of_spare(static_cast<double>(spare));
    if (promise > least_promise_) {
      children_.push_back({promise, estimate, state, sum.terms, spare});
      if (std::ssize(children_) >= 2 * width_) keep_best();
    }
    return ++listed_ < most;
  });
  work.spend((listed_ - listed_before) * prospects_->cost_of_taking());

  if (listed_ == listed_before) {
    layer_.left.resize(state * words_);
    layer_.moments.resize(std::size_t{1} * state * rank_);
    layer_.sure.cells.resize(layer_.sure.begin.back());
    return;
  }
  layer_.hashes.push_back(hash);
  layer_.sure.close_row();
  for (const auto place : std::span(places_).first(used)) layer_.core.cells.push_back(open[place]);
  layer_.core.close_row();
  trails_.back().parents.push_back(candidate.state);
  trails_.back().taken.add_row(taken_);
}

bool BeamSearch::run(Work& work) {
  while (rank_ >= 0 && !parents_.empty()) {
    if (!work.remains()) return false;
    const auto before = work.spent();
    expand(parents_[expanded_++], work);
    spent_ += work.spent() - before;
    const auto bytes = sizeof(Word) * layer_.left.size() + sizeof(Moments) * layer_.moments.size();
    const bool enough = listed_ >= width_ && spent_ > width_ * BeamParams::kTicksAState;
    if (expanded_ == parents_.size() || enough ||
        spent_ > BeamParams::kOverdue * (width_ + 10) * BeamParams::kTicksAState ||
        bytes > BeamParams::kMostBytes)
      end_turn(work);
  }
  return true;
}

std::optional<Allocation> BeamSearch::allocation() const {
  if (parents_.empty()) return std::nullopt;
  Allocation grants;
  const auto grant = [&](Rank rank, std::span<const BlockId> taken) {
    for (const BlockId block : taken)
      grants.push_back({turns_.players[rank], blocks_.type(block), blocks_[block].copies});
  };
  std::vector<BlockId> taken;
  list_taken(parents_.front(), taken);
  grant(0, taken);
  std::int32_t state = parents_.front().state;
  for (Rank rank = 1; rank < turns_.size(); ++rank) {
    const Trail& trail = trails_[turns_.size() - rank];
    grant(rank, trail.taken[state]);
    state = trail.parents[state];
  }
  return in_order_of_item(blocks_.problem().type_count(), grants);
}

}  // namespace evenhand::fitting

#include "exact/general/dive.hpp"

#include <algorithm>
#include <utility>

#include "exact/general/branching.hpp"

namespace evenhand::general {
namespace {

struct DiveParams {
  static constexpr std::size_t kOptions = 2;     // bundles tried at one stage
  static constexpr std::int64_t kFailures = 12;  // before it goes far back
  static constexpr double kNoise = 0.3;          // on weights, after the first dive
  static constexpr double kWhole = 1 - 1e-6;
};

}  // namespace

Dive::Dive(Subproblem sub, RealPrices prices, Accept accept, std::uint64_t seed)
    : sub_(std::move(sub)),
      lp_(sub_, std::move(prices)),
      accept_(std::move(accept)),
      random_(seed) {}

void Dive::restart(Question question) {
  unfix_to(0);
  stages_.clear();
  question_ = std::move(question);
  sub_.aim(question_);
  failures_ = dives_ = 0;
}

void Dive::shift(const Fixing& fixing, int sign) {
  const PlayerClass& players = sub_.classes[fixing.player_class];
  for (const auto& [type, copies] : fixing.bundle) {
    sub_.supply[type] += sign * copies;
    sub_.reserved[type] += sign * players.find(type)->lower;
  }
  if (sub_.moves != kAnyMoves) sub_.moves += sign * Subproblem::moves_of(players, fixing.bundle);
  changed_ = true;
}

void Dive::fix(Fixing fixing) {
  PlayerClass& players = sub_.classes[fixing.player_class];
  if (players.size() == 0) return;
  for (Part& part : fixing.bundle)
    part.copies = std::min(part.copies, sub_.most(*players.find(part.type)));
  std::erase_if(fixing.bundle, [](Part part) { return part.copies <= 0; });
  fixing.player = players.members.back();
  players.members.pop_back();
  shift(fixing, -1);
  fixed_.push_back(std::move(fixing));
}

void Dive::unfix_to(std::size_t fixed) {
  changed_ = true;
  for (; fixed_.size() > fixed; fixed_.pop_back()) {
    shift(fixed_.back(), 1);
    sub_.classes[fixed_.back().player_class].members.push_back(fixed_.back().player);
  }
}

// Whole bundles go at once, as the LP stays feasible without them.
void Dive::descend() {
  std::vector<std::pair<double, Fixing>> ranked;
  std::vector<Fixing> whole;
  for (const auto& use : lp_.solution()) {
    const double noise = dives_ > 0 ? DiveParams::kNoise * random_.fraction() : 0;
    const auto times = static_cast<std::size_t>(use.weight + 1 - DiveParams::kWhole);
    whole.insert(whole.end(), times, {use.player_class, *use.bundle});
    const double rest = use.weight - static_cast<double>(times);
    if (rest > 1 - DiveParams::kWhole && !use.bundle->empty())
      ranked.push_back({rest + noise, {use.player_class, *use.bundle}});
  }
  if (ranked.empty()) return retreat();
  std::ranges::stable_sort(ranked, {}, &decltype(ranked)::value_type::first);
  Stage stage{{}, fixed_.size()};
  for (auto at = ranked.size() - std::min(ranked.size(), DiveParams::kOptions); at < ranked.size();
       ++at)
    stage.options.push_back(std::move(ranked[at].second));
  fix(std::move(stage.options.back()));
  stage.options.pop_back();
  stages_.push_back(std::move(stage));
  for (Fixing& fixing : whole) fix(std::move(fixing));
}

void Dive::retreat() {
  if (++failures_ >= DiveParams::kFailures) {
    failures_ = 0;
    ++dives_;
    const auto kept = random_.chance(0.5) ? 0 : random_.below(stages_.size() + 1);
    if (kept < stages_.size()) unfix_to(stages_[kept].fixed_before);
    stages_.resize(kept);
    changed_ = true;
    return;
  }
  while (!stages_.empty() && stages_.back().options.empty()) stages_.pop_back();
  if (stages_.empty()) {
    ++dives_;
    return unfix_to(0);
  }
  unfix_to(stages_.back().fixed_before);
  fix(std::move(stages_.back().options.back()));
  stages_.back().options.pop_back();
}

bool Dive::finish(Work& work) {
  auto rest = FractionalSolution(sub_, lp_.solution()).rounded();
  if (!rest) return false;
  for (const Fixing& fixing : fixed_) {
    for (const auto& [type, copies] : fixing.bundle) rest->push_back({fixing.player, type, copies});
  }
  allocation_ = in_order_of_item(sub_.type_count(), *rest);
  return accept_(question_, allocation_, work);
}

Outcome Dive::run(Work& work) {
  while (work.remains()) {
    if (std::exchange(changed_, false)) lp_.refresh(work);
    const auto verdict = lp_.solve(work);
    if (verdict == ConfigurationLp::Verdict::kPaused) break;
    work.spend(2000 + 150 * std::int64_t{sub_.type_count()});
    if (verdict == ConfigurationLp::Verdict::kRefuted) {
      if (fixed_.empty()) return Outcome::kRefuted;
      retreat();
    } else if (finish(work)) {
      return Outcome::kSatisfied;
    } else {
      descend();
    }
  }
  return Outcome::kPaused;
}

}  // namespace evenhand::general

#include "solver/diagnosis/move_curve.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "problem/evaluate.hpp"
#include "util/portable_math.hpp"

namespace evenhand::diagnosis {
namespace {

struct CurveParams {
  static constexpr int kSamples = 14;
  static constexpr double kPartForNoLimit = 0.15;  // of the time
  // An interval that opens with no allocation counts as this part of the whole gain.
  static constexpr double kWorthOfAFirstPlan = 0.5;
};

}  // namespace

MoveCurve::MoveCurve(const InstanceData& data, const Options& options, Deadline& deadline)
    : edited_(data),
      options_(options),
      deadline_(deadline),
      own_limit_(data.rules.max_moves.value_or(kAny)),
      seed_(options.seed) {}

void MoveCurve::explore(double seconds) {
  const auto left = [&] { return std::max(0.0, seconds - deadline_.used()); };
  sample(0, left() / CurveParams::kSamples);
  sample(kAny, left() * CurveParams::kPartForNoLimit);
  for (int to_come = CurveParams::kSamples - 2; to_come > 0; --to_come) {
    const auto limit = next_limit();
    if (!limit) return;
    if (left() == 0 || deadline_.expired()) {
      was_cut_short_ = true;
      return;
    }
    sample(*limit, left() / to_come);
  }
}

void MoveCurve::refine() {
  if (!was_cut_short_) return;
  std::vector<Count> open;
  for (const auto& [limit, sample] : samples_) {
    if (sample.score != sample.proved.bound) open.push_back(limit);
  }
  ++seed_;
  for (std::size_t at = 0; at < open.size() && !deadline_.expired(); ++at) {
    const double left = std::max(0.0, deadline_.budget() - deadline_.used());
    sample(open[at], left / static_cast<double>(open.size() - at));
  }
}

void MoveCurve::sample(Count limit, double seconds) {
  edited_.rules.max_moves = limit == kAny ? std::nullopt : std::optional(limit);
  Options options = part_of_run(options_, deadline_, seconds);
  options.seed = seed_;
  options.on_progress = {};
  Run run(edited_, options, kProofLimit / CurveParams::kSamples);
  seed(run, limit);
  run.open();
  run.improve();
  deadline_.count(run.deadline().ticks());
  was_cut_short_ |= run.deadline().was_hit();
  learn(run, limit);
}

const MoveCurve::Sample* MoveCurve::best_within(Count limit) const {
  const Sample* best = nullptr;
  for (const auto& [its_limit, sample] : samples_) {
    if (!sample.value || sample.moves > limit) continue;
    if (!best || best->score < sample.score ||
        (best->score == sample.score && sample.moves < best->moves))
      best = &sample;
  }
  return best;
}

void MoveCurve::seed(Run& run, Count limit) const {
  if (const Sample* best = best_within(limit)) run.incumbent().offer(best->allocation);
  if (samples_.contains(limit)) run.incumbent().offer(samples_.at(limit).proved);
}

void MoveCurve::learn(Run& run, Count limit) {
  const SearchState& state = run.incumbent().state();
  Sample sample{state.value, {}, state.allocation, 0, state.proved, run.certificate()};
  if (run.incumbent().has_allocation()) {
    sample.value = run.context().goal.value_of(edited_, state.value);
    sample.moves = tally_within_rules(run.problem(), state.allocation).value_or(Tally{}).moves;
  }
  // Evening out may have spent moves that the value does not need.
  const Sample* const best = best_within(limit);
  if (best != nullptr && best->score == sample.score && best->moves < sample.moves) {
    sample.allocation = best->allocation;
    sample.moves = best->moves;
  }
  samples_[limit] = std::move(sample);
}

// Gains come early, so an interval is halved on a log scale. The one chosen hides the most gain
// times length.
std::optional<Count> MoveCurve::next_limit() const {
  const Sample* const last = best_within(kAny);
  if (last == nullptr) return std::nullopt;
  const auto gain = [](const Sample& from, const Sample& to) {
    return std::abs(to.value->to_double() - from.value->to_double());
  };
  double whole_gain = 0;
  for (const auto& [limit, sample] : samples_) {
    if (sample.value) whole_gain = std::max(whole_gain, gain(sample, *last));
  }
  std::optional<Count> chosen;
  double greatest = -1;
  for (auto at = samples_.begin(); std::next(at) != samples_.end(); ++at) {
    const Sample* const low = best_within(at->first);
    const Sample* const high = best_within(std::next(at)->first);
    if (high == nullptr || (low != nullptr && low->score == high->score)) continue;
    const Count first = at->first + 1;
    const Count end = high->moves;
    if (first >= end) continue;
    const double length = portable::log(static_cast<double>(end) / static_cast<double>(first));
    const double part = low != nullptr && whole_gain > 0 ? gain(*low, *high) / whole_gain
                                                         : CurveParams::kWorthOfAFirstPlan;
    if (part * length <= greatest) continue;
    greatest = part * length;
    const auto middle = std::llround(static_cast<double>(first) * portable::exp(length / 2));
    chosen = std::clamp<Count>(middle, first, end - 1);
  }
  return chosen;
}

std::vector<TradeOffPoint> MoveCurve::points() const {
  std::vector<TradeOffPoint> points;
  const Sample* tightest = nullptr;
  for (auto at = samples_.rbegin(); at != samples_.rend(); ++at) {
    const Count limit = at->first;
    const Sample* const sample = &at->second;
    const bool tightens = tightest == nullptr || sample->proved.bound < tightest->proved.bound;
    if (tightens) tightest = sample;
    const auto lower = std::next(at);
    const bool repeats =
        (limit > 0 && best_within(limit) == best_within(kAny)) ||
        (lower != samples_.rend() && best_within(lower->first) == best_within(limit));
    if (!tightens && repeats && limit != own_limit_) continue;
    TradeOffPoint& point = points.emplace_back();
    if (limit != kAny) point.max_moves = limit;
    if (const Sample* best = best_within(limit)) {
      point.value = best->value;
      point.moves = best->moves;
    }
    if (!tightest->certificate.infeasible) point.bound = tightest->certificate.bound;
    point.certificate = sample->certificate;
  }
  std::ranges::reverse(points);
  return points;
}

}  // namespace evenhand::diagnosis

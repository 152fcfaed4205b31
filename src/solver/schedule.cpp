#include "solver/schedule.hpp"

#include <algorithm>
#include <numeric>

namespace evenhand {

namespace {

struct ScheduleParams {
  static constexpr std::int64_t kLongestRound = 15 * Work::kMillisecond;  // for each thread
  static constexpr std::int64_t kWorthAThread =
      60 * Work::kMicrosecond;              // a shorter round runs on one
  static constexpr double kMostFavour = 6;  // the factor on a successful method's weight
  static constexpr double kFading = 1.5;    // of that favour, as a power of the run's length
  static constexpr std::int64_t kLongestOpening = 5 * Work::kMillisecond;
  static constexpr double kOpeningsToJoin = 30;  // until every method has its full weight
  static constexpr double kFullMerit = 0.1;      // of the gap, for those that join later
};

double gap_of(const SearchState& state) {
  return std::max(1e-9, state.ceiling.estimate() - state.value.estimate());
}

}  // namespace

Schedule::Schedule(std::vector<NamedMethod> methods, std::int64_t blocks)
    : least_round_(50 * Work::kMicrosecond + 30 * blocks),
      opening_(
          std::min(ScheduleParams::kLongestOpening, 1000 * Work::kMicrosecond + 300 * blocks)) {
  for (auto& [name, method, opens] : methods) {
    Entry& entry = entries_.emplace_back();
    entry.name = name;
    entry.opens = opens;
    entry.credit = -method->setup_cost();
    entry.method = std::move(method);
  }
}

std::vector<double> Schedule::weights_for(const SearchState& state, double joined) const {
  std::vector<double> weights;
  for (const Entry& entry : entries_) {
    const double part = entry.opens ? 1 : joined;
    weights.push_back(part == 0 ? 0 : part * entry.favour * entry.method->time_weight(state));
  }
  return weights;
}

// False if no method has any weight. None gets more than one thread can do in the round.
bool Schedule::share_out(const SearchState& state, std::int64_t round, int threads) {
  const double openings = static_cast<double>(spent_) / static_cast<double>(opening_);
  auto weights = weights_for(
      state, openings < 1 ? 0 : std::min(1.0, openings / ScheduleParams::kOpeningsToJoin));
  if (std::reduce(weights.begin(), weights.end()) == 0) weights = weights_for(state, 1);
  auto falling = weights;
  std::ranges::sort(falling, std::greater());
  double rest = std::reduce(weights.begin(), weights.end());
  if (rest == 0) return false;
  double full = 0;  // the weight that earns a whole thread
  for (int used = 0; used < std::ssize(falling) && falling[used] > 0; ++used) {
    if (falling[used] <= rest / (threads - used) || used + 1 == threads) {
      full = rest / (threads - used);
      break;
    }
    full = falling[used];
    rest -= falling[used];
  }
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    entries_[at].credit +=
        static_cast<std::int64_t>(static_cast<double>(round) * std::min(1.0, weights[at] / full));
  }
  return true;
}

void Schedule::run(Incumbent& incumbent, ThreadPool& pool, Deadline& deadline,
                   const std::function<bool()>& done) {
  std::vector<Entry*> turns;
  const auto take_turn = [&](std::size_t at) {
    Entry& entry = *turns[at];
    Work own(deadline, entry.credit);
    entry.method->run(incumbent.state(), entry.improvements, own);
    entry.spent = own.spent();
  };
  while (!incumbent.satisfied() && !done() && !deadline.expired()) {
    const auto round = std::max(least_round_, std::min(ScheduleParams::kLongestRound, spent_ / 6));
    if (!share_out(incumbent.state(), round, pool.size())) return;
    turns.clear();
    for (Entry& entry : entries_) {
      if (entry.credit > 0) turns.push_back(&entry);
    }
    std::ranges::stable_sort(turns, std::greater(), &Entry::credit);
    if (round >= ScheduleParams::kWorthAThread) {
      pool.run(turns.size(), take_turn);
    } else {
      for (std::size_t at = 0; at < turns.size(); ++at) take_turn(at);
    }
    spent_ += round;
    // Favour fades as the run doubles in length.
    const double fading = 1 - static_cast<double>(round) / static_cast<double>(spent_ + round) *
                                  ScheduleParams::kFading;
    for (Entry* entry : turns) {
      entry->credit = std::min<std::int64_t>(0, entry->credit - entry->spent);
      entry->favour = 1 + (entry->favour - 1) * fading;
      const double gap = gap_of(incumbent.state());
      if (!incumbent.offer(std::exchange(entry->improvements, {}))) continue;
      ++entry->accepted;
      // A prover could otherwise live on many small steps.
      const double closed = 1 - gap_of(incumbent.state()) / gap;
      const double merit =
          entry->opens ? 1 : std::clamp(closed / ScheduleParams::kFullMerit, 0.0, 1.0);
      entry->favour = std::min(ScheduleParams::kMostFavour, entry->favour + 2 * merit);
    }
  }
}

std::vector<std::pair<std::string, Number>> Schedule::counters() const {
  std::vector<std::pair<std::string, Number>> counters;
  for (const Entry& entry : entries_) {
    const std::string name = std::string(entry.name) + "_improvements";
    const auto same = std::ranges::find(counters, name, &decltype(counters)::value_type::first);
    if (same == counters.end()) {
      counters.emplace_back(name, entry.accepted);
    } else {
      same->second = Number(same->second.numerator() + entry.accepted, 1);
    }
  }
  return counters;
}

}  // namespace evenhand

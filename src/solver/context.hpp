#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/market.hpp"
#include "search/lots.hpp"

namespace evenhand {

// The most numbers that a certificate may hold. docs/limits.md states it.
inline constexpr std::int64_t kProofLimit = 12'000'000;

// What every method reads, and none changes.
struct Context {
  const Problem& problem;
  const Ladder& ladder;
  const Lots& lots;
  const Lots& bargains;  // the same, but personal values keep only their promising choices
  std::int64_t proof_limit = kProofLimit;
};

// Owns what a context refers to.
class Groundwork {
 public:
  Groundwork(const InstanceData& instance, std::int64_t proof_limit)
      : problem_(instance), ladder_(problem_.share), proof_limit_(proof_limit) {}
  Groundwork(const Groundwork&) = delete;
  Groundwork& operator=(const Groundwork&) = delete;
  ~Groundwork() = default;

  const Problem& problem() const { return problem_; }
  const Ladder& ladder() const { return ladder_; }
  // Made at the first call, as some runs end without them.
  const Lots& lots() { return lots_ ? *lots_ : lots_.emplace(problem_); }
  void keep_bargains(std::span<const double> prices, std::span<const Units> needs) {
    bargains_.emplace(lots()).keep_bargains(prices, needs);
  }

  Context context() {
    return {problem_, ladder_, lots(), bargains_ ? *bargains_ : lots(), proof_limit_};
  }

 private:
  Problem problem_;
  Ladder ladder_;
  std::int64_t proof_limit_;
  std::optional<Lots> lots_;
  std::optional<Lots> bargains_;
};

// All players, each needing to beat the level. Empty if that takes more than `most_offers`.
std::optional<Market> whole_market(const Problem& problem, Level level, std::int64_t most_offers);

// About what it costs, in ticks, to spell out the whole market and to look at it once.
std::int64_t market_fee(const Problem& problem);

// Prices by kind, as prices by good. Without any, the capped values.
std::vector<double> prices_by_good(const Market& market, const std::vector<double>& by_kind);

}  // namespace evenhand

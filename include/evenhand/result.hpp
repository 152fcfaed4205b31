#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "evenhand/number.hpp"
#include "evenhand/options.hpp"

namespace evenhand {

struct Proof;

enum class Status {
  kOptimal,
  kFeasible,
  kInfeasible,  ///< It is proved that no allocation keeps the rules.
  kUnknown,     ///< The run stopped with neither an allocation nor such a proof.
};
enum class StopReason { kFinished, kGap, kTimeLimit, kProofLimit, kInterrupted, kEffort };
enum class LeftoverReason { kNobodyEligible, kMaxItems, kRules };

/// A player receives some copies of an item. Both are numbered as in the Instance.
struct Grant {
  std::int32_t player = 0;
  std::int32_t item = 0;
  std::int64_t copies = 1;

  friend bool operator==(const Grant&, const Grant&) = default;
};

struct Leftover {
  std::int32_t item = 0;
  std::int64_t quantity = 1;
  LeftoverReason reason = LeftoverReason::kNobodyEligible;
};

/// Copies that a current holder loses.
struct Move {
  std::int32_t item = 0;
  std::int32_t from = 0;
  std::optional<std::int32_t> to;  ///< Empty if they are left over.
  std::int64_t copies = 1;

  friend bool operator==(const Move&, const Move&) = default;
};

/// Each player's sum of a measure.
struct MeasureSums {
  std::string name;
  std::vector<Number> sums;
};

/// One of the instance's rules, for some players and items.
struct CitedRule {
  std::string rule;     ///< Its key in JSON, such as "apart" or "max_items".
  std::string measure;  ///< For "limits".
  std::vector<std::int32_t> players;
  std::vector<std::int32_t> items;
  /// Where this limit alone is to blame: a limit at which all rules can be kept.
  std::optional<Number> enough;
  bool is_minimum = false;  ///< For "limits": whether it is the `min` rather than the `max`.
};

/// Proves that no allocation has a better value than `bound`, or that there is none at all. Its
/// steps are read by check() and written in the result's JSON.
struct Certificate {
  Number bound;
  std::shared_ptr<const Proof> proof;
  Objective objective = Objective::kMaximin;
  bool infeasible = false;  ///< Then `bound` is 0, and means nothing.
};

/// What can be reached with some limit on moves, in place of the instance's own.
struct TradeOffPoint {
  std::optional<std::int64_t> max_moves;  ///< Empty for no limit.
  std::optional<Number> value;            ///< The best found, if any allocation was.
  std::int64_t moves = 0;                 ///< That this allocation makes.
  /// The tightest that this point's certificate or a later one proves. Empty if infeasible.
  std::optional<Number> bound;
  Certificate certificate;  ///< For the instance with this limit.
};

struct Statistics {
  double seconds = 0;
  std::vector<Progress> history;
  /// What the algorithm counted, such as "builds". The names may change between versions.
  std::vector<std::pair<std::string, Number>> counters;
};

/// Without an allocation, `value` and `gap` are 0 and the lists that describe one are empty.
struct Result {
  Status status = Status::kFeasible;  ///< kOptimal exactly when value equals bound.
  StopReason stopped = StopReason::kFinished;
  Number value;    ///< The allocation's value under the objective.
  Number bound;    ///< No allocation does better.
  double gap = 0;  ///< Their difference over the greater, and 0 when both are 0.
  /// Whether every level is known to be the best possible in leximin order.
  bool leximin_exact = false;
  /// Where theory gives one: the greater of value and bound is at most this many times the other.
  std::optional<double> guaranteed_ratio;
  std::vector<Grant> allocation;  ///< Sorted by item, then player, each pair once.
  std::vector<Number> totals;     ///< By player, starts included.
  std::vector<Leftover> unallocated;
  Certificate certificate;
  Statistics statistics;

  Objective objective = Objective::kLeximin;
  bool leximax_exact = false;         ///< As leximin_exact.
  std::vector<Move> moves;            ///< Sorted by item, then by the two players.
  std::vector<MeasureSums> measures;  ///< In the byte order of their names.
  /// If infeasible, a few rules that cannot be kept together. If unknown, those that the nearest
  /// attempt still broke.
  std::vector<CitedRule> conflict;
  /// The rules that today's holders break. One who may not have an item breaks "eligible".
  std::vector<CitedRule> broken_today;
  std::vector<TradeOffPoint> trade_off;  ///< From trade_off(), by rising limit.

  bool has_allocation() const { return status == Status::kOptimal || status == Status::kFeasible; }
};

/// A bundle that the configuration LP's solution gives a player with some weight.
struct FractionalBundle {
  std::int32_t player = 0;
  double weight = 0;
  std::vector<std::pair<std::int32_t, std::int64_t>> items;  ///< Item and copies.
};

struct BoundResult {
  Certificate certificate;
  /// False when the run was cut short, so that the method might give a lower bound with more time.
  bool is_final = true;
  /// For kLp, when final: a solution of the configuration LP at the bound.
  std::vector<FractionalBundle> fractional;
};

}  // namespace evenhand

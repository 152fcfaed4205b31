#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <variant>

#include "evenhand/number.hpp"

namespace evenhand {

/// A player's level is (start + their items' values) / share. Under the last four objectives low is
/// best, and every item that has an eligible player must be handed out.
enum class Objective {
  kLeximin,  ///< Raises the lowest level, then the second lowest, and so on.
  kMaximin,  ///< Raises the lowest level.
  kLeximax,  ///< Lowers the highest level, then the second highest, and so on.
  kMinimax,  ///< Lowers the highest level.
  kSpread,   ///< Lowers the highest level minus the lowest.
  kMoves,    ///< Lowers the number of copies that today's holders lose.
};

constexpr bool low_is_best(Objective objective) {
  return objective != Objective::kLeximin && objective != Objective::kMaximin;
}

enum class Algorithm { kAuto, kLayered, kAfs };
enum class BoundMethod { kFlow, kLp };

/// The best value and bound known at some moment of a run, from its first allocation on.
struct Progress {
  double seconds = 0;
  Number value;
  Number bound;
};

/// The three parameters of the layered search.
struct Framework {
  double beta = 0;
  double gamma = 0;
  double mu = 0;
};

/// Callbacks run on the thread that called solve(). What they throw passes through it.
struct Options {
  double time_limit = 10;  ///< In seconds. Infinity means none.
  double gap = 0;          ///< Stop improving the value once Result::gap is this small.
  int threads = 0;         ///< 0 means all cores.
  std::uint64_t seed = 0;
  Objective objective = Objective::kLeximin;
  Algorithm algorithm = Algorithm::kAuto;
  double delta = 0.1;                       ///< The guaranteed ratio is 4 + delta.
  std::optional<Framework> framework = {};  ///< For kLayered, in place of delta.

  /// Called when the value or the bound has improved.
  std::function<void(const Progress&)> on_progress = {};
  /// Asked about every 10 ms. True ends the run with its best result, as interrupted.
  std::function<bool()> should_stop = {};
  /// For kLayered and kAfs: receives each step of the search as one line of JSON.
  std::function<void(std::string_view)> on_trace = {};

  /// If above 0, the run stops after counted work that takes about so many seconds. It then uses
  /// one thread, and gives the same allocation on every machine, unless `time_limit` comes first:
  /// set that to infinity.
  double effort = 0;
};

struct BoundOptions {
  BoundMethod method = BoundMethod::kFlow;
  double time_limit = 10;
  std::function<bool()> should_stop = {};
  Objective objective = Objective::kMaximin;
};

/// An option of solve() or bound(), as the command line and Python take it.
template <class Owner>
struct RunOption {
  std::string_view name;  ///< As in Python. The flag has "-" for "_".
  std::variant<double Owner::*, int Owner::*, std::uint64_t Owner::*, Objective Owner::*,
               Algorithm Owner::*, BoundMethod Owner::*>
      member;
  /// What it takes, for a usage line. For an enum: its words in order, between bars.
  std::string_view argument;
  std::string_view help;
};

inline constexpr std::string_view kObjectiveChoices =
    "leximin|maximin|leximax|minimax|spread|moves";

inline constexpr auto kSolveOptions = std::to_array<RunOption<Options>>({
    {"objective", &Options::objective, kObjectiveChoices,
     "Raise the lowest level (maximin) or lower the highest (minimax), and then the next ones "
     "(leximin, leximax); narrow the spread; or make the fewest moves [leximin]"},
    {"time_limit", &Options::time_limit, "SECONDS", "Stop then; inf is no limit [10]"},
    {"effort", &Options::effort, "SECONDS",
     "Stop after about so much work on one core, not by the clock, so that every machine gives the "
     "same allocation"},
    {"gap", &Options::gap, "FRACTION", "Settle for this near the bound, as 0.01 or 1% [0]"},
    {"threads", &Options::threads, "N", "How many cores to use [all]"},
    {"seed", &Options::seed, "N", "Another seed may give another allocation [0]"},
    {"algorithm", &Options::algorithm, "auto|layered|afs",
     "Run one of the paper's searches alone [auto]"},
    {"delta", &Options::delta, "D", "Guarantee the ratio 4 + D [0.1]"},
});

inline constexpr auto kBoundOptions = std::to_array<RunOption<BoundOptions>>({
    {"objective", &BoundOptions::objective, kObjectiveChoices, "As for solve [maximin]"},
    {"method", &BoundOptions::method, "flow|lp",
     "The quick flow bound, or the configuration LP's [flow]"},
    {"time_limit", &BoundOptions::time_limit, "SECONDS", "Stop then; inf is no limit [10]"},
});

}  // namespace evenhand

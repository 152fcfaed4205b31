#include "io/text/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

bool has_counter(const Result& result, std::string_view name) {
  return std::ranges::any_of(result.statistics.counters,
                             [&](const auto& counter) { return counter.first == name; });
}

std::string_view what_time_may_do(const Result& result) {
  if (!result.trade_off.empty()) return "may improve the trade-off";
  switch (result.status) {
    case Status::kOptimal:
      return low_is_best(result.objective) ? "cannot improve the value" : "cannot raise the lowest";
    case Status::kFeasible:
      return "may narrow the gap";
    case Status::kInfeasible:
      return "cannot change the answer";
    case Status::kUnknown:
      break;
  }
  return "may find an allocation, or a proof that there is none";
}

std::string why_it_stopped(const Result& result) {
  const double seconds = result.statistics.seconds;
  const std::string when =
      seconds < 0.01 ? "in under 0.01 s" : fmt::format("after {:.2f} s", seconds);
  if (result.stopped == StopReason::kFinished) {
    return fmt::format(
        "The run finished {}{}.", when,
        result.status == Status::kFeasible ? "; its method can narrow the gap no further" : "");
  }
  if (has_counter(result, "negligible_gap") && result.stopped == StopReason::kGap)
    return fmt::format("The run stopped {}, with a gap too small to matter.", when);
  if (result.stopped == StopReason::kEffort)
    return fmt::format("The run had spent its effort {}; more effort {}.", when,
                       what_time_may_do(result));
  if (result.stopped == StopReason::kGap)
    return fmt::format("The run stopped {}, within the gap that was asked for.", when);
  if (result.stopped == StopReason::kTimeLimit)
    return fmt::format("The time limit ended the run {}; more time {}.", when,
                       what_time_may_do(result));
  if (result.stopped != StopReason::kInterrupted) return fmt::format("The run ended {}.", when);
  return fmt::format("The run was interrupted {}{}.", when,
                     result.has_allocation() ? "; this is the best that it had found" : "");
}

// The search for an allocation goes on past that limit, so the run may stop for another reason.
bool outgrew_its_proof(const Result& result) {
  return result.status == Status::kFeasible &&
         (result.stopped == StopReason::kProofLimit || has_counter(result, "proof_limit_reached"));
}

std::string about_the_further_levels(const Phrases& say, const Result& result) {
  if (result.leximin_exact) {
    return fmt::format(
        "Leximin is exact: the second lowest {} is as high as it can be too, and so on up.",
        say.measure());
  }
  if (result.leximax_exact) {
    return fmt::format(
        "Leximax is exact: the second highest {} is as low as it can be too, and so on down.",
        say.measure());
  }
  return fmt::format("The {}s {} are not proved to be the most even possible.", say.measure(),
                     low_is_best(result.objective) ? "below the highest" : "above the lowest");
}

std::string about_the_ratio(const InstanceData& data, const Result& result) {
  const bool low = low_is_best(result.objective);
  if (result.guaranteed_ratio) {
    const double rounded_up = std::ceil(*result.guaranteed_ratio * 1000 - 1e-9) / 1000;
    return fmt::format("The worst-case guarantee applies: the {} is at most {} times the {}.",
                       low ? "value" : "bound", rounded_up, low ? "bound" : "value");
  }
  std::vector<std::string> fields;
  if (data.has_shares() && !low) fields.emplace_back("shares");
  if (data.has_limits()) fields.emplace_back("item limits");
  if (data.has_personal_values() && !low) fields.emplace_back("personal values");
  if (data.rules.any()) fields.emplace_back("rules");
  if (fields.empty()) return "The run ended before it had the worst-case guarantee.";
  return fmt::format("The worst-case guarantee does not cover {}; the bound holds all the same.",
                     listed(fields));
}

// A value of 0 that the bound does not explain.
std::string about_the_empty_handed(const InstanceData& data, const Phrases& say,
                                   const Result& result) {
  std::vector<PlayerId> players;
  for (const PlayerId player : data.player_order) {
    if (result.totals.at(player) == 0) players.push_back(player);
  }
  return fmt::format("Nothing of value goes to {}, though that is not proved to be unavoidable.",
                     say.players(players));
}

}  // namespace

std::string verdict_of(const InstanceData& data, const Result& result) {
  if (result.status == Status::kInfeasible) return "Infeasible: no allocation keeps all the rules.";
  if (result.status == Status::kUnknown) {
    return "Unknown: the run found no allocation that keeps all the rules, and no proof that there "
           "is none.";
  }
  const Phrases say(data);
  const Objective objective = result.objective;
  std::string gloss = say.has_shares() && objective != Objective::kMoves ? " (total / share)" : "";
  if (objective == Objective::kSpread)
    gloss = fmt::format(" (highest {} minus lowest)", say.measure());
  const std::string value = fmt::format("the {}{} is {}", say.value_name(objective), gloss,
                                        say.value(objective, result.value));
  if (result.status == Status::kOptimal)
    return fmt::format("Optimal: {}, which meets the bound. No allocation does better.", value);
  // A part of the value says little when the bound is 0.
  return fmt::format("{}: {}, and no allocation can beat the bound of {}.",
                     low_is_best(objective) && result.bound == 0
                         ? "Not proved best"
                         : fmt::format("Within {} of the best", percent(result.gap, Round::kUp)),
                     value, say.value(objective, result.bound));
}

std::string leftovers_for(const InstanceData& data, const Result& result, LeftoverReason reason) {
  constexpr std::size_t kMostNamed = 5;
  constexpr std::array<std::string_view, 3> kReasons = {
      "nobody is eligible", "everyone eligible is at their max_items",
      "nobody can take more without breaking a rule"};
  const Phrases say(data);
  std::vector<std::string> parts;
  Count copies = 0;
  Count unnamed = 0;
  for (const Leftover& left : result.unallocated) {
    if (left.reason != reason) continue;
    copies += left.quantity;
    if (parts.size() == kMostNamed) {
      unnamed += left.quantity;
    } else {
      parts.push_back(say.item(left.item) +
                      (left.quantity > 1 ? fmt::format(" ×{}", left.quantity) : ""));
    }
  }
  if (copies == 0) return {};
  if (unnamed > 0) parts.push_back(fmt::format("{} more", unnamed));
  return fmt::format("{} {} left over, as {}: {}.", counted(copies, "item"),
                     copies == 1 ? "is" : "are", kReasons.at(static_cast<std::size_t>(reason)),
                     listed(parts));
}

std::vector<std::string> remarks_on(const InstanceData& data, const Result& result) {
  const Phrases say(data);
  std::vector<std::string> remarks;
  if (result.has_allocation() && !low_is_best(result.objective) && result.value == 0 &&
      result.bound > 0) {
    remarks.push_back(about_the_empty_handed(data, say, result));
  }
  remarks.push_back(why_it_stopped(result));
  if (has_counter(result, "conflict_not_minimal"))
    remarks.emplace_back("The search for a smaller conflict was cut short, so there may be one.");
  if (outgrew_its_proof(result)) {
    remarks.emplace_back(
        "The proof of a tighter bound outgrew the limit on a certificate's size, so the "
        "allocation may be nearer to the best than the bound shows.");
  }
  if (!result.has_allocation() || result.objective == Objective::kSpread ||
      result.objective == Objective::kMoves) {
    return remarks;
  }
  remarks.push_back(about_the_further_levels(say, result));
  remarks.push_back(about_the_ratio(data, result));
  return remarks;
}

}  // namespace evenhand

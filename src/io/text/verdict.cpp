#include "io/text/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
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

// What holds an allocation back besides the items, to follow "it cannot be higher".
std::string proviso(const InstanceData& data) {
  const auto& most = data.rules.max_moves;
  if (most) return *most == 0 ? " without a move" : " with at most " + counted(*most, "move");
  return data.rules.any() || data.has_limits() ? " within the rules" : "";
}

std::string everyday_claim(const Phrases& say, const Result& result) {
  const Objective objective = result.objective;
  const bool is_best = result.status == Status::kOptimal;
  const bool low = low_is_best(objective);
  const std::string value = say.value(objective, result.value);
  const std::string bound = say.value(objective, result.bound);
  if (objective == Objective::kMoves && result.value == 0) {
    return say.words().left_behind.empty() ? "nothing needs to move"
                                           : "those who stay can keep all that they have";
  }
  if (objective == Objective::kSpread && result.value == 0)
    return fmt::format("all {}s are equal", say.measure());
  std::string claim = fmt::format("the {}{} is {}", say.value_name(objective),
                                  say.has_shares() ? " (total ÷ share)" : "", value);
  if (objective == Objective::kSpread)
    claim = fmt::format("the spread from the lowest {} to the highest is {}", say.measure(), value);
  if (objective == Objective::kMoves)
    claim =
        fmt::format("{} {} all the rules", value, result.value == 1 ? "move keeps" : "moves keep");
  if (low && result.bound == 0) return claim;
  if (objective == Objective::kMoves)
    return claim +
           (is_best ? ", and fewer cannot" : fmt::format(", and fewer than {} cannot", bound));
  return fmt::format("{}, and it cannot be {}{}", claim,
                     is_best ? (low ? "lower" : "higher") : (low ? "below " : "above ") + bound,
                     proviso(say.data()));
}

std::string how_good(const Phrases& say, const Result& result) {
  if (result.status == Status::kOptimal) return std::string(say.either("Optimal", "Best possible"));
  // A part of the value says little when the bound is 0.
  if (low_is_best(result.objective) && result.bound == 0) return "Not proved best";
  return fmt::format("Within {} of the best", percent(result.gap, Round::kUp));
}

}  // namespace

std::string verdict_of(const Phrases& say, const Result& result) {
  if (result.status == Status::kInfeasible) {
    return std::string(say.either("Infeasible: no allocation keeps all the rules.",
                                  "Impossible: the rules cannot all be kept."));
  }
  if (result.status == Status::kUnknown) {
    return fmt::format(
        "{}: the run found no allocation that keeps all the rules, and no proof that there is "
        "none.",
        say.either("Unknown", "No answer yet"));
  }
  if (!say.is_technical())
    return fmt::format("{}: {}.", how_good(say, result), everyday_claim(say, result));
  const Objective objective = result.objective;
  std::string gloss = say.has_shares() && objective != Objective::kMoves ? " (total / share)" : "";
  if (objective == Objective::kSpread)
    gloss = fmt::format(" (highest {} minus lowest)", say.measure());
  const std::string value = fmt::format("the {}{} is {}", say.value_name(objective), gloss,
                                        say.value(objective, result.value));
  if (result.status == Status::kOptimal)
    return fmt::format("Optimal: {}, which meets the bound. No allocation does better.", value);
  return fmt::format("{}: {}, and no allocation can beat the bound of {}.", how_good(say, result),
                     value, say.value(objective, result.bound));
}

std::string question_of(const Phrases& say, const Result& result) {
  if (!result.has_allocation())
    return result.status == Status::kInfeasible ? "Why not" : "What is known";
  const bool low = low_is_best(result.objective);
  return fmt::format("Why the {} cannot be {}", say.value_name(result.objective),
                     result.status == Status::kOptimal
                         ? (low ? "lower" : "higher")
                         : (low ? "below " : "above ") + say.value(result.objective, result.bound));
}

std::string_view why_left_over(const Phrases& say, LeftoverReason reason) {
  if (reason == LeftoverReason::kNobodyEligible) return "nobody is eligible";
  if (reason == LeftoverReason::kRules) return "nobody can take more without breaking a rule";
  return say.either("everyone eligible is at their max_items",
                    "everyone eligible has reached their limit");
}

std::string leftovers_for(const Phrases& say, const Result& result, LeftoverReason reason) {
  constexpr std::size_t kMostNamed = 5;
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
  return fmt::format("{} {} left over, as {}: {}.", say.item_count(copies),
                     copies == 1 ? "is" : "are", why_left_over(say, reason), listed(parts));
}

std::string beyond_the_value(const Phrases& say, const Result& result) {
  if (say.data().player_count() < 3 || !(result.leximin_exact || result.leximax_exact)) return {};
  if (std::ranges::count(result.totals, result.totals.front()) == say.data().player_count())
    return {};
  const bool up = result.leximin_exact;
  return fmt::format("Beyond that, the second {} {} is as {} as it can be, and so on.",
                     up ? "lowest" : "highest", say.measure(), up ? "high" : "low");
}

std::string prospects_of(const Result& result) {
  const bool is_settled = result.status == Status::kOptimal || result.status == Status::kInfeasible;
  if (is_settled || result.stopped == StopReason::kFinished || result.stopped == StopReason::kGap)
    return {};
  return result.has_allocation()
             ? "The search was cut short. A longer one may find better, or prove that this is best."
             : "The search was cut short. A longer one, or fewer rules, may settle it.";
}

std::vector<std::string> remarks_on(const Phrases& say, const Result& result) {
  const InstanceData& data = say.data();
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

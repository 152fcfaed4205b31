#include "io/text/story.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "evenhand/io.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

std::string verdict_of(const Phrases& say, const Result& result) {
  const std::string lowest =
      fmt::format("the lowest {}{} is {}", say.measure(),
                  say.has_shares() ? " (total / share)" : "", say.level(result.value));
  if (result.status == Status::kOptimal) {
    return fmt::format("Optimal: {}, which meets the bound. No allocation does better.", lowest);
  }
  return fmt::format("Within {} of the best: {}, and no allocation can beat the bound of {}.",
                     percent(result.gap, Round::kUp), lowest, say.level(result.bound));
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
  return fmt::format(
      "{} {} left over, as {}: {}.", counted(copies, "item"), copies == 1 ? "is" : "are",
      reason == LeftoverReason::kNobodyEligible ? "nobody is eligible"
                                                : "everyone eligible is at their max_items",
      listed(parts));
}

std::string why_it_stopped(const Result& result) {
  const double seconds = result.statistics.seconds;
  const std::string when =
      seconds < 0.01 ? "in under 0.01 s" : fmt::format("after {:.2f} s", seconds);
  const bool optimal = result.status == Status::kOptimal;
  switch (result.stopped) {
    case StopReason::kFinished:
      return fmt::format("The run finished {}{}.", when,
                         optimal ? "" : "; its method can narrow the gap no further");
    case StopReason::kGap:
      return fmt::format("The run stopped {}, within the gap that was asked for.", when);
    case StopReason::kTimeLimit:
      return fmt::format("The time limit ended the run {}; more time {}.", when,
                         optimal ? "cannot raise the lowest" : "may narrow the gap");
    case StopReason::kProofLimit:
      return fmt::format("The run ended {}.", when);
    case StopReason::kInterrupted:
      break;
  }
  return fmt::format("The run was interrupted {}; this is the best that it had found.", when);
}

// The search for an allocation goes on past that limit, so the run may stop for another reason.
bool outgrew_its_proof(const Result& result) {
  const auto says_so = [](const auto& counter) { return counter.first == "proof_limit_reached"; };
  return result.status != Status::kOptimal &&
         (result.stopped == StopReason::kProofLimit ||
          std::ranges::any_of(result.statistics.counters, says_so));
}

std::string about_the_ratio(const InstanceData& data, const Result& result) {
  if (result.guaranteed_ratio) {
    const double rounded_up = std::ceil(*result.guaranteed_ratio * 1000 - 1e-9) / 1000;
    return fmt::format("The worst-case guarantee applies: the bound is at most {} times the value.",
                       rounded_up);
  }
  std::vector<std::string> fields;
  if (data.has_shares()) fields.emplace_back("shares");
  if (data.has_limits()) fields.emplace_back("item limits");
  if (data.has_personal_values()) fields.emplace_back("personal values");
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

std::string understood(const InstanceData& data) {
  const Source& source = data.source;
  if (!source.understood.empty()) return printable(source.understood);
  return fmt::format("{}{} and {}.",
                     source.name.empty() ? "" : "Read " + printable(source.name) + " as JSON: ",
                     counted(data.player_count(), "player"), counted(data.item_count(), "item"));
}

Story::Story(const InstanceData& data, const Result& result)
    : reason(explain_bound(data, result.certificate)),
      ranking(data.player_order),
      in_bottleneck(data.player_count()),
      copies_held(data.player_count()) {
  const Phrases say(data);
  verdict = verdict_of(say, result);
  for (const auto why : {LeftoverReason::kNobodyEligible, LeftoverReason::kMaxItems}) {
    std::string sentence = leftovers_for(say, result, why);
    if (!sentence.empty()) leftovers.push_back(std::move(sentence));
  }
  if (result.value == 0 && result.bound > 0) {
    remarks.push_back(about_the_empty_handed(data, say, result));
  }
  remarks.push_back(why_it_stopped(result));
  if (outgrew_its_proof(result)) {
    remarks.emplace_back(
        "The proof of a tighter bound outgrew the limit on a certificate's size, so the "
        "allocation may be nearer to the best than the bound shows.");
  }
  remarks.push_back(fmt::format(
      fmt::runtime(result.leximin_exact ? "Leximin is exact: the second lowest {} is as high as it "
                                          "can be too, and so on up."
                                        : "The {}s above the lowest are not proved to be the most "
                                          "even possible."),
      say.measure()));
  remarks.push_back(about_the_ratio(data, result));

  for (PlayerId player = 0; player < data.player_count(); ++player) {
    levels.push_back(result.totals.at(player) / (Number(data.share[player]) * data.share_unit));
  }
  std::ranges::stable_sort(ranking, {},
                           [&](PlayerId player) -> const Number& { return levels[player]; });
  for (const PlayerId player : reason.bottleneck) in_bottleneck[player] = true;
  for (const Grant& grant : result.allocation) copies_held.at(grant.player) += grant.copies;
}

Rows<Holding> holdings(const InstanceData& data, const Result& result) {
  auto held = Rows<Holding>::gather(data.player_count(), [&](const auto& put) {
    for (const auto [player, item, copies] : result.allocation) {
      put(player, {item, copies, std::max<Units>(0, data.value_to(player, item))});
    }
  });
  for (PlayerId player = 0; player < held.size(); ++player) {
    std::ranges::stable_sort(held[player], std::greater(), &Holding::value);
  }
  return held;
}

std::string explain(const Instance& instance, const Result& result) {
  const Story story(instance.data(), result);
  std::string text = story.verdict + " " + story.reason.text;
  for (const std::string& sentence : story.leftovers) text += " " + sentence;
  return text;
}

}  // namespace evenhand

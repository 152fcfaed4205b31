#include "io/text/story.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "evenhand/io.hpp"
#include "io/text/phrases.hpp"
#include "io/text/verdict.hpp"

namespace evenhand {

namespace {

std::string levels_between(const Phrases& say, const Standing& standing, std::string_view whose) {
  const auto [lowest, highest] = std::ranges::minmax(standing.levels);
  if (lowest == highest)
    return fmt::format("{} {}s are all {}.", whose, say.measure(), say.level(lowest));
  return fmt::format("{} {}s run from {} to {}.", whose, say.measure(), say.level(lowest),
                     say.level(highest));
}

std::string extremes_of(const InstanceData& data, const Result& result, const Story& story) {
  const Phrases say(data);
  if (story.ranking.empty()) return {};
  if (!result.has_allocation()) return levels_between(say, story.shown, "Today's");
  if (!story.before) return levels_between(say, story.shown, "The");
  const Count moves = count_of(result.moves);
  return joined(
      {levels_between(say, *story.before, "Today's"),
       levels_between(say, story.shown,
                      moves == 0 ? "With no moves, the"
                                 : fmt::format("After {}, the", counted(moves, "move")))});
}

std::string caution_about(const InstanceData& data, const Result& result) {
  const std::string text = joined({leftovers_for(data, result, LeftoverReason::kRules),
                                   leftovers_for(data, result, LeftoverReason::kMaxItems)});
  if (text.empty()) return {};
  return text +
         " With --require-all, every item is handed out, or the answer says why it cannot be.";
}

void add_diagnosis(const InstanceData& data, const Result& result, Story& story) {
  if (result.status == Status::kUnknown) {
    story.conflict =
        rules_broken(data, "The nearest attempt still broke these rules:", result.conflict);
    const bool says_nothing = low_is_best(result.objective) && result.bound == 0;
    const Phrases say(data);
    story.reason = {says_nothing ? ""
                                 : fmt::format("If there is one, its {} cannot beat {}.",
                                               say.value_name(result.objective),
                                               say.value(result.objective, result.bound)),
                    {}};
  } else if (!result.conflict.empty()) {
    story.reason = {conflict_in_brief(data, result.conflict), {}};
    story.conflict =
        rules_asked(data,
                    result.conflict.size() == 1 ? "This rule cannot be kept:"
                                                : "These rules cannot be kept together:",
                    result.conflict);
    story.remedies = ways_out(data, result.conflict);
  }
}

std::string as_paragraph(const RuleList& list) {
  return list.lines.empty() ? "" : list.opening + " " + joined(list.lines);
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
    : caution(caution_about(data, result)),
      verdict(verdict_of(data, result)),
      reason(explain_bound(data, result.certificate)),
      broken_today(
          rules_broken(data, "Today's allocation breaks these rules:", result.broken_today)),
      unwanted(leftovers_for(data, result, LeftoverReason::kNobodyEligible)),
      remarks(remarks_on(data, result)),
      before(standing_today(data)),
      in_bottleneck(data.player_count()) {
  if (result.has_allocation()) {
    shown = standing_after(data, result);
  } else {
    shown = std::exchange(before, std::nullopt).value_or(Standing{});
    add_diagnosis(data, result, *this);
  }
  if (!shown.levels.empty()) ranking = data.player_order;
  std::ranges::stable_sort(ranking, {},
                           [&](PlayerId player) -> const Number& { return shown.levels[player]; });
  for (const PlayerId player : reason.bottleneck) in_bottleneck[player] = true;
  extremes = extremes_of(data, result, *this);
}

std::vector<std::string> paragraphs_of(const Story& story) {
  std::vector<std::string> paragraphs = {story.caution,
                                         joined({story.verdict, story.reason.text}),
                                         as_paragraph(story.conflict),
                                         joined(story.remedies),
                                         story.extremes,
                                         as_paragraph(story.broken_today),
                                         story.unwanted};
  std::erase(paragraphs, "");
  return paragraphs;
}

Rows<HeldItem> holdings(const InstanceData& data, const Result& result) {
  const auto today = result.has_allocation() ? std::vector<Grant>() : grants_today(data);
  auto held = Rows<HeldItem>::gather(data.player_count(), [&](const auto& put) {
    for (const auto [player, item, copies] : result.has_allocation() ? result.allocation : today)
      put(player, {item, copies, value_to_holder(data, player, item)});
  });
  for (PlayerId player = 0; player < held.size(); ++player) {
    std::ranges::stable_sort(held[player], std::greater(), &HeldItem::value);
  }
  return held;
}

Count count_of(const std::vector<Move>& moves) {
  Count count = 0;
  for (const Move& move : moves) count += move.copies;
  return count;
}

std::vector<Move> in_users_order(const InstanceData& data, std::vector<Move> moves) {
  std::vector<ItemId> place(data.item_count());
  for (ItemId at = 0; at < data.item_count(); ++at) place[data.item_order[at]] = at;
  std::ranges::stable_sort(moves, {}, [&](const Move& move) { return place.at(move.item); });
  return moves;
}

std::string explain(const Instance& instance, const Result& result) {
  return joined(paragraphs_of(Story(instance.data(), result)));
}

}  // namespace evenhand

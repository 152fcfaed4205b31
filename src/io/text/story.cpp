#include "io/text/story.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <numeric>

#include "evenhand/io.hpp"
#include "io/text/phrases.hpp"
#include "io/text/transfers.hpp"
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

std::string extremes_of(const Phrases& say, const Result& result, const Story& story) {
  if (story.ranking.empty()) return {};
  if (!result.has_allocation()) return levels_between(say, story.shown, "Today's");
  if (!story.before) return joined({about_leavers(say), levels_between(say, story.shown, "The")});
  const Count moves = count_of(result.moves);
  return joined(
      {levels_between(say, *story.before, "Today's"), about_leavers(say),
       levels_between(say, story.shown,
                      moves == 0 ? "With no moves, the"
                                 : fmt::format("After {}, the", counted(moves, "move")))});
}

std::string caution_about(const Phrases& say, const Result& result) {
  const std::string text = joined({leftovers_for(say, result, LeftoverReason::kRules),
                                   leftovers_for(say, result, LeftoverReason::kMaxItems)});
  if (text.empty()) return {};
  if (!say.is_technical()) {
    return fmt::format(
        "{} Requiring every {} to be handed out gives an answer with none left over, or the reason "
        "why there is none.",
        text, say.item_noun().one);
  }
  return fmt::format(
      "{} With --require-all, every {} is handed out, or the answer says why it cannot be.", text,
      say.item_noun().one);
}

void add_diagnosis(const Phrases& say, const Result& result, Story& story) {
  if (result.status == Status::kUnknown) {
    story.conflict =
        rules_broken(say, "The nearest attempt still broke these rules:", result.conflict);
    const bool says_nothing = low_is_best(result.objective) && result.bound == 0;
    story.reason = {says_nothing ? ""
                                 : fmt::format("If there is one, its {} cannot beat {}.",
                                               say.value_name(result.objective),
                                               say.value(result.objective, result.bound)),
                    {}};
  } else if (!result.conflict.empty()) {
    story.reason = {conflict_in_brief(say, result.conflict), {}};
    story.conflict =
        rules_asked(say,
                    result.conflict.size() == 1 ? "This rule cannot be kept:"
                                                : "These rules cannot be kept together:",
                    result.conflict);
    story.remedies = ways_out(say, result.conflict);
  }
}

// A team has no use for the folder in which somebody keeps the file.
std::string without_folder(const InstanceData& data, std::string text) {
  const std::string& path = data.source.name;
  if (const std::size_t at = text.find(path); at != std::string::npos)
    text.erase(at, path.size() - file_name(data).size());
  return text;
}

std::string about_levels(const Phrases& say, const Story& story) {
  if (!say.has_shares() || story.ranking.empty()) return {};
  const std::string rule =
      "A level is a total divided by its share, so that unequal shares compare.";
  for (const PlayerId player : story.ranking) {
    if (story.shown.totals[player] == story.shown.levels[player]) continue;
    return fmt::format("{} {} has {} at a share of {}, which is a level of {}.", rule,
                       say.player(player), say.level(story.shown.totals[player]), say.share(player),
                       say.level(story.shown.levels[player]));
  }
  return rule;
}

std::string as_paragraph(const RuleList& list) {
  return list.lines.empty() ? "" : list.opening + " " + joined(list.lines);
}

}  // namespace

std::string file_name(const InstanceData& data) {
  return std::filesystem::path(data.source.name).filename().string();
}

std::string understood(const InstanceData& data) {
  const Source& source = data.source;
  if (!source.understood.empty()) return printable(source.understood);
  return fmt::format("{}{} and {}.",
                     source.name.empty() ? "" : "Read " + printable(source.name) + " as JSON: ",
                     counted(data.player_count(), "player"), counted(data.item_count(), "item"));
}

Story::Story(const Phrases& say, const Result& result)
    : caution(caution_about(say, result)),
      verdict(verdict_of(say, result)),
      reason(explain_bound(say, result.certificate)),
      broken_today(
          rules_broken(say, "Today's allocation breaks these rules:", result.broken_today)),
      unwanted(leftovers_for(say, result, LeftoverReason::kNobodyEligible)),
      remarks(remarks_on(say, result)),
      before(standing_today(say.data())),
      in_bottleneck(say.data().player_count()) {
  const InstanceData& data = say.data();
  if (result.has_allocation()) {
    shown = standing_after(data, result);
    // That nothing is below 0 needs no telling.
    if (!say.is_technical() && low_is_best(result.objective) && result.bound == 0) reason = {};
  } else {
    shown = std::exchange(before, std::nullopt).value_or(Standing{});
    add_diagnosis(say, result, *this);
  }
  if (!shown.levels.empty()) ranking = data.player_order;
  std::ranges::stable_sort(ranking, {},
                           [&](PlayerId player) -> const Number& { return shown.levels[player]; });
  for (const PlayerId player : reason.bottleneck) in_bottleneck[player] = true;
  extremes = extremes_of(say, result, *this);
}

std::string scope_of(const Phrases& say) {
  const InstanceData& data = say.data();
  const std::string& header = say.words().value_header;
  return fmt::format(
      "{} for {}{}",
      say.item_count(std::reduce(data.quantity.begin(), data.quantity.end(), Count{0})),
      say.player_count(data.player_count()),
      header.empty() || capitalised(header) == "Value" ? "" : ", by " + printable(header));
}

std::string about_figures(const Phrases& say, const Story& story) {
  return joined({say.data().has_personal_values()
                     ? fmt::format("Each {} counts at its value to the {} who has it.",
                                   say.item_noun().one, say.player_noun().one)
                     : "",
                 about_levels(say, story)});
}

std::vector<std::string> warnings_of(const InstanceData& data,
                                     const std::vector<std::string>& run_warnings) {
  std::vector<std::string> all;
  for (const auto* some : {&run_warnings, &data.source.warnings}) {
    for (const std::string& warning : *some)
      all.push_back(printable(without_folder(data, warning)));
  }
  return all;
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

std::string explain(const Instance& instance, const Result& result) {
  return joined(paragraphs_of(Story(Phrases(instance.data()), result)));
}

}  // namespace evenhand

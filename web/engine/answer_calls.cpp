// Making answers, telling them and saving them.
#include <emscripten.h>
#include <fmt/core.h>

#include <map>

#include "answer.hpp"
#include "calls.hpp"
#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "io/text/story.hpp"
#include "io/text/tables.hpp"
#include "io/text/verdict.hpp"

// clang-format off
EM_JS(void, post_progress, (const char* json), { Module.onProgress(UTF8ToString(json)); });
EM_JS(bool, is_stop_wanted, (), { return false; });  // the worker puts its own in its place
// clang-format on

namespace evenhand::web {

namespace {

constexpr std::string_view kChangedByHand =
    "This allocation was changed by hand after the search. It keeps all the rules.";

std::map<std::int32_t, std::shared_ptr<const Answer>> answers;

Json list_of(const RuleList& list) {
  return Json::object({{"opening", list.opening}, {"lines", list.lines}});
}

Json story_of(const Phrases& say, const Result& result) {
  const Story story(say, result);
  const bool has_trade_off = !result.trade_off.empty();
  const auto as_row = [](const TextRow& row) { return Json(row); };
  return Json::object(
      {{"verdict", story.verdict},
       {"extremes", story.extremes},
       {"prospects", prospects_of(result)},
       {"levels", about_figures(say, story)},
       {"question", question_of(say, result)},
       {"reason", story.reason.text},
       {"leftOver", joined({story.caution, story.unwanted})},
       {"conflict", list_of(story.conflict)},
       {"remedies", story.remedies},
       {"brokenToday", list_of(story.broken_today)},
       {"remarks", story.remarks},
       {"tradeOff", has_trade_off
                        ? Json::object({{"brief", trade_off_in_brief(say, result)},
                                        {"rows", Json::each(trade_off_table(say, result), as_row)}})
                        : Json()}});
}

// The holdings that the changes have added to, which are those to pin.
Json gains_of(const Answer& answer) {
  const auto key = [](const Grant& grant) { return std::pair(grant.item, grant.player); };
  std::vector<Json> gains;
  for (const Grant& grant : answer.result.allocation) {
    const auto had =
        std::ranges::equal_range(answer.origin->result.allocation, key(grant), {}, key);
    if (!had.empty() && had.front().copies >= grant.copies) continue;
    gains.push_back(Json::object({{"item", answer.instance.item_name(grant.item)},
                                  {"person", answer.instance.player_name(grant.player)},
                                  {"copies", grant.copies}}));
  }
  return gains;
}

Json trial_of(const Phrases& say, const Answer& answer) {
  const Result& before = answer.origin->result;
  const Result& after = answer.result;
  const auto figure = [&](const Result& result) {
    return say.value(result.objective, result.value);
  };
  const bool rises = after.value > before.value;
  const std::string change = after.value == before.value
                                 ? "stays at " + figure(after)
                                 : fmt::format("{} from {} to {}", rises ? "rises" : "falls",
                                               figure(before), figure(after));
  return Json::object(
      {{"cost", fmt::format("The {} {}.", say.value_name(after.objective), change)},
       {"isWorse", after.value != before.value && rises == low_is_best(after.objective)},
       {"broken", answer.broken},
       {"gains", gains_of(answer)}});
}

// Keeps the answer under the number that the page has chosen.
Json keep(const Request& request, Answer answer) {
  constexpr std::array kStatuses = {"optimal", "feasible", "infeasible", "unknown"};
  const Phrases say(answer.instance.data(), Voice::kTable);
  const Result& result = answer.result;
  Json told = Json::object(
      {{"id", request.number("id")},
       {"status", kStatuses.at(static_cast<std::size_t>(result.status))},
       {"valueName", say.value_name(result.objective)},
       {"value", result.has_allocation() ? say.value(result.objective, result.value) : ""},
       {"story", answer.origin ? Json() : story_of(say, result)},
       {"trial", answer.origin ? trial_of(say, answer) : Json()}});
  answers[request.number("id")] = std::make_shared<const Answer>(std::move(answer));
  return told;
}

Json progress_of(const Phrases& say, Objective objective, const Progress& progress,
                 std::int64_t improvements) {
  return Json::object({{"seconds", progress.seconds},
                       {"improvements", improvements},
                       {"valueName", say.value_name(objective)},
                       {"value", progress.value.to_double()},
                       {"bound", progress.bound.to_double()},
                       {"valueText", say.value(objective, progress.value)},
                       {"boundText", say.value(objective, progress.bound)}});
}

}  // namespace

const std::shared_ptr<const Answer>& answer_numbered(std::int32_t number) {
  const auto found = answers.find(number);
  if (found == answers.end()) throw InputError("this answer is no longer at hand; share out again");
  return found->second;
}

Json solve_call(const Request& request) {
  const Instance instance = read(request.text("file"), request.reading());
  Options options = request.solving(instance);
  const Phrases say(instance.data(), Voice::kTable);
  // Improvements can come by the thousand, so only the latest is told, when the solver pauses.
  std::optional<Progress> untold;
  std::int64_t improvements = 0;
  options.on_progress = [&](const Progress& progress) {
    // The allocation that gives nobody anything is not worth telling.
    if (progress.value == 0 && !low_is_best(options.objective)) return;
    untold = progress;
    ++improvements;
  };
  options.should_stop = [&] {
    if (untold)
      post_progress(progress_of(say, options.objective, *untold, improvements).text().c_str());
    untold.reset();
    return is_stop_wanted();
  };
  Answer answer = {
      instance,
      request.has_option("trade_off") ? trade_off(instance, options) : solve(instance, options),
      {}};
  if (const auto advice = request.objective_advice(instance))
    answer.run_warnings.push_back(advice->text);
  return keep(request, std::move(answer));
}

Json move_call(const Request& request) {
  return keep(request, with_move(answer_numbered(request.number("answer")), request.number("item"),
                                 request.number("from"), request.number("to")));
}

Json save_call(const Request& request) {
  const Answer& answer = *answer_numbered(request.number("answer"));
  std::vector<std::string> notes = answer.run_warnings;
  if (answer.origin) {
    if (const Verdict verdict = check(answer.instance, answer.result); !verdict)
      throw InputError("the changed answer cannot be saved: " + verdict.reason);
    notes.emplace_back(kChangedByHand);
  }
  save(answer.instance, answer.result, request.text("output"), notes);
  return {};
}

Json forget_call(const Request& request) {
  answers.erase(request.number("answer"));
  return {};
}

}  // namespace evenhand::web

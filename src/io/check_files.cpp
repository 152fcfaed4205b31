#include <fmt/core.h>

#include <future>

#include "evenhand/io.hpp"
#include "io/files.hpp"
#include "io/json/saved_result.hpp"
#include "util/thread_pool.hpp"

namespace evenhand {

namespace {

constexpr std::int32_t kItemsWorthAThread = 20'000;

// As in "No allocation has ... 12".
std::string_view better_than(Objective objective) {
  if (objective == Objective::kMoves) return "fewer moves than";
  if (objective == Objective::kSpread) return "a spread below";
  return low_is_best(objective) ? "a highest level below" : "a value above";
}

std::string confirmation(const Result& result, bool bound_only) {
  if (result.certificate.infeasible) return "No allocation keeps all the rules.";
  std::string bound = fmt::format("No allocation has {} {}.", better_than(result.objective),
                                  result.bound.to_string());
  if (bound_only) return bound;
  if (!result.has_allocation())
    return "The result has no allocation, and there may be none. " + bound;
  return fmt::format(
      "The allocation is valid and has the value {}. {}", result.value.to_string(),
      result.status == Status::kOptimal ? "It is optimal: no allocation does better." : bound);
}

void require_same_rounding(const RecordedInput& recorded, const Source& source) {
  if (!recorded.rounded_to_decimals || recorded.rounded_to_decimals == source.rounded_to_decimals) {
    return;
  }
  throw InputError(fmt::format("it is for values rounded to {} decimals, and the file's are not",
                               *recorded.rounded_to_decimals));
}

Verdict rejection(const std::filesystem::path& file, const InputError& error) {
  return {Verdict::Outcome::kRejected, fmt::format("{}: {}", file.string(), error.what())};
}

// For a second file that is no result at all.
std::string_view likely_mix_up(std::string_view instance, const std::filesystem::path& result) {
  constexpr std::size_t kOpening = 64;
  if (instance.substr(0, kOpening).find("\"evenhand-result/") != std::string_view::npos) {
    return "; the instance comes first, and the result second";
  }
  const auto extension = result.extension();
  if (extension == ".csv" || extension == ".xlsx" || extension == ".html") {
    return "; only a result that is saved as .json holds the proof";
  }
  return {};
}

}  // namespace

FileVerdict check_files(const std::filesystem::path& instance_path,
                        const std::filesystem::path& result_path, const ReadOptions& options,
                        const CheckOptions& check_options) {
  if (instance_path == "-" && result_path == "-") {
    throw InputError("only one of the two files can be standard input");
  }
  std::string result_bytes = read_file(result_path);
  std::string instance_bytes = read_file(instance_path);
  FileVerdict outcome;
  SavedResult saved;
  try {
    saved = read_saved_result(std::move(result_bytes));
  } catch (const InputError& error) {
    outcome.verdict = rejection(result_path, error);
    outcome.verdict.reason += likely_mix_up(instance_bytes, result_path);
    return outcome;
  }

  const auto launch = saved.items.size() < kItemsWorthAThread || available_cores() == 1
                          ? std::launch::deferred
                          : std::launch::async | std::launch::deferred;
  auto sorting = std::async(launch, [&] { return saved.items.byte_order(); });
  std::vector<std::string> notes;
  const Instance instance = parse(std::move(instance_bytes), name_of(instance_path),
                                  with_recorded(options, saved.input, notes));
  const auto item_order = sorting.get();
  const Source& source = instance.data().source;
  outcome.warnings = source.warnings;

  const bool bound_only = saved.bound_only;
  Result result;
  try {
    require_same_rounding(saved.input, source);
    result = bound_only ? saved.result : resolve(std::move(saved), item_order, instance.data());
  } catch (const InputError& error) {
    outcome.verdict = rejection(result_path, error);
    return outcome;
  }
  outcome.verdict = bound_only ? check(instance, result.certificate, check_options)
                               : check(instance, result, check_options);
  if (!outcome.verdict) return outcome;
  outcome.confirmed = confirmation(result, bound_only);
  if (!result.trade_off.empty()) outcome.confirmed += " Every bound of the trade-off is proved.";
  if (source.rounded_to_decimals) {
    notes.push_back(fmt::format("This holds for the values rounded to {} decimals.",
                                *source.rounded_to_decimals));
  }
  for (const std::string& note : notes) outcome.confirmed += " " + note;
  return outcome;
}

}  // namespace evenhand

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <future>

#include "evenhand/io.hpp"
#include "io/files.hpp"
#include "io/input_files.hpp"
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

// Judges the result against one reading of the instance. `notes` say which options come from it.
FileVerdict judge(SavedResult saved, const std::filesystem::path& result_path,
                  const std::function<Instance()>& read_instance,
                  const std::vector<std::string>& notes, const CheckOptions& options) {
  const auto launch = saved.items.size() < kItemsWorthAThread || available_cores() == 1
                          ? std::launch::deferred
                          : std::launch::async | std::launch::deferred;
  auto sorting = std::async(launch, [&] { return saved.items.byte_order(); });
  const Instance instance = read_instance();
  const auto item_order = sorting.get();
  const Source& source = instance.data().source;
  FileVerdict outcome;
  outcome.warnings = source.warnings;
  outcome.warnings.insert(outcome.warnings.end(), notes.begin(), notes.end());

  const bool bound_only = saved.bound_only;
  Result result;
  try {
    require_same_rounding(saved.input, source);
    result = bound_only ? saved.result : resolve(std::move(saved), item_order, instance.data());
  } catch (const InputError& error) {
    outcome.verdict = rejection(result_path, error);
    return outcome;
  }
  outcome.verdict =
      bound_only ? check(instance, result.certificate, options) : check(instance, result, options);
  if (!outcome.verdict) return outcome;
  outcome.confirmed = confirmation(result, bound_only);
  if (!result.trade_off.empty()) outcome.confirmed += " Every bound of the trade-off is proved.";
  if (source.rounded_to_decimals) {
    outcome.confirmed += fmt::format(" This holds for the values rounded to {} decimals.",
                                     *source.rounded_to_decimals);
  }
  for (const std::string& note : notes) outcome.confirmed += " " + note;
  return outcome;
}

// Adds the reading that the result was made with to the options. Says so, unless that is no change.
std::string add_own_reading(ReadOptions& options, const ReadOptions& given,
                            const std::optional<ReadOptions>& reading) {
  // The reading's lists hold all that the recorded options' do, and what was guessed besides.
  for (const auto list : {&ReadOptions::extra_columns, &ReadOptions::skip_rows}) {
    if (reading && (given.*list).empty() && !((*reading).*list).empty()) (options.*list).clear();
  }
  const std::string taken = fill_options(options, reading.value_or(ReadOptions{.edition = "1"}));
  if (taken.empty()) return {};
  return fmt::format("The file is read differently today, so {} was used:{}.",
                     reading ? "the reading that the result records"
                             : "the reading of the first release, which recorded none,",
                     taken);
}

}  // namespace

FileVerdict check_files(const std::filesystem::path& instance_path,
                        const std::filesystem::path& result_path, const ReadOptions& options,
                        const CheckOptions& check_options) {
  return check_together({instance_path}, result_path, options, check_options);
}

FileVerdict check_together(const std::vector<std::filesystem::path>& instance_paths,
                           const std::filesystem::path& result_path, const ReadOptions& options,
                           const CheckOptions& check_options) {
  if (std::ranges::count(instance_paths, "-") > 0 && result_path == "-") {
    throw InputError("only one of the two files can be standard input");
  }
  // Both are kept for a second reading, as a pipe cannot be read again.
  const std::string result_bytes = read_file(result_path);
  const InputFiles input = read_input_files(instance_paths);
  FileVerdict today;
  SavedResult saved;
  try {
    saved = read_saved_result(result_bytes);
  } catch (const InputError& error) {
    today.verdict = rejection(result_path, error);
    if (!input.files.empty()) {
      today.verdict.reason += likely_mix_up(input.files[0].bytes, result_path);
    }
    return today;
  }

  std::vector<std::string> notes;
  ReadOptions reading =
      check_options.ignore_recorded ? options : with_recorded(options, saved.input, notes);
  const auto read_instance = [&] { return parse_input_files(input, reading); };
  if (check_options.ignore_recorded)
    return judge(std::move(saved), result_path, read_instance, notes, check_options);

  const std::optional<ReadOptions> own_reading = saved.input.reading;
  std::exception_ptr refusal;
  try {
    today = judge(std::move(saved), result_path, read_instance, notes, check_options);
    if (today.verdict.outcome != Verdict::Outcome::kRejected) return today;
  } catch (const InputError& error) {
    const Message cause =
        notes.empty() ? error.message() : say("{}. {}", error.message(), notes[0]);
    refusal = std::make_exception_ptr(InputError(cause, error.code(), error.place()));
  }
  if (std::string note = add_own_reading(reading, options, own_reading); !note.empty()) {
    notes.push_back(std::move(note));
    try {
      FileVerdict then =
          judge(read_saved_result(result_bytes), result_path, read_instance, notes, check_options);
      if (refusal || then.verdict.outcome != Verdict::Outcome::kRejected) return then;
    } catch (const InputError&) {
      // Today's failure is the one to report.
    }
  }
  if (refusal) std::rethrow_exception(refusal);
  return today;
}

}  // namespace evenhand

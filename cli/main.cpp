#include <algorithm>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <limits>
#include <new>
#include <optional>

#include "arguments.hpp"
#include "bundle.hpp"
#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "memory.hpp"
#include "terminal.hpp"
#include "trace_file.hpp"

namespace evenhand::cli {

namespace {

enum ExitStatus {
  kDone = 0,
  kRejected = 1,
  kFailed = 2,
  kOutOfWork = 3,
  kInfeasible = 4,
  kUnknown = 5
};

constexpr int kManyItems = 200'000;
constexpr std::string_view kHowToSave =
    "\nTo save the result, add -o result.xlsx (or .csv, .html, .json).\n";

// Runs one step, and turns its failure into a message.
template <class Step>
bool attempt(const Step& step) {
  try {
    step();
    return true;
  } catch (const std::bad_alloc&) {
    std::fputs("error: out of memory\n", stderr);
  } catch (const std::exception& error) {
    report("error", error.what());
  }
  return false;
}

std::vector<std::string> run_warnings(const Instance& instance, const auto& command) {
  const auto chosen =
      command.has_objective ? std::optional(command.options.objective) : std::nullopt;
  if (const auto advice = objective_advice(instance, chosen)) return {advice->text};
  return {};
}

// Reads the instance, and leaves Ctrl-C to end the search rather than the process.
Instance prepare(const auto& command) {
  // A pipe or a keyboard may never end, so while they are read Ctrl-C keeps its usual meaning.
  const auto ends = [](const std::string& file) {
    std::error_code missing;
    return std::filesystem::is_regular_file(file, missing);
  };
  const std::string& list = command.reading.only;
  if (std::ranges::all_of(command.files, ends) && (list.empty() || ends(list))) catch_interrupts();
  Instance instance = read_together({command.files.begin(), command.files.end()}, command.reading);
  catch_interrupts();
  if (instance.item_count() >= kManyItems) share_one_heap();
  for (const std::string& warning : warnings(instance)) report("warning", warning);
  for (const std::string& warning : run_warnings(instance, command)) report("warning", warning);
  return instance;
}

std::function<bool()> watching(ProgressLine& line) {
  return [&line] {
    line.tick();
    return interrupted();
  };
}

// Some kinds of file have their own defaults.
Options options_for(const Instance& instance, const SolveCommand& command) {
  const Options usual = default_options(instance);
  Options options = command.options;
  if (!command.has_objective) options.objective = usual.objective;
  if (!command.has_effort) options.effort = usual.effort;
  if (options.effort > 0 && !command.has_time_limit) {
    options.time_limit = std::numeric_limits<double>::infinity();
  }
  return options;
}

Result search(const Instance& instance, const SolveCommand& command,
              std::optional<TraceFile>& trace) {
  Options options = options_for(instance, command);
  ProgressLine line(!command.quiet, options.objective);
  options.on_progress = [&](const Progress& progress) { line.update(progress); };
  options.should_stop = watching(line);
  if (trace) options.on_trace = [&](std::string_view step) { trace->write(step); };
  return command.trade_off ? trade_off(instance, options) : solve(instance, options);
}

ExitStatus run(const SolveCommand& command) {
  const Instance instance = prepare(command);
  for (const std::string& path : command.outputs) require_savable(instance, path);
  if (command.bundle) require_bundle(instance, *command.bundle);
  std::optional<TraceFile> trace;
  if (command.trace) trace.emplace(command);
  const Result result = search(instance, command, trace);

  // The result took time to find, so one output that fails does not stop the others.
  bool done = !trace || attempt([&] { trace->finish(); });
  for (const std::string& path : command.outputs) {
    done &= attempt([&] { save(instance, result, path, run_warnings(instance, command)); });
  }
  if (command.json) {
    print(to_json(instance, result));
  } else if (command.bundle) {
    print_bundle(instance, result, *command.bundle, options_for(instance, command));
  } else if (!command.quiet) {
    print(summary(instance, result, output_style()));
    if (command.outputs.empty() && result.has_allocation()) print(kHowToSave);
  }
  if (!done) return kFailed;
  if (result.has_allocation()) return kDone;
  return result.status == Status::kInfeasible ? kInfeasible : kUnknown;
}

ExitStatus run(const CheckCommand& command) {
  const auto [verdict, confirmed, doubts] =
      check_together({command.files.begin(), command.files.end()}, command.result, command.reading,
                     command.options);
  for (const std::string& warning : doubts) {
    const bool is_in_verdict = !command.quiet && confirmed.find(warning) != std::string::npos;
    if (!is_in_verdict) report("warning", warning);
  }
  if (verdict) {
    if (!command.quiet) print("accepted: " + printable(confirmed) + "\n");
    return kDone;
  }
  if (verdict.outcome == Verdict::Outcome::kRejected) {
    report("rejected", verdict.reason);
    return kRejected;
  }
  report("undecided", verdict.reason + "; --work-limit allows more");
  return kOutOfWork;
}

ExitStatus run(const BoundCommand& command) {
  const Instance instance = prepare(command);
  const BoundResult result = [&] {
    BoundOptions options = command.options;
    const Objective usual = default_options(instance).objective;
    if (!command.has_objective && low_is_best(usual)) options.objective = usual;
    ProgressLine line(true, options.objective);
    options.should_stop = watching(line);
    return bound(instance, options);
  }();
  print(command.json ? to_json(instance, result) : summary(instance, result, output_style()));
  return result.certificate.infeasible ? kInfeasible : kDone;
}

ExitStatus run(const GenerateCommand& command) {
  print(to_json(generate(command.family, command.players, command.items, command.seed)));
  return kDone;
}

ExitStatus run(const PrintCommand& command) {
  print(command.text);
  return kDone;
}

}  // namespace

}  // namespace evenhand::cli

int main(int count, char** arguments) {
  using namespace evenhand::cli;
  keep_freed_memory();
  survive_failed_writes();
  ExitStatus status = kFailed;
  attempt([&] {
    status = std::visit([](const auto& command) { return run(command); },
                        parse_arguments(count, arguments));
  });
  return status;
}

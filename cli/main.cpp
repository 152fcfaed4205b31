#include <cstdio>
#include <exception>
#include <filesystem>
#include <new>
#include <optional>

#include "arguments.hpp"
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

// Reads the instance, and leaves Ctrl-C to end the search rather than the process.
Instance prepare(const auto& command) {
  const std::string& file = command.file;
  // A pipe or a keyboard may never end, so while they are read Ctrl-C keeps its usual meaning.
  std::error_code missing;
  if (std::filesystem::is_regular_file(file, missing)) catch_interrupts();
  Instance instance = read(file, command.reading);
  catch_interrupts();
  if (instance.item_count() >= kManyItems) share_one_heap();
  for (const std::string& warning : warnings(instance)) report("warning", warning);
  const auto chosen =
      command.has_objective ? std::optional(command.options.objective) : std::nullopt;
  if (const auto advice = objective_advice(instance, chosen)) report("warning", advice->text);
  return instance;
}

std::function<bool()> watching(ProgressLine& line) {
  return [&line] {
    line.tick();
    return interrupted();
  };
}

Result search(const Instance& instance, const SolveCommand& command,
              std::optional<TraceFile>& trace) {
  ProgressLine line(!command.quiet, command.options.objective);
  Options options = command.options;
  options.on_progress = [&](const Progress& progress) { line.update(progress); };
  options.should_stop = watching(line);
  if (trace) options.on_trace = [&](std::string_view step) { trace->write(step); };
  return command.trade_off ? trade_off(instance, options) : solve(instance, options);
}

ExitStatus run(const SolveCommand& command) {
  const Instance instance = prepare(command);
  for (const std::string& path : command.outputs) require_savable(instance, path);
  std::optional<TraceFile> trace;
  if (command.trace) trace.emplace(command);
  const Result result = search(instance, command, trace);

  // The result took time to find, so one output that fails does not stop the others.
  bool done = !trace || attempt([&] { trace->finish(); });
  for (const std::string& path : command.outputs) {
    done &= attempt([&] { save(instance, result, path); });
  }
  if (command.json) {
    print(to_json(instance, result));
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
      check_files(command.file, command.result, command.reading, command.options);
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
    ProgressLine line(true, command.options.objective);
    BoundOptions options = command.options;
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

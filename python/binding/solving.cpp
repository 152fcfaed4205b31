#include <chrono>

#include "binding.hpp"
#include "evenhand/check.hpp"
#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "io/files.hpp"
#include "io/json/saved_result.hpp"
#include "options.hpp"

namespace evenhand::python {

namespace {

// Goes back into Python from a run that has released the GIL. An exception there, Ctrl-C included,
// asks the run to stop and is kept, so that the best result is not lost with it.
class Watcher {
 public:
  explicit Watcher(nb::handle progress) : progress_(progress) {}

  void in_python(auto call) {
    const nb::gil_scoped_acquire gil;
    if (!gil.is_valid()) stop_ = true;  // the interpreter is shutting down
    if (!gil.is_valid() || raised.is_valid()) return;
    try {
      call();
    } catch (const nb::python_error& error) {
      raised = nb::borrow(error.value());
      stop_ = true;
    }
  }

  void improved(const Progress& progress) {
    if (progress_.is_none()) return;
    latest_ = progress;
    in_python([&] { report(progress.seconds); });
  }

  bool should_stop() {
    in_python([&] {
      handle_signals();
      if (latest_ && elapsed() >= reported_at_ + kSecondsBetweenReports) report(elapsed());
    });
    return stop_;
  }

  nb::object raised;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double kSecondsBetweenReports = 0.1;

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  void report(double seconds) {
    if (stop_) return;
    reported_at_ = std::max(reported_at_, seconds);
    stop_ = nb::cast<bool>(progress_(reported_at_, exact(latest_->value), exact(latest_->bound)));
  }

  nb::handle progress_;
  Clock::time_point start_ = Clock::now();
  std::optional<Progress> latest_;
  double reported_at_ = 0;
  bool stop_ = false;
};

nb::tuple solve_watched(const Instance& instance, const nb::dict& given,
                        std::optional<std::tuple<double, double, double>> framework,
                        nb::handle progress, nb::handle trace, bool with_trade_off) {
  Watcher watcher(progress);
  Options options = run_options(kSolveOptions, given);
  if (framework) {
    const auto [beta, gamma, mu] = *framework;
    options.framework = {beta, gamma, mu};
  }
  options.on_progress = [&](const Progress& now) { watcher.improved(now); };
  options.should_stop = [&] { return watcher.should_stop(); };
  if (!trace.is_none()) {
    options.on_trace = [&](std::string_view line) { watcher.in_python([&] { trace(line); }); };
  }
  Result result = without_gil([&] {
    const Interruptible only_by_the_watcher(nullptr);  // which keeps the best result
    return with_trade_off ? trade_off(instance, options) : solve(instance, options);
  });
  return nb::make_tuple(std::move(result), watcher.raised.is_valid() ? watcher.raised : nb::none());
}

nb::tuple bound_watched(const Instance& instance, const nb::dict& given, nb::handle player_labels,
                        nb::handle item_labels) {
  Watcher watcher(Py_None);
  BoundOptions options = run_options(kBoundOptions, given);
  options.should_stop = [&] { return watcher.should_stop(); };
  const BoundResult result = without_gil([&] { return bound(instance, options); });
  if (watcher.raised.is_valid()) {
    PyErr_SetObject(watcher.raised.type().ptr(), watcher.raised.ptr());
    throw nb::python_error();
  }
  const Labels players(player_labels, instance.data().player_order);
  const Labels items(item_labels, instance.data().item_order);
  nb::list fractional;
  for (const auto& [player, weight, contents] : result.fractional) {
    nb::dict bundle;
    for (const auto& [item, copies] : contents) bundle[items[item]] = copies;
    fractional.append(nb::make_tuple(players[player], weight, bundle));
  }
  return nb::make_tuple(
      result.certificate.infeasible ? nb::none() : exact(result.certificate.bound), result.is_final,
      fractional, lenient_str(without_gil([&] { return to_json(instance, result); })));
}

Verdict check_saved(const Instance& instance, std::string json, const CheckOptions& options) {
  try {
    SavedResult saved = read_saved_result(std::move(json));
    if (saved.bound_only) return check(instance, saved.result.certificate, options);
    const auto order = saved.items.byte_order();
    return check(instance, resolve(std::move(saved), order, instance.data()), options);
  } catch (const InputError& error) {
    return {Verdict::Outcome::kRejected, error.what()};
  }
}

nb::tuple judged(auto judge) {
  const Verdict verdict = without_gil(judge);
  return nb::make_tuple(static_cast<int>(verdict.outcome), printable(verdict.reason));
}

}  // namespace

void bind_solving(nb::module_& module) {
  using namespace nb::literals;
  module.attr("work_limit") = CheckOptions().work_limit;
  module.attr("solve_options") = described(kSolveOptions);
  module.attr("bound_options") = described(kBoundOptions);
  module.def("solve", &solve_watched, "instance"_a, "options"_a, "framework"_a.none(),
             "progress"_a.none(), "trace"_a.none(), "trade_off"_a);
  module.def("bound", &bound_watched);
  module.def("check", [](const Instance& instance, const Result& result, std::int64_t limit) {
    return judged([&] { return check(instance, result, {limit}); });
  });
  module.def("check_json", [](const Instance& instance, std::string json, std::int64_t limit) {
    return judged([&] { return check_saved(instance, std::move(json), {limit}); });
  });
  module.def("check_files", [](const std::vector<std::filesystem::path>& instance,
                               const std::filesystem::path& result, const nb::dict& given,
                               std::int64_t limit, bool ignore_recorded) {
    const ReadOptions reading = read_options(given);
    FileVerdict outcome;
    const nb::tuple verdict = judged([&] {
      outcome = check_together(instance, result, reading, {limit, ignore_recorded});
      return outcome.verdict;
    });
    nb::list doubts;
    for (const std::string& warning : outcome.warnings) doubts.append(lenient_str(warning));
    return nb::make_tuple(verdict[0], verdict[1], doubts);
  });
  module.def("check_file",
             [](const Instance& instance, const std::filesystem::path& path, std::int64_t limit) {
               return judged([&] { return check_saved(instance, read_file(path), {limit}); });
             });
}

}  // namespace evenhand::python

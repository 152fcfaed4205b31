#include "bundle.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "evenhand/io.hpp"
#include "terminal.hpp"

namespace evenhand::cli {

void require_bundle(const Instance& instance, const std::string& player) {
  try {
    bundle(instance, {}, player);
  } catch (const InputError& error) {
    throw InputError(std::string("--bundle: ") + error.what(), error.code());
  }
  for (std::size_t item = 0; item < instance.item_count(); ++item) {
    const std::string_view name = instance.item_name(item);
    if (name.find_first_of("\r\n") == std::string_view::npos) continue;
    throw InputError(fmt::format(
        "--bundle prints a name a line, but \"{}\" has a line break; use --json", name));
  }
}

void print_bundle(const Instance& instance, const Result& result, const std::string& player,
                  const Options& options) {
  if (!result.has_allocation()) {
    return report("error", "there is no allocation; run without --bundle to see why");
  }
  if (result.stopped == StopReason::kTimeLimit || result.stopped == StopReason::kInterrupted) {
    report("warning",
           "the search was cut short, so another run may share the items differently; --effort "
           "without --time-limit gives the same allocation each time");
  } else if (options.effort == 0 && options.threads == 0) {
    report("warning", "another machine may share the items differently; --effort 1 prevents that");
  }
  if (!result.unallocated.empty()) {
    report("warning", fmt::format("\"{}\" is left over{}, and is in nobody's bundle",
                                  instance.item_name(result.unallocated[0].item),
                                  result.unallocated.size() > 1 ? " with others" : ""));
  }
  const bool is_shown = ::isatty(STDOUT_FILENO) != 0;
  std::string lines;
  for (const std::string& name : bundle(instance, result, player)) {
    (lines += is_shown ? printable(name) : name) += '\n';
  }
  print(lines);
}

}  // namespace evenhand::cli

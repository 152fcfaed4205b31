#include "trace_file.hpp"

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "evenhand/error.hpp"

namespace evenhand::cli {

namespace fs = std::filesystem;

TraceFile::TraceFile(const SolveCommand& command) : path_(command.trace.value_or("")) {
  std::vector<std::string> others = command.outputs;
  for (const std::string& file : command.files) others.push_back(file == "-" ? "/dev/stdin" : file);
  others.push_back(command.reading.only);
  others.push_back(command.reading.players);
  for (const std::string& other : others) {
    std::error_code missing;
    if (other.empty() || (other != path_ && !fs::equivalent(other, path_, missing))) continue;
    throw InputError(path_ + ": this is an input or an output already; trace to another file");
  }
  // Appending leaves an older trace alone for now, in case the options are refused.
  stream_.open(path_, std::ios::app);
  if (!stream_) {
    throw InputError(path_ + ": cannot write: " + std::generic_category().message(errno));
  }
}

void TraceFile::start() {
  if (std::exchange(started_, true)) return;
  std::error_code not_a_regular_file;
  fs::resize_file(path_, 0, not_a_regular_file);
}

void TraceFile::write(std::string_view line) {
  start();
  stream_ << line << '\n';
}

void TraceFile::finish() {
  start();
  stream_.close();
  if (!stream_) throw InputError(path_ + ": cannot write the whole trace; is the disk full?");
}

}  // namespace evenhand::cli

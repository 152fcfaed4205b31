#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "evenhand/io.hpp"
#include "evenhand/options.hpp"

// The process's side of a run: its two output streams and its signals.
namespace evenhand::cli {

// Writes to standard output. Throws InputError if the disk is full or the pipe is closed.
void print(std::string_view text);

// One line on standard error, such as "warning: ...". The message is only ever shown as text.
void report(std::string_view label, std::string_view message);

// The width and colours that suit standard output.
TextStyle output_style();

// Makes a closed pipe or too large a file a failed write, rather than the end of the process.
void survive_failed_writes();

// From now on Ctrl-C and SIGTERM only ask the run to stop, unless they are repeated many times.
void catch_interrupts();
bool interrupted();

// A line on standard error that is redrawn as the run goes on, if that is a terminal.
class ProgressLine {
 public:
  ProgressLine(bool wanted, Objective objective);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(const Progress& progress) { best_ = progress; }
  // May be called often; it draws ten times a second.
  void tick();

 private:
  bool shown_;
  Objective objective_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double next_draw_ = 0.2;  // a quick run shows nothing
  std::optional<Progress> best_;
};

}  // namespace evenhand::cli

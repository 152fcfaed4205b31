#include "terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "evenhand/error.hpp"

namespace evenhand::cli {

namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

// One request may arrive twice, from a parent and through the process group.
constexpr int kInterruptsBeforeDying = 3;
std::atomic<int> interrupts = 0;

void on_interrupt(int signal) {
  if (++interrupts >= kInterruptsBeforeDying) std::signal(signal, SIG_DFL);
}

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool takes_escape_codes(int stream) { return isatty(stream) != 0 && environment("TERM") != "dumb"; }

int columns(int stream) {
  winsize size{};
  return ioctl(stream, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : TextStyle().width;
}

int decimals(const Number& number) {
  if (number.denominator() == 1) return 0;
  return 100 % number.denominator() == 0 ? 2 : 4;
}

// A failure here has nowhere to be reported.
void to_standard_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  throw InputError("standard output: cannot write: " + std::generic_category().message(errno));
}

void report(std::string_view label, std::string_view message) {
  constexpr std::size_t kLongest = 2000;  // a message may quote a name of any length
  std::string shown(message.substr(0, kLongest));
  if (message.size() > kLongest) {
    shown.replace(kLongest / 2, kLongest, "...")
        .append(message.substr(message.size() - kLongest / 2));
  }
  to_standard_error(fmt::format("{}: {}\n", label, printable(shown)));
}

TextStyle output_style() {
  constexpr int kWidestToRead = 100;
  return {.width = std::min(columns(STDOUT_FILENO), kWidestToRead),
          .color = takes_escape_codes(STDOUT_FILENO) && environment("NO_COLOR").empty()};
}

void survive_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() { return interrupts > 0; }

ProgressLine::ProgressLine(bool wanted, Objective objective)
    : shown_(wanted && takes_escape_codes(STDERR_FILENO)), objective_(objective) {}

ProgressLine::~ProgressLine() {
  if (drawn_) to_standard_error(kClearLine);
}

void ProgressLine::tick() {
  if (!shown_) return;
  const double now =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  if (now < next_draw_) return;
  next_draw_ = now + 0.1;
  std::string line = fmt::format("{:.1f} s", now);
  if (best_) {
    const double value = best_->value.to_double();
    const double bound = best_->bound.to_double();
    line += fmt::format("  value {:.{}f}  bound {:.{}f}  ", value, decimals(best_->value), bound,
                        decimals(best_->bound));
    const bool goes_on = objective_ == Objective::kLeximin || objective_ == Objective::kLeximax;
    const double ratio = low_is_best(objective_) ? bound / value : value / bound;
    line += best_->value != best_->bound ? fmt::format("gap {:.3g}%", 100 * (1 - ratio))
            : goes_on                    ? "optimal, evening out"
                                         : "optimal";
  }
  // A line that wrapped could not be drawn over.
  const std::size_t room = columns(STDERR_FILENO) - 1;
  constexpr std::string_view kHint = "  (Ctrl-C stops)";
  if (line.size() + kHint.size() <= room) line += kHint;
  to_standard_error(std::string(kClearLine) + line.substr(0, room));
  drawn_ = true;
}

}  // namespace evenhand::cli

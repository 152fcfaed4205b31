#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "evenhand/check.hpp"
#include "evenhand/options.hpp"
#include "evenhand/read_options.hpp"

// The command line, parsed. This is the only code that sees CLI11.
namespace evenhand::cli {

struct SolveCommand {
  std::vector<std::string> files;
  ReadOptions reading;
  Options options;
  bool has_objective = false;
  bool has_time_limit = false;
  bool has_effort = false;
  std::optional<std::string> bundle;
  std::vector<std::string> outputs;
  std::optional<std::string> trace;
  bool trade_off = false;
  bool json = false;
  bool quiet = false;
};

struct CheckCommand {
  std::vector<std::string> files;
  std::string result;
  ReadOptions reading;
  CheckOptions options;
  bool quiet = false;
};

struct BoundCommand {
  std::vector<std::string> files;
  ReadOptions reading;
  BoundOptions options;
  bool has_objective = false;
  bool json = false;
};

struct GenerateCommand {
  std::string family;
  std::int64_t players = 0;
  std::int64_t items = 0;
  std::uint64_t seed = 0;
};

// For --help and --version.
struct PrintCommand {
  std::string text;
};

using Command =
    std::variant<SolveCommand, CheckCommand, BoundCommand, GenerateCommand, PrintCommand>;

// Throws InputError.
Command parse_arguments(int count, const char* const* arguments);

}  // namespace evenhand::cli

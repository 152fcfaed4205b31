#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/decimal.hpp"
#include "instance/names.hpp"

// What the readers of timing files share. Their errors name the file, the line and the cause.
namespace evenhand::timings {

// What an item is, from the coarsest.
enum class Level : std::uint8_t { kFile, kClass, kTest };

// One test, by the name that it has at each level. A report need not name its file or its class.
struct Timing {
  std::string_view file;
  std::string_view group = {};  // its class
  std::string_view test = {};   // empty for a file that is named without tests
  std::optional<Decimal> seconds;

  std::string_view name(Level level) const {
    return level == Level::kFile ? file : level == Level::kClass ? group : test;
  }
};

// The tests of all files read.
class Timings {
 public:
  void add(const Timing& timing);
  // For a name such as "tests/a.py::Cart::test_add[1]", which holds its file and its class.
  void add_named(std::string_view name, std::optional<Decimal> seconds);

  std::int32_t size() const { return tests_.size(); }
  Timing operator[](std::int32_t at) const {
    return {files_[at], groups_[at], tests_[at], seconds_[at]};
  }

 private:
  Names files_, groups_, tests_;
  std::vector<std::optional<Decimal>> seconds_;
  std::int64_t bytes_ = 0;
};

// The first bytes without byte-order marks and zeros, so that ASCII shows in any encoding.
std::string opening_of(std::string_view bytes);

// A number of seconds with this decimal mark. Gives nothing if it is none, or is negative.
std::optional<Decimal> seconds_in(std::string_view text, char mark);

bool is_junit(std::string_view bytes);
// `mark` is the decimal mark, or '\0' if it is not known.
void read_junit(std::string_view text, const std::string& name, char mark, Timings& timings);

// A JSON object from names to seconds.
bool is_json_map(std::string_view bytes);
void read_json_map(std::string text, const std::string& name, Timings& timings);

// The list that pytest prints under --durations. A test's phases are added up.
bool is_pytest_list(std::string_view bytes);
void read_pytest_list(std::string_view text, Timings& timings);

// Lines of name:seconds.
bool is_log(std::string_view bytes);
void read_log(std::string_view text, const std::string& name, char mark, Timings& timings);

}  // namespace evenhand::timings

#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "evenhand/instance.hpp"
#include "evenhand/options.hpp"
#include "evenhand/read_options.hpp"
#include "json.hpp"

namespace evenhand::web {

// A call's arguments. The options, under "options", go by their names in kReadOptions and
// kSolveOptions; each is a text, or a list of names.
class Request {
 public:
  explicit Request(std::string json);

  // Empty or 0 if it is not given.
  std::string text(std::string_view name) const;
  std::int32_t number(std::string_view name) const;

  ReadOptions reading() const;
  // With the instance's own defaults for what is not given.
  Options solving(const Instance& instance) const;
  std::optional<Message> objective_advice(const Instance& instance) const;
  bool has_option(std::string_view name) const { return options_.contains(name); }

  // The command line that solves the file with these options, for a POSIX shell.
  std::string command() const;

 private:
  std::map<std::string, std::string, std::less<>> arguments_;
  std::map<std::string, std::string, std::less<>> options_;
};

// The tables of options.
Json describe_options(const Request& request);

}  // namespace evenhand::web

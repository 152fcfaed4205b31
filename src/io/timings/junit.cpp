// JUnit XML. It has no one schema: each tool puts a test's file in another place.
#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "instance/message.hpp"
#include "io/table/encoding.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/xml.hpp"
#include "io/timings/timing.hpp"

namespace evenhand::timings {

namespace {

using table::attribute;
using table::is_named;
using table::kNowhere;

// Java's classes and Go's packages have dots and slashes too, so only the ending tells.
bool is_source_file(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot != kNowhere && name.find(" › ") == kNowhere &&
         table::is_one_of(name.substr(dot + 1),
                          "js|jsx|mjs|cjs|ts|tsx|mts|cts|vue|py|rb|php|feature|bats|exs|dart|lua");
}

std::string_view file_named_by(pugi::xml_node node, std::string_view other_attribute) {
  for (const std::string_view key : {"file", "filepath", "filename"}) {
    if (const auto file = table::trimmed(attribute(node, key)); !file.empty()) return file;
  }
  const std::string_view other = table::trimmed(attribute(node, other_attribute));
  return is_source_file(other) ? other : std::string_view();
}

// The class within its file. pytest writes "tests.cart.TestAdd" for that of "tests/cart.py", and
// then this is "TestAdd", as in the name by which it runs the test.
std::string class_within(std::string_view file, std::string_view group) {
  if (group == file) return {};
  if (!file.ends_with(".py")) return std::string(group);
  std::string module(file.substr(0, file.size() - 3));
  std::ranges::replace_if(
      module, [](char c) { return c == '/' || c == '\\'; }, '.');
  if (group == module) return {};
  if (!group.starts_with(module + '.')) return std::string(group);
  std::string nested;
  for (const char c : group.substr(module.size() + 1))
    nested.append(c == '.' ? "::" : std::string(1, c));
  return nested;
}

// A name stands on one line of a list.
std::string on_one_line(std::string_view text) {
  if (!is_utf8(text)) throw InputError("a name is not Unicode");
  std::string line(table::trimmed(text));
  std::ranges::replace_if(
      line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return line;
}

class JunitReader {
 public:
  JunitReader(char mark, Timings& timings) : mark_(mark), timings_(timings) {}

  pugi::xml_node current() const { return current_; }

  // Suites nest to any depth, so this keeps its own stack.
  void read(const pugi::xml_document& document) {
    const auto is_case = [](pugi::xml_node node) { return is_named(node, "testcase"); };
    has_cases_ = !document.find_node(is_case).empty();
    if (mark_ == '\0') mark_ = document.find_node(has_decimal_point).empty() ? ',' : '.';
    std::vector<Suite> suites = {{.next = document.first_child()}};
    while (!suites.empty()) {
      current_ = suites.back().next;
      if (current_.empty()) {
        suites.pop_back();
        continue;
      }
      suites.back().next = current_.next_sibling();
      if (is_case(current_)) read_case(current_, suites.back());
      if (is_named(current_, "testsuite")) suites.push_back(open_suite(current_, suites.back()));
      if (is_named(current_, "testsuites")) suites.push_back({.next = current_.first_child()});
    }
  }

 private:
  struct Suite {
    pugi::xml_node next;  // the child to read
    std::string_view name = {};
    std::string_view file = {};
    std::string_view announced_file = {};  // for the child suites to come
  };

  static bool has_decimal_point(pugi::xml_node node) {
    const std::string_view time = attribute(node, "time");
    return time.find('.') != kNowhere && time.find(',', time.find('.')) == kNowhere;
  }

  Suite open_suite(pugi::xml_node node, Suite& parent) {
    Suite suite = {node.first_child(), table::trimmed(attribute(node, "name")),
                   file_named_by(node, "name")};
    const bool is_leaf = table::child(node, "testsuite").empty();
    const bool is_empty = is_leaf && table::child(node, "testcase").empty();
    // Mocha names a file on a suite of its own, before the suites that have its tests.
    if (!suite.file.empty()) {
      const bool announces = suite.name == "Root Suite" || (is_empty && suite.name != suite.file);
      parent.announced_file = announces ? suite.file : std::string_view();
    }
    if (is_empty && !has_cases_ && suite.name != "Root Suite") {
      add(suite.file, suite.name, suite.name, time_of(node));
    } else if (is_empty && !suite.file.empty()) {
      timings_.add({.file = on_one_line(suite.file), .seconds = Decimal{}});
    }
    if (suite.file.empty()) {
      suite.file = parent.announced_file.empty() ? parent.file : parent.announced_file;
    }
    return suite;
  }

  void read_case(pugi::xml_node node, const Suite& suite) {
    std::string_view file = file_named_by(node, suite.file.empty() ? "classname" : "file");
    if (file.empty()) file = suite.file;
    const std::string_view group = table::trimmed(attribute(node, "classname"));
    const std::string_view name = table::trimmed(attribute(node, "name"));
    if (name.empty() && group.empty() && file.empty()) throw InputError("a test has no name");
    auto seconds = time_of(node);
    if (!seconds && !table::child(node, "skipped").empty()) seconds = Decimal{};
    add(file, group.empty() ? suite.name : group, name, seconds);
  }

  // Clocks that are set back give a negative time, and tests that never ran "NaN".
  std::optional<Decimal> time_of(pugi::xml_node node) const {
    const std::string_view time = table::trimmed(attribute(node, "time"));
    if (time.empty() || table::is_one_of(time, "NaN|nan|undefined|null")) return std::nullopt;
    const auto seconds = seconds_in(time.substr(time[0] == '-' ? 1 : 0), mark_);
    if (!seconds) {
      throw InputError(
          fmt::format("the time {} is not a number of seconds", table::shown(on_one_line(time))));
    }
    return time[0] == '-' ? std::nullopt : seconds;
  }

  void add(std::string_view file, std::string_view group, std::string_view name,
           std::optional<Decimal> seconds) {
    std::string test(file);
    for (const std::string& part :
         {class_within(file, group), std::string(name == group && !has_cases_ ? "" : name)}) {
      if (!part.empty()) (test += test.empty() ? "" : "::") += part;
    }
    if (test.empty()) return;
    timings_.add({on_one_line(file), on_one_line(group), on_one_line(test), seconds});
  }

  char mark_;
  Timings& timings_;
  bool has_cases_ = false;  // else the suites are all that there is to share out
  pugi::xml_node current_;
};

}  // namespace

bool is_junit(std::string_view bytes) {
  const std::string opening = opening_of(bytes);
  std::string_view text = opening;
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
    text.remove_prefix(std::min(text.find('<', end), text.size()));
  }
  if (!text.starts_with('<')) return false;
  const std::string_view name = text.substr(1, text.find_first_of(" \t\r\n/>") - 1);
  return table::is_one_of(name.substr(name.find(':') + 1), "testsuites|testsuite");
}

void read_junit(std::string_view text, const std::string& name, char mark, Timings& timings) {
  const auto located = [&](const InputError& error, std::ptrdiff_t offset) {
    const std::int64_t line =
        1 + std::ranges::count(text.substr(0, std::max<std::ptrdiff_t>(offset, 0)), '\n');
    return in_context(fmt::format("{}, line {}", name, line), error, {name, line});
  };
  pugi::xml_document document;
  pugi::xml_parse_result result;
  try {
    result = table::parse_xml(text, document);
  } catch (const InputError& error) {
    throw InputError(name + ": the report has too many XML nodes; write several smaller ones",
                     error.code(), {name});
  }
  if (!result) {
    throw located(InputError(fmt::format("the report is not whole XML ({})", result.description())),
                  result.offset);
  }
  JunitReader reader(mark, timings);
  try {
    reader.read(document);
  } catch (const InputError& error) {
    throw located(error, reader.current().offset_debug());
  }
}

}  // namespace evenhand::timings

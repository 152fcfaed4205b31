#include "io/json/recorded_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "evenhand/io.hpp"
#include "io/json/scalars.hpp"
#include "io/table/extra_columns.hpp"
#include "io/table/table_io.hpp"

namespace evenhand {

namespace {

using Kind = JsonValue::Kind;

// Paths and arguments need not be UTF-8, but JSON must.
std::string as_utf8(const std::string& text) {
  try {
    composed(text);
    return text;
  } catch (const InputError&) {
    return printable(text);
  }
}

// As it would be typed: a number as its digits, and a list with commas.
std::string read_option(JsonValue value) {
  if (value.kind() == Kind::kNull) return {};
  if (value.kind() == Kind::kBoolean) return value.boolean() ? "true" : "false";
  if (value.kind() == Kind::kNumber) return std::string(value.number());
  if (value.kind() != Kind::kArray) return std::string(value.string());
  std::string joined;
  value.elements([&](JsonValue entry) { (joined += joined.empty() ? "" : ",") += entry.string(); });
  return joined;
}

// False if the key is no option.
bool read_option_into(ReadOptions& options, std::string_view key, JsonValue value) {
  const auto option = std::ranges::find(kReadOptions, key, &ReadOption::name);
  if (option == kReadOptions.end()) return false;
  options.*option->member = read_option(value);
  return true;
}

}  // namespace

void write_input(JsonOutput& out, const InstanceData& data) {
  const Source& source = data.source;
  out << "{\"file\": ";
  source.name.empty() ? out << "null" : out << Quoted{as_utf8(source.name)};
  for (const auto& [name, value] : source.options) {
    out << ", " << Quoted{name} << ": " << Quoted{as_utf8(value)};
  }
  if (source.rounded_to_decimals)
    out << ", \"rounded_to_decimals\": " << *source.rounded_to_decimals;
  if (source.extra_columns && !source.extra_columns->reading.settled.empty()) {
    out << ",\n  \"reading\": {";
    out.join(source.extra_columns->reading.settled, ", ", [&](const auto& option) {
      out << Quoted{option.first} << ": " << Quoted{option.second};
    }) << "}";
  }
  out << "}";
}

RecordedInput read_input(JsonValue object) {
  RecordedInput input;
  object.members([&](std::string_view key, JsonValue value) {
    within(key, [&] {
      if (read_option_into(input.options, key, value)) return;
      if (key == "reading" && value.kind() == Kind::kObject) {
        input.reading.emplace();
        value.members([&](std::string_view name, JsonValue setting) {
          if (!read_option_into(*input.reading, name, setting)) setting.skip();
        });
      } else if (key == "players_table") {
        input.players_table = value.string();
      } else if (key == "only_names") {
        input.only_names = value.string();
      } else if (key == "rounded_to_decimals" && value.kind() != JsonValue::Kind::kNull) {
        input.rounded_to_decimals = read_count(value);
      } else {
        value.skip();
      }
    });
  });
  return input;
}

std::string fill_options(ReadOptions& options, const ReadOptions& others) {
  std::string taken;
  for (const ReadOption& option : kReadOptions) {
    const std::string& value = others.*option.member;
    if (value.empty() || !(options.*option.member).empty()) continue;
    options.*option.member = value;
    if (option.argument.empty() && value != "true") continue;
    taken += " " + flag_for(option.name).text;
    if (!option.argument.empty()) taken += fmt::format(" {:.200}", value);
  }
  return taken;
}

ReadOptions with_recorded(ReadOptions given, const RecordedInput& recorded,
                          std::vector<std::string>& notes) {
  const bool players_given = !given.players.empty();
  const bool only_given = !given.only.empty();
  const std::string applied = fill_options(given, recorded.options);
  if (!applied.empty()) notes.push_back("The file was read as the result records:" + applied + ".");
  std::error_code missing;
  if (!players_given && !recorded.players_table.empty() &&
      !std::filesystem::is_regular_file(given.players, missing)) {
    notes.push_back(fmt::format(
        "As {} was not found, the players are those of the result's own copy of that table.",
        given.players));
    given.players = recorded.players_table;
  }
  if (!only_given && !recorded.only_names.empty() &&
      !std::filesystem::is_regular_file(given.only, missing)) {
    notes.push_back(fmt::format(
        "As {}, the items are those of the result's own copy of that list.",
        given.only == "-" ? "--only read standard input" : given.only + " was not found"));
    given.only = recorded.only_names + '\n';
  }
  return given;
}

}  // namespace evenhand

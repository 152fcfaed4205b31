#include "request.hpp"

#include <algorithm>

#include "evenhand/io.hpp"
#include "instance/message.hpp"
#include "io/json/document.hpp"
#include "io/table/text.hpp"
#include "option_values.hpp"

namespace evenhand::web {

namespace {

std::string replaced(std::string_view text, char mark, std::string_view spelling) {
  std::string result;
  for (const char c : text) c == mark ? result += spelling : result += c;
  return result;
}

// A list is written as table::listed_names reads it.
std::string text_in(JsonValue value) {
  if (value.kind() == JsonValue::Kind::kNumber) return std::string(value.number());
  if (value.kind() != JsonValue::Kind::kArray) return std::string(value.string());
  std::string list;
  value.elements([&](JsonValue entry) {
    const std::string name(entry.string());
    const bool is_plain = name.find_first_of(",;\"") == table::kNowhere;
    (list += list.empty() ? "" : ",") += is_plain ? name : '"' + replaced(name, '"', "\"\"") + '"';
  });
  return list;
}

std::string shell_word(std::string_view text) {
  const bool is_plain = std::ranges::all_of(text, [](char c) {
    return table::is_letter(c) || table::is_digit(c) ||
           std::string_view("%+,-./:_").find(c) != table::kNowhere;
  });
  return is_plain ? std::string(text) : '\'' + replaced(text, '\'', R"('\'')") + '\'';
}

std::string shell_path(const std::string& name) {
  return shell_word(name.starts_with('-') ? "./" + name : name);
}

}  // namespace

Request::Request(std::string json) {
  JsonDocument(std::move(json)).members([&](std::string_view key, JsonValue value) {
    if (key != "options") {
      arguments_.emplace(key, text_in(value));
      return;
    }
    value.members([&](std::string_view name, JsonValue given) {
      if (std::string text = text_in(given); !text.empty()) options_.emplace(name, std::move(text));
    });
  });
}

std::string Request::text(std::string_view name) const {
  const auto found = arguments_.find(name);
  return found == arguments_.end() ? "" : found->second;
}

std::int32_t Request::number(std::string_view name) const {
  return arguments_.contains(name) ? std::stoi(text(name)) : 0;
}

ReadOptions Request::reading() const {
  ReadOptions reading;
  for (const ReadOption& option : kReadOptions) {
    if (const auto given = options_.find(option.name); given != options_.end())
      reading.*option.member = given->second;
  }
  return reading;
}

Options Request::solving(const Instance& instance) const {
  Options options = default_options(instance);
  for (const RunOption<Options>& option : kSolveOptions) {
    const auto given = options_.find(option.name);
    if (given == options_.end()) continue;
    const Message flag = flag_for(option.name);
    try {
      cli::set_option(option, given->second, flag.text, options);
    } catch (const InputError& error) {
      Message message = error.message();
      message.options = flag.options;  // with which its text opens
      throw InputError(std::move(message), error.code());
    }
  }
  return options;
}

std::optional<Message> Request::objective_advice(const Instance& instance) const {
  const auto chosen =
      has_option("objective") ? std::optional(solving(instance).objective) : std::nullopt;
  return evenhand::objective_advice(instance, chosen);
}

std::string Request::command() const {
  std::string line = "evenhand solve " + shell_path(text("file"));
  const auto add = [&](std::string_view name, bool is_switch) {
    const auto given = options_.find(name);
    if (given == options_.end()) return;
    line += ' ' + flag_for(name).text;
    if (!is_switch)
      line += (given->second.starts_with('-') ? '=' : ' ') + shell_word(given->second);
  };
  for (const ReadOption& option : kReadOptions) add(option.name, option.argument.empty());
  for (const RunOption<Options>& option : kSolveOptions) add(option.name, false);
  add("trade_off", true);
  return line + " -o " + shell_path(text("output"));
}

Json describe_options(const Request& /*request*/) {
  std::vector<Json> options;
  const auto add = [&](const auto& option, std::string_view use) {
    options.push_back(Json::object({{"name", option.name},
                                    {"argument", option.argument},
                                    {"help", option.help},
                                    {"use", use}}));
  };
  for (const ReadOption& option : kReadOptions)
    add(option, option.use == ReadOption::Use::kRule ? "rule" : "reading");
  for (const RunOption<Options>& option : kSolveOptions) add(option, "solving");
  return options;
}

}  // namespace evenhand::web

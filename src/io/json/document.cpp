#include "io/json/document.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "instance/nearest.hpp"
#include "io/files.hpp"
#include "io/table/encoding.hpp"
#include "util/interruption.hpp"

namespace evenhand {

namespace ondemand = simdjson::ondemand;

static_assert(kReadPadding >= simdjson::SIMDJSON_PADDING);
static_assert(limits::kFileBytes <= simdjson::SIMDJSON_MAXSIZE_BYTES);

struct JsonDocument::State {
  std::string text;
  Message warning;
  ondemand::parser parser;
  ondemand::document document;
  bool indexed = false;
  const char* at = nullptr;  // the token last read
};

struct JsonValue::Cursor {
  JsonDocument::State* state;
  ondemand::value value;
  std::string_view token;  // for an object or an array, its opening bracket
};

namespace {

using State = JsonDocument::State;

constexpr std::string_view kSpace = " \t\r\n";

bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

[[noreturn]] void not_json(std::string_view cause) {
  throw InputError(fmt::format("not valid JSON: {}", cause));
}

// Never ends within a character, so that a message stays UTF-8.
std::string_view beginning(std::string_view token) {
  std::size_t end = 40;
  while (end < token.size() && (static_cast<unsigned char>(token[end]) & 0xC0) == 0x80) ++end;
  return token.substr(0, end);
}

// The quote that opens the first string to hold a control character or to have no end. The parser
// finds that there is one, but not where.
const char* broken_string(std::string_view text) {
  const char* opened = nullptr;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') opened = opened != nullptr ? nullptr : &text[at];
    if (opened != nullptr && static_cast<unsigned char>(text[at]) < ' ') break;
    if (text[at] == '\\') ++at;
  }
  return opened != nullptr ? opened : text.data();
}

[[noreturn]] void fail(State& state, simdjson::error_code error) {
  switch (error) {
    case simdjson::MEMALLOC:
      throw std::bad_alloc();
    case simdjson::EMPTY:
      throw InputError("the file is empty");
    case simdjson::CAPACITY:
      throw InputError(fmt::format("the text is longer than {} bytes", limits::kFileBytes),
                       ErrorCode::kTooLarge);
    case simdjson::UNCLOSED_STRING:
    case simdjson::UNESCAPED_CHARS:
      state.at = broken_string(state.text);
      not_json("a string is not closed, or holds a raw tab or line break");
    case simdjson::STRING_ERROR:
      not_json("a string has a bad escape");
    case simdjson::INCOMPLETE_ARRAY_OR_OBJECT:
      state.at = &state.text[state.text.find_last_not_of(kSpace)];
      not_json("the text does not end with the } that closes it; was it cut short?");
    case simdjson::TAPE_ERROR:
      if (const auto here = state.document.current_location(); here.error() == 0) {
        state.at = here.value_unsafe();
      }
      not_json("a comma, colon, quote or bracket is missing or out of place");
    default:
      not_json(simdjson::error_message(error));
  }
}

template <class T>
T checked(State& state, simdjson::simdjson_result<T> outcome) {
  if (outcome.error() != simdjson::SUCCESS) fail(state, outcome.error());
  return std::move(outcome).value_unsafe();
}

JsonValue::Cursor cursor_at(State& state, ondemand::value value) {
  allow_interruption_after(50);
  std::string_view token = value.raw_json_token();
  while (!token.empty() && is_space(token.back())) token.remove_suffix(1);
  state.at = token.data();
  return {&state, value, token};
}

std::string_view key_of(State& state, ondemand::field& field) {
  const char* const first = field.key().raw();
  state.at = first - 1;
  const char* last = first;
  while (*last != '"' && *last != '\\') ++last;
  return *last == '"' ? std::string_view(first, last) : checked(state, field.unescaped_key());
}

void visit_members(State& state, ondemand::object object,
                   Visitor<std::string_view, JsonValue> visit) {
  for (auto outcome : object) {
    ondemand::field field = checked(state, outcome);
    const std::string_view key = key_of(state, field);
    JsonValue::Cursor cursor = cursor_at(state, field.value());
    visit(key, JsonValue(cursor));
  }
}

// The parser checks a number only as it converts it to binary, which would lose digits.
bool is_number(std::string_view token) {
  const auto take = [&](char c) {
    const bool found = token.starts_with(c);
    if (found) token.remove_prefix(1);
    return found;
  };
  const auto take_digits = [&] {
    const std::size_t before = token.size();
    while (!token.empty() && token[0] >= '0' && token[0] <= '9') token.remove_prefix(1);
    return token.size() < before;
  };
  take('-');
  if (!take('0') && !take_digits()) return false;
  if (take('.') && !take_digits()) return false;
  if (take('e') || take('E')) {
    if (!take('+')) take('-');
    if (!take_digits()) return false;
  }
  return token.empty();
}

ErrorPlace place_reached(const State& state) {
  const std::string_view before(state.text.data(), state.at);
  const auto is_letter = [](char byte) { return (byte & 0xC0) != 0x80; };
  return {.line = std::ranges::count(before, '\n') + 1,
          .column = std::ranges::count_if(before.substr(before.rfind('\n') + 1), is_letter) + 1};
}

bool is_plain_utf8(std::string_view bytes) {
  return !bytes.starts_with("\xEF\xBB\xBF") && bytes.substr(0, 2).find('\0') == bytes.npos &&
         simdjson::validate_utf8(bytes);
}

}  // namespace

JsonValue::Kind JsonValue::kind() const {
  const std::string_view token = cursor_->token;
  if (token.starts_with('"')) return Kind::kString;
  if (token.starts_with('{')) return Kind::kObject;
  if (token.starts_with('[')) return Kind::kArray;
  if (is_number(token)) return Kind::kNumber;
  if (token == "true" || token == "false") return Kind::kBoolean;
  if (token == "null") return Kind::kNull;
  not_json(fmt::format("expected a value, found {}", token.empty() ? "the end" : beginning(token)));
}

void JsonValue::require(Kind wanted) const {
  static constexpr std::array kNames = {"an object", "a list",        "text in quotes",
                                        "a number",  "true or false", "null"};
  const Kind found = kind();
  if (found == wanted) return;
  const bool nested = found == Kind::kObject || found == Kind::kArray;
  throw InputError(
      fmt::format("expected {}, found {}", kNames[static_cast<int>(wanted)],
                  nested ? kNames[static_cast<int>(found)] : beginning(cursor_->token)));
}

std::string_view JsonValue::string() const {
  const std::string_view token = cursor_->token;
  if (!token.starts_with('"')) require(Kind::kString);
  if (std::ranges::find(token, '\\') != token.end()) {
    return checked(*cursor_->state, cursor_->value.get_string());
  }
  checked(*cursor_->state, cursor_->value.get_raw_json_string());
  return token.substr(1, token.size() - 2);
}

std::string_view JsonValue::number() const {
  require(Kind::kNumber);
  return cursor_->token;
}

bool JsonValue::boolean() const {
  require(Kind::kBoolean);
  return cursor_->token == "true";
}

void JsonValue::elements(Visitor<JsonValue> visit) const {
  require(Kind::kArray);
  State& state = *cursor_->state;
  for (auto outcome : checked(state, cursor_->value.get_array())) {
    Cursor cursor = cursor_at(state, checked(state, outcome));
    visit(JsonValue(cursor));
  }
}

void JsonValue::members(Visitor<std::string_view, JsonValue> visit) const {
  require(Kind::kObject);
  visit_members(*cursor_->state, checked(*cursor_->state, cursor_->value.get_object()), visit);
}

void JsonValue::skip(int depth) const {
  if (depth > limits::kNesting) {
    throw InputError(fmt::format("lists and objects nest more than {} deep", limits::kNesting),
                     ErrorCode::kTooLarge);
  }
  const Kind found = kind();
  if (found == Kind::kString) string();
  if (found == Kind::kArray) elements([&](JsonValue inner) { inner.skip(depth + 1); });
  if (found == Kind::kObject) {
    members([&](std::string_view, JsonValue inner) { inner.skip(depth + 1); });
  }
}

JsonDocument::JsonDocument(std::string bytes, std::string_view encoding)
    : state_(std::make_unique<State>()) {
  if (!encoding.empty() || !is_plain_utf8(bytes)) {
    DecodedText decoded = decode_text(std::move(bytes), encoding);
    bytes = std::move(decoded.text);
    state_->warning = std::move(decoded.warning);
  }
  std::string& text = state_->text = std::move(bytes);
  // The parser reads a little past the end, so that part is filled and then given back. Where
  // brackets are left open it takes the closing NUL for a token, and so stops with an error.
  const std::size_t size = text.size();
  text.reserve(size + kReadPadding);
  text.append(kReadPadding, ' ').resize(size);
  state_->at = text.data();
}

JsonDocument::~JsonDocument() = default;

void JsonDocument::members(Visitor<std::string_view, JsonValue> visit) {
  State& state = *state_;
  if (std::exchange(state.indexed, true)) {
    state.document.rewind();
  } else {
    state.document = checked(
        state, state.parser.iterate(state.text.data(), state.text.size(), state.text.capacity()));
  }
  state.at = &state.text[state.text.find_first_not_of(kSpace)];
  if (*state.at != '{') throw InputError("expected a JSON object, which opens with {");
  visit_members(state, checked(state, state.document.get_object()), visit);
  // The parser does not look behind the outermost object, but knows no location at the very end.
  if (const auto rest = state.document.current_location(); rest.error() == 0) {
    state.at = rest.value_unsafe();
    not_json("more text follows the closing }");
  }
}

std::string JsonDocument::place() const {
  const ErrorPlace place = place_reached(*state_);
  return fmt::format("line {}, column {}", place.line, place.column);
}

InputError JsonDocument::located(const std::string& file, const InputError& error) const {
  ErrorPlace reached = place_reached(*state_);
  reached.file = file;
  return in_context(file + ", " + place(), error, reached);
}

JsonDocument::Mark JsonDocument::mark() const { return state_->at; }

void JsonDocument::point_at(Mark mark) { state_->at = mark; }

const Message& JsonDocument::warning() const { return state_->warning; }

std::size_t JsonKeys::enter(std::string_view key) {
  const std::size_t position = std::ranges::find(known_, key) - known_.begin();
  if (position == known_.size()) {
    std::string hint = suggestion(key, {known_.begin(), known_.end()});
    if (hint.empty()) {
      for (const auto known : known_) (hint += hint.empty() ? "; the keys are " : ", ") += known;
    }
    throw InputError(fmt::format("unknown key \"{}\"{}", key, hint), ErrorCode::kUnknownName);
  }
  if (has(position)) throw InputError(fmt::format("the key \"{}\" is given twice", key));
  seen_ |= 1U << position;
  return position;
}

bool JsonKeys::knows(std::string_view key) const {
  return std::ranges::find(known_, key) != known_.end();
}

void JsonKeys::require(std::size_t position) const {
  if (!has(position)) throw InputError(fmt::format("\"{}\" is missing", known_[position]));
}

}  // namespace evenhand

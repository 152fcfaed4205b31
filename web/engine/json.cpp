#include "json.hpp"

#include "io/json/output.hpp"

namespace evenhand::web {

namespace {

template <class Value>
std::string encoded(const Value& value) {
  JsonOutput out;
  out << value;
  return std::move(out).release();
}

// A mention that ends in a space has its value next, in quotes or as one word.
std::string_view take_value(std::string_view& rest) {
  const bool quoted = rest.starts_with('"');
  const std::size_t end = std::min(rest.find_first_of(quoted ? "\"" : " ;)", 1), rest.size());
  const std::string_view value = quoted ? rest.substr(1, end - 1) : rest.substr(0, end);
  rest.remove_prefix(std::min(end + (quoted ? 1 : 0), rest.size()));
  return value;
}

Json parts_of(const Message& message) {
  std::vector<Json> parts;
  std::string_view rest = message.text;
  for (const OptionMention& mention : message.options) {
    const std::size_t done = message.text.size() - rest.size();
    if (mention.begin < done) continue;
    parts.emplace_back(rest.substr(0, mention.begin - done));
    rest.remove_prefix(mention.begin - done + mention.length);
    const bool follows = message.text[mention.begin + mention.length - 1] == ' ';
    parts.push_back(
        Json::object({{"option", mention.name},
                      {"value", follows ? take_value(rest) : std::string_view(mention.value)}}));
  }
  parts.emplace_back(rest);
  return parts;
}

}  // namespace

Json::Json(std::string_view text) : text_(encoded(Quoted{text})) {}
Json::Json(double real) : text_(encoded(real)) {}
Json::Json(const Message& message) : Json(parts_of(message)) {}

Json::Json(const std::vector<Json>& entries) : text_("[") {
  for (const Json& entry : entries) (text_ += text_.size() > 1 ? "," : "") += entry.text_;
  text_ += ']';
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json json;
  json.text_ = "{";
  for (const auto& [key, value] : members) {
    (json.text_ += json.text_.size() > 1 ? "," : "") += Json(key).text_ + ':' + value.text_;
  }
  json.text_ += '}';
  return json;
}

Json failure(const InputError& error) {
  return Json::object({{"message", error.message()},
                       {"isTooLarge", error.code() == ErrorCode::kTooLarge},
                       {"file", error.place().file},
                       {"line", error.place().line},
                       {"column", error.place().column}});
}

}  // namespace evenhand::web

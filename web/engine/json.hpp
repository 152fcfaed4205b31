#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"

namespace evenhand::web {

// A value for the page, as JSON text. web/src/engine/protocol.ts gives the shape of each.
class Json {
 public:
  Json() : text_("null") {}
  // NOLINTBEGIN(google-explicit-constructor)
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(bool truth) : text_(truth ? "true" : "false") {}
  Json(std::integral auto whole) : text_(std::to_string(whole)) {}
  Json(double real);
  Json(const std::vector<Json>& entries);
  Json(const std::vector<std::string>& texts)
      : Json(std::vector<Json>(texts.begin(), texts.end())) {}
  // A list of texts and of the options that stand between them.
  Json(const Message& message);
  // NOLINTEND(google-explicit-constructor)

  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members);
  static Json each(const auto& entries, const auto& as_json) {
    std::vector<Json> list;
    for (const auto& entry : entries) list.emplace_back(as_json(entry));
    return list;
  }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

Json failure(const InputError& error);

}  // namespace evenhand::web

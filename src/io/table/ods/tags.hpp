#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string_view>

namespace evenhand::table {

// Walks the tags of XML without building a tree. An OpenDocument file has all its sheets in one
// part, with rows at any depth, so only one element at a time is parsed.
class TagWalk {
 public:
  explicit TagWalk(std::string_view text) : rest_(text) {}

  // Goes to the next opening tag, at any depth, and gives its name without the prefix.
  std::optional<std::string_view> next();
  // That tag alone, as an element without children. It lasts until the next call.
  pugi::xml_node opening();
  // Passes over its whole element, and gives the text within it.
  std::string_view skip();
  // Passes over its whole element, and gives it parsed. It lasts until the next call.
  pugi::xml_node element();

 private:
  bool advance();
  pugi::xml_node parsed(std::string_view text);

  std::string_view rest_;
  std::string_view tag_;  // from "<" to ">"
  pugi::xml_document document_;
};

}  // namespace evenhand::table

#include "io/table/ods/tags.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <string>

#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

namespace {

// The length of the tag, comment or CDATA section that opens the text.
std::size_t markup_length(std::string_view text) {
  const std::string_view closing = text.starts_with("<!--")        ? "-->"
                                   : text.starts_with("<![CDATA[") ? "]]>"
                                   : text.starts_with("<?")        ? "?>"
                                                                   : "";
  if (!closing.empty()) {
    if (const auto end = text.find(closing, 2); end != kNowhere) return end + closing.size();
  }
  for (std::size_t at = 1; closing.empty() && at < text.size(); ++at) {
    if (text[at] == '>') return at + 1;
    if (text[at] == '"' || text[at] == '\'') at = text.find(text[at], at + 1);
    if (at == kNowhere) break;
  }
  refuse_damaged("a part of it is cut short");
}

}  // namespace

bool TagWalk::advance() {
  for (auto begin = rest_.find('<'); begin != kNowhere; begin = rest_.find('<')) {
    rest_.remove_prefix(begin);
    tag_ = rest_.substr(0, markup_length(rest_));
    rest_.remove_prefix(tag_.size());
    if (tag_[1] != '!' && tag_[1] != '?') return true;
  }
  return false;
}

std::optional<std::string_view> TagWalk::next() {
  while (advance()) {
    if (tag_[1] == '/') continue;
    const std::string_view name = tag_.substr(1, tag_.find_first_of(" \t\r\n/>") - 1);
    return name.substr(name.find(':') + 1);
  }
  return std::nullopt;
}

pugi::xml_node TagWalk::opening() {
  return parsed(tag_.ends_with("/>") ? std::string(tag_)
                                     : std::string(tag_.substr(0, tag_.size() - 1)) + "/>");
}

std::string_view TagWalk::skip() {
  const char* begin = rest_.data();
  if (tag_.ends_with("/>")) return {};
  for (std::int64_t depth = 1; depth > 0;) {
    if (!advance()) refuse_damaged("a part of it is cut short");
    depth += tag_[1] == '/' ? -1 : tag_.ends_with("/>") ? 0 : 1;
  }
  return {begin, tag_.data()};
}

pugi::xml_node TagWalk::element() {
  const char* begin = tag_.data();
  skip();
  return parsed({begin, rest_.data()});
}

pugi::xml_node TagWalk::parsed(std::string_view text) {
  if (const auto result = parse_xml(text, document_, true); !result) {
    refuse_damaged(fmt::format("XML: {}", result.description()));
  }
  return document_.document_element();
}

}  // namespace evenhand::table

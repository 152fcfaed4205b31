#include "io/table/xlsx/xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <new>

#include "evenhand/error.hpp"
#include "io/table/encoding.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "util/interruption.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kPiece = 1 << 18;
constexpr std::string_view kNameEnds = " \t\r\n/><";

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string_view bare_number(std::string_view text) {
  text = trimmed(text);
  return text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
}

[[noreturn]] void refuse(const pugi::xml_parse_result& result) {
  refuse_damaged(fmt::format("XML: {}", result.description()));
}

// Where the element's opening tag begins.
std::size_t find_opening(std::string_view text, std::string_view name) {
  for (auto at = text.find('<'); at != kNowhere; at = text.find('<', at + 1)) {
    if (text.substr(at, 4) == "<!--") {
      at = text.find("-->", at);
      if (at == kNowhere) break;
    }
    const std::size_t end = text.find_first_of(kNameEnds, at + 1);
    if (local_name(text.substr(at + 1, end - at - 1)) == name) return at;
  }
  return kNowhere;
}

// Where the first tag that opens with `start`, such as "<row", begins; else the end of the text.
std::size_t next_tag(std::string_view text, std::string_view start, std::size_t from) {
  for (auto at = text.find(start, from); at != kNowhere; at = text.find(start, at + 1)) {
    if (text.find_first_of(kNameEnds, at + 1) == at + start.size()) return at;
  }
  return text.size();
}

}  // namespace

bool is_named(pugi::xml_node node, std::string_view name) {
  return local_name(node.name()) == name;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  pugi::xml_node node = parent.first_child();
  while (!node.empty() && !is_named(node, name)) node = node.next_sibling();
  return node;
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  for (auto one = node.first_attribute(); !one.empty(); one = one.next_attribute()) {
    const std::string_view full = one.name();
    if (local_name(full) == name && !full.starts_with("xmlns:")) return one.value();
  }
  return {};
}

std::string text_in(pugi::xml_node node) {
  std::string text;
  for (auto part = node.first_child(); !part.empty(); part = part.next_sibling()) {
    text += part.value();
  }
  return text;
}

std::optional<std::int64_t> whole_in(std::string_view text) {
  text = bare_number(text);
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(whole)
                                                                  : std::nullopt;
}

std::optional<double> real_in(std::string_view text) {
  text = bare_number(text);
  double number = 0;
  const auto [end, error] = real_from_chars(text, number);
  const bool is_number = error == std::errc() && end == text.data() + text.size();
  return is_number && !std::isnan(number) ? std::optional(number) : std::nullopt;
}

bool is_set(std::string_view flag) { return is_one_of(trimmed(flag), "1|true"); }

pugi::xml_parse_result parse_xml(std::string_view text, pugi::xml_document& document,
                                 bool whitespace) {
  allow_interruption_after(5 * std::ssize(text));
  const auto nodes = std::ranges::count(text, '<') + std::ranges::count(text, '=');
  if (nodes > limits::kXmlNodes) {
    throw InputError(
        fmt::format(
            "a row or list of the workbook has more than {} XML nodes; save the sheet as CSV",
            limits::kXmlNodes),
        ErrorCode::kTooLarge);
  }
  const auto result =
      document.load_buffer(text.data(), text.size(),
                           pugi::parse_default | pugi::parse_fragment |
                               (whitespace ? pugi::parse_ws_pcdata : pugi::parse_ws_pcdata_single),
                           pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  return result;
}

XmlPart::XmlPart(std::string bytes, std::string_view bulk) {
  try {
    text_ = decode_text(std::move(bytes)).text;
  } catch (const InputError&) {
    refuse_damaged("a part of it is not text");
  }
  const std::string_view text = text_;
  std::string outline;
  const std::size_t opening = bulk.empty() ? kNowhere : find_opening(text, bulk);
  const std::size_t opened = text.find('>', opening);
  if (opened != kNowhere && text[opened - 1] != '/') {
    const auto name =
        text.substr(opening + 1, text.find_first_of(kNameEnds, opening + 1) - opening - 1);
    prefix_ = name.substr(0, name.size() - bulk.size());
    const std::size_t closing = text.rfind("</" + std::string(name));
    if (closing == kNowhere || closing < opened) refuse_damaged("a part of it is cut short");
    bulk_ = text.substr(opened + 1, closing - opened - 1);
    outline = text.substr(0, opened + 1);
    outline += text.substr(closing);
  }
  if (const auto result = parse_xml(outline.empty() ? text : outline, outline_); !result)
    refuse(result);
  if (root().empty()) refuse_damaged("a part of it is not XML");
}

void XmlPart::for_each(std::string_view name,
                       const std::function<void(pugi::xml_node)>& visit) const {
  const std::string opening = fmt::format("<{}{}", prefix_, name);
  pugi::xml_document piece;
  std::size_t length = kPiece;
  for (std::string_view rest = bulk_; !rest.empty();) {
    // An empty element has no closing tag, so cut before an opening one.
    const std::size_t end = next_tag(rest, opening, length);
    if (const auto result = parse_xml(rest.substr(0, end), piece); !result) {
      // The cut may have fallen within a comment or a CDATA section.
      if (end == rest.size() || length > 16 * kPiece) refuse(result);
      length = 2 * end;
      continue;
    }
    for_children(piece, name, visit);
    rest.remove_prefix(end);
    length = kPiece;
  }
}

}  // namespace evenhand::table

#include "io/table/markdown.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr auto kMarkdownCodes = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"<br>", "\n"},
    {"<br/>", "\n"},
    {"<br />", "\n"},
    {"&amp;", "&"},
    {"&lt;", "<"},
    {"&gt;", ">"},
    {"&nbsp;", " "},
    {"&#124;", "|"},
    {":white_check_mark:", "✓"},
    {":heavy_check_mark:", "✓"},
    {":x:", "no"},
});

constexpr std::size_t kLongestSpan = 2000;
constexpr int kDeepestSpan = 3;

struct MarkedSpan {
  std::string_view inside;
  std::size_t length = 0;
  bool is_code = false;
};

// The span that opens the text, if a word ends with it. That leaves "*.py, *.c" alone.
std::optional<MarkedSpan> marked_span(std::string_view text) {
  text = text.substr(0, kLongestSpan);
  MarkedSpan span = {.inside = {}, .is_code = text.starts_with('`')};
  if (text.starts_with('[')) {
    const std::size_t middle = text.find(']');
    const std::size_t end = text.find(')', middle);
    if (end == kNowhere || text[middle + 1] != '(') return std::nullopt;
    span = {text.substr(1, middle - 1), end + 1};
  } else if (text.starts_with('*') || span.is_code) {
    const std::string_view mark = text.substr(0, text.find_first_not_of(text[0]));
    const std::size_t end = text.find(mark, mark.size());
    if (end == kNowhere) return std::nullopt;
    span.inside = text.substr(mark.size(), end - mark.size());
    span.length = end + mark.size();
    if (!span.is_code && trimmed(span.inside) != span.inside) return std::nullopt;
  }
  const bool ends_word =
      span.length == text.size() || std::string_view(" ,;:<)").find(text[span.length]) != kNowhere;
  return !span.inside.empty() && ends_word ? std::optional(span) : std::nullopt;
}

void add_unmarked(std::string_view text, int depth, bool is_code, std::string& plain) {
  const std::string_view escaped = is_code ? "|" : "|\\`*_[]()<>#+-.!~$&";
  while (!text.empty()) {
    const bool begins_word =
        plain.empty() || std::string_view(" ,;(\n").find(plain.back()) != kNowhere;
    const auto span =
        begins_word && !is_code && depth < kDeepestSpan ? marked_span(text) : std::nullopt;
    const auto code = std::ranges::find_if(
        kMarkdownCodes, [&](const auto& one) { return text.starts_with(one.first); });
    if (span) {
      add_unmarked(span->inside, depth + 1, span->is_code, plain);
      text.remove_prefix(span->length);
    } else if (!is_code && code != kMarkdownCodes.end() && (begins_word || text[0] != ':')) {
      plain += code->second;
      text.remove_prefix(code->first.size());
    } else {
      const bool is_escape =
          text.size() > 1 && text[0] == '\\' && escaped.find(text[1]) != kNowhere;
      plain += text[is_escape ? 1 : 0];
      text.remove_prefix(is_escape ? 2 : 1);
    }
  }
}

}  // namespace

std::string without_markdown(std::string_view text) {
  if (is_one_of(text, "[x]|[X]|[ ]")) return text == "[ ]" ? "" : "✓";
  std::string plain;
  add_unmarked(text, 0, false, plain);
  return plain;
}

}  // namespace evenhand::table

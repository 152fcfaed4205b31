#include "io/table/text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "evenhand/error.hpp"
#include "instance/names.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestShown = 60;
constexpr std::size_t kMostShown = 6;

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

std::string lower_case(std::string_view text, int options) {
  if (std::ranges::all_of(text, is_ascii)) {
    std::string lower(text);
    for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
    return lower;
  }
  utf8proc_uint8_t* bytes = nullptr;
  const auto length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   utf8proc_option_t(options | UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (length < 0) throw InputError("a name is not valid UTF-8");
  return composed({reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(length)});
}

std::string single_spaced(std::string_view text) {
  std::string result;
  for (text = trimmed(text); !text.empty();) {
    const std::size_t space = leading_space(text);
    if (space == 0) result += text.front();
    if (space > 0 && result.back() != ' ') result += ' ';
    text.remove_prefix(std::max<std::size_t>(space, 1));
  }
  return result;
}

}  // namespace

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::size_t leading_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text[0])) return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       std::ssize(text), &code);
  if (length < 0) return 0;
  const bool invisible = code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060 ||
                         code == 0xFEFF || (code >= 0x2028 && code <= 0x202E);
  return invisible || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? length : 0;
}

std::string_view trimmed(std::string_view text) {
  const auto is_visible = [](char c) { return c > ' ' && is_ascii(c); };
  if (text.empty() || (is_visible(text.front()) && is_visible(text.back()))) return text;
  while (const std::size_t space = leading_space(text)) text.remove_prefix(space);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && continues_character(text[last])) --last;
    if (leading_space(text.substr(last)) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string folded(std::string_view text) {
  return single_spaced(lower_case(text, UTF8PROC_IGNORE));
}

std::string bare_words(std::string_view text) {
  std::string words = lower_case(text, UTF8PROC_IGNORE | UTF8PROC_STRIPMARK | UTF8PROC_COMPAT);
  for (char& c : words) c = is_ascii(c) && !is_letter(c) && !is_digit(c) ? ' ' : c;
  return single_spaced(words);
}

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty() || word.find('|') != kNowhere) return false;
  for (auto at = words.find(word); at != kNowhere; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == '|') && (end == words.size() || words[end] == '|'))
      return true;
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = trimmed(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::vector<std::string_view> lines_of(std::string_view text, std::size_t most) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < most) {
    lines.push_back(text.substr(0, text.find_first_of("\r\n")));
    text.remove_prefix(lines.back().size());
    const std::size_t ending = text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : 1;
    text.remove_prefix(std::min(ending, text.size()));
  }
  return lines;
}

std::vector<std::string> listed_names(std::string_view text) {
  std::vector<std::string> names(1);
  bool in_quotes = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (in_quotes && text.substr(at, 2) == "\"\"") {
      names.back() += text[at++];
    } else if (text[at] == '"' && (in_quotes || trimmed(names.back()).empty())) {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (text[at] == ',' || text[at] == ';')) {
      names.emplace_back();
    } else {
      names.back() += text[at];
    }
  }
  if (in_quotes) throw InputError(fmt::format("a quote in {} is never closed", shown(text)));
  for (std::string& name : names) name = composed(trimmed(name));
  std::erase(names, "");
  return names;
}

std::string name_list(const std::vector<std::string>& names) {
  std::string list;
  for (const std::string& name : names) {
    if (!list.empty()) list += ',';
    const std::string_view quote = name.find_first_of(",;\"") == kNowhere ? "" : "\"";
    list += quote;
    for (const char c : name) list.append(c == '"' ? 2 : 1, c);
    list += quote;
  }
  return list;
}

Message flag_with(std::string_view option, std::string value) {
  constexpr std::size_t kLongestTyped = 300;
  Message flag = flag_for(option);
  if (value.size() > kLongestTyped) return flag;
  std::ranges::replace_if(
      value, [](char c) { return is_ascii(c) && c < ' '; }, ' ');
  const bool is_plain = std::ranges::all_of(value, [](char c) {
    return is_letter(c) || is_digit(c) || !is_ascii(c) ||
           std::string_view("_,+-").find(c) != kNowhere;
  });
  const std::string_view quote = is_plain                                     ? ""
                                 : value.find_first_of("\"$`!\\") == kNowhere ? "\""
                                                                              : "'";
  flag.text += fmt::format(" {0}{1}{0}", quote, value);
  flag.options[0].length = flag.text.size();
  flag.options[0].value = std::move(value);
  return flag;
}

std::string shown(std::string_view text) {
  std::size_t end = std::min(text.size(), kLongestShown);
  while (end < text.size() && continues_character(text[end])) ++end;
  std::string result = "\"";
  for (std::size_t at = 0; at < end; ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool two_byte_control =
        byte == 0xC2 && at + 1 < end && static_cast<unsigned char>(text[at + 1]) < 0xA0;
    result += byte < 0x20 || byte == 0x7F || two_byte_control ? ' ' : text[at];
    if (two_byte_control) ++at;
  }
  return result + (end < text.size() ? "...\"" : "\"");
}

std::string shown(const std::vector<std::string_view>& texts) {
  const std::size_t count = texts.size() > kMostShown ? kMostShown - 1 : texts.size();
  std::string result;
  for (std::size_t at = 0; at < count; ++at) {
    if (at > 0) result += at + 1 == texts.size() ? " and " : ", ";
    result += shown(texts[at]);
  }
  if (count < texts.size()) result += fmt::format(" and {} more", texts.size() - count);
  return result;
}

std::string and_more(std::int64_t count) {
  return count > 1 ? fmt::format(" (and {} more like it)", count - 1) : "";
}

}  // namespace evenhand::table

#include "io/table/items/name_lists.hpp"

#include <algorithm>

#include "io/table/cells/words.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestOpening = 40;

std::string_view from_to(std::string_view first, std::string_view last) {
  return {first.data(), last.data() + last.size()};
}

// The pieces between spaces of any kind, and any of the separators.
std::vector<std::string_view> words_in(std::string_view text, std::string_view separators = {}) {
  std::vector<std::string_view> words;
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t gap = at == text.size() || separators.find(text[at]) != kNowhere
                                ? 1
                                : leading_space(text.substr(at));
    if (gap > 0 && at > begin) words.push_back(text.substr(begin, at - begin));
    at += std::max<std::size_t>(gap, 1);
    if (gap > 0) begin = at;
  }
  return words;
}

}  // namespace

LinkedNames linked_names(std::string_view text) {
  LinkedNames linked;
  for (const std::string_view piece : split(text, "/&+")) {
    std::string_view name;
    for (const std::string_view word : words_in(piece)) {
      // A capital "Y" or "O" is an initial, and "Or" a name.
      const bool is_or = is_one_of(word, "or|OR|oder|ou|o|nor");
      linked.is_choice = linked.is_choice || is_or;
      if (is_or || is_one_of(word,
                             "and|AND|und|et|y|either|Either|only|Only|ONLY|(only)|nur|Nur|"
                             "seulement|solo|sólo|Solo")) {
        if (!name.empty()) linked.names.push_back(name);
        name = {};
      } else {
        name = name.empty() ? word : from_to(name, word);
      }
    }
    if (!name.empty()) linked.names.push_back(name);
  }
  return linked;
}

std::optional<std::string_view> excepted_names(std::string_view text) {
  // Most cells end here, which is much quicker than taking them apart.
  const std::string_view first = text.substr(0, 2);
  if (first.size() < 2 || !is_letter(first[0]) || !is_letter(first[1]) ||
      !is_one_of(folded(first), "al|an|au|bo|cu|ei|ev|ex|je|me|ni|no|oh|pa|sa|to|wh|wi")) {
    return std::nullopt;
  }
  std::size_t opening = std::min(text.size(), kLongestOpening);
  while (opening < text.size() && (text[opening] & 0xC0) == 0x80) ++opening;
  const auto words = words_in(text.substr(0, opening), ",(:");
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const std::string_view word = words[at];

    const std::string key = folded(word);
    if (!is_one_of(key,
                   "except|excluding|excl.|but|not|without|apart|other|außer|ausser|nicht|ohne|"
                   "sauf|pas|excepto|menos|salvo") &&
        !(at > 0 && is_one_of(key, "bar|minus|-"))) {
      continue;
    }
    if (at > 0 ? !means_everyone({.text = from_to(words[0], words[at - 1])})
               : is_one_of(key, "but|apart|other"))
      break;
    std::string_view rest = text.substr(words[at + 1].data() - text.data());
    for (const std::string_view filler : {"for ", "from ", "than ", "not "}) {
      if (rest.starts_with(filler)) rest.remove_prefix(filler.size());
    }
    if (rest.ends_with(')') && rest.find('(') == kNowhere) rest.remove_suffix(1);
    // "Not assigned" and "not known" name nobody.
    if (rest.empty() ||
        (at == 0 &&
         is_one_of(folded(rest),
                   "assigned|known|set|sure|yet|decided|applicable|available|needed|specified")))
      break;
    return rest;
  }
  return std::nullopt;
}

std::string_view without_remark(std::string_view name) {
  const std::size_t begin = name.ends_with(')')   ? name.find('(')
                            : name.ends_with('*') ? name.find('*')
                                                  : kNowhere;
  if (begin == kNowhere || begin == 0) return name;
  const std::string_view remark = name.substr(begin + 1);
  return says_who_may_not(remark) || has_word(remark, "no") ? name : trimmed(name.substr(0, begin));
}

std::vector<std::string_view> likely_names(std::string_view text) {
  std::vector<std::string_view> names;
  for (const std::string_view piece : split(excepted_names(text).value_or(text), ";,|\n")) {
    std::ranges::copy(linked_names(piece).names, std::back_inserter(names));
  }
  return names;
}

}  // namespace evenhand::table

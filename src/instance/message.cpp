#include "instance/message.hpp"

#include <algorithm>
#include <cassert>
#include <cctype>

namespace evenhand {

namespace {

void append(Message& message, const Message& part) {
  for (OptionMention mention : part.options) {
    mention.begin += message.text.size();
    message.options.push_back(std::move(mention));
  }
  message.text += part.text;
}

// Letters and digits, and any `joint` between them.
std::string_view take_word(std::string_view& wording, char joint) {
  const auto is_plain = [&](std::size_t at) {
    return at < wording.size() && std::isalnum(static_cast<unsigned char>(wording[at])) != 0;
  };
  std::size_t end = 0;
  while (is_plain(end) || (is_plain(end + 1) && wording[end] == joint)) ++end;
  return std::exchange(wording, wording.substr(end)).substr(0, end);
}

Message take_mention(std::string_view& wording) {
  wording.remove_prefix(2);
  std::string name(take_word(wording, '-'));
  std::ranges::replace(name, '-', '_');
  Message mention = flag_for(name);
  if (!wording.starts_with('=')) return mention;
  wording.remove_prefix(1);
  OptionMention& option = mention.options.front();
  option.value = take_word(wording, ',');
  mention.text += " " + option.value;
  option.length = mention.text.size();
  return mention;
}

}  // namespace

Message filled_in(std::string_view wording, std::initializer_list<Message> parts) {
  Message message;
  const Message* part = parts.begin();
  while (!wording.empty()) {
    if (wording.starts_with("{}") && part != parts.end()) {
      append(message, *part++);
      wording.remove_prefix(2);
    } else if (wording.starts_with("--")) {
      append(message, take_mention(wording));
    } else {
      message.text += wording.front();
      wording.remove_prefix(1);
    }
  }
  assert(part == parts.end());
  return message;
}

Message flag_for(std::string_view option) {
  Message flag = "--" + std::string(option);
  std::ranges::replace(flag.text, '_', '-');
  flag.options.push_back({0, flag.text.size(), std::string(option), {}});
  return flag;
}

InputError in_context(const Message& context, const InputError& error, const ErrorPlace& place) {
  return InputError(say("{}: {}", context, error.message()), error.code(),
                    error.place().file.empty() ? place : error.place());
}

}  // namespace evenhand

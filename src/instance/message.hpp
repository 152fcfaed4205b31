#pragma once

#include <fmt/core.h>

#include <initializer_list>
#include <string_view>

#include "evenhand/error.hpp"

// Making messages and errors. Options are marked as the words are put together, so that a user's
// own text is never taken for one.
namespace evenhand {

Message filled_in(std::string_view wording, std::initializer_list<Message> parts);

inline const Message& as_message(const Message& message) { return message; }
Message as_message(const auto& part) { return fmt::format("{}", part); }

// As fmt::format with plain {}, where a part may be a Message. In `wording` alone, "--players"
// mentions an option, "--layout=list" one with a value, and "--sheet={}" one whose value follows.
template <class... Parts>
Message say(std::string_view wording, const Parts&... parts) {
  return filled_in(wording, {as_message(parts)...});
}

// Mentions an option by its name: "--header-row" for "header_row".
Message flag_for(std::string_view option);

// The error with `context` before its message, and at `place` unless it has one.
InputError in_context(const Message& context, const InputError& error,
                      const ErrorPlace& place = {});

// Runs `read`, and puts `context` before the message of any error.
template <class Context, class Read>
void within(const Context& context, const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    throw in_context(context, error);
  }
}

}  // namespace evenhand

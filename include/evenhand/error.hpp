#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace evenhand {

/// The part of a message's text that names an option as the command line does: "--layout list".
struct OptionMention {
  std::size_t begin = 0;
  std::size_t length = 0;
  std::string name;   ///< As in kReadOptions or kSolveOptions: "header_row".
  std::string value;  ///< Empty if it gives none.
};

/// Words for the user, from which another front can tell how to name the options in its own way.
struct Message {
  Message() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  Message(std::string words) : text(std::move(words)) {}
  Message(std::string_view words) : text(words) {}
  Message(const char* words) : text(words) {}
  // NOLINTEND(google-explicit-constructor)

  bool empty() const { return text.empty(); }

  std::string text;
  std::vector<OptionMention> options;  ///< In the text's order.
};

enum class ErrorCode {
  kInvalid,      ///< The input is malformed or ambiguous.
  kUnknownName,  ///< It names a player, item, measure, column, sheet or key that does not exist.
  kTooLarge,     ///< It is beyond one of the limits.
  kOption,       ///< An option's value is bad, or does not go with another.
  kFile,         ///< A file cannot be read or written.
};

/// What is not known is empty or 0.
struct ErrorPlace {
  std::string file = {};
  std::int64_t line = 0;    ///< Or a table's row, by the number that the message gives it.
  std::int64_t column = 0;  ///< From 1: a character of JSON, or a cell of a table.
};

/// Bad input or options. The message names the file, the place and the cause where they are known.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Message message, ErrorCode code = ErrorCode::kInvalid, ErrorPlace place = {});

  /// Its text is what(), but may hold zero bytes.
  const Message& message() const { return details_->message; }
  ErrorCode code() const { return details_->code; }
  const ErrorPlace& place() const { return details_->place; }

 private:
  struct Details {
    Message message;
    ErrorCode code;
    ErrorPlace place;
  };
  std::shared_ptr<const Details> details_;
};

}  // namespace evenhand

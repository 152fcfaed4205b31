#pragma once

#include <string>
#include <string_view>

#include "instance/message.hpp"

namespace evenhand {

struct DecodedText {
  std::string text;      // valid UTF-8, with no byte-order mark
  std::string encoding;  // its name for people, such as "UTF-16"
  Message warning;       // set when the encoding is a guess
};

// Decodes by the byte-order mark, else from `encoding` (any name that iconv knows), else as UTF-16,
// UTF-8 or Windows-1252, whichever the bytes are. Throws InputError with the line and the cause, to
// which the caller adds the file.
DecodedText decode_text(std::string bytes, std::string_view encoding = {});

// As decode_text, with the file's name before an error and before the warning.
DecodedText decode_file(std::string bytes, const std::string& name, std::string_view encoding = {});

// Without the codes that colour a program's output on a terminal.
std::string without_colours(std::string_view text);

bool is_utf8(std::string_view bytes);

}  // namespace evenhand

#include "io/table/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <type_traits>

#include "evenhand/error.hpp"
#include "io/table/text.hpp"

namespace evenhand {

namespace {

using namespace std::string_view_literals;
using table::kNowhere;
using table::shown;

constexpr auto kUtf8Mark = "\xEF\xBB\xBF"sv;

struct ByteOrderMark {
  std::string_view bytes;
  std::string_view encoding;
};

// UTF-32LE comes first, as its mark opens with that of UTF-16LE.
constexpr std::array<ByteOrderMark, 5> kMarks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                  {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                  {"\xFF\xFE", "UTF-16LE"},
                                                  {"\xFE\xFF", "UTF-16BE"},
                                                  {kUtf8Mark, "UTF-8"}}};

std::int64_t line_at(std::string_view text, std::size_t end) {
  text = text.substr(0, end);
  return 1 + std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
}

[[noreturn]] void refuse(std::int64_t line, std::string_view encoding) {
  throw InputError(say("line {}: the text is not {}; name the encoding with --encoding, or save "
                       "the file as UTF-8",
                       line, encoding),
                   ErrorCode::kInvalid, {.line = static_cast<std::int64_t>(line)});
}

struct Utf8Census {
  std::size_t first_fault = kNowhere;
  std::int64_t faults = 0;
  std::int64_t sequences = 0;  // well-formed characters beyond ASCII
};

Utf8Census census_of(std::string_view bytes) {
  Utf8Census census;
  const auto* data = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data());
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (data[at] < 0x80) continue;
    utf8proc_int32_t code = 0;
    const auto length =
        utf8proc_iterate(data + at, static_cast<utf8proc_ssize_t>(bytes.size() - at), &code);
    if (length > 0) {
      ++census.sequences;
      at += length - 1;
    } else if (census.faults++ == 0) {
      census.first_fault = at;
    }
  }
  return census;
}

// Without a mark, wide text shows in the zero bytes of its ASCII characters.
std::string_view wide_encoding(std::string_view bytes) {
  bytes = bytes.substr(0, 4096);
  std::array<std::size_t, 4> zeros = {};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 4] += bytes[at] == '\0' ? 1 : 0;
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (8 * (even + odd) <= bytes.size()) return {};
  if (odd > 4 * even) return "UTF-16LE";
  if (even > 4 * odd) return "UTF-16BE";
  if (4 * zeros[3] == bytes.size() && 4 * zeros[0] < zeros[3]) return "UTF-32LE";
  if (4 * zeros[0] == bytes.size() && 4 * zeros[3] < zeros[0]) return "UTF-32BE";
  return {};
}

// Also knows the spellings that Python users type, which iconv does not.
std::string iconv_name(std::string_view encoding) {
  std::string key = table::bare_words(encoding);
  std::erase(key, ' ');
  if (table::is_one_of(key, "utf8|utf8sig")) return "UTF-8";
  if (key == "latin1") return "ISO-8859-1";
  if (key == "macroman") return "MACINTOSH";
  if (table::is_one_of(key, "utf16le|utf16be")) return "UTF-16" + key.substr(5);
  return std::string(encoding);
}

std::string converted(std::string& bytes, std::string_view encoding) {
  // After a slash, iconv takes orders such as to drop what it cannot read.
  const bool plain_name = encoding.find_first_of("/\0"sv) == kNowhere;
  iconv_t opened = plain_name ? iconv_open("UTF-8", iconv_name(encoding).c_str()) : nullptr;
  if (!plain_name || reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(say("--encoding: {} is not a known encoding", shown(encoding)),
                     ErrorCode::kOption);
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> converter(
      opened, &iconv_close);
  std::string text;
  std::string buffer(1 << 16, '\0');
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    flushed = in_left == 0;  // some converters hold a letter back in case an accent follows
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const auto status = iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), out);
    if (failed) refuse(line_at(text, text.size()), encoding);
  }
  if (const auto fault = census_of(text).first_fault; fault != kNowhere) {
    refuse(line_at(text, fault), encoding);
  }
  return text;
}

// Quotes the first word that depends on the guess, so that the user can judge it.
Message guess_warning(std::string_view text, std::size_t at) {
  constexpr auto kBreaks = ",;|\t\r\n\""sv;
  const std::size_t begin = text.find_last_of(kBreaks, at) + 1;
  return say(
      "line {}: the text is not UTF-8, so it is read as Windows-1252; if {} looks wrong, name the "
      "encoding with --encoding",
      line_at(text, at), shown(text.substr(begin, text.find_first_of(kBreaks, at) - begin)));
}

DecodedText decode_unmarked(std::string bytes) {
  const Utf8Census census = census_of(bytes);
  if (census.faults == 0) return {std::move(bytes), "UTF-8", ""};
  if (bytes.find('\0') != kNowhere) throw InputError("this is not a text file");
  // A stray pair of Windows-1252 characters may pass for UTF-8, but many do not by chance.
  if (10 * census.sequences >= census.faults) {
    refuse(line_at(bytes, census.first_fault), "UTF-8, nor is the file plain Windows-1252");
  }
  DecodedText decoded = {converted(bytes, "Windows-1252"), "Windows-1252", ""};
  decoded.warning = guess_warning(decoded.text, census.first_fault);
  return decoded;
}

}  // namespace

bool is_utf8(std::string_view bytes) { return census_of(bytes).faults == 0; }

DecodedText decode_text(std::string bytes, std::string_view encoding) {
  const auto mark =
      std::ranges::find_if(kMarks, [&](const auto& one) { return bytes.starts_with(one.bytes); });
  if (mark != kMarks.end()) encoding = mark->encoding;
  if (encoding.empty()) encoding = wide_encoding(bytes);

  DecodedText decoded;
  if (encoding.empty()) {
    decoded = decode_unmarked(std::move(bytes));
  } else if (iconv_name(encoding) == "UTF-8") {
    const std::size_t fault = census_of(bytes).first_fault;
    if (fault != kNowhere) refuse(line_at(bytes, fault), "UTF-8");
    decoded = {std::move(bytes), "UTF-8", ""};
  } else {
    decoded = {converted(bytes, encoding), std::string(encoding), ""};
  }

  std::string& text = decoded.text;
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  text.erase(0, marks);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS programs
  if (const std::size_t zero = text.find('\0'); zero != kNowhere) {
    throw InputError(fmt::format("line {}: a zero byte shows that this is not text, or not {}",
                                 line_at(text, zero), decoded.encoding));
  }
  return decoded;
}

std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("\x1B[")) != std::string_view::npos;) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789;", at + 2), text.size());
    const bool is_colour = text.substr(end).starts_with('m');
    plain += text.substr(0, is_colour ? at : end);
    text.remove_prefix(is_colour ? end + 1 : end);
  }
  return plain.append(text);
}

DecodedText decode_file(std::string bytes, const std::string& name, std::string_view encoding) {
  try {
    DecodedText decoded = decode_text(std::move(bytes), encoding);
    if (!decoded.warning.empty()) decoded.warning = say("{}, {}", name, decoded.warning);
    return decoded;
  } catch (const InputError& error) {
    const bool has_line = error.message().text.starts_with("line");
    throw InputError(say("{}{} {}", name, has_line ? ',' : ':', error.message()), error.code(),
                     {name, error.place().line});
  }
}

}  // namespace evenhand

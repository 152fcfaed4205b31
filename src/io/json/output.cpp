#include "io/json/output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "util/interruption.hpp"

namespace evenhand {

JsonOutput& JsonOutput::operator<<(Quoted quoted) {
  const auto needs_escape = [](unsigned char byte) {
    return byte < ' ' || byte == '"' || byte == '\\';
  };
  allow_interruption_after(100);
  text_ += '"';
  for (std::string_view rest = quoted.text;;) {
    const std::size_t plain = std::ranges::find_if(rest, needs_escape) - rest.begin();
    text_ += rest.substr(0, plain);
    if (plain == rest.size()) break;
    const char special = rest[plain];
    if (special == '\n') {
      text_ += "\\n";
    } else if (special < ' ') {
      text_ += fmt::format("\\u{:04x}", static_cast<int>(special));
    } else {
      text_ += {'\\', special};
    }
    rest.remove_prefix(plain + 1);
  }
  text_ += '"';
  return *this;
}

}  // namespace evenhand

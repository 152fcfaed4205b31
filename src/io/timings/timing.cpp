#include "io/timings/timing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/limits.hpp"
#include "io/table/cells/number_column.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"

namespace evenhand::timings {

void Timings::add(const Timing& timing) {
  bytes_ += std::ssize(timing.file) + std::ssize(timing.group) + std::ssize(timing.test);
  if (bytes_ > limits::kTestNameBytes || size() == limits::kItems) {
    throw InputError(fmt::format("there are more than {} tests, or {} bytes of their names",
                                 limits::kItems, limits::kTestNameBytes),
                     ErrorCode::kTooLarge);
  }
  files_.add_composed(timing.file);
  groups_.add_composed(timing.group);
  tests_.add_composed(timing.test);
  seconds_.push_back(timing.seconds);
}

void Timings::add_named(std::string_view name, std::optional<Decimal> seconds) {
  if (name.empty()) throw InputError("a test's name is empty");
  // A test's parameters may hold anything.
  const std::size_t first = std::min(name.find("::"), name.size());
  const std::size_t last = name.substr(0, name.find('[', first)).rfind("::");
  add({name.substr(0, first), name.substr(0, last), name, seconds});
}

std::string opening_of(std::string_view bytes) {
  constexpr std::size_t kOpening = 1 << 16;
  std::string text(bytes.substr(0, kOpening));
  std::erase(text, '\0');
  return text.erase(0, text.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFF\xFE"));
}

std::optional<Decimal> seconds_in(std::string_view text, char mark) {
  constexpr std::size_t kLongest = 100;
  text = table::trimmed(text);
  if (text.ends_with('s')) text = table::trimmed(text.substr(0, text.size() - 1));
  if (text.empty() || text.size() > kLongest) return std::nullopt;
  const auto plain = table::plain_number(text, mark);
  try {
    return plain ? std::optional(table::cut_and_parsed(*plain)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace evenhand::timings

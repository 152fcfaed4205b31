// What pytest prints under --durations: "12.41s call     tests/a.py::test_b", among other lines.
#include <algorithm>
#include <map>

#include "io/table/text.hpp"
#include "io/timings/timing.hpp"

namespace evenhand::timings {

namespace {

struct Phase {
  std::string_view test;
  std::uint64_t hundredths = 0;
};

std::optional<Phase> phase_in(std::string_view line) {
  constexpr std::size_t kMostDigits = 9;
  line = table::trimmed(line);
  const std::size_t point = line.find('.');
  if (point > kMostDigits || line.size() < point + 5 || line.substr(point + 3, 2) != "s ")
    return {};
  const std::string digits = std::string(line.substr(0, point)) += line.substr(point + 1, 2);
  const std::string_view rest = table::trimmed(line.substr(point + 5));
  const std::size_t space = rest.find(' ');
  if (!table::all_digits(digits) || space == table::kNowhere ||
      !table::is_one_of(rest.substr(0, space), "setup|call|teardown"))
    return {};
  return Phase{table::trimmed(rest.substr(space)), std::stoull(digits)};
}

}  // namespace

bool is_pytest_list(std::string_view bytes) {
  const std::string text = opening_of(bytes);
  return std::ranges::any_of(table::lines_of(text),
                             [](auto line) { return phase_in(line).has_value(); });
}

void read_pytest_list(std::string_view text, Timings& timings) {
  std::map<std::string_view, std::size_t> places;
  std::vector<Phase> tests;
  for (const std::string_view line : table::lines_of(text)) {
    const auto phase = phase_in(line);
    if (!phase) continue;
    const auto [place, is_new] = places.try_emplace(phase->test, tests.size());
    if (is_new) tests.push_back({phase->test});
    tests[place->second].hundredths += phase->hundredths;
  }
  for (const Phase& test : tests) timings.add_named(test.test, Decimal{test.hundredths, -2});
}

}  // namespace evenhand::timings

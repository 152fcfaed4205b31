// An input that opens as a ZIP archive is read as it is. Checksums stop most changes to those, so
// any other is split at "~" into a workbook's parts, and packed afresh.

#include <array>

#include "fuzz/properties.hpp"
#include "support/zipped.hpp"

namespace evenhand {
namespace {

std::string packed(std::string_view input) {
  constexpr std::array kParts = {"xl/s1.xml",     "xl/s2.xml",       "xl/sharedStrings.xml",
                                 "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                 "_rels/.rels"};
  auto parts = test::workbook_parts({{"items", ""}, {"players", ""}});
  for (const char* name : kParts) {
    const std::size_t end = std::min(input.find('~'), input.size());
    if (end > 0) parts[name] = input.substr(0, end);
    input.remove_prefix(std::min(end + 1, input.size()));
  }
  return test::zipped(parts);
}

}  // namespace
}  // namespace evenhand

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace evenhand;
  const std::string input(data, data + size);
  const std::string bytes = is_workbook(input) ? input : packed(input);
  const ReadOptions options = {.players = size % 4 == 0 ? "2" : "",
                               .sheet = size % 16 == 1 ? "2" : ""};
  const auto instance = fuzz::accepted([&] { return read_table(bytes, "t", options); });
  if (instance) fuzz::require_sound(*instance);
  return 0;
}

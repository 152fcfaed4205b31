// The input is the XML within a spreadsheet, unless it is a whole file. What stands before a "~"
// is its styles.

#include "fuzz/properties.hpp"
#include "support/zipped.hpp"

namespace evenhand {
namespace {

std::string document_of(const std::string& input) {
  const std::size_t end = input.find('~');
  const std::string styles = end == std::string::npos ? "" : input.substr(0, end);
  return "<?xml version='1.0'?><o:document "
         "o:mimetype=\"application/vnd.oasis.opendocument.spreadsheet\">" +
         styles + "<o:spreadsheet>" + input.substr(end + 1) + "</o:spreadsheet></o:document>";
}

}  // namespace
}  // namespace evenhand

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace evenhand;
  std::string bytes(data, data + size);
  if (!is_workbook(bytes)) bytes = document_of(bytes);
  if (size % 16 == 2) bytes = test::zipped({{"content.xml", bytes}});
  const ReadOptions options = {.players = size % 4 == 0 ? "2" : "",
                               .sheet = size % 16 == 1 ? "2" : ""};
  const auto instance = fuzz::accepted([&] { return read_table(bytes, "t", options); });
  if (instance) fuzz::require_sound(*instance);
  return 0;
}

// Each line is a cell in a column of values. Their order must not change what they are read as. A
// first line that opens with "=" is the default value, and then the precision after another "=".

#include <algorithm>
#include <vector>

#include "fuzz/properties.hpp"
#include "io/table/text.hpp"

namespace evenhand::fuzz {
namespace {

std::optional<Instance> read_rows(const std::vector<std::string>& rows,
                                  const ReadOptions& options) {
  std::string text = "item,value\n";
  for (const std::string& row : rows) text += row;
  return accepted([&] { return read_table(text, "t", options); });
}

void read_column(std::string text) {
  std::erase(text, '"');
  if (!is_utf8(text)) return;
  ReadOptions options = {.players = "1",
                         .delimiter = ",",
                         .header_row = "1",
                         .value_column = "value",
                         .total_row = "keep"};
  std::vector<std::string> rows;
  for (const std::string_view line : table::lines_of(text, 20)) {
    if (rows.empty() && line.starts_with('=')) {
      const auto amounts = table::split(line, "=");
      if (!amounts.empty()) options.default_value = amounts[0];
      if (amounts.size() > 1) options.precision = amounts[1];
    } else {
      rows.push_back("i" + std::to_string(rows.size()) + ",\"" + std::string(line) + "\"\n");
    }
  }
  const auto instance = read_rows(rows, options);
  if (!instance) return;
  require_sound(*instance);
  std::ranges::reverse(rows);
  const auto reversed = read_rows(rows, options);
  // A row without a value may be a title or a note, by its place.
  if (!reversed || reversed->item_count() < rows.size() || instance->item_count() < rows.size())
    return;
  const InstanceData& one = instance->data();
  const InstanceData& other = reversed->data();
  for (ItemId item = 0; item < one.item_count(); ++item) {
    require(one.amount(one.value[item]) == other.amount(other.value[item]),
            "rows may be in any order");
  }
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  evenhand::fuzz::read_column({data, data + size});
  return 0;
}

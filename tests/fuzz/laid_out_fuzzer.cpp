// Markdown, boxed and aligned tables. Each reader also gets the text that would not be told for its
// kind.

#include "fuzz/properties.hpp"
#include "io/table/aligned_table.hpp"
#include "io/table/ruled_table.hpp"
#include "io/table/text.hpp"

namespace evenhand::fuzz {
namespace {

template <class Read>
void require_orderly_cells(const Read& read) {
  table::Page page = {.sheet = Sheet("t", Sheet::Origin::kText)};
  try {
    read(page);
  } catch (const InputError& error) {
    return require_text(error.what());
  }
  for (std::int32_t row = 0; row < page.sheet.row_count(); ++row) {
    for (std::int32_t at = 0, before = -1; at < page.sheet.cell_count(row); ++at) {
      const Cell cell = page.sheet.nth(row, at);
      require_text(cell.text);
      require(cell.column > before, "a row's cells are in order");
      before = cell.column;
    }
  }
}

void read_laid_out(const std::string& text) {
  if (is_utf8(text)) {
    const auto lines = table::lines_of(text);
    require_orderly_cells([&](table::Page& page) { table::read_aligned_table(lines, page); });
    require_orderly_cells([&](table::Page& page) {
      if (table::is_ruled_table(lines)) table::read_ruled_table(lines, page);
    });
  }
  const ReadOptions options = {.players = text.size() % 2 == 0 ? "Ana,Ben" : ""};
  if (const auto instance = accepted([&] { return parse(text, "t", options); })) {
    require_sound(*instance);
  }
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  evenhand::fuzz::read_laid_out({data, data + size});
  return 0;
}

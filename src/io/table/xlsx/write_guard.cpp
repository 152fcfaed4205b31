#include "io/table/xlsx/write_guard.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <limits>

#include "evenhand/error.hpp"
#include "io/files.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

namespace {

std::recursive_mutex workshop_mutex;

void read_back(Archive& archive, const std::vector<std::int64_t>& rows_by_sheet) {
  for (const auto* part : {"[Content_Types].xml", "_rels/.rels", "xl/_rels/workbook.xml.rels",
                           "xl/workbook.xml", "xl/styles.xml", "xl/theme/theme1.xml"}) {
    const XmlPart parsed(archive.read(part));
  }
  if (archive.size_of("xl/sharedStrings.xml")) {
    const XmlPart parsed(archive.read("xl/sharedStrings.xml"), "sst");
  }
  for (std::size_t sheet = 0; sheet < rows_by_sheet.size(); ++sheet) {
    std::int64_t rows = 0;
    XmlPart(archive.read(fmt::format("xl/worksheets/sheet{}.xml", sheet + 1)), "sheetData")
        .for_each("row", [&](pugi::xml_node) { ++rows; });
    if (rows != rows_by_sheet[sheet]) refuse_damaged("rows are missing");
  }
}

}  // namespace

XlsxWriteGuard::XlsxWriteGuard() : turn_(workshop_mutex) {
  std::error_code error;
  folder_ = (std::filesystem::temp_directory_path(error) / "evenhand-XXXXXX").string();
  if (error || mkdtemp(folder_.data()) == nullptr) {
    refuse_to_write("no temporary folder can be made; set TMPDIR");
  }
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  former_locale_ = uselocale(plain);
}

XlsxWriteGuard::~XlsxWriteGuard() {
  uselocale(former_locale_);
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string XlsxWriteGuard::collect(const std::vector<std::int64_t>& rows_by_sheet) const {
  std::string bytes = read_file(path());
  try {
    Archive archive(bytes, std::numeric_limits<std::int64_t>::max());
    read_back(archive, rows_by_sheet);
  } catch (const InputError&) {
    refuse_to_write("its temporary files were cut short; free some disk space, or set TMPDIR");
  }
  return bytes;
}

void refuse_to_write(std::string_view cause) {
  throw InputError(fmt::format("the workbook cannot be written: {}", cause));
}

}  // namespace evenhand::table

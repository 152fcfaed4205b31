#include "io/table/xlsx/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "evenhand/error.hpp"
#include "io/table/encoding.hpp"
#include "io/table/ods/spreadsheet.hpp"
#include "io/table/table_io.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/cell_format.hpp"
#include "io/table/xlsx/worksheet.hpp"

namespace evenhand {

namespace {

using namespace std::string_view_literals;

constexpr auto kCompoundFile = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"sv;

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06") ||
         bytes.starts_with(kCompoundFile) || table::is_flat_spreadsheet(bytes);
}

namespace table {

struct Relation {
  std::string type;  // the last word of its address, such as "worksheet"
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;  // by id

namespace {

constexpr std::uint64_t kSmallSheet = 1 << 16;

[[noreturn]] void refuse_format(std::string_view what) {
  throw InputError(fmt::format(
      "this is {}; open it in a spreadsheet program and save it as .xlsx or .csv", what));
}

// Both old workbooks and encrypted new ones come in Microsoft's compound file.
void refuse_compound_file(std::string_view bytes) {
  if (!bytes.starts_with(kCompoundFile)) return;
  if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != kNowhere) {
    throw InputError("the workbook is protected by a password; save a copy without one");
  }
  refuse_format("an old .xls workbook");
}

Relations relations_of(Archive& archive, const std::filesystem::path& part) {
  const auto list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
  Relations relations;
  if (!archive.size_of(list.string())) return relations;
  const XmlPart xml(archive.read(list.string()));
  for_children(xml.root(), "Relationship", [&](pugi::xml_node node) {
    const std::string_view type = attribute(node, "Type");
    const std::string_view target = attribute(node, "Target");
    if (target.size() > 1000 || !is_utf8(target)) return;
    relations[std::string(attribute(node, "Id"))] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (part.parent_path() / target).lexically_normal().relative_path().string()};
  });
  return relations;
}

// The related part of this type, else the one at the usual place, else nothing.
std::string part_for(const Archive& archive, const Relations& relations, std::string_view type,
                     const std::string& usual) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type && archive.size_of(relation.part)) return relation.part;
  }
  return archive.size_of(usual) ? usual : "";
}

std::string main_part(Archive& archive) {
  std::string part =
      part_for(archive, relations_of(archive, ""), "officeDocument", "xl/workbook.xml");
  if (part.ends_with(".bin")) refuse_format("a binary .xlsb workbook");
  if (!part.empty()) return part;
  if (archive.size_of("Index/Document.iwa")) refuse_format("a Numbers file");
  throw InputError(
      "this ZIP archive is not an XLSX workbook; if it holds a table, unpack it first");
}

std::vector<CellFormat> read_formats(const XmlPart& styles, bool is_first_reading) {
  std::map<std::int64_t, CellFormat> own;
  for_children(child(styles.root(), "numFmts"), "numFmt", [&](pugi::xml_node format) {
    const std::string code = unescaped(std::string(attribute(format, "formatCode")));
    own[whole_in(attribute(format, "numFmtId")).value_or(-1)] = {
        kind_of_format(code, is_first_reading),
        std::make_shared<NumberStyle>(style_of_format(code))};
  });
  std::vector<CellFormat> formats;
  for_children(child(styles.root(), "cellXfs"), "xf", [&](pugi::xml_node style) {
    const std::int64_t id = whole_in(attribute(style, "numFmtId")).value_or(0);
    formats.push_back(own.contains(id) ? own[id]
                                       : CellFormat{kind_of_builtin_format(id, is_first_reading)});
  });
  return formats;
}

class XlsxBook : public Book {
 public:
  XlsxBook(std::unique_ptr<Archive> archive, bool is_first_reading) : archive_(std::move(archive)) {
    shared_.is_first_reading = is_first_reading;
    const std::string part = main_part(*archive_);
    const XmlPart book(archive_->read(part));
    if (!is_named(book.root(), "workbook")) throw InputError("this document is not a workbook");
    const Relations relations = relations_of(*archive_, part);
    for_children(child(book.root(), "sheets"), "sheet",
                 [&](pugi::xml_node sheet) { add_sheet(sheet, relations); });
    shared_.dates_since_1904 = is_set(attribute(child(book.root(), "workbookPr"), "date1904"));
    read_shared_parts(relations);
  }

  void read(std::int32_t sheet, Page& page) override {
    read_worksheet(archive_->read(parts_[sheet]), shared_, page);
  }

 private:
  void add_sheet(pugi::xml_node sheet, const Relations& relations) {
    const auto relation = relations.find(attribute(sheet, "id"));
    const std::string title(attribute(sheet, "name"));
    const std::string_view state = attribute(sheet, "state");
    if (relation == relations.end() && state == "veryHidden") return;  // a module of macros
    if (relation == relations.end()) refuse_damaged("a sheet is missing");
    if (relation->second.type != "worksheet") return;
    add_entry({shared_.is_first_reading && is_utf8(title) ? title : unescaped(title),
               !state.empty() && state != "visible",
               archive_->size_of(relation->second.part).value_or(kSmallSheet)});
    parts_.push_back(relation->second.part);
  }

  void read_shared_parts(const Relations& relations) {
    const auto styles = part_for(*archive_, relations, "styles", "xl/styles.xml");
    if (!styles.empty()) {
      shared_.formats = read_formats(XmlPart(archive_->read(styles)), shared_.is_first_reading);
    }
    const auto strings = part_for(*archive_, relations, "sharedStrings", "xl/sharedStrings.xml");
    if (strings.empty()) return;
    XmlPart(archive_->read(strings), "sst").for_each("si", [&](pugi::xml_node string) {
      shared_.strings.add(string_in(string));
    });
  }

  std::unique_ptr<Archive> archive_;
  std::vector<std::string> parts_;  // by sheet
  SharedParts shared_;
};

std::unique_ptr<Book> open_book(std::string bytes, bool is_first_reading) {
  refuse_compound_file(bytes);
  if (is_flat_spreadsheet(bytes)) return open_spreadsheet(std::move(bytes));
  auto archive = std::make_unique<Archive>(std::move(bytes), limits::kUnpackedBytes);
  if (is_open_document(*archive)) return open_spreadsheet(*archive);
  return std::make_unique<XlsxBook>(std::move(archive), is_first_reading);
}

}  // namespace

void Book::add_entry(Entry entry) {
  if (sheets_.size() == limits::kSheets) {
    throw InputError(fmt::format("the workbook has more than {} sheets", limits::kSheets),
                     ErrorCode::kTooLarge);
  }
  sheets_.push_back(std::move(entry));
}

Workbook::Workbook(std::string bytes, std::string name, bool is_first_reading)
    : name_(std::move(name)) {
  try {
    book_ = open_book(std::move(bytes), is_first_reading);
    if (book_->sheets().empty()) throw InputError("the workbook has no worksheet");
  } catch (const InputError& error) {
    throw in_context(name_, error, {name_});
  }
  for (const Book::Entry& sheet : book_->sheets()) titles_.emplace_back(sheet.title);
}

std::vector<std::int32_t> Workbook::visible_sheets() const {
  const auto& all = book_->sheets();
  const bool none_visible = std::ranges::all_of(all, &Book::Entry::hidden);
  std::vector<std::int32_t> visible;
  for (std::int32_t sheet = 0; sheet < std::ssize(all); ++sheet) {
    if (none_visible || !all[sheet].hidden) visible.push_back(sheet);
  }
  return visible;
}

std::optional<std::int32_t> Workbook::players_sheet() const {
  const auto found = std::ranges::find(titles(), "players", folded);
  if (found == titles().end()) return std::nullopt;
  return static_cast<std::int32_t>(found - titles().begin());
}

bool Workbook::is_small(std::int32_t sheet) const {
  return book_->sheets()[sheet].bytes < kSmallSheet;
}

Page Workbook::read(std::int32_t sheet) {
  const auto& entry = book_->sheets()[sheet];
  const std::string name = fmt::format("{}, sheet {}", name_, shown(entry.title));
  Page page = {.sheet = Sheet(name, Sheet::Origin::kWorkbook), .file = name_, .title = entry.title};
  try {
    book_->read(sheet, page);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with(name)) throw;
    throw in_context(name, error, {name_});
  }
  return page;
}

}  // namespace table

}  // namespace evenhand

#include "io/table/ods/spreadsheet.hpp"

#include <set>
#include <vector>

#include "evenhand/error.hpp"
#include "io/table/encoding.hpp"
#include "io/table/ods/rows.hpp"
#include "io/table/ods/tags.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

namespace {

constexpr const char* kManifest = "META-INF/manifest.xml";

class OdsBook : public Book {
 public:
  explicit OdsBook(std::string xml) {
    try {
      text_ = decode_text(std::move(xml)).text;
    } catch (const InputError&) {
      refuse_damaged("a part of it is not text");
    }
    std::set<std::string, std::less<>> hidden_styles;
    TagWalk walk(text_);
    while (const auto name = walk.next()) {
      if (*name == "spreadsheet") {
        find_sheets(walk.skip(), hidden_styles);
        return;
      }
      if (*name != "style") continue;
      const pugi::xml_node style = walk.element();
      if (attribute(child(style, "table-properties"), "display") == "false") {
        hidden_styles.emplace(attribute(style, "name"));
      }
    }
    throw InputError("this OpenDocument file is not a spreadsheet");
  }

  void read(std::int32_t sheet, Page& page) override { read_ods_rows(bodies_[sheet], page); }

 private:
  void find_sheets(std::string_view xml, const std::set<std::string, std::less<>>& hidden_styles) {
    TagWalk walk(xml);
    while (const auto name = walk.next()) {
      if (*name != "table") {
        walk.skip();
        continue;
      }
      const pugi::xml_node table = walk.opening();
      const std::string title(attribute(table, "name"));
      if (!is_utf8(title)) refuse_damaged("a sheet's name is not Unicode");
      const bool hidden = hidden_styles.contains(attribute(table, "style-name"));
      bodies_.push_back(walk.skip());
      add_entry({title, hidden, bodies_.back().size()});
    }
  }

  std::string text_;
  std::vector<std::string_view> bodies_;  // by sheet
};

}  // namespace

bool is_open_document(const Archive& archive) {
  return archive.size_of("content.xml") ||
         (archive.size_of("encrypted-package") && archive.size_of(kManifest));
}

bool is_flat_spreadsheet(std::string_view bytes) {
  constexpr std::size_t kOpening = 8192;  // the root element declares many namespaces
  bytes = bytes.substr(0, kOpening);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return bytes.starts_with("<?xml") &&
         bytes.find("mimetype=\"application/vnd.oasis.opendocument.spreadsheet") != kNowhere;
}

std::unique_ptr<Book> open_spreadsheet(Archive& archive) {
  if (archive.size_of(kManifest) && archive.read(kManifest).find("encryption-data") != kNowhere) {
    throw InputError("the workbook is protected by a password; save a copy without one");
  }
  return open_spreadsheet(archive.read("content.xml"));
}

std::unique_ptr<Book> open_spreadsheet(std::string xml) {
  return std::make_unique<OdsBook>(std::move(xml));
}

}  // namespace evenhand::table

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evenhand {

// Text that is safe between tags and in a quoted attribute. All of the user's text passes here.
std::string escaped(std::string_view text);

// Those that are not empty.
std::string paragraphs(const std::vector<std::string>& texts, std::string_view kind = {});

// Makes a table's markup from text. On a narrow screen, named rows become runs of labelled cells.
class HtmlTable {
 public:
  enum class Kind { kText, kFigure };
  struct Column {
    std::string header;
    Kind kind = Kind::kText;
  };

  explicit HtmlTable(std::vector<Column> columns);

  std::string head() const;
  // The first cell names the row.
  std::string row(const std::vector<std::string>& cells) const;
  // All of it.
  std::string with_rows(std::string_view id,
                        const std::vector<std::vector<std::string>>& rows) const;

 private:
  std::vector<Column> columns_;  // with the headers escaped
};

}  // namespace evenhand

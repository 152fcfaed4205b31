#include "io/report/html.hpp"

#include <fmt/core.h>

#include "evenhand/io.hpp"
#include "io/text/phrases.hpp"
#include "util/interruption.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kLongestUnbroken = 18;  // so that a date or a short name stays on one line

std::string_view class_of(HtmlTable::Kind kind, std::string_view text) {
  if (kind == HtmlTable::Kind::kFigure) return R"( class="figure")";
  return text.size() > kLongestUnbroken ? R"( class="long")" : "";
}

}  // namespace

std::string escaped(std::string_view text) {
  allow_interruption_after(200);
  std::string safe;
  for (const char c : printable(text)) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      safe += fmt::format("&#{};", static_cast<int>(c));
    } else {
      safe += c;
    }
  }
  return safe;
}

std::string paragraphs(const std::vector<std::string>& texts, std::string_view kind) {
  const std::string attribute = kind.empty() ? "" : fmt::format(R"( class="{}")", kind);
  std::string html;
  for (const std::string& text : texts) {
    if (!text.empty()) html += fmt::format("<p{}>{}</p>", attribute, escaped(text));
  }
  return html;
}

HtmlTable::HtmlTable(std::vector<Column> columns) : columns_(std::move(columns)) {
  for (Column& column : columns_) column.header = escaped(capitalised(column.header));
}

std::string HtmlTable::head() const {
  std::string html = "<thead><tr>";
  for (const auto& [header, kind] : columns_)
    html += fmt::format(R"(<th scope="col"{}>{}</th>)", class_of(kind, header), header);
  return html + "</tr></thead>";
}

std::string HtmlTable::row(const std::vector<std::string>& cells) const {
  std::string html = fmt::format("\n<tr><th scope=\"row\"{}><bdi>{}</bdi></th>",
                                 class_of(columns_[0].kind, cells[0]), escaped(cells[0]));
  for (std::size_t at = 1; at < cells.size(); ++at) {
    html += cells[at].empty() ? "<td></td>"
                              : fmt::format(R"(<td{} data-label="{}"><bdi>{}</bdi></td>)",
                                            class_of(columns_[at].kind, cells[at]),
                                            columns_[at].header, escaped(cells[at]));
  }
  return html + "</tr>";
}

std::string HtmlTable::with_rows(std::string_view id,
                                 const std::vector<std::vector<std::string>>& rows) const {
  std::string html =
      fmt::format(R"(<div class="wide"><table id="{}"{}>{}<tbody>)", id,
                  columns_[0].kind == Kind::kText ? R"( class="stacks")" : "", head());
  for (const auto& cells : rows) html += row(cells);
  return html + "</tbody></table></div>";
}

}  // namespace evenhand

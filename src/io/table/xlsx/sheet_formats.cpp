#include "io/table/xlsx/sheet_formats.hpp"

#include <algorithm>
#include <new>

#include "evenhand/io.hpp"
#include "io/text/layout.hpp"

namespace evenhand::table {

namespace {

constexpr lxw_color_t kHeaderFill = 0xE8EEF5;
constexpr lxw_color_t kWarningFill = 0xFFF3D6;
constexpr lxw_color_t kRuleColor = 0xD9DEE5;
constexpr lxw_color_t kNoteColor = 0x566170;
constexpr double kUsualFontSize = 11;

// A format's kind is a sum of these, or kParagraph plus a Look.
enum FormatTrait {
  kRight = 1,
  kWraps = 2,
  kIndented = 4,
  kRuled = 8,
  kHeader = 16,
  kFilter = 32,
  kParagraph = 64
};

double font_size(Look look) {
  return look == Look::kTitle ? 14 : look == Look::kHeading ? 12 : kUsualFontSize;
}

int traits_of(const SheetColumn& column) {
  return (column.format.empty() ? 0 : kRight) + (column.wraps ? kWraps : 0) +
         (column.follows_figures ? kIndented : 0);
}

// An indent parts text from the figures before it, and a header from its filter's button.
void align(lxw_format* format, int traits) {
  if ((traits & (kWraps | kRuled | kHeader)) != 0) format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
  if ((traits & kWraps) != 0) format_set_text_wrap(format);
  if ((traits & kRight) != 0) {
    format_set_align(format, LXW_ALIGN_RIGHT);
    if ((traits & kFilter) != 0) format_set_indent(format, 2);
  } else if ((traits & kIndented) != 0) {
    format_set_align(format, LXW_ALIGN_LEFT);
    format_set_indent(format, 1);
  }
}

}  // namespace

lxw_format* SheetFormats::made(int kind, std::string_view code, const auto& set_up) {
  auto& by_code = formats_[kind];
  if (const auto known = by_code.find(code); known != by_code.end()) return known->second;
  lxw_format* const format = workbook_add_format(book_);
  if (format == nullptr) throw std::bad_alloc();
  const std::string& stored = by_code.emplace(code, format).first->first;
  if (!stored.empty()) format_set_num_format(format, stored.c_str());
  set_up(format);
  return format;
}

lxw_format* SheetFormats::header(const SheetColumn& column, bool has_filter) {
  const int traits = traits_of(column) + kHeader + (has_filter ? kFilter : 0);
  return made(traits, "", [&](lxw_format* format) {
    align(format, traits);
    format_set_bold(format);
    format_set_bg_color(format, kHeaderFill);
    format_set_bottom(format, LXW_BORDER_THIN);
  });
}

lxw_format* SheetFormats::cell(const SheetColumn& column, std::string_view code, bool ruled) {
  const int traits = traits_of(column) + (ruled ? kRuled : 0);
  if (traits == 0 && code.empty()) return nullptr;
  return made(traits, code, [&](lxw_format* format) {
    align(format, traits);
    if (!ruled) return;
    format_set_top(format, LXW_BORDER_THIN);
    format_set_top_color(format, kRuleColor);
  });
}

lxw_format* SheetFormats::paragraph(Look look) {
  return made(kParagraph + static_cast<int>(look), "", [&](lxw_format* format) {
    align(format, kWraps);
    format_set_font_size(format, font_size(look));
    if (look == Look::kTitle || look == Look::kHeading) format_set_bold(format);
    if (look == Look::kWarning) format_set_bg_color(format, kWarningFill);
    if (look == Look::kNote) format_set_font_color(format, kNoteColor);
  });
}

double paragraph_height(std::string_view text, double width, Look look) {
  constexpr double kLineSpacing = 1.37;
  const double size = font_size(look);
  const auto columns = static_cast<int>(width * kUsualFontSize / size);
  const std::string shown = printable(text);
  // Some scripts have no spaces to break at.
  const int lines = std::max(static_cast<int>(std::ranges::count(wrapped(shown, columns), '\n')),
                             1 + display_width(shown) / (columns + 1));
  return kLineSpacing * size * lines + 2;
}

}  // namespace evenhand::table

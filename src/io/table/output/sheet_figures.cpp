#include "io/table/output/sheet_figures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/phrases.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kMostFormatDecimals = 20;
constexpr std::size_t kLongestAffix = 24;
constexpr double kNarrowestColumn = 10;
constexpr double kWidestColumn = 50;
constexpr std::size_t kFilterButton = 4;

// In a format, text between quotes is only shown.
std::string literal(std::string text) {
  std::erase_if(text, [](unsigned char c) { return c == '"' || c == '\\' || c < ' '; });
  return text.empty() || text.size() > kLongestAffix ? "" : '"' + text + '"';
}

}  // namespace

std::string format_for(const Figures& figures, std::span<const Number> numbers) {
  const NumberStyle& style = figures.style();
  if (style.per_hour > 0) {
    const auto needs_seconds = [&](const Number& one) { return figures.needs_seconds(one); };
    return std::ranges::any_of(numbers, needs_seconds) ? "[h]:mm:ss" : "[h]:mm";
  }
  std::size_t decimals = 0;
  for (const Number& number : numbers) decimals = std::max(decimals, figures.decimals_for(number));
  return fmt::format("{}#,##0{}{}{}", literal(style.prefix), decimals > 0 ? "." : "",
                     std::string(std::min(decimals, kMostFormatDecimals), '0'),
                     style.percent ? "%" : literal(style.suffix));
}

std::string cell_number(const Number& number, const NumberStyle& style) {
  if (style.per_hour > 0) return fmt::format("{:.15g}", number.to_double() / 24 / style.per_hour);
  const std::string exact = number.to_string();
  return exact.find('/') == std::string::npos ? exact : fmt::format("{:.15g}", number.to_double());
}

double column_width(std::string_view header, std::size_t longest) {
  return std::clamp(static_cast<double>(std::max(header.size() + kFilterButton, longest) + 2),
                    kNarrowestColumn, kWidestColumn);
}

std::string in_case_of(std::string_view model, std::string word) {
  const bool has_capital = !model.empty() && model[0] >= 'A' && model[0] <= 'Z';
  return has_capital ? capitalised(std::move(word)) : word;
}

}  // namespace evenhand::table

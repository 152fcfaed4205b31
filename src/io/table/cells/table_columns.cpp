// How a table's columns and rows are named, in options and in messages.
#include <fmt/core.h>

#include <algorithm>

#include "instance/nearest.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

std::string_view Table::header(std::int32_t column) const {
  return header_row_ == kNoRow || column == kNoColumn ? std::string_view() : headers_[column];
}

std::vector<std::string_view> Table::headers() const {
  std::vector<std::string_view> all;
  for (std::int32_t column = 0; column < column_count(); ++column) {
    if (!header(column).empty()) all.push_back(header(column));
  }
  return all;
}

void Table::rename(std::int32_t column, std::string header) {
  if (const auto uses = header_uses_.find(folded(headers_[column])); --uses->second == 0)
    header_uses_.erase(uses);
  ++header_uses_[folded(header)];
  headers_[column] = std::move(header);
}

std::string Table::label(std::int32_t column) const {
  if (!header(column).empty()) return shown(header(column));
  return sheet().origin() == Sheet::Origin::kWorkbook ? column_letters(column)
                                                      : std::to_string(column + 1);
}

std::string Table::name_for_option(std::int32_t column) const {
  const auto uses = [&](std::string_view name) {
    const auto found = header_uses_.find(folded(name));
    return found == header_uses_.end() ? 0 : found->second;
  };
  if (uses(header(column)) == 1) return std::string(header(column));
  const std::string number = std::to_string(column + 1);
  return uses(number) == 0 ? number : column_letters(column);
}

std::string Table::labels(const std::vector<std::int32_t>& columns) const {
  std::vector<std::string_view> all;
  all.reserve(columns.size());
  for (const std::int32_t column : columns) all.push_back(header(column));
  return columns.size() == 1 ? label(columns[0]) : shown(all);
}

std::int32_t Table::find_column(std::string_view name, const Message& flag) const {
  name = trimmed(name);
  const auto only = [&](auto matches) {
    std::int32_t found = kNoColumn;
    for (std::int32_t column = 0; column < column_count(); ++column) {
      if (!matches(column)) continue;
      if (found != kNoColumn) {
        refuse(header_row_, column,
               say("two columns are named {}; give {} the column's number", shown(name),
                   flag.empty() ? Message("the option") : flag));
      }
      found = column;
    }
    return found;
  };
  const std::string key = folded(name);
  std::int32_t column = only([&](auto at) { return header(at) == name; });
  if (column == kNoColumn) column = only([&](auto at) { return folded(header(at)) == key; });
  if (column == kNoColumn) {
    column =
        only([&](auto at) { return std::to_string(at + 1) == name || column_letters(at) == name; });
  }
  return column;
}

std::int32_t Table::column_named(std::string_view name, const Message& flag) const {
  if (const std::int32_t column = find_column(name, flag); column != kNoColumn) return column;
  name = trimmed(name);
  const std::string hint = suggestion(name, headers());
  refuse(header_row_, kNoColumn,
         say("{}: there is no column {}{}", flag, shown(name),
             hint.empty() && header_row_ != kNoRow ? " among " + shown(headers()) : hint),
         ErrorCode::kUnknownName);
}

std::vector<std::int32_t> Table::names_in(std::string_view text, std::string_view separator) const {
  if (separator.empty() || text.find(separator) == kNowhere || header_uses_.contains(folded(text)))
    return {};
  std::vector<std::int32_t> columns;
  if (separator == ",") {
    for (const std::string& name : listed_names(text)) columns.push_back(find_column(name));
  } else {
    for (const auto name : split(text, separator)) columns.push_back(find_column(name));
  }
  if (std::ranges::count(columns, kNoColumn) > 0) columns.clear();
  return columns;
}

std::vector<std::int32_t> Table::columns_named(std::string_view names, std::string_view separator,
                                               const Message& flag) const {
  const auto columns = names_in(names, separator);
  return columns.empty() ? std::vector{column_named(names, flag)} : columns;
}

std::string Table::joined(const std::vector<std::int32_t>& columns, char joint) const {
  if (columns.size() == 1) return name_for_option(columns[0]);
  std::string text;
  for (const std::int32_t column : columns) {
    if (!text.empty()) text += joint;
    const std::string name = name_for_option(column);
    text += joint == ','                   ? name_list({name})
            : name.find(joint) == kNowhere ? name
                                           : column_letters(column);
  }
  return text;
}

Message Table::option_for(std::string_view option, const std::vector<std::int32_t>& columns) const {
  if (option != "extra_columns")
    return flag_with(option, joined(columns, option == "value_column" ? '+' : ','));
  std::vector<std::string> names = listed_names(given_extras_);
  for (const std::int32_t column : columns) names.push_back(name_for_option(column));
  return flag_with(option, name_list(names));
}

Message Table::options_for(std::string_view option,
                           const std::vector<std::int32_t>& columns) const {
  constexpr std::size_t kMostOffered = 6;
  const std::size_t count = std::min(columns.size(), kMostOffered);
  Message all;
  for (std::size_t at = 0; at < count; ++at) {
    all = say("{}{}{}", all,
              at == 0                    ? ""
              : at + 1 == columns.size() ? " or "
                                         : ", ",
              option_for(option, columns[at]));
  }
  return count == columns.size() ? all : say("{} or one of {} more", all, columns.size() - count);
}

std::string Table::header_option() const {
  if (header_row_ == kNoRow || sheet().origin() == Sheet::Origin::kFrame) return {};
  const std::string first = std::to_string(sheet().row_number(header_row_));
  return last_header_row_ == header_row_
             ? first
             : fmt::format("{}-{}", first, sheet().row_number(last_header_row_));
}

std::string Table::skipped_option() const {
  std::vector<std::int64_t> numbers;
  for (const SkippedRow& skipped : skipped_) {
    numbers.push_back(sheet().row_number(skipped.row));
  }
  std::ranges::sort(numbers);
  std::string list;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    const bool follows = at > 0 && numbers[at - 1] + 1 == numbers[at];
    if (follows && at + 1 < numbers.size() && numbers[at] + 1 == numbers[at + 1]) continue;
    (list += at == 0 ? "" : follows ? "-" : ",") += std::to_string(numbers[at]);
  }
  return list;
}

Message Table::option_to_skip(std::int32_t first_row, std::int32_t last_row) const {
  std::string rows = given_skips_.empty() ? "" : given_skips_ + ",";
  rows += std::to_string(sheet().row_number(first_row));
  if (last_row != first_row) rows += fmt::format("-{}", sheet().row_number(last_row));
  return sheet().is_turned() ? flag_for("extra_columns") : flag_with("skip_rows", rows);
}

}  // namespace evenhand::table

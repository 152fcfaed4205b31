#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/table/cells/vocabulary.hpp"
#include "io/table/page.hpp"
#include "io/table/reading.hpp"

namespace evenhand::table {

using Warnings = std::vector<Message>;

inline constexpr int kMostWarnings = 5;  // of one kind

inline constexpr std::int32_t kNoColumn = -1;
inline constexpr std::int32_t kNoRow = -1;

// What a column's cells look like.
struct Profile {
  std::int32_t filled = 0;
  std::int32_t numbers = 0;
  std::int32_t ticks = 0;  // "0" and "no" included
  std::int32_t placeholders = 0;
  unsigned tick_styles = 0;  // a bit for each Tick::Style
  std::string_view first;
  bool varies = false;

  bool all_ticks() const { return filled > 0 && ticks == filled; }
  bool mostly_numbers() const { return numbers > 0 && 2 * numbers >= filled - placeholders; }
};

// A page split into its header and its rows of data. Messages about it go through here.
class Table {
 public:
  // Of the options, it follows header_row and skip_rows. It keeps `view` up to date.
  Table(Page page, const Vocabulary& vocabulary, Warnings& warnings,
        const ReadOptions& options = {}, TableView* view = nullptr);

  bool is_first_reading() const { return is_first_reading_; }
  const Page& page() const { return page_; }
  const Sheet& sheet() const { return page_.sheet; }
  Sheet release_sheet() && { return std::move(page_.sheet); }

  std::int32_t header_row() const { return header_row_; }  // or kNoRow
  std::int32_t column_count() const { return sheet().column_count(); }
  std::string_view header(std::int32_t column) const;
  // The header in quotes, or the column's number or letter if it has none.
  std::string label(std::int32_t column) const;
  // Finds what an option names: a header, else a column's number or letters.
  std::int32_t column_named(std::string_view name, const Message& flag) const;
  // What an option calls the column: its header if no other has that, else its number.
  std::string name_for_option(std::int32_t column) const;
  std::vector<std::string_view> headers() const;

  const std::vector<std::int32_t>& rows() const { return rows_; }
  void leave_out(const std::vector<std::int32_t>& sorted_rows, std::string_view reason);
  const std::vector<SkippedRow>& skipped() const { return skipped_; }
  const Profile& profile(std::int32_t column) const { return profiles_[column]; }

  // The cell, unless it holds a spreadsheet's error.
  Cell sound_cell(std::int32_t row, std::int32_t column) const;

  [[noreturn]] void refuse(std::int32_t row, std::int32_t column, const Message& cause,
                           ErrorCode code = ErrorCode::kInvalid) const;
  [[noreturn]] void refuse(std::int32_t row, std::int32_t column, const InputError& error) const {
    refuse(row, column, error.message(), error.code());
  }
  void warn(std::int32_t row, std::int32_t column, const Message& text) const;
  // Puts "column" and its label before the text.
  void warn_of_column(std::int32_t column, const Message& text) const;
  // Warns of what is hidden or merged in the columns that were read.
  void warn_of_formatting(const std::vector<std::int32_t>& columns) const;

 private:
  void locate_header(const Vocabulary& vocabulary, std::string_view option);
  void skip_rows(std::string_view option);
  void warn_of_rows_above() const;
  void leave_out_repeated_headers();
  void check_widths() const;
  void take_profiles();
  std::string place(std::int32_t row, std::int32_t column) const;

  Page page_;
  Warnings* warnings_;
  TableView* view_;
  bool is_first_reading_;
  std::int32_t header_row_ = kNoRow;
  std::vector<std::int32_t> rows_;
  std::vector<SkippedRow> skipped_;
  std::vector<Profile> profiles_;
  std::unordered_map<std::string, int> header_uses_;  // by folded header
};

}  // namespace evenhand::table

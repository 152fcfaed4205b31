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
  bool has_amounts() const { return mostly_numbers() && !all_ticks(); }
  bool has_word_ticks() const {
    return numbers == 0 && ticks > placeholders && 2 * ticks >= filled;
  }
  bool mostly_words() const { return filled > 0 && !mostly_numbers() && 2 * ticks < filled; }
};

// A page split into its header and its rows of data. Messages about it go through here.
class Table {
 public:
  // Of the options, it follows header_row, skip_rows and transpose. It keeps `view` up to date.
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
  std::string labels(const std::vector<std::int32_t>& columns) const;
  // Finds what an option names: a header, else a column's number or letters.
  std::int32_t column_named(std::string_view name, const Message& flag) const;
  // Likewise, but kNoColumn if there is none.
  std::int32_t find_column(std::string_view name, const Message& flag = {}) const;
  // The columns that the text joins with the separator, unless it names one column or a piece none.
  std::vector<std::int32_t> names_in(std::string_view text, std::string_view separator) const;
  // Those, or else the one column that it must name.
  std::vector<std::int32_t> columns_named(std::string_view names, std::string_view separator,
                                          const Message& flag) const;
  std::vector<std::string_view> headers() const;
  // What an option calls the column: its header if no other has that, else its number.
  std::string name_for_option(std::int32_t column) const;
  // The option as it would be typed for these columns: --value-column "Net sales".
  Message option_for(std::string_view option, const std::vector<std::int32_t>& columns) const;
  Message option_for(std::string_view option, std::int32_t column) const {
    return option_for(option, std::vector{column});
  }
  // The option for one column or another, of the first few.
  Message options_for(std::string_view option, const std::vector<std::int32_t>& columns) const;
  // The columns as an option's value, with "," or "+" or "-" between them.
  std::string joined(const std::vector<std::int32_t>& columns, char joint) const;
  // Likewise --skip-rows, for these rows and those between them.
  Message option_to_skip(std::int32_t first_row, std::int32_t last_row) const;

  // The header_row and skip_rows options that say what was found.
  std::string header_option() const;
  std::string skipped_option() const;

  const std::vector<std::int32_t>& rows() const { return rows_; }
  void leave_out(const std::vector<std::int32_t>& sorted_rows, std::string_view reason);
  const std::vector<SkippedRow>& skipped() const { return skipped_; }
  // The texts around the rows: titles, the header's first cell, and notes.
  std::vector<std::string_view> captions() const;
  const Profile& profile(std::int32_t column) const { return profiles_[column]; }

  void rename(std::int32_t column, std::string header);
  // Writes each row's cell of `units` after its cells of `numbers`.
  void append_units(const std::vector<std::int32_t>& numbers, std::int32_t units);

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
  void locate_header(const Vocabulary& vocabulary, const ReadOptions& options);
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
  std::string given_extras_;  // the options that a hint must add to
  std::string given_skips_;
  std::int32_t header_row_ = kNoRow;
  std::int32_t last_header_row_ = kNoRow;
  std::vector<std::string> headers_;
  std::vector<std::int32_t> rows_;
  std::vector<SkippedRow> skipped_;
  std::vector<Profile> profiles_;
  std::unordered_map<std::string, int> header_uses_;  // by folded header
};

}  // namespace evenhand::table

// The person's file as the reader sees it, and the check of a result against it.
#include <algorithm>
#include <numeric>

#include "calls.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/table/delimited.hpp"
#include "io/table/items/players.hpp"
#include "io/table/text.hpp"
#include "io/text/story.hpp"

namespace evenhand::web {

namespace {

constexpr std::int32_t kMostColumnsShown = 200;
constexpr std::int32_t kMostPeopleListed = 2000;

TableView last_view;

std::int32_t columns_shown(const Sheet& sheet) {
  return std::min(sheet.column_count(), kMostColumnsShown);
}

// For an option: the header if that alone settles it, else the column's number.
std::string column_name(const TableView& view, std::int32_t column) {
  const std::string& header = view.columns[column].header;
  const bool settles = !header.empty() && header.find_first_of(",;\"\n") == table::kNowhere &&
                       std::ranges::count(view.columns, header, &ColumnReading::header) == 1;
  return settles ? header : std::to_string(column + 1);
}

std::string role_of(const ColumnReading& column) {
  if (column.role == ColumnRole::kGridPlayer) return "person";
  return column.option == "players" ? "limits" : column.option;
}

Json sheet_of(const TableView& view) {
  if (!view.sheet) return {};
  std::vector<Json> columns;
  for (std::int32_t at = 0; at < std::ssize(view.columns) && at < kMostColumnsShown; ++at) {
    const ColumnReading& column = view.columns[at];
    columns.push_back(Json::object({{"header", column.header},
                                    {"name", column_name(view, at)},
                                    {"letters", column_letters(at)},
                                    {"option", role_of(column)},
                                    {"isUnused", column.role == ColumnRole::kUnused}}));
  }
  return Json::object({{"columns", columns},
                       {"columnCount", view.sheet->column_count()},
                       {"rowCount", view.sheet->row_count()},
                       {"firstRow", view.last_header_row + 1}});
}

Json remarks_of(const TableView& view) {
  return Json::each(view.remarks, [&](const Remark& remark) {
    const bool in_body = remark.row > view.last_header_row;
    return Json::object({{"row", in_body ? remark.row : -1},
                         {"rowNumber", in_body ? view.sheet->row_number(remark.row) : 0},
                         {"column", remark.column},
                         {"message", remark.text},
                         {"isError", remark.is_error}});
  });
}

// The warnings that are no remark's, which has the same words without a place before them.
std::vector<Json> other_warnings(const Instance& instance, const TableView& view,
                                 const Request& request) {
  const Source& source = instance.data().source;
  std::vector<Json> others;
  for (std::size_t at = 0; at < source.warnings.size(); ++at) {
    Message warning = source.warnings[at];
    warning.options = source.options_warned_of[at];
    const auto is_it = [&](const Remark& remark) {
      return warning.text.ends_with(remark.text.text);
    };
    if (std::ranges::none_of(view.remarks, is_it)) others.emplace_back(warning);
  }
  if (const auto advice = request.objective_advice(instance)) others.emplace_back(*advice);
  return others;
}

Json instance_in_brief(const Instance& instance, const TableView& view, const Request& request) {
  const InstanceData& data = instance.data();
  const Phrases say(data, Voice::kTable);
  std::vector<Json> names;
  if (data.player_count() <= kMostPeopleListed) {
    for (const PlayerId player : data.player_order) names.emplace_back(data.player_names[player]);
  }
  return Json::object(
      {{"scope", scope_of(say)},
       {"usualGoal", low_is_best(default_options(instance).objective) ? "leximax" : "leximin"},
       {"people", names},
       {"peopleCount", data.player_count()},
       {"hasHolders", data.rules.has_current()},
       {"warnings", other_warnings(instance, view, request)}});
}

// The copy of a table of players spells 12.5 as "25/2" or "125e-1".
std::string as_typed(std::string_view number) {
  try {
    return number.empty() ? "" : Number::parse(number).to_string();
  } catch (const InputError&) {
    return std::string(number);
  }
}

}  // namespace

Json read_table_call(const Request& request) {
  const std::string file = request.text("file");
  if (request.number("isNew") != 0) last_view = {};
  last_view.remarks.clear();
  TableView view;
  Json instance;
  Json refusal;
  try {
    instance =
        instance_in_brief(parse(read_file(file), file, request.reading(), &view), view, request);
  } catch (const InputError& error) {
    if (error.code() == ErrorCode::kTooLarge) throw;
    refusal = failure(error);
  }
  // A slip in an option or among the people stops the reader before the table, which stays shown.
  if (view.sheet || !last_view.sheet) last_view = std::move(view);
  const auto is_of_players = [](const std::string& title) {
    return table::folded(title) == "players";
  };
  return Json::object({{"instance", instance},
                       {"failure", refusal},
                       {"sheet", sheet_of(last_view)},
                       {"remarks", remarks_of(last_view)},
                       {"sheets", last_view.sheets},
                       {"sheetTitle", last_view.sheet_title},
                       {"hasPeopleSheet", std::ranges::any_of(last_view.sheets, is_of_players)}});
}

Json rows_call(const Request& request) {
  std::vector<Json> rows;
  if (!last_view.sheet) return rows;
  const Sheet& sheet = *last_view.sheet;
  const std::int32_t end = std::min(request.number("end"), sheet.row_count());
  for (std::int32_t row = std::max(0, request.number("first")); row < end; ++row) {
    std::vector<Json> cells;
    for (std::int32_t column = 0; column < columns_shown(sheet); ++column)
      cells.emplace_back(sheet.at(row, column).text);
    const auto skipped = std::ranges::find(last_view.skipped, row, &SkippedRow::row);
    rows.push_back(
        Json::object({{"index", row},
                      {"number", sheet.row_number(row)},
                      {"cells", cells},
                      {"skipped", skipped == last_view.skipped.end() ? "" : skipped->reason}}));
  }
  return rows;
}

Json people_call(const Request& request) {
  const std::string file = request.text("file");
  table::Warnings warnings;
  const table::GivenPlayers players = table::players_from_option({.players = file}, warnings);
  if (players.copy.empty()) throw InputError(file + ": this is no table of people");
  const Sheet sheet =
      table::read_delimited(players.copy, file, "", "comma", table::Vocabulary::of_players()).sheet;
  std::vector<Json> rows;
  for (std::int32_t row = 0; row < sheet.row_count(); ++row) {
    std::vector<std::string> cells;
    for (std::int32_t column = 0; column < sheet.column_count(); ++column) {
      const std::string_view text = sheet.at(row, column).text;
      cells.push_back(row == 0 || column == 0 ? std::string(text) : as_typed(text));
    }
    rows.emplace_back(cells);
  }
  return Json::object(
      {{"rows", rows}, {"warnings", std::vector<Json>(warnings.begin(), warnings.end())}});
}

Json check_call(const Request& request) {
  const auto [verdict, confirmed, warnings] =
      check_files(request.text("file"), request.text("result"));
  std::vector<Json> untold;
  for (const std::string& warning : warnings) {
    if (confirmed.find(warning) == std::string::npos) untold.emplace_back(printable(warning));
  }
  constexpr std::array kOutcomes = {"accepted", "rejected", "undecided"};
  return Json::object({{"outcome", kOutcomes.at(static_cast<std::size_t>(verdict.outcome))},
                       {"text", printable(verdict ? confirmed : verdict.reason)},
                       {"warnings", untold}});
}

}  // namespace evenhand::web

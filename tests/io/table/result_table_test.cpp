#include <array>

#include "io/table/outline.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/xlsx/workbook.hpp"
#include "io/table/xlsx/workbook_writer.hpp"

namespace evenhand::test {
namespace {

// Gives each item to the last player who is eligible.
Result last_takes_all(const Instance& instance) {
  const InstanceData& data = instance.data();
  Result result;
  std::vector<Units> totals = data.start;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const Count copies = data.quantity[item];
    if (copies == 0) continue;
    if (data.eligible(item).empty()) {
      result.unallocated.push_back({item, copies});
      continue;
    }
    const PlayerId player = data.eligible(item).back();
    result.allocation.push_back({player, item, copies});
    totals[player] += copies * data.value_to(player, item);
  }
  for (const Units total : totals) result.totals.push_back(data.amount(total));
  return result;
}

std::string csv_for(const std::string& text) {
  const Instance instance = read_table(text, "t", {});
  return result_csv(instance, last_takes_all(instance));
}

// A sheet of the result's workbook, with quotes around the cells that are text.
std::string sheet_for(const Instance& instance, std::int32_t index) {
  table::Workbook workbook(result_xlsx(instance, last_takes_all(instance)), "r");
  const Sheet sheet = workbook.read(index).sheet;
  std::string text;
  for (std::int32_t row = 0; row < sheet.row_count(); ++row) {
    for (std::int32_t at = 0; at < sheet.cell_count(row); ++at) {
      const Cell cell = sheet.nth(row, at);
      text += fmt::format("{0}{1}{0} ", cell.kind == CellKind::kText ? "'" : "", cell.text);
    }
    text.back() = '\n';
  }
  return text;
}

TEST(ResultCsv, KeepsTheUsersOrderAndColumns) {
  EXPECT_EQ(csv_for("notes,item,value,eligible,player,quantity\n"
                    "\"a, \"\"b\"\"\",Z,1.5,Ana;Ben,Cy,2\n,M,2,nobody,,1\n007,A,3,Ana,,0\n"),
            "item,player,value,quantity,notes,player (input),reason\r\n"
            "Z,Ben,1.5,2,\"a, \"\"b\"\"\",Cy,\r\nM,,2,1,,,nobody is eligible\r\nA,,3,0,007,,\r\n");
}

TEST(ResultCsv, TakesAPairsOwnRow) {
  EXPECT_EQ(csv_for("player,item,value,why\nBen,B,1,b1\nAna,A,2,a2\nBen,A,3,b3\nAna,B,4,a4\n"),
            "item,player,value,why\r\nB,Ben,1,b1\r\nA,Ben,3,b3\r\n");
}

TEST(ResultCsv, OpensInTheUsersSpreadsheet) {
  EXPECT_EQ(csv_for("item;value;eligible\nA, B;1,5;Chloé\n"),
            "\xEF\xBB\xBFitem;player;value\r\nA, B;Chloé;1,5\r\n");
}

TEST(ResultCsv, NeverWritesAFormula) {
  EXPECT_EQ(csv_for("item,value,eligible,@x\n=1+1,1,-Ana,-2.5\n+A1,2,-Ana,-2+3\n"),
            "item,player,value,'@x\r\n'=1+1,'-Ana,1,-2.5\r\n'+A1,'-Ana,2,'-2+3\r\n");
}

TEST(ResultXlsx, KeepsTextAndDigits) {
  const Instance instance = read_table(
      "item,value,eligible,code,seats\n=1+1,0.5,Ana,007,12\n12,1234567890123456,Ben,8,\n"
      "a_x0041_\x01<r>,2,nobody,,-3.5\n",
      "t", {});
  EXPECT_EQ(sheet_for(instance, 0),
            "'item' 'person' 'value' 'code' 'seats' 'why left over'\n'=1+1' 'Ana' 0.5 '007' 12\n"
            "'12' 'Ben' '1234567890123456' '8'\n'a_x0041_\x01<r>' 2 -3.5 'nobody is eligible'\n");
}

TEST(ResultXlsx, SummarisesThePlayers) {
  const Instance instance({{"Zoe", Number(3), 2}, {"Ana"}},
                          {{.name = "A", .value = 4, .quantity = 2}});
  EXPECT_THAT(
      sheet_for(instance, 1),
      testing::HasSubstr("'person' 'total' 'items' 'head start' 'share' 'level' 'which items'\n"
                         "'Zoe' 10 2 2 3 3.33333333333333 'A ×2'\n'Ana' 0 0 0 1 0\n"));
}

TEST(ResultXlsx, RefusesWhatACellCannotHold) {
  const auto named = [](std::size_t length) {
    return Instance({{"Ana"}}, {{std::string(length, 'x'), 1}});
  };
  EXPECT_THAT(sheet_for(named(32767), 0), testing::HasSubstr(std::string(32767, 'x')));
  EXPECT_THROW(sheet_for(named(32768), 0), InputError);
  const auto with_emoji = [](std::size_t length) {
    return Instance({{"Ana"}}, {{std::string(length, 'x') + "😀", 1}});
  };
  EXPECT_THAT(sheet_for(with_emoji(32765), 0), testing::HasSubstr("x😀"));
  EXPECT_THROW(sheet_for(with_emoji(32766), 0), InputError);
}

TEST(ResultXlsx, GoesOnToASecondSheetUnderTheSameHeader) {
  table::WorkbookWriter writer(true);
  writer.add_sheet("Rows", {{10}});
  writer.add_header({"item"});
  for (int row = 2; row < limits::kSheetRows; ++row) writer.add_row({});
  for (const char* name : {"last", "next"}) writer.add_row(std::array{Cell{name}});
  table::Workbook workbook(std::move(writer).finish(), "r");
  EXPECT_THAT(workbook.titles(), testing::ElementsAre("Rows", "Rows 2"));
  const auto outline_of = [&](std::int32_t index) {
    const Sheet sheet = workbook.read(index).sheet;
    return fmt::format("{}, {} on row {}", sheet.at(0, 0).text, sheet.at(1, 0).text,
                       sheet.row_number(sheet.row_count() - 1));
  };
  EXPECT_EQ(outline_of(0), "item, last on row 1048576");
  EXPECT_EQ(outline_of(1), "item, next on row 2");
}

TEST(ResultTable, RefusesAnotherInstancesResult) {
  const Instance one({{"Ana"}}, {{"A", 1}});
  const Instance two({{"Ana"}}, {{"A", 1}, {"B", 1}});
  EXPECT_THROW(result_csv(one, last_takes_all(two)), InputError);
}

}  // namespace
}  // namespace evenhand::test

#include "io/table/outline.hpp"

namespace evenhand::test {
namespace {

const std::string kAccounts = "Ana Ben: Big Co=12400[Ana] Elm=950";

TEST(LaidOutTable, ReadsMarkdownAndBoxes) {
  const std::string header = "| item | value | eligible |\n|---|--:|:-:|\n";
  const std::string rows = "| Big Co | 12,400 | Ana |\n| Elm | 950 | Ana, Ben |\n";
  expect_readings({
      {header + rows, kAccounts},
      {"# Accounts, by rep\n\nSee 2 notes.\n\n" + header + rows + "\nThanks, 1 more.\n", kAccounts},
      {"item | value | eligible\r\n-|-|-\r\nBig Co | 12400 | Ana\r\nElm | 950 | Ana<br>Ben",
       kAccounts},
      {header + "| **Big Co** | *12400* | [Ana](http://a/b) |\n\n| `Elm` | 950 | Ana;Ben",
       kAccounts},
      {"+--------+-------+----------+\n| item   | value | eligible "
       "|\n+========+=======+==========+\n" +
           rows + "+--------+-------+----------+\n2 rows in set (0.00 sec)\n",
       kAccounts},
      {" item | value | eligible\n------+-------+---\n Big Co | 12400 | Ana\n Elm | 950 | "
       "Ana,Ben\n(2 rows)\n",
       kAccounts},
      {"┌──────┬───────┬──────────┐\n│ item │ value │ eligible │\n├──────┼───────┼──────────┤\n"
       "│ Big Co │ 12400 │ Ana │\n│ Elm │ 950 │ Ana,Ben │\n└──────┴───────┴──────────┘\n",
       kAccounts},
      {"| | Ana | Ben |\n|-|-|-|\n| Big Co | 12400 | - |\n| Elm | 950 | 950 |", kAccounts},
      {header + "| a\\|b | 1 | Ana |\n| __init__.py | 2 | Ana |\n| *.py, *.c | 3 | Ana |",
       "Ana: *.py, *.c=3 __init__.py=2 a|b=1"},
      {header + "| Big **Co** | 12400 | [**Ana**](a) |\n| Elm | 950 | `Ana`, **Ben** |", kAccounts},
      {"| item | value | Ana | Ben |\n|-|-|-|-|\n| Big Co | 12400 | [x] | [ ] |\n"
       "| Elm | 950 | :white_check_mark: | [X] |",
       kAccounts},
      {header + "| src/**/a/** | 1 | Ana |\n| a::x::b[1](c) | 2 | Ana |\n| 2 * 3 * 4 | 3 | Ana |",
       "Ana: 2 * 3 * 4=3 a::x::b[1](c)=2 src/**/a/**=1"},
      {"\x1B[1m" + header + "\x1B[0m" + rows, kAccounts},
      {header + rows + "\n| x | y |\n|---|---|\n| 1 | 2 |", kAccounts, "line 6: another table"},
      {header + "| a|b | 1 | Ana |", "error", "t, line 3: this row has 4 cells"},
      {header + "| A | x | Ana |", "error", "t, line 3, column \"value\""},
  });
}

TEST(LaidOutTable, ReadsAlignedColumns) {
  const ReadOptions two = {.players = "Ana,Ben"};
  expect_readings({
      {"Account   Revenue  Reps\nBig Co     12,400  Ana\nElm           950  Ana, Ben\n", kAccounts},
      {"Our accounts\n\nitem    value  eligible\n------  -----  --------\nBig Co  12400  Ana\nElm  "
       "     950\n",
       kAccounts, "", two},
      {"item    eligible  value\nBig Co  Ana       12400\nElm                 950\n", kAccounts, "",
       two},
      {"item  value  eligible\nBig Co  12400  Ana\nElm  950  Ana, Ben\n", kAccounts},
      {"item   value eligible\nBig Co 12400 Ana\nElm    950   Ana;Ben\n", kAccounts},
      {"     item  value eligible\n0  Big Co  12400      Ana\n1     Elm    950  Ana;Ben\n",
       kAccounts},
      {"item    value  Ana  Ben\nBig Co  12400   x\nElm       950   x    x\n", kAccounts},
      {"Task name  Hours\nTask 1     2\nTask 2     3\nMop        4\n",
       "Ana Ben: Mop=4 Task 1=2 Task 2=3", "", two},
      {"item  Ana  Ben\n東京       2\n大阪  1\n", "Ana Ben: 大阪=1[Ana] 東京=2[Ben]"},
      {"item\t\tvalue\teligible\nBig Co\t12400\tAna\nElm\t\t950\t\tAna;Ben", kAccounts},
      {"item\teligible\tvalue\nBig Co\tAna\t12400\nElm\t\t950", kAccounts, "", two},
      {"\tAna\tBen\nA\t\t2\nB\t1", "Ana Ben: A=2[Ben] B=1[Ana]"},
      {"\x1B[1mitem\x1B[0m    value  eligible\nBig Co  12400  Ana\nElm       950\n", kAccounts, "",
       two},
      {"item,   value,  eligible\nA,      1\nB,      2", "Ana Ben: A=1 B=2", "", two},
      {"item\tAna\tBen\nA long name\t1\nB\t2", "Ana Ben: A long name=1[Ana] B=2[Ana]", "", two},
      {"item value\nA 1\nB 2", "Ana Ben: A=1 B=2", "", two},
      {"item,    value,  eligible\nBig Co,  12400,  Ana\nElm,     950,    Ana;Ben\n", kAccounts},
      {"item\nBig  Co\nElm  Ltd", "Ana Ben: Big  Co=1 Elm  Ltd=1", "worth 1", two},
  });
}

TEST(LaidOutTable, KeepsARowThatOpensWithBackticks) {
  const std::string table = "item,value,eligible\nA,1,Ana\n```b,500,Ana\n";
  expect_readings({
      {table, "Ana: A=1 ```b=500"},
      {"```csv\n" + table + "```\n", "Ana: A=1 ```b=500"},
      {table, "Ana: A=1", "", {.edition = "1"}},
  });
}

}  // namespace
}  // namespace evenhand::test

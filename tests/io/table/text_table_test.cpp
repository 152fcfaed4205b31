#include <algorithm>
#include <numeric>

#include "io/table/outline.hpp"
#include "io/table/table_limits.hpp"
#include "util/random.hpp"

namespace evenhand::test {
namespace {

using namespace std::string_literals;

const std::string kTeam = "Ana Ben: A=10[Ana] B=5";
const ReadOptions kAnaBen = {.players = "Ana,Ben"};

std::string widened(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(TextTable, ReadsEachLayout) {
  expect_readings({
      {"item,value,eligible\nA,10,Ana\nB,5,Ana;Ben\n", kTeam},
      {"item,value,eligible\nA,10,Ana\nB,5,\n", kTeam, "", kAnaBen},
      {"player,item,value\nAna,A,10\nBen,B,5\nAna,B,5\n", kTeam},
      {"item,value,Ana,Ben\nA,10,x,\nB,5,X,x\n", kTeam},
      {"item,value,Ana,Ben\nA,10,1,no\nB,5,TRUE,Yes\n", kTeam},
      {"item,Ana,Ben\nA,10,\nB,5,5\n", kTeam},
      {",Ana,Ben\nA,10,-\nB,5,5\n", kTeam},
      {"item,Ana,Ben\nA,10,\nB,5,5\nDraft", kTeam + " Draft=0[]", "\"Draft\" stands alone"},
      {"task,1,2\nA,3,0\n", "1 2: A={1:3 2:0}"},
      {",Ana,Ben\nGift,3,4\nB,n/a,\n", "Ana Ben: B=0[] Gift={Ana:3 Ben:4}"},
      {"player,item,value\nAna,A,3\nBen,A,4\n", "Ana Ben: A={Ana:3 Ben:4}"},
      {"player,item,value,eligible\nAna,A,10,yes\nBen,A,,no\nAna,B,5,yes\nBen,B,5,yes", kTeam},
      {"item,value,quantity\nA,10,3\nB,5,\nC,1,0", "1 2: A=10*3 B=5 C=1*0", "", {.players = "2"}},
      {"item,player,value,qty\nA,Ana,1,\nA,Ben,1,4", "Ana Ben: A=1*4"},
      {"item,eligible\nA,Ana\nB,Ben", "Ana Ben: A=1[Ana] B=1[Ben]", "each item is worth 1"},
      {"item,Ana,Ben\nA,x,\nB,x,x", "Ana Ben: A=1[Ana] B=1", "each item is worth 1"},
      {"item\nAcme, Inc.\nB, Ltd", "1: Acme, Inc.=1 B, Ltd=1", "worth 1", {.players = "1"}},
      {"value\n7\n1,5\n7", "1: 1,5=1.5 7=7 7 (2)=7", "", {.players = "1"}},
  });
}

TEST(TextTable, DecodesText) {
  const std::string wanted = "Chloé: A=1";
  const std::u16string wide = u"item\tvalue\teligible\r\nA\t1\tChloé\r\n";
  expect_readings({
      {"\xEF\xBB\xBFitem,value,eligible\nA,1,Chloé", wanted},
      {"item,value,eligible\nA,1,Chloe\xCC\x81\n\x1A", wanted},
      {"\xFF\xFE" + widened(wide, false), wanted},
      {"\xFE\xFF" + widened(wide, true), wanted, "", {.encoding = "latin-1"}},
      {widened(wide, false), wanted},
      {widened(wide, true), wanted},
      {"item,value,eligible\nA,1,Chlo\xE9", wanted, "line 2: the text is not UTF-8"},
      {"item,value,eligible\nA,1,\xA3ucja", "Łucja: A=1", "", {.encoding = "windows-1250"}},
      {"item,value,eligible\nA,1,Chlo\xE9", "error", "line 2", {.encoding = "utf-8"}},
      {"item,value,eligible\nÉ,1,Chloé\nB,1,Chlo\xE9", "error", "t, line 3: the text is not UTF-8"},
      {"item,value,eligible\nA,1,\x81", "error", "--encoding"},
      {"item,value\nA,1", "error", "not a known encoding", {.encoding = "ascii//IGNORE"}},
      {"\xFF\xFE" + widened(wide, false) + "x", "error", "not UTF-16LE"},
      {"item,value\nA\0,1\nB,2\nC,3"s, "error", "line 2: a zero byte"},
      {"<html><table>", "error", "web page"},
  });
}

TEST(TextTable, SplitsCells) {
  expect_readings({
      {"item;value;eligible\rA;10;Ana\rB;5;Ana,Ben,Ana,Ben\r", kTeam},
      {"item\tvalue\teligible\r\r\nA\t10\tAna\r\r\nB\t5\tAna | Ben;", kTeam},
      {"```csv\nitem,Ana,Ben\nA,10,\nB,5,5\n```", kTeam},
      {"item|value|eligible\nA|10|Ana\nB|5|Ana,Ben", kTeam},
      {"sep=^\nitem^value^eligible\nA^10^Ana\nB^5^\"Ana\r\nBen\"", kTeam},
      {"item  value eligible\nA 10   Ana\nB 5 Ana,Ben", kTeam, "", {.delimiter = "space"}},
      {" \"item\" , value\xC2\xA0,eligible\n=\"A\", 10 ,Ana\n\"B\",5,\"['Ana', 'Ben']\"", kTeam},
      {"item,value,eligible\nA,10,Ana,\nB,5,Ana;Ben,\n", kTeam},
      {"item,value\n\"a \"\"b\"\", c\",1\n5\" nail,2\n\"Big\" Co,3",
       "1: \"Big\" Co=3 5\" nail=2 a \"b\", c=1",
       "",
       {.players = "1"}},
      {"item,value\n\"A,1\nB,2", "error", "t, line 2: a quote opens"},
      {"item,value\n\"A,1\nB,2\n\"C\",3", "error", "t, line 2: a quote opens"},
      {"item,value\n\"A,1\nB\",2", "1: A,1\nB=2", "stray quote", {.players = "1"}},
      {"item,value,eligible\nA,1,250,Ana", "error", "line 2: this row has 4 cells"},
      {"item,value,eligible\nA,10,Ana,Ben", "error", "needs quotes"},
      {"item,value,notes\nA,1,250,\nB,2,",
       "1: A=1 B=2",
       "line 2: this row has 4",
       {.players = "1"}},
      {"item,value,eligible\nA,1,250\nB,2,Ana", "250 Ana: A=1[250] B=2[Ana]",
       "a number among names"},
      {"item,value\nA,1", "error", "--delimiter takes", {.delimiter = "ab"}},
  });
}

TEST(TextTable, FindsTheHeaderAndTheColumns) {
  const std::string rows = "\nA,10,Ana\nB,5,Ana;Ben\n";
  expect_readings({
      {"Accounts, 2025; draft\n\n,,,\n,ITEM,Value,,Eligible\n,A,10,,Ana\n\n,B,5,,Ben;Ana", kTeam},
      {"Task,Hours,Person" + rows, kTeam},
      {"Account name,Annual revenue (EUR),Eligible reps" + rows, kTeam},
      {"accountId,amount_usd,Who can do it?" + rows, kTeam},
      {"Ding,Gehalt,Leute" + rows,
       kTeam,
       "",
       {.item_column = "ding", .value_column = "B", .eligible_column = "3"}},
      {rows,
       kTeam,
       "",
       {.header_row = "0", .item_column = "1", .value_column = "2", .eligible_column = "3"}},
      {"Thing,value,eligible" + rows, kTeam, "\"Thing\" is taken for the items' names"},
      {",item,value,eligible\n0,A,10,Ana\n1,B,5,Ana;Ben", kTeam},
      {"id,name,value,hours,eligible\n7,A,10,1,Ana\n8,B,5,2,Ana;Ben", kTeam},
      {"item,value,Jo Price,Staff\nA,1,x,\nB,2,,x", "Jo Price Staff: A=1[Jo Price] B=2[Staff]",
       "not all sound like names"},
      {"A,10,Ana\nitem,value,eligible\nB,5,Ben", "Ben: B=5", "line 1: this row is left out"},
      {"item,value,eligible\nA,10,Ana\nitem,value,eligible\nB,5,Ana;Ben", kTeam,
       "repeats the header"},
      {"item,value,eligible" + rows + "\nExported on Monday", kTeam, "line 5: \"Exported on"},
      {"item,value,eligible" + rows + "C", "error", "line 4, column \"value\": \"C\" has no value"},
      {"item,value,eligible\n,1,Ana\nB,2,Ana", "error", "name is missing"},
      {"item,hours,amount\nA,1,2", "error", "choose with --value-column"},
      {"item,value,Value\nA,1,2", "error", "two columns are named"},
      {"item,value\nA,1", "error", "did you mean \"value\"", {.value_column = "valeu"}},
      {"item,value,Crew" + rows, "Ana Ben: A=10 B=5", "holds players' names", kAnaBen},
      {"item,value,Crew" + rows, "error", "--eligible-column"},
      {"item,value," + rows, "Ana Ben: A=10 B=5", "has no header", kAnaBen},
      {rows, "error", "there is no header"},
      {"item,value\n", "error", "no item follows"},
      {" \n,,\n", "error", "there is no header"},
      {"", "error", "t: the table is empty"},
      {"item,value\nA,1", "error", "--layout takes list|pairs|grid", {.layout = "wide"}},
  });
}

TEST(TextTable, DecidesNumbersByColumn) {
  expect_readings({
      column_of({"1,250", "3.5"}, "A=1250 B=3.5"),
      column_of({"1,250", "3,5"}, "A=1.25 B=3.5"),
      column_of({"1.250", "1.000.000"}, "A=1250 B=1000000"),
      column_of({"1,250", "0,125"}, "A=1.25 B=0.125"),
      column_of({"1.234,5", "1 234,5", "1\u202F234", "1'234", "12,-"},
                "A=1234.5 B=1234.5 C=1234 D=1234 E=12"),
      column_of({"12,34,567.8", ".5", "+2", "'7", "1.5E+03", "25e-2", "-0"},
                "A=1234567.8 B=0.5 C=2 D=7 E=1500 F=0.25 G=0"),
      column_of({"$1,250.00", "$ -", "3"}, "A=1250 B=0 C=3"),
      column_of({"12,50 €", "€3"}, "A=12.5 B=3"),
      column_of({"Rs.500", "Rs. 2.5"}, "A=500 B=2.5"),
      column_of({"2 h", "1.5 hours"}, "A=2 B=1.5"),
      column_of({"15%", "2.5 %"}, "A=0.15 B=0.025"),
      column_of({"7:30", "25:15:00"}, "A=7.5 B=25.25"),
      column_of({"7:20", "8"}, "A=440 B=480", "\"8\" is read as hours"),
      column_of({"0:00:01.5", "1:00"}, "A=1.5 B=3600"),
      column_of({"1,250", "7"}, "error", "may be 1250 (--decimal point) or 1.25 (--decimal comma)"),
      column_of({"£310,000", "£9"}, "A=310000 B=9", "may be 310 (--decimal comma)"),
      column_of({"€310,000"}, "error", "--decimal"),
      column_of({"$1,250"}, "error", "--decimal", "", ';'),
      column_of({"1.250", "1,250"}, "error", "line 3"),
      column_of({"1,250"}, "A=1250", "", "point"),
      column_of({"1,250"}, "A=1.25", "", "comma"),
      column_of({"1.250"}, "A=1.25", "may be 1250 (--decimal comma)"),
      column_of({"1.250"}, "error", "--decimal", "", ';'),
      column_of({"1.5"}, "error", "not a number with --decimal comma", "comma"),
      column_of({"1.5", "2,5"}, "error", "another decimal mark than \"1.5\" on line 2"),
      column_of({"$5", "€5"}, "error", "another unit"),
      column_of({"5 h", "5 kg"}, "error", "another unit"),
      column_of({"30 min", "2"}, "A=30 B=2", "in the unit of"),
      column_of({"0.30000000000000004", "6931.590000000001"}, "A=0.3 B=6931.59", "binary float"),
      column_of({"9007199254740993"}, "A=9007199254740993"),
      column_of({"0.1234567890123456"}, "A=0.1234567890123456"),
      column_of({"0.333333333333333", "1000000"}, "A=0.33333333333 B=1000000", "rounded to 11"),
      column_of({"1.00000000000000000000001"}, "A=1", "rounded"),
      column_of({"1e30"}, "error", "t: the values are too large"),
  });
  for (const char* text : {"-5", "(5)", "5-", "\u22125", "-$5", "$(5.00)", "-1:30"}) {
    expect_readings({column_of({text}, "error", "is negative")});
  }
  for (const char* text :
       {"5th",      "9 am",       "3 May", "1h 2h", "1.5h 30m", "P1M",  "1h 75", "5 k?", "1/3",
        "1.2.2024", "2024-03-01", "1,2,3", "1 2",   "12,34.5",  "7:75", "7:5",   "5²",   "0x10",
        "nan",      "inf",        "-",     "5-10",  "~5",       "1e",   "A1"}) {
    expect_readings({column_of({text}, "error",
                               "line 2, column \"value\": \""s + text + "\" is not a number")});
  }
  expect_readings({
      column_of({"#DIV/0!"}, "error", "holds the error"),
      {"item,value,quantity\nA,1,2.5", "error", "not a whole number", kAnaBen},
      {"item,value,quantity\nA,1,2e9", "error", "t, line 2: there are more than", kAnaBen},
      {"item;Ana;Ben\nA;1,250;2,5", "Ana Ben: A={Ana:1.25 Ben:2.5}"},
  });
}

TEST(TextTable, SettlesTotalRows) {
  const std::string list = "item,value,eligible\nA,10,Ana\nB,5,Ana;Ben\n";
  const std::string with_total = kTeam + " Total=99";
  expect_readings({
      {list + "Total,15,", kTeam, "line 4: this row is left out"},
      {list + ",15,", kTeam, "line 4: this row is left out"},
      {list + "Total revenue:,15,", kTeam, "line 4: this row is left out"},
      {"item,value,eligible\nGRAND TOTAL,15,\nA,10,Ana\nB,5,Ana;Ben", kTeam, "line 2"},
      {"item,value,Ana,Ben\nA,10,x,\nB,5,x,x\nSum,15,2,1", kTeam, "line 4"},
      {"item,Ana,Ben,Total\nA,10,,10\nB,5,5,10\nTotal,15,5,20", kTeam, "\"Total\" is only carried"},
      {"item,value,quantity,eligible\nA,1,2,Ana\nB,1,3,Ana\nTotal,,5,", "Ana: A=1*2 B=1*3",
       "line 4"},
      {list + "Total,99,", "error", "--total-row skip or --total-row keep"},
      {list + "Total,99,", kTeam, "", {.total_row = "skip"}},
      {list + "Total,99,", with_total, "", {.total_row = "keep"}},
      {list + "North total,15,\nTotal,15,", kTeam, "all left out", {.total_row = "skip"}},
      {list + "Total Wine,7,", kTeam + " Total Wine=7", "may be a total"},
  });
}

TEST(TextTable, SettlesWhoThePlayersAre) {
  const std::string header = "item,value,eligible\n";
  expect_readings({
      {header + "A,10,ana\nB,5,Ana;Ben", kTeam, "\"ana\" is read as \"Ana\""},
      {header + "A,10,ANA\nB,5,everyone", kTeam, "", kAnaBen},
      {header + "A,1,a\nB,1,A", "A a: A=1[a] B=1[A]", "", {.players = "a,A"}},
      {header + "A,1,nobody\nB,1,Ana", "Ana: A=1[] B=1"},
      {header + "A,1,-", "error", "does not say who is eligible"},
      {header + "A,1,Anna", "error", "unknown player \"Anna\"; did you mean \"Ana\"?", kAnaBen},
      {header + "A,1,Ana\nB,1,Ana\nC,1,Anna", "Ana Anna: A=1[Ana] B=1[Ana] C=1[Anna]",
       "line 4, column \"eligible\": \"Anna\" is read as a player, but may be a slip for \"Ana\""},
      {header + "A,1,Chloe;Chloé", "Chloe Chloé: A=1", "may be a slip"},
      {header + "A,1,Rep 1;Rep 2;Team A;Team B", "Rep 1 Rep 2 Team A Team B: A=1"},
      {header + "A,1,Ana and Ben", "Ana and Ben: A=1", "may be several players"},
      {header + "A,1,\"Diaz, Ana; Roy, Ben\"", "Diaz, Ana Roy, Ben: A=1", "part of the names"},
      {header + "A,1,\"Diaz, Ana, Ben\"",
       "Ben Diaz, Ana: A=1",
       "",
       {.players = "\"Diaz, Ana\",Ben"}},
      {"player,item\n\"Diaz, Ana\",A\n\"Roy, Ben\",A", "Diaz, Ana Roy, Ben: A=1", "worth 1"},
      {"player,item,value\nAna,A,1\n,A,1", "error", "the player is missing"},
      {"item,value\nA,1", "error", "names no players"},
      {"item,value\nA,1", "error", "a count is a whole number", {.players = "0"}},
      {"item,value\nA,1", "error", "a count is a whole number", {.players = "2.5"}},
      {"item,value\nA,1", "error", "two players", {.players = "Ana, Ana"}},
      {"item,value\nA,1", "error", "missing.csv", {.players = "missing.csv"}},
  });
}

TEST(TextTable, SettlesWhichColumnsArePlayers) {
  const auto grid = [](const char* header, const char* first, const char* second) {
    return fmt::format("item,value,Ana,Ben,{}\nA,10,x,,{}\nB,5,x,x,{}\n", header, first, second);
  };
  expect_readings({
      {grid("Notes", "call", ""), kTeam},
      {grid("Contact", "Jo", "Al"), kTeam},
      {grid("Urgent", "yes", "no"), kTeam, "\"Urgent\" is only carried over"},
      {grid("Cy", "ok", ""), kTeam, "may be a player"},
      {grid("Cy", "x", ""), kTeam, "may be a player", kAnaBen},
      {grid("Cy", "x", ""), kTeam, "", {.extra_columns = "Cy"}},
      {grid("Signed", "yes", "no"), "Ana Ben Signed: A=10[Ana Signed] B=5[Ana Ben]",
       "ticked unlike"},
      {grid("Cy", "", ""), "Ana Ben Cy: A=10[Ana] B=5[Ana Ben]", "but is empty"},
      {grid("Cy", "x", "maybe"), "error", "line 3, column \"Cy\": \"maybe\" is not a tick"},
      {grid("ana", "x", ""), "error", "two columns are named"},
      {grid("Notes", "", ""),
       "Ana Ben Cy: A=10[Ana] B=5[Ana Ben]",
       "no column",
       {.players = "Ana,Ben,Cy"}},
      {"item,year,Ana,Ben\nA,1999,10,\nB,2001,5,5", kTeam},
      {"item,value,Cy\nA,7,x", "error", "may or may not be a player"},
      {"item,value,Ana,Ben\nA,9,10,\nB,9,5,5", "error", "personal values"},
      {"item,value,Ana,Ben\nA,9,10,\nB,9,5,5", kTeam, "", {.extra_columns = "value"}},
      {"item,Sales,Legal\nA,3,4",
       "Legal Sales: A={Legal:4 Sales:3}",
       "",
       {.players = "Sales,Legal"}},
  });
}

TEST(TextTable, SettlesRepeats) {
  const std::string list = "item,value,eligible\nx,7,Ana\nx (2),1,Ana\nx,5,Ana\n";
  const std::string pairs = "player,item,value\nAna,A,10\nAna,B,5\n";
  expect_readings({
      {list, "Ana: x=5 x (2)=1 x (3)=7", "line 4: \"x\" repeats the name on line 2"},
      {list, "Ana: x=5 x (2)=1 x (3)=7", "", {.repeats = "separate"}},
      {list, "Ana: x=12 x (2)=1", "", {.repeats = "sum"}},
      {list + "x,1,Ben", "error", "cannot be added", {.repeats = "sum"}},
      {pairs + "Ben,B,5\nAna,A,10.0", kTeam, "line 5: this pair repeats line 2"},
      {pairs + "Ana,A,11", "error", "paired differently on line 2"},
      {pairs + "Ana,A,0.5", "Ana: A=10.5 B=5", "", {.repeats = "sum"}},
      {pairs + "Ben,b,5", kTeam, "read as the same item"},
      {pairs + "Ben,b,5",
       "Ana Ben: A=10[Ana] B=5[Ana] b=5[Ben]",
       "",
       {.layout = "pairs", .repeats = "separate"}},
      {pairs + "Ben,A,10\nBen,B,6", "Ana Ben: A=10 B={Ana:5 Ben:6}", "confirm with --layout pairs"},
      {"player,item,value,quantity\nAna,A,1,2\nBen,A,1,3", "error", "another quantity on line 2"},
  });
}

using Grid = std::vector<std::vector<std::string>>;

std::string shuffled(Grid rows, Random& random) {
  std::vector<std::size_t> columns(rows[0].size());
  std::iota(columns.begin(), columns.end(), 0);
  random.shuffle(columns);
  random.shuffle(std::span(rows).subspan(1));
  std::string text;
  for (const auto& row : rows) {
    for (const std::size_t column : columns) text += row[column] + ",";
    text.back() = '\n';
  }
  return text;
}

TEST(TextTable, GivesOneInstanceInAnyOrderAndLayout) {
  const std::vector<std::string> players = {"Ana", "Ben", "Chloé"};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Grid list = {{"item", "value", "eligible", "quantity"}, {"all", "9", "Ana;Ben;Chloé", "1"}};
    Grid grid = {{"item", "value", "quantity", "Ana", "Ben", "Chloé"},
                 {"all", "9", "1", "x", "x", "x"}};
    Grid personal = {{"item", "Ana", "Ben", "Chloé"}, {"all", "9", "9", "9"}};
    for (int item = 0; item < 12; ++item) {
      const std::string name = std::array{"pen", "pen (2)", "ink"}[random.below(3)];
      const std::string value = std::to_string(2 + random.below(2));
      const std::string quantity = std::to_string(1 + random.below(2));
      list.push_back({name, value, "", quantity});
      grid.push_back({name, value, quantity});
      personal.push_back({name});
      for (auto members = 1 + random.below(7); const std::string& player : players) {
        if (members % 2 == 1) list.back()[2] += player + ";";
        grid.back().emplace_back(members % 2 == 1 ? "x" : "");
        personal.back().push_back(members % 2 == 1 ? std::to_string(2 + random.below(2)) : "");
        members /= 2;
      }
    }
    const auto read = [&](const Grid& rows) {
      return outline(read_table(shuffled(rows, random), "t", {}));
    };
    ASSERT_EQ(read(list), read(list)) << seed;
    ASSERT_EQ(read(list), read(grid)) << seed;
    ASSERT_EQ(read(personal), read(personal)) << seed;
  }
}

TEST(TextTable, StoresSharedEligibilityOnce) {
  std::string text = "item,value,eligible\n";
  for (int item = 0; item < 1000; ++item)
    text += fmt::format("i{},1,{}\n", item, item % 2 == 0 ? "" : "1;2");
  EXPECT_EQ(read_table(text, "t", {.players = "5000"}).data().lists.cells.size(), 5002);
}

TEST(TextTable, SaysHowItWasUnderstood) {
  const Source source =
      read_table("Rota\ntask;hours;ward\nA;7:20;East\nB;1,5;West", "t", kAnaBen).data().source;
  EXPECT_EQ(
      source.understood,
      "Read t as a list of 2 items and 2 players (semicolon-separated; header on line 2; items "
      "in \"task\"; values in \"hours\"; everyone eligible; decimal commas; durations counted "
      "in minutes (1:30 is 90); \"ward\" carried over).");
  EXPECT_THAT(source.options, testing::ElementsAre(testing::Pair("players", "Ana,Ben")));
}

TEST(TextTable, HasALimitOnColumns) {
  const auto table = [](int columns) {
    return "item,value" + std::string(columns - 2, ',') + "notes\nA,1\n";
  };
  const ReadOptions options = {.players = "1", .delimiter = ","};
  expect_readings({{table(limits::kColumns), "1: A=1", "", options},
                   {table(limits::kColumns + 1), "error", "more than 1000000 columns", options}});
}

}  // namespace
}  // namespace evenhand::test

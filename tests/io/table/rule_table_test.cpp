#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "io/table/outline.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

using test::expect_readings;

TEST(TableRules, OptionsApplyToAllWithoutTheirOwn) {
  const std::string three = "item,value,eligible\nx,1,\ny,2,\nz,3,nobody\n";
  const std::string own = "player,share,start,max_items,min_items,Max total\nA,,,5,0,9\nB,,,,,\n";
  expect_readings({
      {three,
       "A<5(2..9) B<2>1(2..4): x=1 y=2 z=3[]",
       "",
       {.players = own, .min_items = "1", .max_items = "2", .min_total = "1.5", .max_total = "4"}},
      {three,
       "A<2>1 B/3<5>4: x=1*3~1! y=2*3~1! z=3*3~1[]",
       "",
       {.players = "player,share,start,max_items\nA,1,,\nB,3,,\n",
        .equal_counts = "true",
        .copies = "3"}},
      {three,
       "1: x=1~1! y=2~1! z=3~1![]",
       "",
       {.players = "1", .distinct = "true", .require_all = "true"}},
      {"item,hours\nx,7:20\ny,0:01\n",
       "1(..450): x=440 y=1",
       "",
       {.players = "1", .max_total = "7:30"}},
      {"item,value,quantity\nx,1,5\n",
       "1: x=1*2~1",
       "takes the place",
       {.players = "1", .copies = "2"}},
      {three, "error", "--min-items takes a whole number", {.players = "1", .min_items = "1.5"}},
      {three, "error", "--max-total takes a number", {.players = "1", .max_total = "-4"}},
      {three, "error", "--distinct takes true|false", {.players = "1", .distinct = "yes"}},
      {three, "error", "needs --current-column", {.players = "1", .max_moves = "2"}},
      {three, "error", "up to 100%", {.players = "1", .max_moves = "120%"}},
      {three, "error", "needs --clash", {.players = "1", .rest = "2"}},
  });
}

TEST(TableRules, LabelsKeepRowsTogetherOrApart) {
  const ReadOptions together = {.players = "1", .together_column = "with"};
  const ReadOptions apart = {.players = "1", .apart_column = "not"};
  expect_readings({
      {"item,value,with\na,1,Oak\nb,1,-\nc,1, oak\nd,1,-\ne,1,Elm\n", "1: a=1 b=1 c=1 d=1 e=1 a+c",
       "", together},
      {"item,value,with\na,1,n/a\nb,1,n/a\n", "1: a=1 b=1", "no label", together},
      {"item,value,with\na,1,Oak\nb,1,Oak.\n", "1: a=1 b=1", "two labels", together},
      {"item,value,with\na,1,A+\nb,1,A-\n", "1: a=1 b=1", "", together},
      {"item,value,wiht\na,1,x\n", "error", "did you mean \"wiht\"", together},
      {"item,value,not\na,1,x;y\nb,1,X\nc,1,\"y, x\"\n", "1: a=1 b=1 c=1 a|b|c a|c", "", apart},
      {"item,value,not\na,1,\"Roy, Ben\"\nb,1,\"roy, ben;a\"\n\"Roy, Ben\",1,\n",
       "1: Roy, Ben=1 a=1 b=1 Roy, Ben|a Roy, Ben|b a|b", "", apart},
      {"item,value,not\ndb,1,db\ndb2,1,db\ndb3,1,db\n", "1: db=1 db2=1 db3=1 db|db2|db3", "",
       apart},
      {"item,value,not\nFern,1,Gsu\nGus,1,\n", "1: Fern=1 Gus=1", "did you mean \"Gus\"", apart},
      {"item,player,value,with\na,1,1,\na,2,1,x\nb,1,1,x\n",
       "1 2: a=1 b=1[1] a+b",
       "",
       {.together_column = "with"}},
      {"item,player,value,with\na,1,1,y\na,2,1,x\n",
       "error",
       "a rule holds for an item",
       {.together_column = "with"}},
      {"item,value,with\na,1,x\na,1,y\n",
       "error",
       "cannot be added",
       {.players = "1", .repeats = "sum", .together_column = "with"}},
  });
}

TEST(TableRules, EvenSharesOutLabelsAndNumbers) {
  const std::string table = "name,score,sex,km,year\na,1,F,10,1\nb,1,f,20,1\nc,1,M,71,2\nd,1,,,2\n";
  const auto even = [](std::string columns) {
    return ReadOptions{.players = "2", .even = std::move(columns)};
  };
  expect_readings({
      {table,
       "1 sex=F(1..1) sex=M(..1) 2 sex=F(1..1) sex=M(..1): a=1!&sex=F:1 b=1!&sex=F:1 c=1!&sex=M:1 "
       "d=1!",
       "", even("sex,Sex")},
      {table, "1 km(48..53) 2 km(48..53): a=1!&km:10 b=1!&km:20 c=1!&km:71 d=1!", "", even("km")},
      {table, "1 km(26..75) 2 km(26..75): a=1!&km:10 b=1!&km:20 c=1!&km:71 d=1!", "",
       even("km:50%")},
      {table,
       "1 year=1(1..1) year=2(1..1) 2 year=1(1..1) year=2(1..1): a=1!&year=1:1 b=1!&year=1:1 "
       "c=1!&year=2:1 d=1!&year=2:1",
       "", even("year+")},
      {table, "error", "holds labels", even("sex:5%")},
      {table, "error", "a tolerance such as 5%", even("km:5")},
      {"item,value,eligible,k\na,1,A,x\nb,1,nobody,x\n",
       "A k=x(1..1): a=1!&k=x:1 b=1&k=x:1[]",
       "",
       {.even = "k"}},
  });
}

TEST(TableRules, ThePlayersTableLimitsColumns) {
  const std::string table = "item,value,Weight,night,Drive time\na,1,5,x,1:20\nb,1,,,0:01\n";
  const auto with = [](const std::string& headers, const std::string& cells) {
    return ReadOptions{.players =
                           "player,share,start,max_items," + headers + "\nA,,,," + cells + "\n"};
  };
  expect_readings({
      {"item,value,Weight\na,1,5\nb,1,\n", "A Weight(5..10): a=1&Weight:5 b=1", "",
       with("max_weight,MIN_Weight", "12,1")},
      {table, "A Drive time(..90) night(..0): a=1&Drive time:80&night:1 b=1&Drive time:1", "",
       with("max_drive_time,max_night", "1:30,0")},
      {"item,value\na,1\n", "A: a=1", "name it max_km", with("Max km", "1")},
      {table, "error", "did you mean \"night\"", with("max_nigth", "1")},
      {"item,value\na,1\n", "A: a=1", "did you mean \"min_items\"", with("min_item", "1")},
  });
}

TEST(TableRules, HoldersArePlayersUnlessTheyAreLeftOut) {
  const std::string owned =
      "item,value,quantity,Owner\na,1,2,Ana;ana\nb,1,1,Ben\nc,1,1,\nd,1,1,n/a\n";
  expect_readings({
      {owned,
       "Ana Ben: a=1*2@Ana@Ana b=1@Ben c=1 d=1 moves<2",
       "is read as \"Ana\"",
       {.current_column = "Owner", .max_moves = "50%"}},
      {owned,
       "Ana Cy: a=1*2@Ana@Ana b=1 c=1 d=1",
       "leaves out \"Ben\"",
       {.players = "Ana,Cy", .current_column = "Owner"}},
      {owned,
       "Ana Ben: a=1*2^Ana^Ana b=1^Ben c=1 d=1",
       "",
       {.players = "Ana,Ben", .fixed_column = "Owner"}},
      {owned, "error", "unknown player \"Ben\"", {.players = "Ana", .fixed_column = "Owner"}},
      {owned,
       "Ana Ben: a=1*2[Ben] b=1[Ana] c=1 d=1",
       "",
       {.players = "Ana,Ben", .excluded_column = "Owner"}},
      {owned, "error", "names no players", {.excluded_column = "Owner"}},
      {"item,value,now\na,1,A;B\n",
       "error",
       "line 2: there are 2 current holders",
       {.current_column = "now"}},
      {"item,value,now\na,1,all\n", "error", "a name for each copy", {.current_column = "now"}},
      {"item,value,eligible,now\na,1,A,Z\nb,1,,\n",
       "A Z: a=1@Z[A] b=1",
       "only as a holder",
       {.current_column = "now"}},
      {"item,value,A,B,now\na,1,x,x,Z\n",
       "A B Z: a=1@Z[A B]",
       "only as a holder",
       {.current_column = "now"}},
      {"item,A,B,C,not\na,1,2,3,B\nb,1,1,1,all\n",
       "A B C: a={A:1 C:3} b=1[]",
       "",
       {.excluded_column = "not"}},
  });
}

TEST(TableRules, AreNeverGuessed) {
  const ReadOptions two = {.players = "A,B"};
  expect_readings({
      {"item,value,Owner\na,1,A\nb,1,B\n", "A B: a=1[A] b=1[B]", "--current-column"},
      {"item,value,Current owner\na,1,A\n", "A B: a=1", "--current-column", two},
      {"item,value,Family\na,1,Oak\nb,1,Oak\n", "A B: a=1 b=1", "--together-column", two},
      {"item,value,Not eligible\na,1,A\n", "A B: a=1", "--excluded-column", two},
      {"item,value,Day,Start,End\na,1,Mon,9:00,10:00\n", "A B: a=1", "--clash Day,Start,End", two},
      {"item,value,Family\na,1,Oak\n",
       "A B: a=1",
       "",
       {.players = "A,B", .extra_columns = "Family"}},
  });
}

// Two shifts of eight hours, of which the second begins an hour before the first ends.
TEST(TableClashes, ReadTimesAsPeopleWriteThem) {
  for (const std::string rows :
       {"a,22:00,6:00\nb,29:00,37:00", "a,9am,5 PM\nb,4:00 p.m.,12 am", "a,0900,1700\nb,1600,0000",
        "a,9,17\nb,16,24", "a,8.5,16.5\nb,15.5,23.5", "a,9h,17h00\nb,16 Uhr,0:00:00",
        "a,Sun 22:00,Mon 06:00\nb,Sunday 29:00,37:00",
        "a,2027-02-28 22:00,2027-03-01 06:00\nb,2027-03-01T06:00+01:00,2027-03-01T13:00:00Z",
        "a,28.02.2027 22:00,06:00\nb,1.3.27 5:00,13:00",
        "a,2/28/2027 10:00 PM,6 AM\nb,3/1/2027 5:00 AM,1 PM",
        "a,Sun 28 Feb 22:00,6:00\nb,March 1st at 5am,1pm"}) {
    expect_readings({{"shift,from,to\n" + rows,
                      "1: a=8~1 b=8~1 a|b",
                      "",
                      {.players = "1", .clash = "from,to"}}});
  }
}

TEST(TableClashes, KnowDaysRestAndLengths) {
  const ReadOptions timed = {.players = "1", .clash = "from,to"};
  const auto dated = [](std::string rest) {
    return ReadOptions{.players = "1", .clash = "day,from,to", .rest = std::move(rest)};
  };
  const std::string nights = "shift,day,from,to\na,2027-03-01,22:00,6:00\nb,2027-03-02,7:30,7:50\n";
  expect_readings({
      {nights, "1: a=480~1 b=20~1", "", dated("1h30")},
      {nights, "1: a=480~1 b=20~1 a|b", "", dated("91 min")},
      {nights, "1: a=480~1 b=20~1 a|b", "", dated("2")},
      {nights, "error", "--rest takes a duration", dated("2 weeks")},
      {nights, "error", "BEGIN,END", {.players = "1", .clash = "from"}},
      {"shift,day,from,to\na,01/03/2027,22:00,6:00\nb,02/03/2027,5:00,6:00\n", "1: a=8~1 b=1~1 a|b",
       "day first", dated("")},
      {"shift,day,from,to\na,2027-02-30,1:00,2:00\n", "error", "line 2, column \"day\"", dated("")},
      {"shift,day,from,to\na,Mon,1:00,2:00\nb,3,1:00,2:00\n", "error", "unlike", dated("")},
      {"job,from,to\na,2027-03-01,2027-03-02\nb,2027-03-02,2027-03-02\n", "1: a=48~1 b=24~1 a|b",
       "", timed},
      {"job,from,to\na,2027-03-02,2027-03-01\n", "error", "before the begin", timed},
      {"job,from,to\na,9:00,noonish\n", "error", "line 2, column \"to\": \"noonish\" is not a time",
       timed},
      {"job,from,to\na,9:00,9:75\n", "error", "is not a time", timed},
      {"job,from,to\na,9.30,11.00\n", "error", "decimals or with minutes", timed},
      {"job,from,to\na,46447.33333333,46447.5\n", "1: a=4~1", "numbers of days", timed},
      {"job,from,to\na,9:00,\n", "error", "the time is missing", timed},
      {"job,value,from,to\na,5,,\nb,1,1:00,2:00\n", "1: a=5 b=1~1", "has no times", timed},
      {"job,from,to,A,B\na,1:00,3:00,1,0\nb,3:00,4:00,1,1\n",
       "A B: a=2~1[A] b=1~1",
       "",
       {.clash = "from,to"}},
  });
}

TEST(TableClashes, KeepTheirReasons) {
  const auto reason = [](const ReadOptions& options) {
    const Instance instance = read_table(
        "job,day,from,to,Ward\nz,Mon,09:00,09:30,ICU\ny,Mon,09:10,09:20,\nx,Mon,10:00,11:00,icu\n",
        "t", options);
    return std::string(instance.data().source.apart_reason(0));
  };
  EXPECT_EQ(reason({.players = "1", .clash = "day,from,to"}), "overlap at 09:10 on Mon");
  EXPECT_EQ(reason({.players = "1", .clash = "from,to", .rest = "1"}),
            "leave less than 1 h of rest by 10:00");
  EXPECT_EQ(reason({.players = "1", .apart_column = "ward", .clash = "from,to"}),
            "share the Ward \"ICU\"");
}

TEST(TableClashes, AreTheMaximalSetsOfRowsThatOverlap) {
  constexpr int kRows = 8;
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const int rest = seed % 2;
    std::vector<std::pair<int, int>> hours;
    std::string table = "job,value,from,to\n";
    for (int row = 0; row < kRows; ++row) {
      const int begin = random.below(12);
      hours.emplace_back(begin, begin + random.below(5));
      table += fmt::format("j{},1,{}:00,{}:00\n", row, begin, hours.back().second);
    }
    const auto all_clash = [&](unsigned set) {
      for (int pair = 0; pair < kRows * kRows; ++pair) {
        const int one = pair / kRows;
        const int other = pair % kRows;
        const bool both = one != other && (set >> one & set >> other & 1) != 0;
        if (both && hours[one].first >= hours[other].second + rest) return false;
      }
      return true;
    };
    std::set<unsigned> expected;
    for (unsigned set = (1 << kRows) - 1; set > 0; --set) {
      const auto holds_it = [&](unsigned larger) { return (larger & set) == set; };
      if ((set & (set - 1)) != 0 && all_clash(set) && std::ranges::none_of(expected, holds_it))
        expected.insert(set);
    }
    const Instance instance =
        read_table(table, "t", {.players = "1", .clash = "from,to", .rest = std::to_string(rest)});
    const Rows<ItemId>& apart = instance.data().rules.apart;
    std::set<unsigned> found;
    for (std::int32_t list = 0; list < apart.size(); ++list) {
      unsigned set = 0;
      for (const ItemId item : apart[list]) set |= 1U << item;
      found.insert(set);
    }
    ASSERT_EQ(found, expected) << table;
  }
}

}  // namespace
}  // namespace evenhand

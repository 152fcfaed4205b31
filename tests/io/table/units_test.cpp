#include "io/table/cells/number_column.hpp"
#include "io/table/outline.hpp"

namespace evenhand::test {
namespace {

TEST(Units, CountsDurationsInTheSmallestUnitNamed) {
  expect_readings({
      column_of({"45 min", "1h 30m", "20 min", "2h"}, "A=45 B=90 C=20 D=120"),
      column_of({"12m 17s", "9m10s", "48s", "2m", "0"}, "A=737 B=550 C=48 D=120 E=0"),
      column_of({"1h30", "2 hours and 5 minutes", "1 Std. 5 Min.", "1時間30分", "1.5 HRS"},
                "A=90 B=125 C=65 D=90 E=90"),
      column_of({"0m1.234s", "1m30,5s", "PT1H", "1m05"}, "A=1.234 B=90.5 C=3600 D=65"),
      column_of({"1.5s", "250ms", "1m"}, "A=1500 B=250 C=60000"),
      column_of({"5m", "10m"}, "A=5 B=10"),
      column_of({"0 min", "2 h"}, "A=0 B=2"),
      column_of({"1d 4h", "3h"}, "A=28 B=3", "24 hours to a day"),
      column_of({"2 days", "1 day"}, "A=2 B=1"),
      column_of({"1 day, 2:30:00", "0 days 01:00:00"}, "A=26.5 B=1"),
      column_of({"59:30", "1:02:10"}, "A=214200 B=3730", "for minutes and seconds, write 0:59:30"),
      column_of({"1h 30m", "30"}, "error", "\"30\" has no unit"),
      column_of({"1:30", "45 min", "2h"}, "A=90 B=45 C=120"),
      column_of({"0:01:30", "48s", "1:00 h"}, "A=90 B=48 C=3600"),
      column_of({"7½ h", "¼ h", "1 ¾ h", "2,5 h"}, "A=7.5 B=0.25 C=1.75 D=2.5"),
      column_of({"1:30 min", "2:15 min"}, "A=1.5 B=2.25"),
      column_of({"1:30 min", "2:15 h"}, "error", "another unit"),
      column_of({"1:30 min", "2 h"}, "error", "another unit"),
      column_of({"1:30", "45 min", "2"}, "error", "another unit"),
      column_of({"1:30", "48s"}, "error", "another unit"),
      column_of({"-1h 30m"}, "error", "is negative"),
  });
}

TEST(Units, ReadsMultipliers) {
  expect_readings({
      column_of({"$1.5M", "$300k", "$2m", "$1.2bn", "950"},
                "A=1500000 B=300000 C=2000000 D=1200000000 E=950"),
      column_of({"1.2k", "950", "3 K", "2M", "1 million"},
                "A=1200 B=950 C=3000 D=2000000 E=1000000"),
      column_of({"1,5 Mio. €", "300 T€", "5k€", "2 M€", "7 EUR"},
                "A=1500000 B=300000 C=5000 D=2000000 E=7"),
      column_of({"1.2万円", "５００円"}, "A=12000 B=500"),
      column_of({"1.5k pages", "20 pages"}, "A=1500 B=20"),
      column_of({"300k", "1.5m"}, "A=300000 B=1500000", "\"1.5m\" is read as 1.5 times 10^6"),
      column_of({"1.5B", "2B"}, "A=1500000000 B=2000000000", "times 10^9"),
      column_of({"500m", "2"}, "error", "may be a multiple or have a unit"),
      {"item,value,quantity\nA,1,1.5k", "1: A=1*1500", "", {.players = "1"}},
  });
}

TEST(Units, ConvertsWithinAFamilyAndNoFurther) {
  expect_readings({
      column_of({"1.5 GB", "300 MB"}, "A=1500 B=300"),
      column_of({"2Gi", "512Mi", "1 TiB"}, "A=2048 B=512 C=1048576"),
      column_of({"1 MB", "1 KiB"}, "A=976.5625 B=1"),
      column_of({"512 B", "2 kB"}, "A=512 B=2000"),
      column_of({"1.5G", "300M", "4.0K"}, "A=1500000 B=300000 C=4", "steps of 1000"),
      column_of({"1.2 km", "800 m"}, "A=1200 B=800"),
      column_of({"1.5 t", "20 kg"}, "A=1500 B=20"),
      column_of({"12 pages", "1 page", "3 Pages"}, "A=12 B=1 C=3"),
      column_of({"40 m²", "55,5 m²"}, "A=40 B=55.5"),
      column_of({"$12/h", "$15/h"}, "A=12 B=15"),
      column_of({"$5", "6 USD", "US$7"}, "A=5 B=6 C=7"),
      column_of({"12 pages", "7"}, "A=12 B=7", "in the unit of"),
      column_of({"12 pages", "3 books"}, "error",
                "line 3, column \"value\": \"3 books\" is in another unit"),
      column_of({"1 lb", "3 lbs"}, "A=1 B=3"),
      column_of({"5 ft", "3 m"}, "error", "another unit"),
      column_of({"5 mW", "3 MW"}, "error", "another unit"),
      column_of({"£5", "30p"}, "error", "another unit"),
      column_of({"5 km", "3 mi"}, "error", "another unit"),
      column_of({"$1.5M", "£300k"}, "error", "write all in one currency"),
      column_of({"$5", "CA$5"}, "error", "write all in one currency"),
  });
}

TEST(Units, ABareNumberIsInItsHeadersUnit) {
  const ReadOptions options = {.players = "1", .value_column = "2"};
  ReadOptions first = options;
  first.edition = "1";
  expect_readings({
      {"item,minutes\nA,90\nB,1h", "1: A=90 B=60", "", options},
      {"item,Time (h)\nA,90 min\nB,2", "1: A=90 B=120", "", options},
      {"item,size_mb\nA,500\nB,1.5 GB\nC,20 kB", "1: A=500000 B=1500000 C=20", "", options},
      {"item,minutes\nA,90\nB,1h", "1: A=90 B=1", "is taken to be in the unit", first},
      {"item,Revenue ($M)\nA,1.5\nB,2", "1: A=1.5 B=2", "", options},
      {"item,Revenue ($M)\nA,1.5\nB,300k", "error", "may be scaled as the header says", options},
  });
}

TEST(Units, ReadsOtherDigitsAndGroupedThousands) {
  expect_readings({
      column_of({"１２", "１，２３４．５", "５０％", "٣٫٥"}, "A=12 B=1234.5 C=0.5 D=3.5",
                "not read as a percentage"),
      column_of({"７：３０"}, "A=7.5"),
      column_of({"12,400", "3,000", "950"}, "A=12400 B=3000 C=950", "", "", '\t'),
      column_of({"12,345", "950"}, "A=12345 B=950", "may be 12.345 (--decimal comma)"),
      column_of({"12,400", "1250"}, "error", "--decimal"),
      column_of({"12,400", "950"}, "error", "--decimal", "", ';'),
      column_of({"12.400", "950"}, "A=12400 B=950", "may be 12.4 (--decimal point)", "", ';'),
  });
}

TEST(Units, StartsAndLimitsMustBeInTheValuesUnit) {
  const auto with = [](const std::string& start) {
    return ReadOptions{.players = "player,share,start,max_items\nAna,1," + start + ",\n"};
  };
  const std::string minutes = "item,value\nA,1h 30m";
  expect_readings({
      {minutes, "Ana+20: A=90", "", with("20 min")},
      {minutes, "Ana+20: A=90", "", with("20")},
      {minutes, "error", "is in h, but the values are counted in min", with("2h")},
      {minutes, "error", "is in h, but the values are counted in min", with("2:00")},
      {minutes, "error", "--max-total is in h", {.players = "1", .max_total = "2:00"}},
      {minutes, "error", "another unit", with("1:30,\nBen,1,45 min")},
      {"item,value\nA,2", "error", "has several units", with("1h 30m")},
      {"item,value\nA,$2", "error", "is in €, but", with("€3")},
  });
}

TEST(Units, TheFirstReadingKnowsNoneOfTheNewForms) {
  for (const char* text : {"1.2k", "$1.5M", "1h 30m", "１２", "5 Std", "PT1H", "1 day, 2:00:00"}) {
    EXPECT_TRUE(table::looks_numeric({.text = text})) << text;
    EXPECT_FALSE(table::looks_numeric({.text = text, .is_first_reading = true})) << text;
  }
  for (const char* text : {"5 h", "$ -", "12,-", "7:30", "5 GB"}) {
    EXPECT_TRUE(table::looks_numeric({.text = text, .is_first_reading = true})) << text;
  }
  for (const char* text : {"3 Oaks", "1A", "12 High St"}) {
    EXPECT_FALSE(table::looks_numeric({.text = text})) << text;
  }
}

}  // namespace
}  // namespace evenhand::test

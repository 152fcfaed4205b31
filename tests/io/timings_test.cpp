#include "io/table/outline.hpp"

namespace evenhand::test {
namespace {

Reading timed(const std::string& bytes, const std::string& items, ReadOptions options = {},
              const std::string& message = "") {
  options.players = "1";
  return {bytes, items == "error" ? items : "1: " + items, message, options};
}

TEST(Timings, ReadsListsOfNamesAndSeconds) {
  const std::string split = R"({"a.py::C::x[1::2]": 1.0004, "a.py::y": 2.0004, "b.py::z": 1e-7})";
  expect_readings({
      timed(split, "a.py::C::x[1::2]=1 a.py::y=2 b.py::z=0.001"),
      timed(split, "a.py=2 a.py::C=1 b.py=0.001", {.by = "class"}),
      timed(split, "a.py=3.001 b.py=0.001", {.by = "file"}),
      timed(split, "a.py=3.0008 b.py=0.0000001", {.precision = "0", .by = "file"}),
      timed(R"({"Total": 3, "items": 1, "# x": 2})", "# x=2 Total=3 items=1"),
      timed(R"({"a": 3, "b": null})", "a=3 b=3", {}, "\"b\" has no time"),
      timed(R"({"a": 3, "b": "x"})", "error", {}, "t, line 1, column 15: \"b\": expected a number"),
      timed(R"({"a": -3})", "error", {}, "is negative"),
      timed(R"({"version": 1, "items": []})", "error", {}, "unknown key \"version\""),
      timed("a_spec.rb:1,250\r\n\r\nC:\\b,c.rb:12: 2,5\r\n", "C:\\b,c.rb:12=2.5 a_spec.rb=1.25"),
      timed("a:1,200\nb:950", "error", {}, "t, line 1: the comma in \"1,200\" may group"),
      timed("a:1,200\nb:950", "a=1200 b=950", {.decimal = "point"}),
      timed("a:1.5\nb:2,5", "error", {}, "t, line 2: \"2,5\" has another decimal mark"),
      timed("a: 1\nb: 2\nTotal: 3", "error", {}, "line 3: \"Total: 3\" looks like the sum"),
      timed("Shift 9:30,8\nShift 10:30,4", "error", {}, "no header"),
      timed("Year: 2024\nWeek: 12\nDay: 3\nitem,value\nA,1", "A=1"),
      timed(R"({"a/b.rb": "n/a"})", "error", {}, "\"a/b.rb\": expected a number"),
      timed("a:1\nb:2", "a=1", {.only = "\x1B[1;32ma\x1B[0m\n"}),
      timed("name:seconds\na:1\nb:2", "a=1 b=2"),
      timed("a:1\na:3\na:2", "a=3", {}, "the longest counts"),
      timed("a:1\na:3", "a=4", {.repeats = "sum"}),
      timed("a:1\nb:2\noops\n", "error", {}, "t, line 3: \"oops\" is not a name"),
      timed("A,1:30\nB,2:00", "A=1.5 B=2",
            {.header_row = "0", .item_column = "1", .value_column = "2"}),
      timed("item,value\nA,1", "error", {.by = "file"}, "--by is for files of tests' timings"),
      {"a:1", "error", "--players 4"},
  });
}

std::string suite(const std::string& attributes, const std::vector<std::string>& cases) {
  std::string xml = "<testsuite " + attributes + ">";
  for (const std::string& one : cases) xml += "<testcase " + one + "/>";
  return xml + "</testsuite>";
}

TEST(Timings, FindsEachRunnersFilesAndClasses) {
  const auto report = [](const std::string& suites) {
    return "<?xml version='1.0'?>\n<!-- <a> -->\n<testsuites>" + suites + "</testsuites>";
  };
  const std::string pytest =
      report(suite("name='pytest'", {"classname='t.a.C' file='t/a.py' name='x' time='1'",
                                     "classname='t.a' file='t/a.py' name='y[1]' time='2'"}));
  const std::string mocha =
      report(suite("name='Root Suite' file='a.js'", {}) + suite("name='s'", {"name='x' time='1'"}) +
             suite("name='r'", {"name='y' time='2'"}) +
             suite("name='Root Suite' file='b.js'", {"name='z' time='4'"}) +
             suite("name='u'", {"name='x' time='8'"}) + suite("name='Root Suite' file='c.js'", {}));
  const std::string java = suite(
      "name='p.A'", {"classname='p.A' name='x' time='1,234.5'",
                     "classname='p.A' name='x' time='0.5'", "classname='' name='y' time='1'"});
  expect_readings({
      timed(pytest, "t/a.py=3"),
      timed(pytest, "t.a=2 t.a.C=1", {.by = "class"}),
      timed(pytest, "t/a.py::C::x=1 t/a.py::y[1]=2", {.by = "test"}),
      timed(mocha, "a.js=3 b.js=12 c.js=0"),
      timed(report(suite("name='s/a.test.ts' time='9'", {"classname='' name='x' time='1'"})),
            "s/a.test.ts=1"),
      timed(report("<testsuite name='all'><testsuite name='A' file='A.php'>" +
                   suite("name='A::x'", {"name='x #0' time='0,5'"}) + "</testsuite></testsuite>"),
            "A.php=0.5"),
      timed(java, "p.A=1236"),
      timed(java, "p.A::x=1235 p.A::y=1", {.by = "test"}),
      timed(java, "error", {.by = "file"}, "no file is named for \"p.A::x\"; give --by class"),
      timed(report(suite("name='a' time='3'", {}) + suite("name='b' time='4'", {})), "a=3 b=4"),
      timed(suite("", {"name='a&#10;b' time='2'", "name='c' time='NaN'"}), "a b=2 c=2", {},
            "has no time"),
      timed(report(suite("", {"name='a' time='x'"})), "error", {}, "t, line 3: the time \"x\""),
      timed("<testsuite>\n<testcase name='a'", "error", {}, "t, line 2: the report is not whole"),
      timed("<testsuites/>", "error", {}, "there is no test"),
  });
}

TEST(Selection, SharesOutExactlyTheListedNames) {
  const ReadOptions list = {.only = "A\r\n\r\n B \nNew\nA\n"};
  expect_readings({
      timed("A:1\nB:2\nOld:9", "A=1 B=2 New=1.5", list),
      timed("item,value\nA,1\nB,2\nOld,9", "A=1 B=2 New=1.5", list),
      {"player,item,value\nx,Old,9\nx,A,1\ny,A,1\ny,B,2", "x y: A=1 B=2[y] New=1.5", "", list},
      timed(R"({"items": [{"name": "A", "value": 1}, {"value": 9, "name": "Old"}, {"name": "B",
               "value": 2}], "apart": [["A", "Old", "B"]]})",
            "A=1 B=2 New=1.5 A|B", list),
      timed("A:1\nB:2", "A=1 B=2 New=90", {.only = list.only, .default_value = "1m30s"}),
      timed("{}", "A=1 B=1 New=1", list),
      timed("", "A=1 B=1 New=1", list),
      timed("a.py::x:4", "a.py=1", {.only = "a.py\n", .by = "test"}, "no name of --only is among"),
      timed("item,value\nA,1\nA,2", "error", list, "--repeats sum adds them up"),
      timed("item,value\nA,1\nA,2", "A=3", {.repeats = "sum", .only = "A\n"}),
      timed("item,value,avoids\nA,1,Old\nB,2,Old\nOld,9,", "A=1 B=2",
            {.apart_column = "avoids", .only = "A\nB"}),
      timed("item,value,avoids\nA,1,Old\nB,2,Old\nOld,9,Old", "A=1 B=2 A|B",
            {.apart_column = "avoids", .only = "A\nB"}),
      timed("A:1", "error", {.only = "\n"}, "has no names"),
      {"item,value,eligible\nA,1,Ana\nOld,2,Ben",
       "Ana Ben: A=1![Ana] B=1! New=1!",
       "",
       {.require_all = "true", .only = list.only}},
  });
}

TEST(Timings, FindsAListedNameThatIsSpeltOtherwise) {
  const auto listing = [](const char* names) {
    return ReadOptions{.only = names, .default_value = "9"};
  };
  const std::string java =
      suite("", {"classname='p.A' name='x' time='1'", "classname='p.A$In' name='x' time='2'",
                 "classname='B' name='x' time='4'"});
  const std::string pytest =
      suite("", {"classname='t.a.C' name='x[1/2]' time='1'", "classname='t.a' name='y' time='2'"});
  expect_readings({
      timed("s/a.rb:4\n./s/b.rb:2", "./s/a.rb=4 s\\b.rb=2", listing("./s/a.rb\ns\\b.rb")),
      timed("/ci/s/a.js:4\n/ci/a.js:2", "a.js=2 s/a.js=4", listing("a.js\ns/a.js")),
      timed("s/a.js:4\nb.js:2", "/ci/s/a.js=4 /ci/s/b.js=9 /ci/t/b.js=9",
            listing("/ci/s/a.js\n/ci/s/b.js\n/ci/t/b.js")),
      timed("old/a.js:4\nb.js:2", "a.js=9 b.js=2", listing("a.js\nb.js")),
      timed("a.py::x:4\na.py::y:1", "a.py=5", listing("a.py\n")),
      timed(java, "q/B.kt=9 r/B.kt=9 src/p/A.java=3", listing("src/p/A.java\nq/B.kt\nr/B.kt")),
      timed(pytest, "t/a.py=3", listing("t/a.py\n")),
      timed(pytest, "t/a.py::C::x[1/2]=1 t/a.py::y=2", listing("t/a.py::C::x[1/2]\nt/a.py::y")),
  });
}

TEST(Selection, FillsEmptyValuesAndRounds) {
  const std::string gaps = "item,value\nA,1\nB,\nC,n/a\nD,4\nE,10";
  expect_readings({
      timed(gaps, "A=1 B=4 C=4 D=4 E=10", {.default_value = "median"}),
      timed(gaps, "A=1 B=0 C=0 D=4 E=10", {.default_value = "0"}),
      timed("item,value\nA,1h 5m\nB,", "A=65 B=120", {.default_value = "2h"}),
      timed("item,value\nA,1\nB,", "error", {}, "--default-value median"),
      timed(gaps, "error", {.default_value = "2h"}, "is not in the values' unit"),
      timed(gaps, "error", {.default_value = "mean"}, "is neither median nor a number"),
      timed(
          R"({"items": [{"name": "A"}, {"name": "B", "value": null}, {"name": "C", "value": 2.6}]})",
          "A=3 B=3 C=3", {.default_value = "median", .precision = "1"}),
      timed("item,value\nA,0\nB,1e-30\nC,0.37\nD,0.375\nE,1000", "A=0 B=0.25 C=0.25 D=0.5 E=1000",
            {.precision = "0.25"}),
      timed("item,value\nA,1249\nB,1250", "A=1000 B=1500", {.precision = "500"}),
      timed("item,value\nA,1", "error", {.precision = "-1"},
            "--precision: \"-1\" is not a number from 0 up"),
      {"item,Ana,Ben\nA,1.4,2.5", "Ana Ben: A={Ana:1 Ben:3}", "", {.precision = "1"}},
  });
}

}  // namespace
}  // namespace evenhand::test

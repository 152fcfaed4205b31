#include "io/table/xlsx/workbook.hpp"

#include <cmath>

#include "io/table/outline.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/cell_format.hpp"
#include "support/zipped.hpp"

namespace evenhand::test {
namespace {

using namespace std::string_literals;

const ReadOptions kOnePlayer = {.players = "1"};

// Rows are separated by line ends and cells by bars. A cell is text, "." for none, or XML.
std::string sheet_of(std::string_view rows) {
  std::string xml = "<sheetData>";
  for (const auto row : table::split(rows, "\n")) {
    xml += "<row>";
    for (const auto cell : table::split(row, "|")) {
      if (cell == ".") {
        xml += "<c/>";
      } else {
        xml += cell[0] == '<' ? std::string(cell)
                              : fmt::format("<c t='inlineStr'><is><t>{}</t></is></c>", cell);
      }
    }
    xml += "</row>";
  }
  return xml + "</sheetData>";
}

std::string book_of(const std::string& worksheet) {
  auto parts = workbook_parts({{"S", worksheet}});
  parts["xl/styles.xml"] =
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/></numFmts><cellXfs><xf/>"
      "<xf numFmtId='164'/><xf numFmtId='14'/><xf numFmtId='9'/></cellXfs></styleSheet>";
  parts["xl/sharedStrings.xml"] =
      "<sst><si><t>A &amp; B</t></si><si><r><t>Big</t></r><r><t> </t></r><r><t>Co</t></r><rPh><t>x"
      "</t></rPh></si><si><t>a_x000A_b_x005F_x0041_</t></si></sst>";
  return zipped(parts);
}

Reading row_of(const std::string& cells, const std::string& item, const std::string& message = "") {
  return {book_of(sheet_of("item|value\n" + cells)), item == "error" ? item : "1: " + item, message,
          kOnePlayer};
}

TEST(Workbook, ReadsEachKindOfCell) {
  expect_readings({
      row_of("<c t='s'><v>0</v></c>|<c><v>6931.5900000000001</v></c>", "A & B=6931.59"),
      row_of("<c t='s'><v>1</v></c>|<c><v>1.25</v></c>", "Big Co=1.25"),
      row_of("<c t='s'><v>2</v></c>|<c><v>1.125</v></c>", "a\nb_x0041_=1.125"),
      row_of("<c><v>1001</v></c>|<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>", "1001=0.3"),
      row_of("<c t='str'><f>X</f><v>A</v></c>|1.234,5", "A=1234.5"),
      row_of("<c s='2'><v>45352.3125</v></c>|<c s='1'><v>1.3125</v></c>", "2024-03-01 07:30=31.5"),
      row_of("A|<c s='1'><v>0.305555555555556</v></c>", "A=440"),
      row_of("A|<c t='d'><v>07:30:00</v></c>", "A=7.5"),
      row_of("A|<c t='d'><v>07:29:59.9999999999968025</v></c>", "A=7.5"),
      row_of("A|<c t='d'><v>PT36H30M0S</v></c>", "A=36.5"),
      row_of("A|<c s='1' t='d'><v>1899-12-31T07:30:00.000</v></c>", "A=7.5"),
      row_of("<c t='d'><v>2024-03-01T07:29:59.99999Z</v></c>|1", "2024-03-01 07:30=1"),
      row_of("<c t='s'><v> +0 </v></c>|<c><v>+5</v></c>", "A & B=5"),
      row_of("a_xD83D_ _xD83D__xDE00_ &#55357;&#56832;|1", "a\uFFFD 😀 😀=1"),
      row_of("A|<c s='3'><v>0.5</v></c>", "A=0.5"),
      row_of("A|<c><f>2*3</f><v>0</v></c>", "A=0", "every formula has the stored value 0"),
      row_of("A|<c><f>2*3</f><v/></c>", "error",
             "cell B2: the formula \"=2*3\" has no stored value"),
      row_of("A|<c t='e'><v>#REF!</v></c>", "error",
             "t, sheet \"S\", cell B2: the cell holds the error"),
      row_of("A|<c s='2'><v>45352</v></c>", "error", "\"2024-03-01\" is a date"),
      row_of("A|<c t='b'><v>1</v></c>", "error", "\"TRUE\" is not a number"),
      row_of("A|<c><v>-1</v></c>", "error", "is negative"),
      row_of("A|<c><v>NaN</v></c>", "error", "holds the error"),
      row_of("A|1,250", "error", "--decimal"),
      {book_of(sheet_of("item|value|Ana|Ben\nA|1|<c t='b'><v>1</v></c>|<c t='b'><v>0</v></c>\n"
                        "B|2|<c t='str'><f>X</f><v></v></c>|<c t='b'><v>1</v></c>")),
       "Ana Ben: A=1[Ana] B=2[Ben]"},
  });
}

TEST(Workbook, TellsFormatsApart) {
  using enum CellKind;
  const std::vector<std::pair<const char*, CellKind>> formats = {{"General", kNumber},
                                                                 {"0.00 \"hours\"", kNumber},
                                                                 {"#,##0\\ \\d", kNumber},
                                                                 {"[Red]0.0;[$USD] -0", kNumber},
                                                                 {"0.00E+00", kNumber},
                                                                 {"General\\h", kNumber},
                                                                 {"0.0 USD", kNumber},
                                                                 {"@", kNumber},
                                                                 {"0.0%", kPercent},
                                                                 {"h:mm AM/PM", kDuration},
                                                                 {"[mm]", kDuration},
                                                                 {"mm:ss.00", kDuration},
                                                                 {"[$-F400]h:mm:ss", kDuration},
                                                                 {"[s].00", kDuration},
                                                                 {"[=0]\"\";[h]:mm", kDuration},
                                                                 {"d \"days\" h:mm", kDuration},
                                                                 {"[<1]0%;0%", kPercent},
                                                                 {"0.0;[h]:mm", kNumber},
                                                                 {"ddd h:mm", kDate},
                                                                 {"ggge", kDate},
                                                                 {"mmm", kDate},
                                                                 {"DD.MM.YYYY hh:mm", kDate}};
  for (const auto& [code, kind] : formats) EXPECT_EQ(table::kind_of_format(code), kind) << code;
  EXPECT_EQ(table::kind_of_format("[s].00", true), kNumber);
  for (const auto& [id, kind] : {std::pair(61, kNumber),
                                 {67, kPercent},
                                 {71, kDate},
                                 {75, kDuration},
                                 {77, kDate},
                                 {79, kDuration},
                                 {81, kDate}}) {
    EXPECT_EQ(table::kind_of_builtin_format(id), kind) << id;
    EXPECT_EQ(table::kind_of_builtin_format(id, true), kNumber) << id;
  }
  EXPECT_EQ(table::date_text(1, false), "1900-01-01");
  EXPECT_EQ(table::date_text(61, false), "1900-03-01");
  EXPECT_EQ(table::date_text(0, true), "1904-01-01");
}

TEST(Workbook, FindsTheCurrencyOfAFormat) {
  for (const auto& [code, shown] :
       std::vector<std::pair<const char*, const char*>>{{R"("$"#,##0_);\("$"#,##0\))", "$|,|"},
                                                        {R"(#,##0.00\ [$€-407])", "|,| €"},
                                                        {R"(_("£"* #,##0.00_))", "£|,|"},
                                                        {R"([$CHF]\ 0)", "CHF ||"},
                                                        {R"(0.0" km")", "|| km"},
                                                        {R"($0.0,,"M")", "$||"}}) {
    const NumberStyle style = table::style_of_format(code);
    EXPECT_EQ(style.prefix + "|" + style.separator + "|" + style.suffix, shown) << code;
  }
}

TEST(Workbook, StopsOnFormatsWithOtherCurrenciesOrUnits) {
  const auto formatted = [](const char* first, const char* second) {
    auto parts = workbook_parts(
        {{"Q_x0031_", sheet_of("item|value\nA|<c><v>1</v></c>\nB|<c s='1'><v>2</v></c>")}});
    parts["xl/styles.xml"] = fmt::format(
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{}'/><numFmt numFmtId='165' "
        "formatCode='{}'/></numFmts><cellXfs><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>"
        "</styleSheet>",
        first, second);
    return zipped(parts);
  };
  expect_readings({
      {formatted("$0", "[$USD] 0.0"), "1: A=1 B=2", "", {.players = "1", .sheet = "Q1"}},
      {formatted("$0", "0 [$€-407]"), "error", "cell B3: \"2\" is in €", kOnePlayer},
      {formatted("0\" h\"", "0\" min\""), "error", "is shown in min", kOnePlayer},
      {formatted("$0", "0 [$€-407]"), "1: A=1 B=2", "", {.players = "1", .edition = "1"}},
  });
}

TEST(Workbook, ReadsMergedAndHiddenCells) {
  const auto merged = [](const char* rows, const char* range) {
    return book_of(sheet_of(rows) +
                   fmt::format("<mergeCells><mergeCell ref='{}'/></mergeCells>", range));
  };
  std::string hidden = sheet_of("item|value\nA|1\nB|2");
  hidden.replace(hidden.rfind("<row>"), 5, "<row hidden='1'>");
  expect_readings({
      {merged("Our items\nitem|value\nA|1", "A1:B1"), "1: A=1", "", kOnePlayer},
      {merged("item|value|eligible\nA|1|Ana\nB|2|.\nC|3|Ben", "C2:C3"),
       "Ana Ben: A=1[Ana] B=2[Ana] C=3[Ben]", "cell C2: a merged cell"},
      {merged("item|value|Ana|Ben\nA|1|x\nB|2|.|x", "C2:D2"), "Ana Ben: A=1[Ana] B=2[Ben]",
       "merged"},
      {merged("item|Worth to\n.|Ana|Ben\nA|3|4", "A1:A2"), "Ana Ben: A={Ana:3 Ben:4}"},
      {book_of(hidden), "1: A=1 B=2", "row 3: this row is hidden", kOnePlayer},
      {book_of("<cols><col min='2' max='9' hidden='true'/></cols>" + sheet_of("item|value\nA|1")),
       "1: A=1", "column \"value\" is hidden", kOnePlayer},
  });
}

TEST(Workbook, ReadsPrefixesAndLongSheets) {
  constexpr int kItems = 4000;
  std::string xml =
      "<?xml version='1.0'?><!-- <x:sheetData> --><x:worksheet "
      "xmlns:x='m'><x:sheetData><x:row><x:c "
      "t='str'><x:v>item</x:v></x:c></x:row>";
  for (int item = 0; item < kItems; ++item) {
    xml += fmt::format(
        "\n<x:row> <x:c t='str'><x:v><![CDATA[{}</x:row><x:row>]]></x:v></x:c></x:row>", item);
  }
  auto parts = workbook_parts({{"S", ""}});
  parts["xl/s1.xml"] = xml + "</x:sheetData></x:worksheet>";
  const Instance instance = read_table(zipped(parts), "t", kOnePlayer);
  EXPECT_EQ(instance.item_count(), kItems);
  EXPECT_EQ(instance.item_name(0), "0</x:row><x:row>");
}

TEST(Workbook, ChoosesTheSheets) {
  const auto book = [](const std::map<std::string, std::string>& sheets) {
    return zipped(workbook_parts(sheets));
  };
  const std::string first = sheet_of("item|value|eligible\nA|1|Ana");
  const std::string second = sheet_of("item|value|eligible\nB|2|Ana");
  const std::string players = sheet_of("player|share\nAna|1/3\nBen");
  expect_readings({
      {book({{"1 Empty", "<sheetData/>"}, {"2 Cover", sheet_of("Hello")}, {"Q1", first}}),
       "Ana: A=1"},
      {book({{"Q1", first}, {"Q2", second}}), "Ana: A=1", "and not \"Q2\"; --sheet"},
      {book({{"Q1", first}, {"Team", players}}), "Ana: A=1", "name it \"players\""},
      {book({{"Q1", first}, {"Q2", second}}), "Ana: B=2", "", {.sheet = "q2"}},
      {book({{"Q1", first}, {"Q2", second}}), "Ana: B=2", "", {.sheet = "2"}},
      {book({{"Q1", first}}), "error", "there is no sheet \"Q9\" among \"Q1\"", {.sheet = "Q9"}},
      {book({{"Old' state='hidden", first}, {"Q2", second}}), "Ana: B=2"},
      {book({{"Players", players}, {"Q1", first}}), "Ana/1/3 Ben: A=1[Ana]"},
      {book({{"Players", players}, {"Q1", first}}),
       "Ana: A=1",
       "takes its place",
       {.players = "Ana"}},
  });
}

TEST(Workbook, ReadsAPlayersTable) {
  const auto with = [](const char* players, const char* value = "2") {
    return zipped(workbook_parts(
        {{"items", sheet_of("item|value\nA|"s + value)}, {"players", sheet_of(players)}}));
  };
  expect_readings({
      {with("Team\nName|FTE|Start|Max. items|Phone\nAna|50%|1.200,5|0|555\nBen|0,8|.|-"),
       "Ana/0.5+1200.5<0 Ben/0.8: A=2"},
      {with("player\nAna\nBen"), "Ana Ben: A=2"},
      {with("Rep|Max Accounts\nAna|3"), "Ana<3: A=2"},
      {with("Rep|Max hours\nAna|3"), "Ana: A=2", "Max hours"},
      {with("player|start\nAna|0:20", "7:30"), "Ana+20: A=450"},
      {with("player|start\nAna|2", "7:20"), "Ana+120: A=440", "starts are read as hours"},
      {with("player|shrae\nAna|2"), "Ana: A=2", "did you mean \"share\""},
      {with("player|share\nAna|100\nBen"), "Ana/100 Ben: A=2", "an empty share counts as 1"},
      {with("player|share\nAna|50%\nBen|100"), "Ana/0.5 Ben/100: A=2", "not read as a percentage"},
      {with("player|share\nAna|1\nBen|2\nTotal|3"), "Ana Ben/2: A=2", "left out"},
      {with("player|share\nAna|0"), "error", "sheet \"players\", cell B2: a share must be above 0"},
      {with("player|max_items\nAna|1.5"), "error", "not a whole number"},
      {with("player\nAna\nAna"), "error", "cell A3: two players are named"},
      {with("Ana\nBen"), "error", "needs a header"},
  });
}

TEST(Workbook, RefusesOtherFormatsAndDamage) {
  const std::string good = book_of(sheet_of("item|value\nAcme|1"));
  std::string altered = good;
  altered.replace(altered.find("Acme"), 4, "Acne");
  const std::string compound = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
  expect_readings({
      {compound, "error", "t: this is an old .xls workbook; open it"},
      {compound + "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0"s, "error", "password"},
      {zipped({{"content.xml", "<a/>"}}), "error", "not a spreadsheet"},
      {zipped({{"a.csv", "item"}}), "error", "unpack it first"},
      {good.substr(0, good.size() / 2), "error", "damaged"},
      {altered, "error", "damaged (CRC error)"},
      {book_of("<sheetData><row>"), "error", "damaged"},
      row_of("<c t='s'><v>3</v></c>|1", "error", "shared string is missing"),
      row_of("&#x110000;|1", "error", "not Unicode"),
      row_of("<c r='B2'><v>1</v></c>|<c r='A2'><v>1</v></c>", "error", "out of order"),
  });
}

TEST(Workbook, HasLimits) {
  const auto with_far_cell = [](const char* reference) {
    std::string xml = sheet_of("item|value\nA|1");
    xml.insert(xml.rfind("</"),
               fmt::format("<row><c r='{}' t='str'><v>far</v></c></row>", reference));
    return book_of(xml);
  };
  std::string deep;
  for (const char* tag : {"<a>", "</a>"}) {
    for (int depth = 0; depth < 200'000; ++depth) deep += tag;
  }
  // The size that the directory states for the last part, which is the workbook's own.
  const auto stating = [](std::uint32_t size) {
    std::string bytes = book_of(sheet_of("item|value\nA|1"));
    const std::size_t field = bytes.rfind("PK\x01\x02") + 24;
    for (int byte = 0; byte < 4; ++byte) bytes[field + byte] = static_cast<char>(size >> 8 * byte);
    return bytes;
  };
  expect_readings({
      {with_far_cell("XFD1048576"), "1: A=1", "row 1048576: \"far\" is taken for a note",
       kOnePlayer},
      {with_far_cell("XFE3"), "error", "not within A1 to XFD1048576"},
      {with_far_cell("A1048577"), "error", "not within A1 to XFD1048576"},
      {with_far_cell("ZZZZZZZZZZZZZZ99999999999999999999"), "error", "not within"},
      {book_of(sheet_of("item|value\nA|1") + deep), "1: A=1", "", kOnePlayer},
      {book_of(std::string(limits::kXmlNodes, '=')), "error", "XML nodes"},
      {stating(limits::kUnpackedBytes + 1), "error", "unpacks to more than 1000000000 bytes"},
      {stating(5), "error", "damaged"},
      {stating(limits::kUnpackedBytes / 2), "error", "damaged"},
  });

  table::Archive archive(zipped({{"a", "123"}, {"b", "45"}, {"c", "6"}}), 5);
  EXPECT_EQ(archive.read("a") + archive.read("b"), "12345");
  EXPECT_THROW(archive.read("c"), InputError);

  Sheet sheet("t", Sheet::Origin::kWorkbook);
  const Sheet::Stored text = sheet.store(std::string(limits::kCellBytes / 10'000, 'x'));
  for (int column = 0; column < 10'000; ++column) sheet.add(column, text, CellKind::kText);
  EXPECT_THROW(sheet.add(10'000, "x"), InputError);
}

TEST(Cells, ReadsAFrame) {
  Sheet frame("frame", Sheet::Origin::kFrame);
  frame.add(0, "item");
  frame.add_number(1, 0);
  frame.add_number(2, 1);
  frame.end_row(0);
  frame.add(0, "A");
  frame.add_number(1, 0.1 + 0.2);
  frame.add_number(2, std::nan(""));
  frame.end_row(1);
  EXPECT_EQ(outline(read_cells(frame, {.layout = "grid"})), "0 1: A=0.3[0]");
}

}  // namespace
}  // namespace evenhand::test

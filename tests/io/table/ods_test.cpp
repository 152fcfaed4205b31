#include "io/table/outline.hpp"
#include "io/table/text.hpp"
#include "support/zipped.hpp"

namespace evenhand::test {
namespace {

// Cells are separated by bars. Each is text, or XML.
std::string ods_row(std::string_view cells, std::string_view attributes = "") {
  std::string xml = fmt::format("<t:table-row {}>", attributes);
  for (const auto cell : table::split(cells, "|")) {
    xml += cell[0] == '<' ? std::string(cell)
                          : fmt::format("<t:table-cell><x:p>{}</x:p></t:table-cell>", cell);
  }
  return xml + "</t:table-row>";
}

std::string ods_cell(std::string_view type, std::string_view value, std::string_view shown = "") {
  return fmt::format(
      "<t:table-cell o:value-type='{0}' o:value='{1}' "
      "o:{0}-value='{1}'><x:p>{2}</x:p></t:table-cell>",
      type, value, shown);
}

std::string ods_file(const std::string& tables) {
  return zipped(
      {{"content.xml",
        "<o:document-content><s:style s:name='off'><s:table-properties t:display='false'/>"
        "</s:style><o:body><o:spreadsheet>" +
            tables + "</o:spreadsheet></o:body></o:document-content>"}});
}

std::string ods_table(const std::string& rows, const std::string& attributes = "t:name='S'") {
  return "<t:table " + attributes + ">" + rows + "</t:table>";
}

Reading ods_items(const std::string& rows, const std::string& items,
                  const std::string& message = "") {
  return {ods_file(ods_table(ods_row("item|value") + rows)),
          items == "error" ? items : "1: " + items,
          message,
          {.players = "1"}};
}

TEST(Ods, ReadsEachKindOfCell) {
  expect_readings({
      ods_items(ods_row("A|" + ods_cell("float", "1.25", "1,3")), "A=1.25"),
      ods_items(ods_row("A|" + ods_cell("percentage", "0.15", "15%")), "A=0.15"),
      ods_items(ods_row("A|" + ods_cell("time", "PT36H30M00S", "12:30")), "A=36.5"),
      ods_items(ods_row("A|" + ods_cell("float", "0.3125", "7:30")), "A=7.5"),
      ods_items(ods_row("A|" + ods_cell("float", "730", "7:30")), "A=730"),
      ods_items(ods_row("A|1") + ods_row("B|4") +
                    ods_row("North|<t:table-cell t:formula='of:=SUBTOTAL(9;[.B2:.B3])' "
                            "o:value-type='float' o:value='5'/>") +
                    ods_row("C|2"),
                "A=1 B=4 C=2", "row 4: this row is left out"),
      ods_items(ods_row(ods_cell("date", "2024-03-01T07:30:00") + "|2"), "2024-03-01 07:30=2"),
      ods_items(
          ods_row("<t:table-cell><o:annotation><x:p>No</x:p></o:annotation><x:p><x:span>a</x:span> "
                  "<x:a>b</x:a><x:s x:c='2'/>&lt;c</x:p><x:p>d</x:p></t:table-cell>|1"),
          "a b  <c\nd=1"),
      ods_items(ods_row("A|" + ods_cell("date", "2024-03-01")), "error",
                "cell B2: \"2024-03-01\" is a date"),
      ods_items(ods_row("A|<t:table-cell o:value-type='float' o:value='0' "
                        "c:value-type='error'><x:p>Err:502</x:p></t:table-cell>"),
                "error", "holds the error \"Err:502\""),
      ods_items(ods_row("A|<t:table-cell t:formula='of:=2*3'/>"), "error",
                "\"=2*3\" has no stored value"),
      ods_items(ods_row("A|" + ods_cell("currency", "5", "$5.00")) +
                    ods_row("B|" + ods_cell("currency", "6", "6,00 €")),
                "error", "one currency"),
  });
}

TEST(Ods, ExpandsRepeatsAndMerges) {
  const std::string empty = ods_row("<t:table-cell t:number-columns-repeated='16384'/>",
                                    "t:number-rows-repeated='1048570'");
  const std::string ticks =
      "<t:table-cell t:number-columns-repeated='2'><x:p>x</x:p></t:table-cell>";
  expect_readings({
      {ods_file(ods_table("<t:table-header-rows>" + ods_row("item|value|Ana|Ben") +
                          "</t:table-header-rows><!-- <t:table-row> --><t:table-row-group>" +
                          ods_row("A|1|" + ticks) + ods_row("B|2|<t:table-cell/>|x") +
                          "</t:table-row-group>" + empty)),
       "Ana Ben: A=1 B=2[Ben]"},
      ods_items(ods_row("A|1", "t:number-rows-repeated='2'"), "A=1 A (2)=1",
                "row 3: \"A\" repeats"),
      ods_items(ods_row("A|<t:table-cell t:number-rows-spanned='2'><x:p>4</x:p></t:table-cell>") +
                    ods_row("B|<t:covered-table-cell><x:p>9</x:p></t:covered-table-cell>"),
                "A=4 B=4", "a merged cell"),
      ods_items(ods_row("A|1") + ods_row("B|2", "t:visibility='filter'"), "A=1 B=2",
                "row 3: this row is hidden"),
      {ods_file(
           ods_table(ods_row("item|value") + ods_row("Z|9"), "t:name='Old' t:style-name='off'") +
           ods_table(ods_row("item|value") + ods_row("A|1")) +
           ods_table(ods_row("player|share") + ods_row("Ana|2"), "t:name='Players'")),
       "Ana/2: A=1"},
  });
}

TEST(Ods, RefusesBombsAndDamage) {
  const std::string wide =
      "<t:table-cell t:number-columns-repeated='16000'><x:p>x</x:p></t:table-cell>";
  expect_readings({
      ods_items(ods_row(wide, "t:number-rows-repeated='1000000'"), "error", "merged or repeated"),
      ods_items(ods_row("A|1", "t:number-rows-repeated='9223372036854775807'"), "error",
                "beyond row"),
      ods_items(ods_row(wide + "|" + wide), "error", "beyond column"),
      ods_items("<t:table-row>", "error", "damaged"),
      ods_items(ods_row("&#xD800;|1"), "error", "not Unicode"),
      {ods_file(""), "error", "no worksheet"},
      {zipped({{"content.xml", "\x01"}, {"META-INF/manifest.xml", "<m:encryption-data/>"}}),
       "error", "password"},
  });
}

}  // namespace
}  // namespace evenhand::test

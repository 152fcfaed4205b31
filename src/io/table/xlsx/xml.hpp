#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

// A workbook's XML. Programs choose their own namespace prefixes, so names go without them. Nothing
// here or in the parser recurses, or expands entities that a document declares.
namespace evenhand::table {

bool is_named(pugi::xml_node node, std::string_view name);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);
std::string text_in(pugi::xml_node node);

// Numbers and flags as XML Schema writes them, where a plus sign and spaces are allowed.
std::optional<std::int64_t> whole_in(std::string_view text);
std::optional<double> real_in(std::string_view text);
bool is_set(std::string_view flag);

// Parses a document or a run of elements, within limits::kXmlNodes. `whitespace` keeps the text
// between elements even where it is blank.
pugi::xml_parse_result parse_xml(std::string_view text, pugi::xml_document& document,
                                 bool whitespace = false);

template <class Visit>
void for_children(pugi::xml_node parent, std::string_view name, Visit visit) {
  for (pugi::xml_node node = parent.first_child(); !node.empty(); node = node.next_sibling()) {
    if (is_named(node, name)) visit(node);
  }
}

// One part of a workbook. A tree takes ten times the memory of its text, so the long run of
// elements within `bulk` is left out of it, and is parsed a piece at a time.
class XmlPart {
 public:
  explicit XmlPart(std::string bytes, std::string_view bulk = {});

  pugi::xml_node root() const { return outline_.document_element(); }
  // Visits the children of the bulk element that have this name.
  void for_each(std::string_view name, const std::function<void(pugi::xml_node)>& visit) const;

 private:
  std::string text_;
  std::string_view bulk_;
  std::string prefix_;  // of the bulk element, with its colon
  pugi::xml_document outline_;
};

}  // namespace evenhand::table

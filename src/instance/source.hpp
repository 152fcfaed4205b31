#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/names.hpp"

namespace evenhand {

struct ExtraColumns;  // the user's other columns, kept for the spreadsheet writers

// Where an instance came from and how it was understood. No algorithm reads this.
struct Source {
  std::string name;
  std::string understood;  // one line for people
  std::vector<std::string> warnings;
  std::vector<std::vector<OptionMention>> options_warned_of;  // by warning
  std::vector<std::pair<std::string, std::string>> options;   // the reading options used, by name
  std::optional<int> rounded_to_decimals;                     // set if the values had to be rounded
  std::shared_ptr<const ExtraColumns> extra_columns;
  Names apart_reasons;
  // What in a table says that its values are times or costs. Empty if it says that they are not.
  std::optional<std::string> sign_of_costs;

  void warn(Message warning) {
    warnings.push_back(std::move(warning.text));
    options_warned_of.push_back(std::move(warning.options));
  }

  // Why the items of an apart list go apart, to follow their names: "overlap at 09:10" or
  // `share the Family "Lee"`. It is empty if the user gave just the list.
  std::string_view apart_reason(std::int32_t list) const {
    return apart_reasons.size() == 0 ? std::string_view() : apart_reasons[list];
  }
};

}  // namespace evenhand

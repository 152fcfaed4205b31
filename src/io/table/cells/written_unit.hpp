#pragma once

#include <string>

#include "instance/message.hpp"
#include "io/table/cells/number_column.hpp"

namespace evenhand::table {

// The unit of starts or limits, which are added to or compared with a column of the items.
struct WrittenUnit {
  Message origin;       // for people: `people.csv: column "start"`
  std::string measure;  // the name of that column, or empty for the values
  const Unit* unit = nullptr;
  std::string currency = {};
  bool is_one_of_several = false;
};

WrittenUnit unit_of(const NumberColumn& numbers, Message origin, std::string measure = {});

// Refuses starts or limits that are in another unit than the items' numbers.
void require_same_unit(const WrittenUnit& written, const NumberColumn& numbers);

}  // namespace evenhand::table

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "instance/instance_builder.hpp"
#include "io/table/cells/number_column.hpp"
#include "io/table/rules/item_cells.hpp"
#include "io/table/rules/rule_columns.hpp"
#include "io/text/presentation.hpp"

namespace evenhand::table {

// The measures of a table: each column that is limited or evened as numbers, named by its header,
// and each label that is evened, named as in "Kind=night".
class Measures {
 public:
  // `mark` is the decimal mark, if it is known.
  Measures(const ItemCells& items, const RuleColumns& columns, char mark);

  // Turns a player's limits into ones on these measures, with times in the measure's unit.
  void translate(NamedLimits& limits) const;
  // Once the builder has its players.
  void declare(InstanceBuilder& builder);
  void add_uses(ItemId item, WrittenUses& uses) const;
  // Those of the column that a limit names, or null if it holds ticks.
  const NumberColumn* numbers_for(const std::string& limit) const;
  MeasureStyles styles() const;

 private:
  struct Amounts {
    std::optional<NumberColumn> numbers;  // or else ticks
    MeasureId measure = 0;
  };

  void read_amounts(std::int32_t column, char mark);
  void declare_labels(const std::vector<std::int32_t>& columns, InstanceBuilder& builder);

  const ItemCells& items_;
  const RuleColumns& columns_;
  std::map<std::int32_t, Amounts> amounts_;  // by column
  std::map<std::string, std::int32_t, std::less<>> limited_;
  std::map<std::vector<std::int32_t>, std::vector<MeasureId>> labels_;  // by item, or -1
};

}  // namespace evenhand::table

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instance/instance_data.hpp"
#include "io/table/extra_columns.hpp"
#include "io/text/figures.hpp"

namespace evenhand::table {

const ExtraColumns& extras_of(const InstanceData& data);

struct FormattedNumber {
  Number size;  // without its sign
  Figures figures;
};

// The cells of the user's other columns, by item and player.
class CarriedColumns {
 public:
  explicit CarriedColumns(const InstanceData& data);

  const std::vector<std::string>& headers() const { return extras_.headers; }
  bool names_holders(std::size_t column) const;  // today's
  // The player, who may be kNobody, picks the row among pairs.
  Cell at(ItemId item, PlayerId player, std::size_t column) const;
  // Of a cell that a workbook showed with a currency, a unit or separators.
  std::optional<FormattedNumber> formatted(const Cell& cell) const;

 private:
  const ExtraColumns& extras_;
  std::vector<ItemId> item_places_;  // in the user's order
  std::vector<PlayerId> player_places_;
};

}  // namespace evenhand::table

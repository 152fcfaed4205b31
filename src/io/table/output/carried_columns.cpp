#include "io/table/output/carried_columns.hpp"

#include <algorithm>

#include "evenhand/error.hpp"
#include "instance/permutation.hpp"

namespace evenhand::table {

const ExtraColumns& extras_of(const InstanceData& data) {
  static const ExtraColumns none;
  return data.source.extra_columns ? *data.source.extra_columns : none;
}

CarriedColumns::CarriedColumns(const InstanceData& data)
    : extras_(extras_of(data)),
      item_places_(inverse(data.item_order)),
      player_places_(inverse(data.player_order)) {}

bool CarriedColumns::names_holders(std::size_t column) const {
  return !headers()[column].empty() && headers()[column] == extras_.presentation.holder_header;
}

Cell CarriedColumns::at(ItemId item, PlayerId player, std::size_t column) const {
  const ItemId place = item_places_[item];
  // An item that only --only names has no row.
  if (!extras_.sheet || place >= std::ssize(extras_.item_rows)) return {};
  std::int32_t row = extras_.item_rows[place];
  if (player != kNobody && place < extras_.pair_rows.size()) {
    const auto pairs = extras_.pair_rows[place];
    const auto own = std::ranges::lower_bound(pairs, std::pair(player_places_[player], 0));
    if (own != pairs.end() && own->first == player_places_[player]) row = own->second;
  }
  return extras_.sheet->at(row, extras_.columns[column]);
}

std::optional<FormattedNumber> CarriedColumns::formatted(const Cell& cell) const {
  if (cell.format == 0 || cell.kind != CellKind::kNumber || !extras_.sheet) return std::nullopt;
  try {
    const Number size = Number::parse(cell.text.substr(cell.text.starts_with('-') ? 1 : 0));
    return FormattedNumber{size, Figures(extras_.sheet->format_of(cell), size)};
  } catch (const InputError&) {  // too many digits
    return std::nullopt;
  }
}

}  // namespace evenhand::table

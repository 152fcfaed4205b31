#include "io/table/cells/written_unit.hpp"

namespace evenhand::table {

WrittenUnit unit_of(const NumberColumn& numbers, Message origin, std::string measure) {
  const ColumnUnits& units = numbers.units();
  return {std::move(origin), std::move(measure),
          numbers.has_durations() ? unit_named("h") : units.unit(), units.currency(),
          units.converts()};
}

void require_same_unit(const WrittenUnit& written, const NumberColumn& numbers) {
  const WrittenUnit items = unit_of(numbers, {});
  const std::string what = written.measure.empty() ? "the values" : "the items' " + written.measure;
  const auto refuse = [&](std::string_view own, std::string_view other) {
    throw InputError(say("{} is in {}, but {} are counted in {}; write it in {} too",
                         written.origin, own, what, other, other));
  };
  if (!written.currency.empty() && !items.currency.empty() && written.currency != items.currency) {
    refuse(written.currency, items.currency);
  }
  if (written.unit != nullptr && items.unit != nullptr && written.unit != items.unit) {
    refuse(written.unit->symbol, items.unit->symbol);
  }
  if (written.is_one_of_several && items.unit == nullptr) {
    throw InputError(say("{} has several units, but {} name none; write bare numbers in their unit",
                         written.origin, what));
  }
}

}  // namespace evenhand::table

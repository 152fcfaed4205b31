#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "io/json/recorded_input.hpp"

namespace evenhand {

// What a result file or a bound file states, with players and items still as names. It comes
// before the instance, as it says how that is to be read. Errors are InputError with the reason.
struct SavedResult {
  struct Mention {
    std::int32_t holder = 0;  // a position in `holders`, or kNobody for an item that is only named
    Count copies = 1;
  };

  bool bound_only = false;
  // Without allocation and totals. Elsewhere an item is a position in `items`, a player one in
  // `named`, and the sums of a measure are in the order of `measured`.
  Result result;
  RecordedInput input;

  Names holders;
  Names items;  // each run of copies in a bundle, and each other mention
  std::vector<Mention> mentions;
  Names totalled;
  std::vector<Number> totals;
  Names measured;
  Names named;  // the players of the moves and the conflict
};

SavedResult read_saved_result(std::string bytes);

// Puts numbers for names. `item_order` is saved.items.byte_order(), which needs no instance and so
// can be worked out while that is read.
Result resolve(SavedResult saved, const std::vector<std::int32_t>& item_order,
               const InstanceData& data);

}  // namespace evenhand

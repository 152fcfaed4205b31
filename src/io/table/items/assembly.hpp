#pragma once

#include "instance/instance_builder.hpp"
#include "io/table/items/players.hpp"
#include "io/table/items/row_reader.hpp"
#include "io/table/rules/holders.hpp"
#include "io/text/presentation.hpp"

namespace evenhand::table {

// Gives the builder the players, the items and their rules. `mark` is the decimal mark, if known.
// Returns how the measures were written.
MeasureStyles assemble(const RowReader& reader, const GivenPlayers& players, const Entries& entries,
                       const NamedPlayers& named, char mark, InstanceBuilder& builder);

}  // namespace evenhand::table

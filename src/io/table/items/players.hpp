#pragma once

#include <string>
#include <vector>

#include "evenhand/read_options.hpp"
#include "instance/fields.hpp"
#include "io/table/cells/number_column.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/cells/written_unit.hpp"
#include "io/table/items/roster.hpp"
#include "io/table/rules/rule_columns.hpp"

namespace evenhand::table {

// The players that the user names apart from the items, if any.
struct GivenPlayers {
  Roster roster;
  std::vector<PlayerTerms> terms;  // by player, or empty when all have the default
  std::vector<LimitName> limits;   // those that `terms` have, in hours if they are times
  std::string origin;              // for people: "--players" or the table's name
  std::string copy;                // of a table: as CSV that reads the same under any option
  std::vector<WrittenUnit> units;
  std::string name_header;
  std::string share_header;
  NumberStyle share_style;
  TimeUnit start_unit = TimeUnit::kHours;
  bool has_duration_starts = false;
  bool has_plain_starts = false;
};

GivenPlayers players_from_table(Page page, const ReadOptions& options, Warnings& warnings);
// Reads options.players, which is not empty.
GivenPlayers players_from_option(const ReadOptions& options, Warnings& warnings);

}  // namespace evenhand::table

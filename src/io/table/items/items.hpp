#pragma once

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"
#include "io/table/items/players.hpp"
#include "io/table/page.hpp"

namespace evenhand::table {

// Makes the instance from a page of items. `file` names its source, and `warnings` are those so
// far.
Instance read_items(Page page, GivenPlayers players, const std::string& file,
                    const ReadOptions& options, Warnings warnings, TableView* view = nullptr);

}  // namespace evenhand::table

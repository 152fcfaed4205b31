#pragma once

#include <string>

#include "evenhand/result.hpp"
#include "io/text/story.hpp"

// The report's tables of items, with the columns that the user's table carried over.
namespace evenhand {

// Empty if nothing moves.
std::string moves_table(const Phrases& say, const Result& result);

// Each item with all who get it, in the user's order. Empty unless the rows have dates or times.
std::string schedule_table(const Phrases& say, const Result& result);

// Each player's items and then the leftovers, with a box to search them.
std::string holdings_table(const Phrases& say, const Result& result, const Story& story,
                           const Rows<HeldItem>& held);

}  // namespace evenhand

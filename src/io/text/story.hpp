#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "io/text/citations.hpp"
#include "io/text/explanation.hpp"
#include "io/text/standing.hpp"

namespace evenhand {

// How the instance was understood, in one line.
std::string understood(const InstanceData& data);

// What the summary, the report and the workbook all tell. The sentences are printable, and any but
// the verdict may be empty.
struct Story {
  Story(const InstanceData& data, const Result& result);

  std::string caution;  // what rules leave over, which is told first
  std::string verdict;
  std::string extremes;  // the lowest and the highest level, and today's
  Explanation reason;    // for the bound, or for there being no allocation
  RuleList conflict;
  std::vector<std::string> remedies;
  RuleList broken_today;
  std::string unwanted;  // what is left over as nobody is eligible
  std::vector<std::string> remarks;

  // Of the allocation. Without one it is today's, and without that too it is empty.
  Standing shown;
  std::optional<Standing> before;  // today's, beside an allocation
  std::vector<PlayerId> ranking;   // from the lowest level shown up
  std::vector<bool> in_bottleneck;
};

// All that explain() says, as paragraphs.
std::vector<std::string> paragraphs_of(const Story& story);

// By player, the most valuable first. Without an allocation, today's.
struct HeldItem {
  ItemId item = 0;
  Count copies = 0;
  Units value = 0;  // of one copy, to its holder
};
Rows<HeldItem> holdings(const InstanceData& data, const Result& result);

Count count_of(const std::vector<Move>& moves);
// In the order of the user's items.
std::vector<Move> in_users_order(const InstanceData& data, std::vector<Move> moves);

}  // namespace evenhand

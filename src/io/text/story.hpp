#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "instance/permutation.hpp"
#include "io/text/citations.hpp"
#include "io/text/explanation.hpp"
#include "io/text/standing.hpp"

namespace evenhand {

// Without its folder, and empty if the instance is from no file.
std::string file_name(const InstanceData& data);
// How the instance was understood, in one line.
std::string understood(const InstanceData& data);

// What the summary, the report and the workbook all tell. The sentences are printable, and any but
// the verdict may be empty.
struct Story {
  Story(const Phrases& say, const Result& result);

  bool has_reasons() const { return !reason.text.empty() || !conflict.lines.empty(); }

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

// "40 accounts for 6 people, by revenue".
std::string scope_of(const Phrases& say);
// How personal values count and what a level is, where there are any.
std::string about_figures(const Phrases& say, const Story& story);
// Those of the run, then the reader's.
std::vector<std::string> warnings_of(const InstanceData& data,
                                     const std::vector<std::string>& run_warnings);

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

// Moves or held items, in the order of the user's items.
class UsersOrder {
 public:
  explicit UsersOrder(const InstanceData& data) : places_(inverse(data.item_order)) {}

  auto operator()(const auto& entries) const {
    std::vector sorted(entries.begin(), entries.end());
    std::ranges::stable_sort(sorted, {}, [&](const auto& entry) { return places_.at(entry.item); });
    return sorted;
  }

 private:
  std::vector<ItemId> places_;
};

}  // namespace evenhand

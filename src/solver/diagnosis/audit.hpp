#pragma once

#include <span>
#include <vector>

#include "solver/diagnosis/rule.hpp"

namespace evenhand::diagnosis {

// Any handing out of copies, held against the rules.
class Audit {
 public:
  // The instance must outlive this. Each pair may stand once among the grants.
  Audit(const InstanceData& data, std::span<const Grant> grants);

  // What the limit is compared with. Not for lists.
  Units attained(const Rule& rule) const;
  // Those of the rules that are broken, and eligibility, each with the players who break it.
  std::vector<CitedRule> broken(std::span<const Rule> rules) const;

 private:
  Count copies(PlayerId player, ItemId item) const;
  void add_broken_list(const Rule& rule, std::vector<CitedRule>& cited) const;
  void add_ineligible(std::vector<CitedRule>& cited) const;

  const InstanceData& data_;
  Rows<PlayerCopies> holders_;  // by item, in order of player
  Rows<Use> measured_;          // by player, in order of measure
  std::vector<Count> count_;
  std::vector<Units> total_;
};

// Copies that nobody holds are new, so they break no `required`.
std::vector<CitedRule> broken_today(const InstanceData& data);

}  // namespace evenhand::diagnosis

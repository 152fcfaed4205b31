#include <optional>
#include <vector>

#include "check/tree.hpp"
#include "check/v2/linear_rule.hpp"
#include "check/v2/parts.hpp"
#include "check/v2/prices_rule.hpp"

namespace evenhand::checker::v2 {

namespace {

// Walks the tree below the merges in pre-order. A step refutes the current branch or narrows it.
class Walk {
 public:
  Walk(const InstanceData& data, const RootItems& items, Ranges& ranges, Work& work)
      : data_(data),
        ranges_(ranges),
        work_(work),
        branch_(data, items, ranges, work),
        linear_(items, ranges, branch_, data.player_count(), work),
        prices_(data, items, ranges, branch_, work) {}

  void visit(const Step& step) {
    if (const auto* linear = std::get_if<LinearStep>(&step)) {
      linear_.check(*linear);
      leave_leaf();
    } else if (const auto* prices = std::get_if<PricesStep>(&step)) {
      prices_.check(*prices);
      leave_leaf();
    } else {
      check_branching(step);
      postponed_.push_back({&step, branch_.mark(), ranges_.lowest()});
      enter_subtree(step, /*first=*/true);
    }
  }

 private:
  struct Postponed {
    const Step* step = nullptr;
    Branch::Mark mark;
    LevelInterval lowest;
  };

  void check_branching(const Step& step) {
    if (const auto* split = std::get_if<SplitStep>(&step)) {
      if (branch_.free_copies(split->item) <= 1) return;
      reject("item {} has more than one free copy", split->item);
    }
    if (const auto* take = std::get_if<TakeStep>(&step)) {
      const PlayerId first = take->players.front();
      for (const PlayerId player : take->players) {
        if (branch_.interchangeable(first, player)) continue;
        reject("players {} and {} are not interchangeable in this branch", first, player);
      }
    }
  }

  void enter_subtree(const Step& step, bool first) {
    if (const auto* split = std::get_if<SplitStep>(&step)) {
      branch_.freeze(split->item, split->players, /*listed=*/!first);
    } else if (const auto* take = std::get_if<TakeStep>(&step)) {
      first ? branch_.raise_lower(take->item, take->players.front(), take->copies)
            : branch_.cut_upper(take->item, take->players, take->copies - 1);
    } else {
      const Number& level = std::get<LevelStep>(step).level;
      LevelInterval lowest = ranges_.lowest();
      if (first && (!lowest.at_most || level < *lowest.at_most)) lowest.at_most = &level;
      if (!first && (!lowest.above || level > *lowest.above)) lowest.above = &level;
      work_.spend(data_.player_count());
      ranges_.set_lowest(lowest);
    }
  }

  void leave_leaf() {
    if (postponed_.empty()) return;
    const Postponed next = postponed_.back();
    postponed_.pop_back();
    branch_.undo(next.mark);
    ranges_.set_lowest(next.lowest);
    enter_subtree(*next.step, /*first=*/false);
  }

  const InstanceData& data_;
  Ranges& ranges_;
  Work& work_;
  Branch branch_;
  LinearRule linear_;
  PricesRule prices_;
  std::vector<Postponed> postponed_;  // the steps whose second subtrees are still to come
};

}  // namespace

void check_proof(const InstanceData& data, const Certificate& certificate, Work& work) {
  const std::vector<Step>& steps = certificate.proof->steps_v2;
  if (steps.empty() && low_is_best(certificate.objective) && !certificate.infeasible &&
      certificate.bound == 0) {
    return;
  }
  check_form(data, certificate);
  Ranges ranges(data);
  ranges.assume_false(certificate);
  RootItems items(data, certificate.objective, ranges.move_limit().has_value(), work);
  std::optional<Walk> walk;
  for_each_step(steps, [&](const Step& step) {
    work.spend(1);
    if (const auto* merge = std::get_if<MergeStep>(&step)) return items.merge(*merge);
    if (!walk) walk.emplace(data, items, ranges, work);
    walk->visit(step);
  });
}

}  // namespace evenhand::checker::v2

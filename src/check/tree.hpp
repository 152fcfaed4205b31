#pragma once

#include <array>
#include <functional>
#include <vector>

#include "check/failure.hpp"
#include "proof/proof.hpp"

// What the proofs of both formats have in common: they are trees of steps, in pre-order.
namespace evenhand::checker {

class IndexRange {
 public:
  IndexRange(const char* noun, std::int32_t size) : noun_(noun), seen_(size) {}

  void require(std::int32_t index) const {
    if (index < 0 || index >= std::ssize(seen_)) reject("there is no {} {}", noun_, index);
  }

  template <class Entry, class IndexOf = std::identity>
  void require_distinct(const std::vector<Entry>& entries, IndexOf index_of = {}) {
    for (const Entry& entry : entries) {
      const std::int32_t index = std::invoke(index_of, entry);
      require(index);
      if (seen_[index]) reject("{} {} is listed twice", noun_, index);
      seen_[index] = true;
    }
    for (const Entry& entry : entries) seen_[std::invoke(index_of, entry)] = false;
  }

 private:
  const char* noun_;
  std::vector<bool> seen_;
};

inline const char* rule_of(const Step& step) {
  constexpr std::array kRules = {"group", "capacity", "prices", "split", "merge", "take", "fat"};
  static_assert(kRules.size() == std::variant_size_v<Step>);
  return kRules[step.index()];
}

inline const char* rule_of(const evenhand::v2::Step& step) {
  constexpr std::array kRules = {"linear", "prices", "merge", "split", "take", "level"};
  static_assert(kRules.size() == std::variant_size_v<evenhand::v2::Step>);
  return kRules[step.index()];
}

// Visits the steps in turn, and puts the number and rule of one that fails before the reason.
template <class AnyStep, class Visit>
void for_each_step(const std::vector<AnyStep>& steps, Visit visit) {
  for (std::size_t at = 0; at < steps.size(); ++at) {
    try {
      visit(steps[at]);
    } catch (Failure& failure) {
      std::string& reason = failure.verdict.reason;
      reason = fmt::format("step {} ({}): {}", at, rule_of(steps[at]), reason);
      throw;
    }
  }
}

// `subtrees_of` checks the form of a step, and gives the number of subtrees that follow it.
template <class AnyStep, class Form>
void require_one_tree(const std::vector<AnyStep>& steps, Form subtrees_of) {
  std::int64_t open = 1;
  for_each_step(steps, [&](const AnyStep& step) {
    if (open == 0) reject("the proof is already complete");
    open += std::visit(subtrees_of, step) - 1;
  });
  if (open > 0) reject("the steps end before the proof is complete");
}

}  // namespace evenhand::checker

// A change by hand: the allocation's new figures, and the rules that it breaks.
#include <algorithm>

#include "answer.hpp"
#include "evenhand/check.hpp"
#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "io/text/story.hpp"
#include "solver/diagnosis/restatement.hpp"

namespace evenhand::web {

namespace {

// The certificate is the run's own, so little work is spent on it while the person waits.
constexpr CheckOptions kQuickCheck = {.work_limit = 20'000'000};

void add_copies(std::vector<Grant>& grants, PlayerId player, ItemId item, Count copies) {
  const auto key = [](const Grant& grant) { return std::pair(grant.item, grant.player); };
  auto grant = std::ranges::lower_bound(grants, std::pair(item, player), {}, key);
  if (grant == grants.end() || key(*grant) != std::pair(item, player))
    grant = grants.insert(grant, {player, item, 0});
  grant->copies += copies;
  if (grant->copies < 0) throw InputError("the item is not theirs to give");
  if (grant->copies == 0) grants.erase(grant);
}

}  // namespace

Answer with_move(const std::shared_ptr<const Answer>& before, ItemId item, PlayerId from,
                 PlayerId to) {
  Answer answer = *before;
  if (!answer.origin) answer.origin = before;
  const InstanceData& data = answer.instance.data();
  Result& result = answer.result;
  if (from != kNobody) add_copies(result.allocation, from, item, -1);
  add_copies(result.allocation, to, item, 1);
  if (result.allocation == answer.origin->result.allocation) return *answer.origin;

  const diagnosis::Audit audit(data, result.allocation);
  diagnosis::restate(data, audit, result);
  const auto broken = audit.broken(diagnosis::rules_of(data, result.objective));
  answer.broken = rules_broken(Phrases(data, Voice::kTable), "", broken).lines;
  if (!broken.empty()) return answer;
  // Such as a leftover that somebody now has room for.
  const Verdict verdict = check(answer.instance, result, kQuickCheck);
  if (verdict.outcome == Verdict::Outcome::kRejected)
    answer.broken = {capitalised(printable(verdict.reason)) + '.'};
  return answer;
}

}  // namespace evenhand::web

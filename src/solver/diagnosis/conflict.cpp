// A deletion filter: drop some rules, and leave them out if the rest still cannot be kept. What
// remains is a proved conflict at every moment, so the search may stop at any. Runs that cannot go
// are halved, so k rules are found among n in O(k log(n / k)) questions.
#include "solver/diagnosis/conflict.hpp"

#include <algorithm>
#include <optional>

#include "solver/diagnosis/audit.hpp"
#include "solver/diagnosis/oracle.hpp"
#include "solver/diagnosis/relaxation.hpp"
#include "solver/diagnosis/suspects.hpp"
#include "util/work.hpp"

namespace evenhand::diagnosis {
namespace {

struct ConflictParams {
  static constexpr std::int64_t kToShrink = 700 * Work::kMillisecond;
  static constexpr std::int64_t kToLoosen = 300 * Work::kMillisecond;
  static constexpr std::int64_t kPairsOfASmallInstance = 400;
  static constexpr std::int64_t kFactorIfSmall = 5;
  static constexpr std::size_t kMostLoosened = 12;
};

class DeletionFilter {
 public:
  DeletionFilter(Oracle& oracle, std::vector<Rule> rules)
      : oracle_(oracle), rules_(std::move(rules)) {}

  // Takes a part of the rules for all, if it is a conflict.
  bool narrow_to(std::vector<Rule> part) {
    if (part.size() == rules_.size()) return false;
    last_ = oracle_.ask(part).status;
    if (last_ == Status::kInfeasible) rules_ = std::move(part);
    return last_ == Status::kInfeasible;
  }

  // Whole kinds go first, as a conflict of few kinds is the easiest to follow.
  void shrink() {
    for (const bool one_by_one : {false, true}) {
      for (std::size_t first = 0; first < rules_.size();) {
        std::size_t count = 1;
        while (first + count < rules_.size() && rules_[first + count].kind == rules_[first].kind)
          ++count;
        first += one_by_one ? sift(first, count, count > 1) : drop(first, count) ? 0 : count;
      }
    }
  }

  const std::vector<Rule>& rules() const { return rules_; }
  bool is_minimal() const { return is_minimal_; }

 private:
  bool drop(std::size_t first, std::size_t count) {
    last_ = Status::kUnknown;
    if (oracle_.exhausted()) return false;
    std::vector<Rule> rest = rules_;
    const auto begin = rest.begin() + static_cast<std::ptrdiff_t>(first);
    rest.erase(begin, begin + static_cast<std::ptrdiff_t>(count));
    return narrow_to(std::move(rest));
  }

  // Gives how many of the run stay. `needed` says that not all can go, which saves a question.
  std::size_t sift(std::size_t first, std::size_t count, bool needed) {
    if ((count == 1 || !needed) && drop(first, count)) return 0;
    if (count == 1 || oracle_.exhausted()) {
      is_minimal_ &= count == 1 && last_ == Status::kFeasible;
      return count;
    }
    const std::size_t kept = sift(first, count / 2, false);
    return kept + sift(first + kept, count - count / 2, kept == 0);
  }

  Oracle& oracle_;
  std::vector<Rule> rules_;
  Status last_ = Status::kUnknown;
  bool is_minimal_ = true;
};

// The tightest limit found for the group at which all rules can be kept, by bisection.
std::optional<Units> loosen(const InstanceData& data, std::vector<Rule> rules,
                            std::span<const Rule> group, Oracle& oracle) {
  const Rule& model = group.front();
  std::vector<Rule*> loosened;
  for (Rule& rule : rules) {
    const bool alike = rule == model || rule.goes_with(model);
    if (alike && std::ranges::binary_search(group, rule.subject, {}, &Rule::subject))
      loosened.push_back(&rule);
  }
  // What an allocation that keeps this limit really needs.
  const auto needed_within = [&](Units limit) -> std::optional<Units> {
    for (Rule* rule : loosened) rule->limit = limit;
    const Answer answer = oracle.ask(rules);
    if (answer.status != Status::kFeasible) return std::nullopt;
    const Audit audit(data, answer.allocation);
    std::vector<Units> attained;
    for (const Rule& rule : group) attained.push_back(audit.attained(rule));
    return model.is_floor() ? std::ranges::min(attained) : std::ranges::max(attained);
  };
  const bool is_amount = model.kind == RuleKind::kMaxTotal || model.kind == RuleKind::kMaxMeasure;
  auto enough = needed_within(model.is_floor() ? 0 : is_amount ? Range::kUnlimited : kNoLimit);
  for (Units failed = model.limit;
       enough && std::abs(*enough - failed) > 1 && !oracle.exhausted();) {
    const Units middle = failed + (*enough - failed) / 2;
    if (const auto needed = needed_within(middle)) {
      enough = needed;
    } else {
      failed = middle;
    }
  }
  return enough;
}

}  // namespace

Conflict find_conflict(const InstanceData& data, const Certificate& certificate,
                       Deadline& deadline) {
  const bool small = std::int64_t{data.player_count()} * data.item_count() <=
                     ConflictParams::kPairsOfASmallInstance;
  const std::int64_t factor = small ? ConflictParams::kFactorIfSmall : 1;
  const auto all = rules_of(data, certificate.objective);
  Oracle oracle(data, deadline);
  oracle.allow(factor * ConflictParams::kToShrink);
  DeletionFilter filter(oracle, all);
  for (auto& guess : suspects(data, all, *certificate.proof)) {
    if (filter.narrow_to(std::move(guess))) break;
  }
  if (filter.rules().size() == all.size() && !lists_every_rule(data)) return {{}, false};
  filter.shrink();

  oracle.allow(factor * ConflictParams::kToLoosen);
  const auto at_stake = items_at_stake(data, filter.rules());
  Conflict conflict{{}, filter.is_minimal()};
  std::size_t loosened = 0;
  for (const auto group : groups_of(filter.rules())) {
    CitedRule& cited = conflict.rules.emplace_back(cite(data, group));
    if (group[0].kind == RuleKind::kApart)
      std::erase_if(cited.items, [&](ItemId item) { return !at_stake[item]; });
    if (!group[0].is_elastic() || ++loosened > ConflictParams::kMostLoosened) continue;
    if (!lists_every_rule(data) || oracle.exhausted()) continue;
    if (const auto enough = loosen(data, all, group, oracle))
      cited.enough = in_users_units(data, group[0], *enough);
  }
  return conflict;
}

}  // namespace evenhand::diagnosis

#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "io/text/phrases.hpp"

// Cited rules in the user's words. The sentences are printable.
namespace evenhand {

// Some rules under a sentence that introduces them. Of many, the last line counts the rest.
struct RuleList {
  std::string opening;
  std::vector<std::string> lines;
};

// What each rule asks.
RuleList rules_asked(const Phrases& say, std::string opening, std::span<const CitedRule> rules);
// Who breaks each.
RuleList rules_broken(const Phrases& say, std::string opening, std::span<const CitedRule> rules);

// Why a conflict is one, if a plain count shows it.
std::string conflict_in_brief(const Phrases& say, std::span<const CitedRule> conflict);
// A sentence for each limit that would be enough.
std::vector<std::string> ways_out(const Phrases& say, std::span<const CitedRule> conflict);

// The limit that a rule such as max_items or limits sets for one of its players, if it is one.
struct CitedLimit {
  Number amount;
  bool is_minimum = false;
};
std::optional<CitedLimit> cited_limit(const InstanceData& data, const CitedRule& cited,
                                      PlayerId player);
// The measure that a rule cites, or -1.
MeasureId cited_measure(const InstanceData& data, const CitedRule& cited);
// Why the items of an apart rule go apart, to follow their names.
std::string why_apart(const Phrases& say, const CitedRule& cited);

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

// An instance's rules one by one, so that each can be dropped, loosened or blamed. Eligibility and
// quantities are not among them: they always hold.
namespace evenhand::diagnosis {

// In the order in which they are cited.
enum class RuleKind : std::uint8_t {
  kApart,
  kTogether,
  kMaxPerPlayer,
  kFixed,
  kMinItems,
  kMaxItems,
  kMinTotal,
  kMaxTotal,
  kMinMeasure,
  kMaxMeasure,
  kMaxMoves,
  kRequired,
};

struct Rule {
  RuleKind kind = RuleKind::kRequired;
  std::int32_t subject = 0;  // a list, an item or a player
  std::int32_t detail = 0;   // the measure, or the player to whom copies are fixed
  Units limit = 0;           // for kRequired, the quantity

  bool is_players() const { return kind >= RuleKind::kMinItems && kind <= RuleKind::kMaxMeasure; }
  bool is_floor() const {
    return kind == RuleKind::kMinItems || kind == RuleKind::kMinTotal ||
           kind == RuleKind::kMinMeasure;
  }
  // Whether it has a limit that could give a little.
  bool is_elastic() const {
    return is_players() || kind == RuleKind::kMaxPerPlayer || kind == RuleKind::kMaxMoves;
  }
  // Whether the two are cited as one: the same limit for several players, or required items.
  bool goes_with(const Rule& other) const;

  friend bool operator==(const Rule&, const Rule&) = default;
};

// Those that go with each other are adjacent, and required items are in order of rising worth.
std::vector<Rule> rules_of(const InstanceData& data, Objective objective);
// False if that leaves out the limits on measures, as players times measures are too many.
bool lists_every_rule(const InstanceData& data);

// The runs of rules that go with each other.
std::vector<std::span<const Rule>> groups_of(std::span<const Rule> rules);

// A whole limit of such a rule, as the user would write it.
Number in_users_units(const InstanceData& data, const Rule& rule, Units limit);

// For rules that go with each other.
CitedRule cite(const InstanceData& data, std::span<const Rule> group);

}  // namespace evenhand::diagnosis

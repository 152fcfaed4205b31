#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "instance/limits.hpp"
#include "io/json/certificate_json.hpp"
#include "io/json/scalars.hpp"
#include "proof/proof.hpp"

namespace evenhand {

namespace {

using Entry = std::pair<std::int32_t, std::int64_t>;

std::int32_t read_index(JsonValue value) {
  const std::int64_t index = read_count(value);
  if (index > std::numeric_limits<std::int32_t>::max()) {
    throw InputError(fmt::format("the index {} is out of range", index));
  }
  return static_cast<std::int32_t>(index);
}

template <std::int64_t (*kReadAmount)(JsonValue)>
Entry read_entry(JsonValue pair) {
  Entry entry;
  std::int64_t length = 0;
  pair.elements([&](JsonValue value) {
    if (length == 0) entry.first = read_index(value);
    if (length == 1) entry.second = kReadAmount(value);
    if (++length > 2) throw InputError("an entry holds more than an index and an amount");
  });
  if (length < 2) throw InputError("an entry needs an index and an amount");
  return entry;
}

template <class T>
void read_list(JsonValue list, std::vector<T>& into, T (*read)(JsonValue)) {
  list.elements([&](JsonValue value) { into.push_back(read(value)); });
}

v2::Multipliers read_multipliers(JsonValue object) {
  enum : std::size_t { kPlayers, kRows };
  static constexpr std::array<std::string_view, 2> kKeys = {"players", "rows"};
  JsonKeys keys(kKeys);
  v2::Multipliers group;
  object.members([&](std::string_view key, JsonValue value) {
    if (keys.enter(key) == kPlayers) return read_list(value, group.players, read_index);
    read_list(value, group.rows, read_entry<read_integer>);
  });
  keys.require(kPlayers);
  keys.require(kRows);
  return group;
}

void read_steps(JsonValue list, ResultFormat format, Proof& proof);

// The fields of all rules, as the rule's name may come last.
class StepReader {
 public:
  explicit StepReader(ResultFormat format) : first_(format == ResultFormat::kFirst) {}

  void read(JsonValue object, Proof& proof) && {
    object.members([&](std::string_view key, JsonValue value) {
      const std::size_t position = keys_.enter(key);
      within(key, [&] { read_field(position, value); });
    });
    keys_.require(kRule);
    if (is("cover", {kSteps})) {
      if (!proof.steps.empty() || covered_.steps.empty())
        throw InputError("a cover step must be the only step, and must hold some");
      proof.steps = std::move(covered_.steps);
      return;
    }
    first_ ? proof.steps.push_back(make_step()) : proof.steps_v2.push_back(make_step_v2());
  }

 private:
  enum Key {
    kRule,
    kPlayers,
    kWeights,
    kTolls,
    kBudgets,
    kPrices,
    kItem,
    kItems,
    kCopies,
    kPlayer,
    kGroups,
    kMoves,
    kHints,
    kLevel,
    kSteps
  };
  static constexpr std::array<std::string_view, 15> kKeys = {
      "rule",   "players", "weights", "tolls", "budgets", "prices", "item", "items",
      "copies", "player",  "groups",  "moves", "hints",   "level",  "steps"};

  void read_field(std::size_t key, JsonValue value) {
    using Words = std::span<const std::string_view>;
    const Words rules = first_ ? Words(kRuleWords) : Words(kRuleWordsV2);
    const auto read_amount = first_ ? read_entry<read_count> : read_entry<read_integer>;
    if (key == kRule) rule_ = rules[read_word(value, rules)];
    if (key == kPlayers) read_list(value, players_, read_index);
    if (key == kWeights) read_list(value, weights_, read_count);
    if (key == kTolls) read_list(value, tolls_, read_count);
    if (key == kBudgets) read_list(value, budgets_, read_amount);
    if (key == kPrices) read_list(value, prices_, read_amount);
    if (key == kItem) item_ = read_index(value);
    if (key == kItems) read_list(value, items_, read_index);
    if (key == kPlayer) player_ = read_index(value);
    if (key == kCopies) copies_ = read_count(value);
    if (key == kGroups || key == kHints) read_list(value, groups_, read_multipliers);
    if (key == kMoves) moves_ = read_count(value);
    if (key == kLevel) level_ = Number::parse(value.string());
    if (key == kSteps && first_) throw InputError("only a cover step holds steps");
    if (key == kSteps) read_steps(value, ResultFormat::kFirst, covered_);
  }

  // Whether the step follows this rule. If so, it must have that rule's keys and no others.
  bool is(std::string_view rule, std::initializer_list<Key> required,
          std::initializer_list<Key> optional = {}) const {
    if (rule != rule_) return false;
    for (std::size_t key = kRule + 1; key < kKeys.size(); ++key) {
      if (std::ranges::find(required, key) != required.end()) {
        keys_.require(key);
      } else if (keys_.has(key) && std::ranges::find(optional, key) == optional.end()) {
        throw InputError(fmt::format("unknown key \"{}\" for the rule {}", kKeys[key], rule));
      }
    }
    return true;
  }

  Step make_step() {
    if (is("group", {kPlayers}, {kWeights})) {
      // In memory no weights stand for the default, so an empty list must be caught here.
      if (keys_.has(kWeights) && weights_.size() != players_.size()) {
        throw InputError("weights must be as long as players");
      }
      return GroupStep{std::move(players_), std::move(weights_)};
    }
    if (is("capacity", {kPlayers, kWeights, kTolls})) {
      return CapacityStep{std::move(players_), std::move(weights_), std::move(tolls_)};
    }
    if (is("prices", {kBudgets}, {kPrices})) {
      return PricesStep{std::move(budgets_), std::move(prices_)};
    }
    if (is("split", {kItem, kPlayers})) return SplitStep{item_, std::move(players_)};
    if (is("merge", {kItems})) return MergeStep{std::move(items_)};
    if (is("fat", {kPlayer})) return FatStep{player_};
    is("take", {kItem, kPlayers, kCopies});
    return TakeStep{item_, std::move(players_), copies_};
  }

  v2::Step make_step_v2() {
    if (is("linear", {}, {kGroups, kMoves})) return v2::LinearStep{std::move(groups_), moves_};
    if (is("prices", {kBudgets}, {kPrices, kMoves, kHints})) {
      return v2::PricesStep{std::move(budgets_), std::move(prices_), moves_, std::move(groups_)};
    }
    if (is("split", {kItem, kPlayers})) return v2::SplitStep{item_, std::move(players_)};
    if (is("merge", {kItems})) return v2::MergeStep{std::move(items_)};
    if (is("level", {kLevel})) return v2::LevelStep{level_};
    is("take", {kItem, kPlayers, kCopies});
    return v2::TakeStep{item_, std::move(players_), copies_};
  }

  bool first_;
  JsonKeys keys_{kKeys};
  std::string_view rule_;
  std::vector<PlayerId> players_;
  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> tolls_;
  std::vector<Entry> budgets_;
  std::vector<Entry> prices_;
  std::vector<ItemId> items_;
  PlayerId player_ = 0;
  ItemId item_ = 0;
  Count copies_ = 0;
  std::vector<v2::Multipliers> groups_;  // or hints
  std::int64_t moves_ = 0;
  Number level_;
  Proof covered_;
};

void read_steps(JsonValue list, ResultFormat format, Proof& proof) {
  std::int64_t count = 0;
  list.elements([&](JsonValue object) {
    if (count == limits::kSteps) {
      throw InputError(fmt::format("there are more than {} steps", limits::kSteps));
    }
    try {
      StepReader(format).read(object, proof);
      ++count;
    } catch (const InputError& error) {
      throw InputError(fmt::format("step {}: {}", count, error.what()));
    }
  });
}

}  // namespace

Certificate read_certificate(JsonValue object, ResultFormat format) {
  enum : std::size_t { kBound, kSteps };
  static constexpr std::array<std::string_view, 2> kKeys = {"bound", "steps"};
  JsonKeys keys(kKeys);
  Certificate certificate;
  auto proof = std::make_shared<Proof>();
  object.members([&](std::string_view key, JsonValue value) {
    if (keys.enter(key) == kSteps) return read_steps(value, format, *proof);
    certificate.infeasible =
        format != ResultFormat::kFirst && value.kind() == JsonValue::Kind::kNull;
    if (certificate.infeasible) return value.skip();
    within(key, [&] { certificate.bound = Number::parse(value.string()); });
  });
  keys.require(kBound);
  keys.require(kSteps);
  certificate.proof = std::move(proof);
  return certificate;
}

}  // namespace evenhand

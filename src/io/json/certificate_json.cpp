#include "io/json/certificate_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "instance/limits.hpp"
#include "io/json/scalars.hpp"
#include "io/json/words.hpp"
#include "proof/proof.hpp"

namespace evenhand {

namespace {

using Entry = std::pair<std::int32_t, std::int64_t>;

void write_list(JsonOutput& out, std::string_view key, const auto& numbers) {
  out << ", " << Quoted{key} << ": [";
  out.join(numbers, ",", [&](auto number) { out << number; }) << "]";
}

void write_entries(JsonOutput& out, std::string_view key, const std::vector<Entry>& entries) {
  out << ", " << Quoted{key} << ": [";
  out.join(entries, ",", [&](Entry entry) {
    out << "[" << entry.first << "," << entry.second << "]";
  }) << "]";
}

void write_fields(JsonOutput& out, const GroupStep& step) {
  write_list(out, "players", step.players);
  if (!step.weights.empty()) write_list(out, "weights", step.weights);
}

void write_fields(JsonOutput& out, const CapacityStep& step) {
  write_list(out, "players", step.players);
  write_list(out, "weights", step.weights);
  write_list(out, "tolls", step.tolls);
}

void write_fields(JsonOutput& out, const PricesStep& step) {
  write_entries(out, "budgets", step.budgets);
  write_entries(out, "prices", step.prices);
}

void write_fields(JsonOutput& out, const SplitStep& step) {
  write_list(out << ", \"item\": " << step.item, "players", step.players);
}

void write_fields(JsonOutput& out, const MergeStep& step) { write_list(out, "items", step.items); }

void write_fields(JsonOutput& out, const TakeStep& step) {
  write_list(out << ", \"item\": " << step.item, "players", step.players);
  out << ", \"copies\": " << step.copies;
}

void write_fields(JsonOutput& out, const FatStep& step) { out << ", \"player\": " << step.player; }

std::int32_t read_index(JsonValue value) {
  const std::int64_t index = read_count(value);
  if (index > std::numeric_limits<std::int32_t>::max()) {
    throw InputError(fmt::format("the index {} is out of range", index));
  }
  return static_cast<std::int32_t>(index);
}

Entry read_entry(JsonValue pair) {
  Entry entry;
  std::int64_t length = 0;
  pair.elements([&](JsonValue value) {
    if (length == 0) entry.first = read_index(value);
    if (length == 1) entry.second = read_count(value);
    if (++length > 2) throw InputError("an entry holds more than an index and an amount");
  });
  if (length < 2) throw InputError("an entry needs an index and an amount");
  return entry;
}

template <class T>
void read_list(JsonValue list, std::vector<T>& into, T (*read)(JsonValue)) {
  list.elements([&](JsonValue value) { into.push_back(read(value)); });
}

// The fields of all rules, as the rule's name may come last.
class StepReader {
 public:
  Step read(JsonValue object) && {
    object.members([&](std::string_view key, JsonValue value) {
      const std::size_t position = keys_.enter(key);
      within(key, [&] { read_field(position, value); });
    });
    keys_.require(kRule);
    return make_step();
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
    kPlayer
  };
  static constexpr std::array<std::string_view, 10> kKeys = {
      "rule",   "players", "weights", "tolls",  "budgets",
      "prices", "item",    "items",   "copies", "player"};

  void read_field(std::size_t key, JsonValue value) {
    if (key == kRule) rule_ = kRuleWords[read_word(value, kRuleWords)];
    if (key == kPlayers) read_list(value, players_, read_index);
    if (key == kWeights) read_list(value, weights_, read_count);
    if (key == kTolls) read_list(value, tolls_, read_count);
    if (key == kBudgets) read_list(value, budgets_, read_entry);
    if (key == kPrices) read_list(value, prices_, read_entry);
    if (key == kItem) item_ = read_index(value);
    if (key == kItems) read_list(value, items_, read_index);
    if (key == kPlayer) player_ = read_index(value);
    if (key == kCopies) copies_ = read_count(value);
  }

  // Whether the step follows this rule. If so, it must have that rule's keys and no others.
  bool is(std::string_view rule, std::initializer_list<Key> required, Key optional = kRule) const {
    if (rule != rule_) return false;
    for (std::size_t key = kRule + 1; key < kKeys.size(); ++key) {
      if (std::ranges::find(required, key) != required.end()) {
        keys_.require(key);
      } else if (keys_.has(key) && key != optional) {
        throw InputError(fmt::format("unknown key \"{}\" for the rule {}", kKeys[key], rule));
      }
    }
    return true;
  }

  Step make_step() {
    if (is("group", {kPlayers}, kWeights)) {
      // In memory no weights stand for the default, so an empty list must be caught here.
      if (keys_.has(kWeights) && weights_.size() != players_.size()) {
        throw InputError("weights must be as long as players");
      }
      return GroupStep{std::move(players_), std::move(weights_)};
    }
    if (is("capacity", {kPlayers, kWeights, kTolls})) {
      return CapacityStep{std::move(players_), std::move(weights_), std::move(tolls_)};
    }
    if (is("prices", {kBudgets}, kPrices)) {
      return PricesStep{std::move(budgets_), std::move(prices_)};
    }
    if (is("split", {kItem, kPlayers})) return SplitStep{item_, std::move(players_)};
    if (is("merge", {kItems})) return MergeStep{std::move(items_)};
    if (is("fat", {kPlayer})) return FatStep{player_};
    is("take", {kItem, kPlayers, kCopies});
    return TakeStep{item_, std::move(players_), copies_};
  }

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
};

void read_steps(JsonValue list, std::vector<Step>& steps) {
  list.elements([&](JsonValue object) {
    if (std::ssize(steps) == limits::kSteps) {
      throw InputError(fmt::format("there are more than {} steps", limits::kSteps));
    }
    try {
      steps.push_back(StepReader().read(object));
    } catch (const InputError& error) {
      throw InputError(fmt::format("step {}: {}", steps.size(), error.what()));
    }
  });
}

}  // namespace

void write_certificate(JsonOutput& out, const Certificate& certificate) {
  out << "{\"bound\": " << Quoted{certificate.bound.to_string()} << ", \"steps\": [";
  if (certificate.proof) {
    out.join(certificate.proof->steps, ",", [&](const Step& step) {
      out << "\n  {\"rule\": " << Quoted{kRuleWords[step.index()]};
      std::visit([&](const auto& fields) { write_fields(out, fields); }, step);
      out << "}";
    });
  }
  out << "\n ]}";
}

Certificate read_certificate(JsonValue object) {
  enum : std::size_t { kBound, kSteps };
  static constexpr std::array<std::string_view, 2> kKeys = {"bound", "steps"};
  JsonKeys keys(kKeys);
  Number bound;
  auto proof = std::make_shared<Proof>();
  object.members([&](std::string_view key, JsonValue value) {
    if (keys.enter(key) == kSteps) return read_steps(value, proof->steps);
    within(key, [&] { bound = Number::parse(value.string()); });
  });
  keys.require(kBound);
  keys.require(kSteps);
  return {bound, std::move(proof)};
}

}  // namespace evenhand

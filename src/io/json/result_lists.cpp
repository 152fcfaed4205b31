#include "io/json/result_lists.hpp"

#include <array>
#include <map>

#include "io/json/scalars.hpp"

namespace evenhand {

namespace {

// These two give the position that stands for the name until the instance is known.
std::int32_t mention_item(std::string_view item, SavedResult& saved,
                          SavedResult::Mention mention = {kNobody, 0}) {
  saved.items.add_composed(item);
  saved.mentions.push_back(mention);
  return saved.items.size() - 1;
}

std::int32_t mention_player(std::string_view player, SavedResult& saved) {
  saved.named.add_composed(player);
  return saved.named.size() - 1;
}

// Reads an object that has the first `required` of these keys, and no others than these.
template <class Read>
void read_record(JsonValue object, std::span<const std::string_view> known, std::size_t required,
                 const Read& read) {
  JsonKeys keys(known);
  object.members([&](std::string_view key, JsonValue value) { read(keys.enter(key), value); });
  for (std::size_t key = 0; key < required; ++key) keys.require(key);
}

// A figure that nothing rests on, and that may have more digits than a Number.
Number read_rough(JsonValue value) {
  const std::string_view text = value.number();
  try {
    return Number::parse(text);
  } catch (const InputError&) {
    return 0;
  }
}

Progress read_moment(JsonValue object) {
  Progress moment;
  object.members([&](std::string_view key, JsonValue value) {
    if (value.kind() != JsonValue::Kind::kNumber) return value.skip();
    if (key == "seconds") moment.seconds = read_real(value);
    if (key == "value") moment.value = read_rough(value);
    if (key == "bound") moment.bound = read_rough(value);
  });
  return moment;
}

}  // namespace

void read_allocation(JsonValue object, SavedResult& saved) {
  object.members([&](std::string_view holder, JsonValue list) {
    const std::int32_t position = saved.holders.size();
    saved.holders.add_composed(holder);
    std::optional<std::string_view> previous;
    list.elements([&](JsonValue entry) {
      const std::string_view item = entry.string();
      if (std::exchange(previous, item) == item) {
        ++saved.mentions.back().copies;
      } else {
        mention_item(item, saved, {position, 1});
      }
    });
  });
}

void read_totals(JsonValue object, SavedResult& saved) {
  object.members([&](std::string_view player, JsonValue value) {
    saved.totalled.add_composed(player);
    within(player, [&] { saved.totals.push_back(Number::parse(value.number())); });
  });
}

void read_leftovers(JsonValue list, std::span<const std::string_view> reasons, SavedResult& saved) {
  enum : std::size_t { kItem, kQuantity, kReason };
  static constexpr std::array<std::string_view, 3> kKeys = {"item", "quantity", "reason"};
  list.elements([&](JsonValue object) {
    Leftover& left = saved.result.unallocated.emplace_back();
    read_record(object, kKeys, kKeys.size(), [&](std::size_t key, JsonValue value) {
      if (key == kItem) left.item = mention_item(value.string(), saved);
      if (key == kQuantity) left.quantity = read_count(value);
      if (key == kReason) left.reason = static_cast<LeftoverReason>(read_word(value, reasons));
    });
  });
}

void read_measures(JsonValue object, SavedResult& saved) {
  std::map<std::string, std::vector<Number>> sums;
  object.members([&](std::string_view player, JsonValue figures) {
    const std::size_t earlier = saved.measured.size();
    saved.measured.add_composed(player);
    within(player, [&] {
      std::size_t count = 0;
      bool alike = true;
      figures.members([&](std::string_view measure, JsonValue value) {
        std::vector<Number>& column = sums[composed(measure)];
        alike = alike && column.size() == earlier;
        within(measure, [&] { column.push_back(Number::parse(value.number())); });
        ++count;
      });
      if (!alike || count != sums.size()) {
        throw InputError("every player must have the same measures, each once");
      }
    });
  });
  for (auto& [name, column] : sums) saved.result.measures.push_back({name, std::move(column)});
}

void read_moves(JsonValue list, SavedResult& saved) {
  enum : std::size_t { kItem, kFrom, kTo };
  static constexpr std::array<std::string_view, 3> kKeys = {"item", "from", "to"};
  list.elements([&](JsonValue object) {
    Move& move = saved.result.moves.emplace_back();
    read_record(object, kKeys, kKeys.size(), [&](std::size_t key, JsonValue value) {
      if (key == kItem) move.item = mention_item(value.string(), saved);
      if (key == kFrom) move.from = mention_player(value.string(), saved);
      if (key == kTo && value.kind() != JsonValue::Kind::kNull) {
        move.to = mention_player(value.string(), saved);
      }
    });
  });
}

std::vector<CitedRule> read_cited_rules(JsonValue list, SavedResult& saved) {
  enum : std::size_t { kRule, kPlayers, kItems, kMeasure, kEnough, kIsMinimum };
  static constexpr std::array<std::string_view, 6> kKeys = {"rule",    "players", "items",
                                                            "measure", "enough",  "is_minimum"};
  std::vector<CitedRule> rules;
  list.elements([&](JsonValue object) {
    CitedRule& cited = rules.emplace_back();
    read_record(object, kKeys, kMeasure, [&](std::size_t key, JsonValue value) {
      if (key == kRule) cited.rule = value.string();
      if (key == kMeasure) cited.measure = value.string();
      if (key == kEnough) cited.enough = read_rough(value);
      if (key == kIsMinimum) cited.is_minimum = value.boolean();
      if (key != kPlayers && key != kItems) return;
      value.elements([&](JsonValue name) {
        key == kPlayers ? cited.players.push_back(mention_player(name.string(), saved))
                        : cited.items.push_back(mention_item(name.string(), saved));
      });
    });
  });
  return rules;
}

// Statistics claim nothing, so whatever has another form than ours is passed over.
Statistics read_statistics(JsonValue object) {
  Statistics statistics;
  object.members([&](std::string_view key, JsonValue value) {
    if (key == "history" && value.kind() == JsonValue::Kind::kArray) {
      value.elements([&](JsonValue entry) {
        if (entry.kind() != JsonValue::Kind::kObject) return entry.skip();
        statistics.history.push_back(read_moment(entry));
      });
    } else if (value.kind() != JsonValue::Kind::kNumber) {
      value.skip();
    } else if (key == "seconds") {
      statistics.seconds = read_real(value);
    } else {
      statistics.counters.emplace_back(key, read_rough(value));
    }
  });
  return statistics;
}

}  // namespace evenhand

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/number.hpp"

namespace evenhand {

struct InstanceData;

/// Limits on a player's sum of a measure.
struct Limit {
  std::optional<Number> min = {};
  std::optional<Number> max = {};

  friend bool operator==(const Limit&, const Limit&) = default;
};

struct Player {
  std::string name;
  Number share = 1;
  Number start = 0;
  /// Limits on the player's number of copies.
  std::optional<std::int64_t> max_items = {};
  std::int64_t min_items = 0;
  /// Limits on the player's total, with the start.
  std::optional<Number> min_total = {};
  std::optional<Number> max_total = {};
  /// By the name of a measure that some item uses.
  std::vector<std::pair<std::string, Limit>> limits = {};
};

struct Item {
  std::string name;
  Number value = 0;
  /// Players' names. Left out, it means everyone.
  std::optional<std::vector<std::string>> eligible = {};
  std::int64_t quantity = 1;
  /// Personal values by player's name, in place of `value` and `eligible`.
  std::vector<std::pair<std::string, Number>> values = {};
  /// The most copies that one player gets.
  std::optional<std::int64_t> max_per_player = {};
  /// Whether every copy must be handed out.
  bool required = false;
  /// What one copy uses, by the measure's name.
  std::vector<std::pair<std::string, Number>> uses = {};
  /// These players get a copy for each time that they are listed.
  std::vector<std::string> fixed = {};
  /// Who holds the copies today, one entry a copy.
  std::vector<std::string> current = {};
};

/// The rules that belong to no one player or item. The lists hold items' names.
struct Rules {
  /// All copies of a list's items go to one player, or are all left over.
  std::vector<std::vector<std::string>> together = {};
  /// No player gets more than one copy, in all, from a list.
  std::vector<std::vector<std::string>> apart = {};
  /// The most copies that today's holders may lose.
  std::optional<std::int64_t> max_moves = {};
};

/// A validated problem. It never changes, so copies are cheap and threads may share it.
/// Players and items are each numbered from 0 in the byte order of their composed (NFC) names.
class Instance {
 public:
  /// Throws InputError. Rules that cannot be kept are no error: solve() answers kInfeasible.
  Instance(const std::vector<Player>& players, const std::vector<Item>& items,
           const Rules& rules = {});

  std::size_t player_count() const;
  std::size_t item_count() const;
  std::string_view player_name(std::size_t player) const;
  std::string_view item_name(std::size_t item) const;

  /// Whether the paper's guarantee applies: one value an item, and no shares or rules.
  bool restricted() const;

  /// Internal: InstanceData is not part of the public interface.
  explicit Instance(std::shared_ptr<const InstanceData> data) : data_(std::move(data)) {}
  const InstanceData& data() const { return *data_; }

 private:
  std::shared_ptr<const InstanceData> data_;
};

}  // namespace evenhand

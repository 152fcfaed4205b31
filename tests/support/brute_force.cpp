#include "support/brute_force.hpp"

#include <algorithm>

#include "instance/instance_data.hpp"

namespace evenhand::test {

namespace {

struct Level {
  Units total = 0;
  std::int64_t share = 1;

  bool operator<(const Level& other) const {
    return Wide{total} * other.share < Wide{other.total} * share;
  }
};

// Gives each copy to each eligible player in turn, or to nobody. It turns back only where the
// levels would be no better than the best known even if everyone got all that is left.
class Enumeration {
 public:
  explicit Enumeration(const InstanceData& data)
      : data_(data), reachable_(data.start), room_(data.max_items) {
    for (ItemId item = 0; item < data.item_count(); ++item) {
      copies_.insert(copies_.end(), data.quantity[item], item);
    }
    std::ranges::stable_sort(copies_, std::greater(),
                             [&](ItemId item) { return data.value[item]; });
    for (const ItemId item : copies_) offer(item, +1);
    place(0, 0);
  }

  const std::vector<Level>& best() const { return best_; }

 private:
  void offer(ItemId item, int sign) {
    for (const PlayerId player : data_.eligible(item)) {
      reachable_[player] += sign * data_.value_to(player, item);
    }
  }

  bool may_improve() {
    levels_.clear();
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      levels_.push_back({reachable_[player], data_.share[player]});
    }
    std::sort(levels_.begin(), levels_.end());
    return std::lexicographical_compare(best_.begin(), best_.end(), levels_.begin(), levels_.end());
  }

  // The copies of an item go out in the order of their takers, nobody being the last.
  void place(std::size_t copy, PlayerId previous_taker) {
    if (!may_improve()) return;
    if (copy == copies_.size()) {
      best_ = levels_;
      return;
    }
    const ItemId item = copies_[copy];
    const PlayerId first = copy > 0 && copies_[copy - 1] == item ? previous_taker : 0;
    offer(item, -1);
    for (const PlayerId player : data_.eligible(item)) {
      if (player < first || room_[player] == 0) continue;
      reachable_[player] += data_.value_to(player, item);
      --room_[player];
      place(copy + 1, player);
      ++room_[player];
      reachable_[player] -= data_.value_to(player, item);
    }
    place(copy + 1, data_.player_count());
    offer(item, +1);
  }

  const InstanceData& data_;
  std::vector<ItemId> copies_;
  std::vector<Units> reachable_;  // by player: what they hold, and all that is still open to them
  std::vector<Count> room_;
  std::vector<Level> levels_;
  std::vector<Level> best_;
};

}  // namespace

std::optional<Best> best_of(const Instance& instance, Objective objective) {
  const InstanceData& data = instance.data();
  const bool by_every_level = objective == Objective::kLeximin || objective == Objective::kLeximax;
  std::optional<Best> best;
  std::vector<Number> best_rank;
  for_each_allocation(data, objective, [&](const Copies& copies) {
    const auto levels = levels_of(data, objective, copies);
    const auto rank = by_every_level ? levels : std::vector{value_of(data, objective, copies)};
    const Count moves = moves_of(data, copies);
    if (!best || is_better(objective, rank, best_rank) ||
        (rank == best_rank && moves < best->moves)) {
      best = Best{rank.front(), best ? best->levels : levels, moves, copies};
      best_rank = rank;
    }
    if (is_better(objective, levels, best->levels)) best->levels = levels;
  });
  return best;
}

std::vector<Number> leximin_levels(const Instance& instance) {
  const Enumeration enumeration(instance.data());
  std::vector<Number> levels;
  for (const Level level : enumeration.best()) {
    levels.push_back(instance.data().level(level.total, level.share));
  }
  return levels;
}

Number optimum(const Instance& instance) { return leximin_levels(instance).front(); }

std::vector<Number> sorted_levels(const Instance& instance, const std::vector<Number>& totals) {
  const InstanceData& data = instance.data();
  std::vector<Number> levels;
  levels.reserve(totals.size());
  for (std::size_t player = 0; player < totals.size(); ++player) {
    levels.push_back(totals[player] / (Number(data.share[player]) * data.share_unit));
  }
  std::ranges::sort(levels);
  return levels;
}

}  // namespace evenhand::test

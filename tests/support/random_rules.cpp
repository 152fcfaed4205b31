#include "support/random_rules.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "instance/instance_data.hpp"
#include "support/plain_rules.hpp"
#include "util/random.hpp"

namespace evenhand::test {

namespace {

// Drops the last items until there are few enough ways to hand them out.
Draft small_draft(std::uint64_t seed, const Shape& shape, double most_allocations) {
  Draft draft = random_draft(seed, shape);
  double ways = 1;
  std::size_t kept = 0;
  for (const Item& item : draft.items) {
    std::size_t takers = item.eligible ? item.eligible->size() : draft.players.size();
    if (!item.values.empty()) takers = item.values.size();
    for (int copy = 1; copy <= item.quantity; ++copy) ways *= (1.0 * takers + copy) / copy;
    if (ways <= most_allocations) ++kept;
  }
  draft.items.resize(kept);
  return draft;
}

// Names sort as they were drawn, so the draft's positions are the instance's numbers.
class RuleMaker {
 public:
  RuleMaker(std::uint64_t seed, const Shape& shape, double most_allocations)
      : random_(Random::mix(seed + 0x5eed)),
        draft_(small_draft(seed, shape, most_allocations)),
        plain_(draft_.players, draft_.items),
        data_(plain_.data()),
        planted_(copies_of(data_, {})),
        density_(random_.pick(std::array{0.1, 0.25, 0.25, 0.6})),
        slips_(random_.pick(std::array{0.0, 0.0, 0.05, 0.3})) {}

  Instance make() {
    plant();
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      auto& most = draft_.players[player].max_items;
      if (most && !slips()) most = std::max(*most, sum(player, [](ItemId) { return 1; }));
    }
    if (wanted()) add_counts();
    if (wanted()) add_totals();
    for (const char* name : {"km", "night"}) {
      if (wanted() && !draft_.items.empty()) add_measure(name);
    }
    add_item_rules();
    for (int left = wanted() ? 1 + random_.below(3) : 0; left > 0; --left) add_apart();
    if (wanted() || wanted()) add_current();
    return {draft_.players, draft_.items, rules_};
  }

 private:
  bool wanted() { return random_.chance(density_); }
  // Whether to draw a rule without regard to the planted allocation.
  bool slips() { return random_.chance(slips_); }

  Units sum(PlayerId player, const auto& amount) const {
    Units total = 0;
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (planted_[player][item] > 0) total += planted_[player][item] * amount(item);
    }
    return total;
  }

  void plant() {
    std::vector<bool> planted(data_.item_count());
    for (int left = wanted() && data_.item_count() > 0 ? 1 + random_.below(2) : 0; left > 0;
         --left) {
      const PlayerId owner = random_.below(data_.player_count());
      std::vector<std::string> list;
      for (int tries = 0; tries < 3; ++tries) {
        const ItemId item = random_.below(data_.item_count());
        const bool fits =
            !planted[item] && data_.value_to(owner, item) != InstanceData::kIneligible;
        if (std::ranges::count(list, draft_.items[item].name) > 0 || (!fits && !slips())) continue;
        list.push_back(draft_.items[item].name);
        if (fits) planted_[owner][item] = data_.quantity[item];
        planted[item] = planted[item] || fits;
      }
      if (!list.empty()) rules_.together.push_back(list);
    }
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (planted[item] || data_.eligible(item).empty()) continue;
      for (Count copy = 0; copy < data_.quantity[item]; ++copy) {
        if (!slips()) ++planted_[random_.pick(data_.eligible(item))][item];
      }
    }
  }

  // Calls set(player, min, max) with limits near the planted sums. Often all have the same.
  void draw_limits(std::vector<Units> sums, Units step, const auto& set) {
    const bool shared = random_.chance(0.5);
    const auto [lowest, highest] = std::ranges::minmax(sums);
    const auto slack = [&] { return slips() ? -step : step * random_.below(2) * random_.below(3); };
    std::optional<Units> min;
    std::optional<Units> max;
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      if (!shared || player == 0) {
        min = max = std::nullopt;
        if (random_.chance(0.6))
          min = std::max<Units>(0, (shared ? lowest : sums[player]) - slack());
        if (random_.chance(0.6))
          max = std::max<Units>(0, (shared ? highest : sums[player]) + slack());
      }
      set(draft_.players[player], min, max);
    }
  }

  std::vector<Units> sums(const auto& amount) const {
    std::vector<Units> all(data_.player_count());
    for (PlayerId player = 0; player < data_.player_count(); ++player)
      all[player] = sum(player, amount);
    return all;
  }

  void add_counts() {
    draw_limits(sums([](ItemId) { return 1; }), 1, [](Player& player, auto min, auto max) {
      player.min_items = min.value_or(0);
      if (max) player.max_items = max;
    });
  }

  void add_totals() {
    std::vector<Units> totals = data_.start;
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      totals[player] += sum(player, [&](ItemId item) { return data_.value_to(player, item); });
    }
    const Units step = 1 + random_.below(std::ranges::max(totals) / 4 + 1);
    draw_limits(totals, step, [&](Player& player, auto min, auto max) {
      if (min) player.min_total = data_.amount(*min);
      if (max) player.max_total = data_.amount(*max);
    });
  }

  void add_measure(const std::string& name) {
    const Units most = random_.pick(std::array<Units, 4>{1, 1, 9, 1'000'000'000'000});
    const Number unit = random_.chance(0.3) ? Number(1, 2) : 1;
    const std::uint64_t salt = random_.next();
    const bool by_value = random_.chance(0.5);  // so that equal items stay equal
    const auto amount = [&](ItemId item) {
      return Random(salt + (by_value ? data_.value[item] : item)).below(most + 1);
    };
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      draft_.items[item].uses.emplace_back(name, Number(amount(item)) * unit);
    }
    draw_limits(sums(amount), 1 + most / 4, [&](Player& player, auto min, auto max) {
      Limit limit;
      if (min) limit.min = Number(*min) * unit;
      if (max) limit.max = Number(*max) * unit;
      if (min || max) player.limits.emplace_back(name, limit);
    });
  }

  void add_item_rules() {
    const bool caps = wanted();
    const double required = wanted() ? random_.pick(std::array{0.4, 1.0}) : 0;
    const bool fixes = wanted();
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      Item& drawn = draft_.items[item];
      Count most = 1;
      for (PlayerId player = 0; player < data_.player_count(); ++player) {
        most = std::max(most, planted_[player][item]);
        const bool eligible = data_.value_to(player, item) != InstanceData::kIneligible;
        for (Count left = fixes && slips() && (eligible || slips()) ? 1 : planted_[player][item];
             fixes && left > 0; --left) {
          if (random_.chance(0.25)) drawn.fixed.push_back(draft_.players[player].name);
        }
      }
      if (caps && random_.chance(0.7)) drawn.max_per_player = slips() ? most - 1 : most;
      drawn.required = random_.chance(required) && (!data_.eligible(item).empty() || slips());
    }
  }

  void add_apart() {
    std::vector<ItemId> order(data_.item_count());
    std::iota(order.begin(), order.end(), 0);
    random_.shuffle(order);
    std::vector<Count> had(data_.player_count());
    std::vector<std::string> list;
    for (const ItemId item : order) {
      std::vector<Count> with = had;
      for (std::size_t player = 0; player < had.size(); ++player)
        with[player] += planted_[player][item];
      if (list.size() == 3 || (std::ranges::max(with) > 1 && !slips())) continue;
      had = with;
      list.push_back(draft_.items[item].name);
    }
    if (!list.empty()) rules_.apart.push_back(list);
  }

  void add_current() {
    const double new_copies = random_.pick(std::array{0.0, 0.3});
    for (Item& item : draft_.items) {
      for (Count copy = 0; copy < item.quantity; ++copy) {
        if (!random_.chance(new_copies)) item.current.push_back(random_.pick(draft_.players).name);
      }
    }
    if (random_.chance(0.4)) return;
    const Count moves = moves_of(Instance(draft_.players, draft_.items).data(), planted_);
    rules_.max_moves = random_.chance(0.5) ? moves : random_.between(0, moves);
  }

  Random random_;
  Draft draft_;
  Instance plain_;
  const InstanceData& data_;
  Copies planted_;
  double density_;
  double slips_;
  Rules rules_;
};

}  // namespace

Instance random_instance_with_rules(std::uint64_t seed, const Shape& shape,
                                    double most_allocations) {
  return RuleMaker(seed, shape, most_allocations).make();
}

Objective random_objective(std::uint64_t seed) {
  return static_cast<Objective>(Random(Random::mix(seed) + 1).below(6));
}

}  // namespace evenhand::test

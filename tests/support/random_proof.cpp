#include "support/random_proof.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "instance/instance_data.hpp"
#include "support/plain_branch.hpp"

namespace evenhand::test {

namespace {

constexpr std::int64_t kLargest = std::numeric_limits<std::int64_t>::max();

class ProofMaker {
 public:
  ProofMaker(Random& random, double cheating) : random_(random), cheating_(cheating) {}

  bool refute(const PlainBranch& branch) {
    auto step = leaf(branch);
    if (!step) step = inner_step(branch);
    if (!step || proof.steps.size() > 2000) return false;
    proof.steps.push_back(*step);
    return std::ranges::all_of(branch.children(*step),
                               [this](const PlainBranch& child) { return refute(child); });
  }

  Proof proof;

 private:
  // `first`, then some of the others below `count` that pass the test.
  template <class Test>
  std::vector<std::int32_t> some(std::int32_t first, std::int32_t count, Test passes) {
    const bool cheat = random_.chance(cheating_);
    std::vector<std::int32_t> chosen = {first};
    for (std::int32_t other = 0; other < count; ++other) {
      if (other != first && random_.chance(0.7) && (cheat || passes(other)))
        chosen.push_back(other);
    }
    return chosen;
  }

  std::vector<PlayerId> some_players(const PlainBranch& branch) {
    return some(random_.below(branch.player_count()), branch.player_count(),
                [&](PlayerId) { return random_.chance(0.7); });
  }

  Step random_group(const PlainBranch& branch) {
    CapacityStep step = {some_players(branch), {}, {}};
    for (const PlayerId player : step.players) {
      step.weights.push_back(random_.between(1, 3));
      const bool tolled = branch.room[player] != kNoLimit && branch.item_count() > 0;
      step.tolls.push_back(tolled ? step.weights.back() * random_.pick(branch.value[player]) : 0);
    }
    if (std::ranges::max(step.tolls) > 0) return step;
    if (random_.chance(0.5)) step.weights.clear();
    return GroupStep{step.players, step.weights};
  }

  Step random_prices(const PlainBranch& branch) {
    PricesStep step;
    std::vector<std::int64_t> prices;
    const auto& guide = branch.value[random_.below(branch.player_count())];
    const bool by_value = random_.chance(0.5);
    for (ItemId item = 0; item < branch.item_count(); ++item) {
      prices.push_back(by_value ? guide[item] : random_.between(0, 3));
      if (prices.back() > 0) step.prices.emplace_back(item, prices.back());
    }
    for (PlayerId player = 0; player < branch.player_count(); ++player) {
      step.budgets.emplace_back(player, branch.cheapest(player, prices).value_or(kLargest));
    }
    return step;
  }

  std::optional<Step> leaf(const PlainBranch& branch) {
    for (int attempt = 0; attempt < 4; ++attempt) {
      const Step step = attempt < 3 ? random_group(branch) : random_prices(branch);
      if (branch.holds(step)) return step;
    }
    return std::nullopt;
  }

  std::optional<Step> inner_step(const PlainBranch& branch) {
    std::vector<std::pair<PlayerId, ItemId>> open;
    for (PlayerId player = 0; player < branch.player_count(); ++player) {
      if (branch.need[player] == 0 || branch.room[player] == 0) continue;
      for (ItemId item = 0; item < branch.item_count(); ++item) {
        if (branch.available(player, item) > 0) open.emplace_back(player, item);
      }
    }
    if (open.empty()) return std::nullopt;
    const auto pair = random_.pick(open);
    const PlayerId player = pair.first;
    const ItemId item = pair.second;
    const bool cheat = random_.chance(cheating_);
    const auto mergeable = [&](ItemId other) {
      return (cheat || !branch.restricted[other]) && branch.equal_items(item, other);
    };
    if (random_.chance(0.3) && mergeable(item)) {
      auto items = some(item, branch.item_count(), mergeable);
      random_.shuffle(items);
      return MergeStep{items};
    }
    if (random_.chance(0.25) && (cheat || branch.quantity[item] == 1)) {
      return SplitStep{item, some_players(branch)};
    }
    const auto is_fat = [&](auto other) {
      return branch.value[player][other.second] >= branch.need[player];
    };
    const auto differs = [&](auto other) {
      return other.first == player && is_fat(other) != is_fat(pair);
    };
    if (random_.chance(0.3) && std::ranges::any_of(open, differs)) return FatStep{player};
    const auto alike = [&](PlayerId other) { return branch.interchangeable(player, other); };
    const Count most = std::min(branch.available(player, item), branch.room[player]);
    return TakeStep{item, some(player, branch.player_count(), alike), random_.between(1, most)};
  }

  Random& random_;
  double cheating_;
};

class Mutator {
 public:
  Mutator(const Instance& instance, Random& random) : data_(instance.data()), random_(random) {}

  void operator()(GroupStep& step) {
    step.weights.resize(step.players.size(), 1);
    change_one(step.weights);
  }
  void operator()(CapacityStep& step) {
    change_one(random_.chance(0.5) ? step.weights : step.tolls);
  }
  void operator()(PricesStep& step) {
    auto& entries = random_.chance(0.5) ? step.budgets : step.prices;
    if (!entries.empty()) change(entries[random_.below(entries.size())].second);
  }
  void operator()(SplitStep& step) {
    toggle(step.players, data_.player_count());
    if (random_.chance(0.3)) step.item = random_.below(data_.item_count());
  }
  void operator()(MergeStep& step) { toggle(step.items, data_.item_count()); }
  void operator()(FatStep& step) { step.player = random_.below(data_.player_count()); }
  void operator()(TakeStep& step) {
    toggle(step.players, data_.player_count());
    if (random_.chance(0.3)) change(step.copies);
    step.copies = std::max<Count>(1, step.copies);
  }

 private:
  void change(std::int64_t& number) {
    number = random_.pick(std::array<std::int64_t, 5>{0, kLargest, number / 2,
                                                      number - (number > 0 ? 1 : 0),
                                                      number + (number < kLargest ? 1 : 0)});
  }

  void change_one(std::vector<std::int64_t>& numbers) {
    if (!numbers.empty()) change(numbers[random_.below(numbers.size())]);
  }

  void toggle(std::vector<std::int32_t>& indices, std::int32_t count) {
    const std::int32_t index = random_.below(count);
    if (std::erase(indices, index) == 0 || indices.empty()) indices.push_back(index);
  }

  const InstanceData& data_;
  Random& random_;
};

}  // namespace

Certificate certificate_of(const Number& bound, std::vector<Step> steps) {
  return {bound, std::make_shared<const Proof>(Proof{std::move(steps)})};
}

std::optional<Proof> random_proof(const Instance& instance, const Number& bound, Random& random,
                                  double cheating) {
  ProofMaker maker(random, cheating);
  if (!maker.refute(PlainBranch(instance, bound))) return std::nullopt;
  return std::move(maker.proof);
}

void mutate(Proof& proof, const Instance& instance, Random& random) {
  auto& steps = proof.steps;
  if (steps.empty()) return;
  const auto step = steps.begin() + random.below(std::ssize(steps));
  if (random.chance(0.8)) {
    std::visit(Mutator(instance, random), *step);
  } else if (random.chance(0.3)) {
    steps.erase(step);
  } else if (random.chance(0.5)) {
    *step = random.pick(steps);
  } else {
    std::iter_swap(step, steps.begin() + random.below(std::ssize(steps)));
  }
}

Number level_below(const Instance& instance, const Number& level) {
  const InstanceData& data = instance.data();
  Number greatest;
  for (const std::int64_t share : data.share) {
    const Number total = level / data.level(1, share);
    const auto below = static_cast<Units>(divide_up(total.numerator(), total.denominator()) - 1);
    greatest = std::max(greatest, data.level(below, share));
  }
  return greatest;
}

}  // namespace evenhand::test

#include "support/random_proof_v2.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace evenhand::test {

namespace {

std::vector<std::int32_t> shuffled_indices(std::int32_t count, Random& random) {
  std::vector<std::int32_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  random.shuffle(all);
  return all;
}

// A player with no bundle gets a budget that outweighs all prices.
void set_budgets(const PlainBranchV2& branch, v2::PricesStep& step) {
  std::vector<std::int64_t> prices(branch.item_count());
  for (const auto& [item, price] : step.prices) prices[item] = price;
  step.budgets.clear();
  for (PlayerId player = 0; player < branch.player_count(); ++player) {
    const auto bundle = branch.cheapest(player, prices, step.moves);
    const std::int64_t budget =
        bundle ? static_cast<std::int64_t>(bundle->cost) : v2::kLargestNumber;
    if (budget != 0) step.budgets.emplace_back(player, budget);
  }
}

class TreeMaker {
 public:
  TreeMaker(Random& random, double cheating) : random_(random), cheating_(cheating) {}

  bool grow(const PlainBranchV2& branch) {
    if (steps.size() > kMostSteps) return false;
    std::optional<v2::Step> step;
    if (branch.only_merged && random_.chance(0.7)) step = merge(branch);
    if (!step) step = leaf(branch);
    if (!step) step = branching(branch);
    if (!step) step = closing(branch);
    if (!step) return false;
    steps.push_back(*step);
    return std::ranges::all_of(branch.children(*step),
                               [&](const auto& next) { return grow(next); });
  }

  std::vector<v2::Step> steps;

 private:
  static constexpr std::size_t kMostSteps = 150;

  bool cheats() { return random_.chance(cheating_); }

  std::optional<v2::Step> merge(const PlainBranchV2& branch) {
    v2::MergeStep step;
    for (const ItemId item : shuffled_indices(branch.item_count(), random_)) {
      if (step.items.empty() || branch.equal_items(step.items.front(), item) || cheats()) {
        step.items.push_back(item);
      }
    }
    if (step.items.size() < 2) return std::nullopt;
    return step;
  }

  std::optional<v2::Step> leaf(const PlainBranchV2& branch) {
    if (random_.chance(0.3)) {
      PlainBranchV2 lax = branch;
      for (PlainBranchV2::Item& item : lax.items) item.required = item.required || cheats();
      const v2::PricesStep prices = random_prices(lax, random_);
      if (lax.holds(prices)) return prices;
    }
    for (int attempt = 0; attempt < 3; ++attempt) {
      const v2::LinearStep linear{random_groups(branch, random_),
                                  branch.move_limit ? random_.below(2) * random_.below(9) : 0};
      if (branch.holds(linear)) return linear;
    }
    if (branch.holds(v2::LinearStep{})) return v2::LinearStep{};
    return std::nullopt;
  }

  std::optional<v2::Step> branching(const PlainBranchV2& branch) {
    const InstanceData& data = *branch.data;
    const auto players = shuffled_indices(branch.player_count(), random_);
    if (branch.spread && random_.chance(0.15)) {
      const Units most = std::accumulate(data.value.begin(), data.value.end(), Units{1});
      return v2::LevelStep{data.level(random_.below(most), data.share[players.front()])};
    }
    for (const ItemId item : shuffled_indices(branch.item_count(), random_)) {
      std::vector<PlayerId> open = players;
      std::erase_if(open, [&](PlayerId player) {
        return branch.players[player].upper[item] <= branch.players[player].lower[item];
      });
      const Count free = branch.free_copies(item);
      if (free <= 0 || open.empty()) continue;
      if (open.size() > 1 && (free == 1 || cheats()) && random_.chance(0.5)) {
        open.resize(1 + random_.below(open.size() - 1));
        return v2::SplitStep{item, open};
      }
      const PlayerId first = open.front();
      std::erase_if(open, [&](PlayerId player) {
        return !branch.interchangeable(first, player) && !cheats();
      });
      const PlainBranchV2::Player& taker = branch.players[first];
      return v2::TakeStep{item, open, random_.between(taker.lower[item] + 1, taker.upper[item])};
    }
    return std::nullopt;
  }

  // With every copy decided, one limit is broken, or else the spread is too wide.
  static std::optional<v2::Step> closing(const PlainBranchV2& branch) {
    if (branch.holds(v2::LinearStep{{}, 1})) return v2::LinearStep{{}, 1};
    std::vector<Number> levels;
    for (PlayerId player = 0; player < branch.player_count(); ++player) {
      for (v2::RowId row = 0; row < branch.row_count(); ++row) {
        for (const std::int64_t sign : {-1, 1}) {
          const v2::LinearStep step{{{{player}, {{row, sign}}}}};
          if (branch.holds(step)) return step;
        }
      }
      const PlainBranchV2::Player& own = branch.players[player];
      const Units total = std::inner_product(own.lower.begin(), own.lower.end(), own.value.begin(),
                                             branch.data->start[player]);
      levels.push_back(branch.data->level(total, branch.data->share[player]));
    }
    const v2::LevelStep level{std::ranges::min(levels)};
    const auto& before = branch.players;
    const auto after = branch.children(level).front().players;
    const bool narrows = !std::ranges::equal(before, after, {}, &PlainBranchV2::Player::range,
                                             &PlainBranchV2::Player::range);
    return branch.spread && narrows ? std::optional<v2::Step>(level) : std::nullopt;
  }

  Random& random_;
  double cheating_;
};

struct StepMutator {
  void nudge(std::int64_t& number, std::int64_t least = -v2::kLargestNumber) {
    number =
        std::clamp(number + random.pick(std::array{-2, -1, 1, 1, 2}), least, v2::kLargestNumber);
  }
  void nudge_one(auto& entries) {
    if (!entries.empty()) nudge(entries[random.below(entries.size())].second);
  }
  void toggle(std::vector<std::int32_t>& indices, std::int32_t count) {
    const std::int32_t index = random.below(count);
    if (std::erase(indices, index) == 0 || indices.empty()) indices.push_back(index);
  }

  void operator()(v2::LinearStep& step) {
    if (step.groups.empty() || random.chance(0.2)) return nudge(step.moves, 0);
    auto& rows = step.groups[random.below(step.groups.size())].rows;
    if (rows.empty()) return;
    std::int64_t& multiplier = rows[random.below(rows.size())].second;
    multiplier = multiplier / 2 * random.below(4);
  }
  void operator()(v2::PricesStep& step) {
    if (random.chance(0.2)) return nudge(step.moves, 0);
    random.chance(0.6) ? nudge_one(step.budgets) : nudge_one(step.prices);
  }
  void operator()(v2::MergeStep& step) { toggle(step.items, data.item_count()); }
  void operator()(v2::SplitStep& step) {
    if (random.chance(0.5)) return toggle(step.players, data.player_count());
    step.item = random.below(data.item_count());
  }
  void operator()(v2::TakeStep& step) {
    random.chance(0.6) ? toggle(step.players, data.player_count()) : nudge(step.copies, 1);
  }
  void operator()(v2::LevelStep& step) {
    step.level = step.level * Number(random.between(2, 6), 4);
  }

  const InstanceData& data;
  Random& random;
};

}  // namespace

Certificate claim_of(Objective objective, const std::optional<Number>& bound,
                     std::vector<v2::Step> steps) {
  return with_steps({bound.value_or(0), nullptr, objective, !bound}, std::move(steps));
}

Certificate with_steps(Certificate claim, std::vector<v2::Step> steps) {
  claim.proof = std::make_shared<Proof>(Proof{{}, std::move(steps)});
  return claim;
}

std::optional<Certificate> nearest_lie(const Instance& instance, Objective objective,
                                       const Number& optimum) {
  if (!low_is_best(objective) && optimum == 0) return std::nullopt;
  const Number step = instance.data().level(1, 1000);
  const Wide sign = low_is_best(objective) ? 1 : -1;
  return claim_of(objective, Number(optimum.numerator() * step.denominator() +
                                        sign * step.numerator() * optimum.denominator(),
                                    optimum.denominator() * step.denominator()));
}

std::vector<v2::Multipliers> random_groups(const PlainBranchV2& branch, Random& random) {
  std::vector<v2::Multipliers> groups;
  const double own_total = random.pick(std::array{0.0, 0.0, 0.5, 1.0});
  const double own_rest = random.pick(std::array{0.0, 0.0, 0.3});
  const double used = random.pick(std::array{0.3, 0.7});
  std::vector<std::int64_t> drawn(2 * branch.row_count());  // on each maximum and minimum
  for (const PlayerId player : shuffled_indices(branch.player_count(), random)) {
    const bool anew = groups.empty() || random.chance(own_rest);
    v2::Multipliers group{{player}, {}};
    for (std::size_t at = 0; at < drawn.size(); ++at) {
      const auto row = static_cast<v2::RowId>(at / 2);
      if (row == v2::kTotalRow && (anew || (drawn[at] > 0 && random.chance(own_total)))) {
        drawn[at] = random.chance(0.7) ? random.between(1, 3) : 0;
      } else if (anew) {
        drawn[at] = random.chance(used) ? random.between(1, 6) : 0;
      }
      const auto& [min, max] = branch.players[player].range[row];
      if (drawn[at] == 0 || (at % 2 == 0 ? !max : min == 0 && random.chance(0.8))) continue;
      group.rows.emplace_back(row, at % 2 == 0 ? drawn[at] : -drawn[at]);
    }
    if (!groups.empty() && groups.back().rows == group.rows) {
      groups.back().players.push_back(player);
    } else if (random.chance(0.9)) {
      groups.push_back(group);
    }
  }
  return groups;
}

v2::PricesStep random_prices(const PlainBranchV2& branch, Random& random) {
  v2::PricesStep step;
  const std::int64_t most = random.pick(std::array<std::int64_t, 4>{1, 3, 20, 1'000'000'000'000});
  const double negative = random.pick(std::array{0.0, 0.5, 1.0});
  const double priced = random.pick(std::array{0.0, 0.7, 1.0, 1.0});
  for (ItemId item = 0; item < branch.item_count(); ++item) {
    const int sign = branch.items[item].required && random.chance(negative) ? -1 : 1;
    if (random.chance(priced)) step.prices.emplace_back(item, sign * random.between(1, most));
  }
  if (branch.move_limit) step.moves = random.between(0, most);
  if (random.chance(0.5)) step.hints = random_groups(branch, random);
  set_budgets(branch, step);
  return step;
}

std::optional<std::vector<v2::Step>> random_steps(const Instance& instance,
                                                  const Certificate& claim, Random& random,
                                                  double cheating) {
  TreeMaker maker(random, cheating);
  if (!maker.grow(PlainBranchV2(instance, claim))) return std::nullopt;
  return std::move(maker.steps);
}

void mutate(std::vector<v2::Step>& steps, const Instance& instance, Random& random) {
  if (steps.empty()) return;
  const auto at = steps.begin() + random.below(std::ssize(steps));
  if (random.chance(0.8)) {
    std::visit(StepMutator{instance.data(), random}, *at);
  } else if (random.chance(0.6)) {
    std::iter_swap(at, steps.begin() + random.below(std::ssize(steps)));
  } else if (random.chance(0.5)) {
    steps.erase(at);
  } else {
    steps.insert(at, v2::Step(*at));
  }
}

}  // namespace evenhand::test

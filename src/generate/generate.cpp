#include "evenhand/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <string>

#include "evenhand/error.hpp"
#include "generate/draft.hpp"
#include "generate/jittered_grid.hpp"
#include "generate/rule_families.hpp"
#include "instance/limits.hpp"
#include "util/portable_math.hpp"

namespace evenhand {

namespace generator {
namespace {

// Items for `size` random players each, dealt from a deck that holds all about equally often.
void deal_items(Draft& draft, ItemId count, PlayerId size, Units greatest_value) {
  std::vector<PlayerId> deck(static_cast<std::size_t>(count) * size);
  for (std::size_t at = 0; at < deck.size(); ++at) {
    deck[at] = static_cast<PlayerId>(at % draft.player_count);
  }
  draft.random.shuffle(deck);
  std::vector<PlayerId> hand;
  for (auto top = deck.begin(); top != deck.end(); top += size) {
    hand.assign(top, top + size);
    draft.fill(hand, size);
    draft.add_item(draft.random.between(1, greatest_value), draft.add_list(hand));
  }
}

void sparse(Draft& draft) {
  draft.add_players();
  deal_items(draft, draft.item_count, 3, 1000);
}

void territory(Draft& draft) {
  draft.add_players();
  JitteredGrid grid(draft.player_count, draft.random);
  std::vector<PlayerId> nearest;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    grid.nearest_to_random_point(draft.random, 4, nearest);
    const Units value = draft.log_normal_value();
    draft.add_item(value, draft.add_list(nearest));
  }
}

void skills(Draft& draft) {
  constexpr int kSkills = 12;
  draft.add_players();
  std::array<std::vector<PlayerId>, kSkills> holders;
  std::array<int, kSkills> order{};
  std::iota(order.begin(), order.end(), 0);
  for (PlayerId player = 0; player < draft.player_count; ++player) {
    draft.random.shuffle(order);
    for (const int skill : std::span(order).first(3)) holders[skill].push_back(player);
  }
  std::vector<ListId> lists;
  for (auto& players : holders) {
    if (!players.empty()) lists.push_back(draft.add_list(players));
  }
  for (ItemId item = 0; item < draft.item_count; ++item) {
    const ListId list = draft.random.pick(lists);
    draft.add_item(draft.random.between(20, 480), list);
  }
}

void fatthin(Draft& draft) {
  draft.add_players();
  const ItemId fat = std::min(draft.item_count, draft.player_count * 7 / 10);
  std::vector<PlayerId> players;
  for (ItemId item = 0; item < fat; ++item) {
    players.clear();
    draft.fill(players, 3);
    draft.add_item(draft.random.between(2000, 10'000), draft.add_list(players));
  }
  deal_items(draft, draft.item_count - fat, 4, 100);
}

void open(Draft& draft) {
  draft.add_players();
  for (ItemId item = 0; item < draft.item_count; ++item) {
    draft.add_item(draft.random.between(1, 1000), InstanceBuilder::kEveryone);
  }
}

// The ends of `pieces` non-empty pieces of `length`, by Floyd's sampling.
std::set<Units> random_ends(Random& random, Units length, Units pieces) {
  std::set<Units> ends = {length};
  for (Units last = length - pieces + 1; last < length; ++last) {
    if (!ends.insert(random.between(1, last)).second) ends.insert(last);
  }
  return ends;
}

void planted(Draft& draft) {
  constexpr Units kOptimum = 10'000;
  const std::int64_t players = draft.player_count;
  if (draft.item_count < players || draft.item_count > players * kOptimum) {
    throw InputError(fmt::format("planted needs from 1 to {} items for each player", kOptimum),
                     ErrorCode::kOption);
  }
  draft.add_players();
  std::vector<std::pair<PlayerId, std::int32_t>> pieces;  // owner and value
  for (PlayerId owner = 0; owner < players; ++owner) {
    const Units count = (draft.item_count + owner) / players;
    Units start = 0;
    for (const Units end : random_ends(draft.random, kOptimum, count)) {
      pieces.emplace_back(owner, end - std::exchange(start, end));
    }
  }
  draft.random.shuffle(pieces);
  std::vector<PlayerId> eligible;
  for (const auto& [owner, value] : pieces) {
    eligible = {owner};
    draft.fill(eligible, 3);
    draft.add_item(value, draft.add_list(eligible));
  }
}

// Log-normal over about four orders of magnitude. Each player is eligible for two dozen items,
// drawn in proportion to the root of their value, and an item that nobody drew goes to a random
// player.
void revenues(Draft& draft) {
  constexpr std::size_t kItemsAPlayer = 24;
  draft.add_players();
  std::vector<Units> values;
  std::vector<double> appeal_so_far;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    values.push_back(1 + std::llround(portable::exp(8 + 1.7 * draft.standard_normal())));
    appeal_so_far.push_back(std::sqrt(static_cast<double>(values.back())) +
                            (item == 0 ? 0 : appeal_so_far.back()));
  }
  std::vector<std::pair<ItemId, PlayerId>> pairs;
  for (PlayerId player = 0; player < draft.player_count; ++player) {
    std::set<ItemId> drawn;
    while (drawn.size() < std::min(kItemsAPlayer, values.size())) {
      const double draw = draft.random.fraction() * appeal_so_far.back();
      drawn.insert(static_cast<ItemId>(std::ranges::lower_bound(appeal_so_far, draw) -
                                       appeal_so_far.begin()));
    }
    for (const ItemId item : drawn) pairs.emplace_back(item, player);
  }
  std::ranges::sort(pairs);
  auto pair = pairs.begin();
  std::vector<PlayerId> eligible;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    eligible.clear();
    for (; pair != pairs.end() && pair->first == item; ++pair) eligible.push_back(pair->second);
    draft.fill(eligible, 1);
    draft.add_item(values[item], draft.add_list(eligible));
  }
}

// Players are in up to 20 grades. An item needs a grade, and is open to all from there up.
void seniority(Draft& draft) {
  const std::int64_t grades = std::min(20, draft.player_count);
  draft.add_players();
  std::vector<PlayerId> everyone(draft.player_count);
  std::iota(everyone.begin(), everyone.end(), 0);
  std::vector<ListId> lists;
  for (std::int64_t grade = 0; grade < grades; ++grade)
    lists.push_back(
        draft.add_list(std::span(everyone).subspan(grade * draft.player_count / grades)));
  for (ItemId item = 0; item < draft.item_count; ++item) {
    const ListId list = draft.random.pick(lists);
    draft.add_item(draft.random.between(1, 10'000), list);
  }
}

void personal(Draft& draft) {
  constexpr std::int64_t kMostPairs = 100'000'000;
  if (std::int64_t{draft.player_count} * draft.item_count > kMostPairs) {
    throw InputError(fmt::format("personal needs players x items of at most {}", kMostPairs),
                     ErrorCode::kOption);
  }
  draft.add_players();
  std::vector<PlayerId> everyone(draft.player_count);
  std::iota(everyone.begin(), everyone.end(), 0);
  for (ItemId item = 0; item < draft.item_count; ++item) draft.add_personal_item(everyone);
}

// Every field at once. The limits lie near each player's fair count of items, so that they bind.
void mixed(Draft& draft) {
  constexpr std::array kQuarters = {2, 3, 4, 6};
  constexpr double kMeanQuarters = 3.75;
  constexpr double kMeanCopies = 1.125;
  Random& random = draft.random;
  const double mean_count = kMeanCopies * draft.item_count / draft.player_count;
  for (PlayerId player = 0; player < draft.player_count; ++player) {
    const int quarters = random.pick(kQuarters);
    const double fair_count = mean_count * quarters / kMeanQuarters;
    const Units start = random.chance(0.3) ? random.between(0, std::llround(25 * fair_count)) : 0;
    const Count limit = std::llround(fair_count * (0.9 + 0.3 * random.fraction()));
    const bool limited = random.chance(0.5);
    draft.add_player({Number(quarters, 4), whole(start),
                      limited ? std::optional(std::max<Count>(1, limit)) : std::nullopt});
  }
  std::vector<PlayerId> eligible;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    eligible.clear();
    draft.fill(eligible, 8);
    draft.add_personal_item(eligible, {.quantity = random.chance(0.05) ? random.between(2, 5) : 1});
  }
}

// Times from 10 to 100. Among many players, each job suits only some, so that the size stays
// linear.
void unrelated(Draft& draft) {
  constexpr PlayerId kMostForEveryone = 50;
  draft.add_players();
  std::vector<PlayerId> able;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    if (draft.player_count > kMostForEveryone) able.clear();
    draft.fill(able, draft.player_count > kMostForEveryone ? 10 : draft.player_count);
    draft.add_personal_item(able, {}, 10);
  }
}

struct Family {
  std::string_view name;
  void (*make)(Draft&);
};

constexpr auto kFamilies = std::to_array<Family>({
    {"sparse", sparse},
    {"territory", territory},
    {"skills", skills},
    {"fatthin", fatthin},
    {"open", open},
    {"planted", planted},
    {"personal", personal},
    {"mixed", mixed},
    {"unrelated", unrelated},
    {"teams", teams},
    {"rota", rota},
    {"reviewers", reviewers},
    {"panels", panels},
    {"accounts", accounts},
    {"replicas", replicas},
    {"drain", drain},
    {"revenues", revenues},
    {"seniority", seniority},
});

const Family& family_named(std::string_view name) {
  std::string known;
  for (const Family& family : kFamilies) {
    if (family.name == name) return family;
    known.append(known.empty() ? "" : ", ").append(family.name);
  }
  throw InputError(fmt::format("unknown family \"{}\"; the families are {}", name, known),
                   ErrorCode::kOption);
}

}  // namespace
}  // namespace generator

std::vector<std::string_view> families() {
  std::vector<std::string_view> names;
  names.reserve(generator::kFamilies.size());
  for (const auto& family : generator::kFamilies) names.push_back(family.name);
  return names;
}

Instance generate(std::string_view family, std::int64_t players, std::int64_t items,
                  std::uint64_t seed) {
  const auto make = generator::family_named(family).make;
  if (players < 1 || players > limits::kPlayers) {
    throw InputError(fmt::format("the number of players must be from 1 to {}", limits::kPlayers),
                     ErrorCode::kOption);
  }
  if (items < 0 || items > limits::kItems) {
    throw InputError(fmt::format("the number of items must be from 0 to {}", limits::kItems),
                     ErrorCode::kOption);
  }
  generator::Draft draft(static_cast<PlayerId>(players), static_cast<ItemId>(items), seed);
  make(draft);
  return std::move(draft.builder).build();
}

}  // namespace evenhand

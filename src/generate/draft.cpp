#include "generate/draft.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <string>

namespace evenhand::generator {

namespace {

std::string numbered(char letter, std::int32_t number) { return letter + std::to_string(number); }

}  // namespace

void Draft::add_player(const PlayerTerms& terms) {
  builder.add_player(numbered('p', builder.player_count()), terms);
}

void Draft::add_players(const PlayerTerms& terms) {
  for (PlayerId player = 0; player < player_count; ++player) add_player(terms);
}

void Draft::add_item(Units value, ListId eligible, const ItemTerms& terms) {
  builder.add_item(numbered('i', items_added_++), whole(value), eligible, terms);
}

void Draft::add_personal_item(std::span<const PlayerId> players, const ItemTerms& terms,
                              Units least) {
  values_.clear();
  for (const PlayerId player : players) {
    values_.emplace_back(player, whole(random.between(least, 100)));
  }
  builder.add_personal_item(numbered('i', items_added_++), values_, terms);
}

void Draft::fill(std::vector<PlayerId>& chosen, PlayerId size) {
  std::ranges::sort(chosen);
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  while (std::ssize(chosen) < std::min(size, player_count)) {
    const PlayerId player = random.below(player_count);
    if (std::ranges::find(chosen, player) == chosen.end()) chosen.push_back(player);
  }
}

std::vector<std::int32_t> Draft::shuffled_numbers(std::int32_t count) {
  std::vector<std::int32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  random.shuffle(numbers);
  return numbers;
}

// By the Box-Muller transform.
double Draft::standard_normal() {
  const double radius = std::sqrt(-2 * std::log(1 - random.fraction()));
  return radius * std::cos(2 * std::numbers::pi * random.fraction());
}

Units Draft::log_normal_value() {
  return std::max<Units>(1, std::llround(std::exp(6 + standard_normal())));
}

Units Draft::above_mean(std::span<const Units> sizes, int percent) const {
  const Units total = owners_to_an_item() * std::accumulate(sizes.begin(), sizes.end(), Units{0});
  return divide_up(total * (100 + percent), Units{100} * player_count);
}

Units Draft::ceiling(std::span<const Units> sizes, int percent) const {
  std::vector<Units> load(player_count);
  std::size_t turn = 0;
  for (const Units size : sizes) {
    for (Count copy = 0; copy < owners_to_an_item(); ++copy) load[turn++ % load.size()] += size;
  }
  return std::max(above_mean(sizes, percent), std::ranges::max(load));
}

}  // namespace evenhand::generator

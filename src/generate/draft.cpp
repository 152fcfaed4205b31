#include "generate/draft.hpp"

#include <algorithm>
#include <string>

namespace evenhand::generator {

namespace {

Decimal whole(Units value) { return {static_cast<std::uint64_t>(value), 0}; }

std::string numbered(char letter, std::int32_t number) { return letter + std::to_string(number); }

}  // namespace

void Draft::add_player(const Number& share, Units start, std::optional<Count> max_items) {
  builder_.add_player(numbered('p', builder_.player_count()), {share, whole(start), max_items});
}

void Draft::add_plain_players() {
  for (PlayerId player = 0; player < player_count; ++player) add_player(1, 0, std::nullopt);
}

void Draft::add_item(Units value, ListId eligible) {
  builder_.add_item(numbered('i', items_added_++), whole(value), eligible);
}

void Draft::add_personal_item(std::span<const PlayerId> players, Count quantity) {
  values_.clear();
  for (const PlayerId player : players) values_.emplace_back(player, whole(random.between(1, 100)));
  builder_.add_personal_item(numbered('i', items_added_++), values_, {.quantity = quantity});
}

void Draft::fill(std::vector<PlayerId>& chosen, PlayerId size) {
  std::ranges::sort(chosen);
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  while (std::ssize(chosen) < std::min(size, player_count)) {
    const PlayerId player = random.below(player_count);
    if (std::ranges::find(chosen, player) == chosen.end()) chosen.push_back(player);
  }
}

}  // namespace evenhand::generator

#include "io/table/items/roster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "instance/names.hpp"
#include "instance/nearest.hpp"
#include "io/table/items/slips.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// Prefers "Ana" to "ana" and "ANA", and never depends on the order of rows.
bool is_better_spelling(const Mention& one, const Mention& other) {
  const auto merit = [](const Mention& mention) {
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const bool capitalised =
        !is_lower(mention.name.front()) && std::ranges::any_of(mention.name, is_lower);
    return std::tuple(capitalised, mention.count, -std::ssize(mention.name), mention.name);
  };
  return merit(one) > merit(other);
}

// Several names, of which none is a player's and not all are slips, are rather "Vet" and "Nurse".
bool are_strangers(const Roster& roster, std::span<const Mention> mentions) {
  constexpr std::size_t kMostCompared = 10;
  const auto is_player = [&](const Mention& one) { return roster.find(one.name) != kNobody; };
  if (mentions.size() < 2 || std::ranges::any_of(mentions, is_player)) return false;
  const auto players = roster.names();
  return std::ranges::any_of(mentions.first(std::min(mentions.size(), kMostCompared)),
                             [&](const Mention& one) { return !nearest(one.name, players); });
}

}  // namespace

bool Roster::add(std::string_view name) {
  const PlayerId player = size();
  if (names_.intern(composed(name)) != player) return false;
  const std::int32_t key = keys_.intern(folded(name));
  if (key == std::ssize(by_key_)) {
    by_key_.push_back(player);
  } else {
    by_key_[key] = kNobody;
  }
  return true;
}

std::vector<std::string_view> Roster::names() const {
  std::vector<std::string_view> all(size());
  for (PlayerId player = 0; player < size(); ++player) all[player] = names_[player];
  return all;
}

PlayerId Roster::find(std::string_view name) const {
  if (empty()) return kNobody;
  if (const PlayerId player = names_.find(composed(name)); player >= 0) return player;
  const std::int32_t key = keys_.find(folded(name));
  return key < 0 ? kNobody : by_key_[key];
}

void Roster::fill(const Table& table, std::span<const Mention> mentions) {
  Texts keys;
  std::vector<Mention> best;
  std::vector<std::int64_t> counts;
  for (const Mention& mention : mentions) {
    const std::int32_t key = keys.intern(folded(mention.name));
    if (key == std::ssize(best)) {
      best.push_back(mention);
      counts.push_back(0);
    }
    if (is_better_spelling(mention, best[key])) best[key] = mention;
    counts[key] += mention.count;
  }
  for (std::size_t key = 0; key < best.size(); ++key) {
    add(best[key].name);
    best[key].count = counts[key];
  }
  const auto is_respelt = [&](const Mention& mention) {
    return names_.find(composed(mention.name)) < 0;
  };
  if (const auto first = std::ranges::find_if(mentions, is_respelt); first != mentions.end()) {
    table.warn(first->row, first->column,
               say("{} is read as {}{}; if they are two players, name both in --players",
                   shown(first->name), shown(names_[find(first->name)]),
                   and_more(std::ranges::count_if(mentions, is_respelt))));
  }
  warn_of_slips(table, best);
}

void Roster::extend(const Table& table, std::span<const Mention> mentions) {
  std::vector<Mention> others;
  std::ranges::copy_if(mentions, std::back_inserter(others),
                       [&](const Mention& mention) { return find(mention.name) == kNobody; });
  if (others.empty()) return;
  if (!empty()) {
    const auto near = nearest(others[0].name, names());
    table.warn(
        others[0].row, others[0].column,
        say("{} is named only as a holder{}, and is read as a player{}; --players settles it",
            shown(others[0].name), and_more(std::ssize(others)),
            near ? " other than " + shown(*near) : ""));
  }
  fill(table, others);
}

std::vector<PlayerId> Roster::resolve(const Table& table, std::span<const Mention> mentions) {
  if (empty()) fill(table, mentions);
  std::vector<PlayerId> players;
  for (const Mention& mention : mentions) {
    players.push_back(find(mention.name));
    if (players.back() != kNobody) continue;
    std::string hint = suggestion(mention.name, names());
    if (are_strangers(*this, mentions)) {
      hint = fmt::format(
          ", as are all the names here; the players are {}, and a cell must name them, not their "
          "role or group",
          shown(names()));
    }
    table.refuse(mention.row, mention.column,
                 fmt::format("unknown player {}{}", shown(mention.name),
                             hint.empty() ? "; the players are " + shown(names()) : hint),
                 ErrorCode::kUnknownName);
  }
  return players;
}

}  // namespace evenhand::table

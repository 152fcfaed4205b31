#include "check/v2/branch.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace evenhand::checker::v2 {

namespace {

constexpr std::size_t kMostAddedPairs = std::size_t{1} << 24;

bool is_own(const Pair* pair) { return pair != nullptr && (pair->lower > 0 || pair->held > 0); }

}  // namespace

Branch::Branch(const InstanceData& data, const RootItems& items, const Ranges& ranges, Work& work)
    : data_(data), items_(items), ranges_(ranges), work_(work), by_list_(items.by_list()) {
  bounds_.reserve(items.size());
  for (ItemId item = 0; item < items.size(); ++item) {
    const auto pairs = items.pairs(item);
    bounds_.push_back({pairs_.size(), pairs.size(), items[item].upper});
    pairs_.insert(pairs_.end(), pairs.begin(), pairs.end());
    count_free_copies(item);
  }
  root_pairs_ = pairs_.size();
}

void Branch::count_free_copies(ItemId item) {
  Count free = items_[item].quantity;
  for (const Pair& pair : exceptions(item)) free = std::max<Count>(-1, free - pair.lower);
  bounds_[item].free = free;
  overdrawn_ = overdrawn_ || free < 0;
}

const Pair* Branch::find_exception(ItemId item, PlayerId player) const {
  const auto pairs = exceptions(item);
  const auto found = std::ranges::lower_bound(pairs, player, {}, &Pair::player);
  return found != pairs.end() && found->player == player ? &*found : nullptr;
}

// Runs before the first change to the branch.
void Branch::index_players() {
  if (!own_.empty()) return;
  seats_ = Rows<Seat>::gather(data_.player_count(), [&](auto put) {
    for (ListId list = 0; list < items_.list_count(); ++list) {
      if (items_on(list).empty()) continue;
      std::int32_t position = 0;
      for (const PlayerId player : items_.players_on(list)) put(player, Seat{list, position++});
    }
  });
  own_.resize(data_.player_count());
  for (ItemId item = 0; item < items_.size(); ++item) {
    for (const Pair& pair : items_.pairs(item)) own_[pair.player].push_back(item);
  }
  find_root_kinds();
}

void Branch::find_root_kinds() {
  std::vector<bool> personal(items_.list_count());
  for (const ItemId item : by_list_.cells) {
    if (!items_.personal_values(item).empty()) personal[items_[item].list] = true;
  }
  const RuleData& rules = data_.rules;
  const auto terms = [&](PlayerId player) {
    return std::tuple(data_.share[player], data_.start[player], data_.max_items[player],
                      rules.min_items_of(player), rules.total_of(player).min,
                      rules.total_of(player).max,
                      rules.limit_set.empty() ? 0 : rules.limit_set[player]);
  };
  const auto before = [&](PlayerId a, PlayerId b) {
    if (terms(a) != terms(b)) return terms(a) < terms(b);
    return std::ranges::lexicographical_compare(seats_[a], seats_[b], {}, &Seat::list, &Seat::list);
  };
  std::set<PlayerId, decltype(before)> models(before);
  for (PlayerId player = 0; player < data_.player_count(); ++player) {
    const bool alone = !own_[player].empty() || std::ranges::any_of(seats_[player], [&](Seat at) {
      return personal[at.list];
    });
    kind_.push_back(alone ? player : *models.insert(player).first);
  }
  kinds_ = data_.player_count();
}

void Branch::list_own_offers(PlayerId player, std::vector<Offer>& offers) {
  index_players();
  offers.clear();
  work_.spend(own_[player].size() + 1);
  for (const ItemId item : own_[player]) {
    const Pair& pair = *find_exception(item, player);
    const Units value = pair.upper > 0 ? items_.value_to(player, item) : 0;
    offers.push_back({item, value, pair.lower, pair.upper, pair.held, pair.weight});
  }
}

void Branch::list_offers(PlayerId player, std::vector<Offer>& offers) {
  list_own_offers(player, offers);
  for (const auto& [list, position] : seats_[player]) {
    work_.spend(items_on(list).size());
    for (const ItemId item : items_on(list)) {
      const Pair* pair = find_exception(item, player);
      const Count upper = pair ? pair->upper : usual_upper(item);
      if (upper == 0 || is_own(pair)) continue;
      offers.push_back({.item = item, .value = items_.value_at(item, position), .upper = upper});
    }
  }
  if (!std::ranges::is_sorted(offers, {}, &Offer::item))
    std::ranges::sort(offers, {}, &Offer::item);
}

std::size_t Branch::most_offers(PlayerId player) {
  index_players();
  std::size_t offers = 0;
  for (const Seat seat : seats_[player]) offers += items_on(seat.list).size();
  return offers;
}

std::int64_t Branch::kind(PlayerId player) {
  index_players();
  return kind_[player];
}

void Branch::set_kind(PlayerId player, std::int64_t kind) {
  kind_changes_.emplace_back(player, std::exchange(kind_[player], kind));
}

bool Branch::interchangeable(PlayerId first, PlayerId second) {
  if (kind(first) == kind(second)) return true;
  if (data_.share[first] != data_.share[second] || data_.start[first] != data_.start[second] ||
      !ranges_.are_equal(first, second)) {
    return false;
  }
  list_offers(first, first_offers_);
  list_offers(second, second_offers_);
  if (first_offers_ != second_offers_) return false;
  set_kind(second, kind(first));
  return true;
}

// Makes exceptions of the players, and calls edit(pair, is_listed) for every exception.
template <class Edit>
void Branch::rewrite(ItemId item, std::span<const PlayerId> players, Edit edit) {
  index_players();
  std::vector<PlayerId> listed(players.begin(), players.end());
  std::ranges::sort(listed);
  std::vector<Pair> row(exceptions(item).begin(), exceptions(item).end());
  std::map<std::int64_t, std::int64_t> new_kinds;
  for (const PlayerId player : listed) {
    const auto [entry, is_new] = new_kinds.emplace(kind_[player], kinds_);
    if (is_new) ++kinds_;
    set_kind(player, entry->second);
    if (find_exception(item, player) != nullptr) continue;
    const bool eligible = items_.value_to(player, item) != InstanceData::kIneligible;
    row.push_back({.player = player, .upper = eligible ? usual_upper(item) : 0});
  }
  std::ranges::sort(row, {}, &Pair::player);
  for (Pair& pair : row) edit(pair, std::ranges::binary_search(listed, pair.player));

  work_.spend(row.size());
  if (pairs_.size() + row.size() > root_pairs_ + kMostAddedPairs) give_up("memory");
  changes_.push_back({item, kNobody, bounds_[item]});
  bounds_[item].first = pairs_.size();
  bounds_[item].count = row.size();
  pairs_.insert(pairs_.end(), row.begin(), row.end());
  count_free_copies(item);
}

void Branch::raise_lower(ItemId item, PlayerId player, Count copies) {
  const bool was_own = is_own(find_exception(item, player));
  rewrite(item, {&player, 1}, [&](Pair& pair, bool listed) {
    if (listed) pair.lower = std::max(pair.lower, copies);
  });
  if (was_own) return;
  own_[player].push_back(item);
  changes_.back().new_owner = player;
}

void Branch::cut_upper(ItemId item, std::span<const PlayerId> players, Count copies) {
  rewrite(item, players, [&](Pair& pair, bool listed) {
    if (listed) pair.upper = std::min(pair.upper, copies);
  });
}

void Branch::freeze(ItemId item, std::span<const PlayerId> players, bool listed) {
  rewrite(item, players, [&](Pair& pair, bool is_listed) {
    if (is_listed == listed) pair.upper = std::min(pair.upper, pair.lower);
  });
  if (!listed) bounds_[item].usual_upper = 0;
}

void Branch::undo(Mark mark) {
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    const Change& change = changes_.back();
    bounds_[change.item] = change.before;
    if (change.new_owner != kNobody) own_[change.new_owner].pop_back();
  }
  for (; kind_changes_.size() > mark.kind_changes; kind_changes_.pop_back()) {
    kind_[kind_changes_.back().first] = kind_changes_.back().second;
  }
  pairs_.resize(mark.pairs);
  overdrawn_ = mark.overdrawn;
}

}  // namespace evenhand::checker::v2

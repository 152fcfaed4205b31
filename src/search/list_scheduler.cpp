#include "search/list_scheduler.hpp"

#include <algorithm>
#include <utility>

#include "problem/water_fill.hpp"
#include "util/fetch.hpp"

namespace evenhand {

namespace {
constexpr Count kShortList = 8;
constexpr Count kFewToScan = 4;
constexpr Count kFewCopies = 16;
}  // namespace

ListScheduler::ListScheduler(const Problem& problem, std::span<const Units> totals,
                             std::span<const std::int64_t> shares, std::span<const Count> room)
    : problem_(problem),
      hands_(totals.size()),
      equal_shares_(std::ranges::adjacent_find(shares, std::not_equal_to()) == shares.end()) {
  for (std::size_t player = 0; player < hands_.size(); ++player) {
    hands_[player] = {{totals[player], shares[player]}, room[player]};
  }
}

void ListScheduler::expect(ListId list) const {
  const auto players = problem_.lists[list];
  if (std::ssize(players) > kShortList) return;
  for (const PlayerId player : players) fetch_early(&hands_[player]);
}

void ListScheduler::give(Grant grant, Units each, Allocation& grants) {
  total(grant.player) += grant.copies * each;
  hands_[grant.player].room -= grant.copies;
  grants.push_back(grant);
}

void ListScheduler::assign_by_scanning(TypeId type, Units cap, Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  std::int32_t lowest = -1;
  Level least;
  for (std::int32_t at = 0; at < std::ssize(players); ++at) {
    const Hand& hand = hands_[players[at]];
    if (hand.room == 0 || (lowest >= 0 && !is_below(hand.level, least))) continue;
    lowest = at;
    least = hand.level;
  }
  if (lowest >= 0)
    give({players[lowest], type, 1}, std::min(cap, problem_.value_at(type, lowest)), grants);
}

void ListScheduler::assign_from_heap(TypeId type, Units cap, Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  const auto higher = [&](const Waiting& a, const Waiting& b) {
    return is_below(b.level, a.level) || (!is_below(a.level, b.level) && a.position > b.position);
  };
  if (!std::exchange(heap_is_current_, true)) {
    heap_.clear();
    for (std::int32_t at = 0; at < std::ssize(players); ++at) {
      if (hands_[players[at]].room > 0) heap_.push_back({hands_[players[at]].level, at});
    }
    std::ranges::make_heap(heap_, higher);
  }
  if (heap_.empty()) return;
  std::ranges::pop_heap(heap_, higher);
  Waiting& lowest = heap_.back();
  const PlayerId player = players[lowest.position];
  give({player, type, 1}, std::min(cap, problem_.value_at(type, lowest.position)), grants);
  lowest.level = hands_[player].level;
  if (hands_[player].room > 0) {
    std::ranges::push_heap(heap_, higher);
  } else {
    heap_.pop_back();
  }
}

void ListScheduler::pour(TypeId type, Count copies, Units cap, Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  Units lift = 0;  // makes all totals positive
  for (const PlayerId player : players) lift = std::max(lift, -total(player));
  std::vector<Vessel> vessels;
  vessels.reserve(players.size());
  for (std::int32_t at = 0; at < std::ssize(players); ++at) {
    const Hand& hand = hands_[players[at]];
    vessels.push_back({hand.level.total + lift, hand.level.share,
                       std::max<Units>(1, std::min(cap, problem_.value_at(type, at))),
                       std::min(copies, hand.room)});
  }
  water_fill(vessels, copies);
  for (std::size_t at = 0; at < players.size(); ++at) {
    if (vessels[at].drops > 0)
      give({players[at], type, vessels[at].drops}, vessels[at].step, grants);
  }
}

void ListScheduler::assign(TypeId first, TypeId end, std::span<const Count> copies, Units cap,
                           Allocation& grants) {
  const auto players = std::ssize(problem_.lists[problem_.list[first]]);
  // A heap pays only for several copies on a long list.
  const bool scans = players <= kShortList || (end - first == 1 && copies[first] <= kFewToScan);
  heap_is_current_ = false;
  for (TypeId type = first; type < end; ++type) {
    if (copies[type] > std::max(players, kFewCopies)) {
      pour(type, copies[type], cap, grants);
      heap_is_current_ = false;
      continue;
    }
    for (Count left = copies[type]; left > 0; --left) {
      scans ? assign_by_scanning(type, cap, grants) : assign_from_heap(type, cap, grants);
    }
  }
}

}  // namespace evenhand

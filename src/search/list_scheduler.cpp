#include "search/list_scheduler.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "problem/water_fill.hpp"
#include "util/fetch.hpp"

namespace evenhand {

namespace {

struct ListSchedulingParams {
  Count longest_scanned_list = 8;  // a longer list gets a heap
  Count most_scanned_copies = 4;   // unless it has only so many copies to assign
  Count most_single_copies = 16;   // more, if more than the players too, go by water filling
};
constexpr ListSchedulingParams kListScheduling;

}  // namespace

ListScheduler::ListScheduler(const Problem& problem, std::span<const Units> totals,
                             std::span<const std::int64_t> shares, std::span<const Count> room)
    : problem_(problem),
      loads_(totals.size()),
      equal_shares_(std::ranges::adjacent_find(shares, std::not_equal_to()) == shares.end()) {
  for (std::size_t player = 0; player < loads_.size(); ++player) {
    loads_[player] = {{totals[player], shares[player]}, room[player]};
  }
}

void ListScheduler::prefetch(ListId list) const {
  const auto players = problem_.lists[list];
  if (std::ssize(players) > kListScheduling.longest_scanned_list) return;
  for (const PlayerId player : players) fetch_early(&loads_[player]);
}

void ListScheduler::give(Grant grant, Units each, Allocation& grants) {
  assert(grant.copies > 0 && grant.copies <= loads_[grant.player].room);
  total(grant.player) += grant.copies * each;
  loads_[grant.player].room -= grant.copies;
  grants.push_back(grant);
}

void ListScheduler::assign_by_scanning(TypeId type, Units cap, Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  std::int32_t lowest = -1;
  Level least;
  for (std::int32_t at = 0; at < std::ssize(players); ++at) {
    const Load& load = loads_[players[at]];
    if (load.room == 0 || (lowest >= 0 && !is_below(load.level, least))) continue;
    lowest = at;
    least = load.level;
  }
  if (lowest >= 0)
    give({players[lowest], type, 1}, std::min(cap, problem_.value_at(type, lowest)), grants);
}

void ListScheduler::assign_from_heap(TypeId type, Units cap, Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  const auto higher = [&](const HeapEntry& a, const HeapEntry& b) {
    return is_below(b.level, a.level) || (!is_below(a.level, b.level) && a.position > b.position);
  };
  if (!std::exchange(heap_is_current_, true)) {
    heap_.clear();
    for (std::int32_t at = 0; at < std::ssize(players); ++at) {
      if (loads_[players[at]].room > 0) heap_.push_back({loads_[players[at]].level, at});
    }
    std::ranges::make_heap(heap_, higher);
  }
  if (heap_.empty()) return;
  std::ranges::pop_heap(heap_, higher);
  HeapEntry& lowest = heap_.back();
  const PlayerId player = players[lowest.position];
  assert(lowest.level.total == total(player));
  give({player, type, 1}, std::min(cap, problem_.value_at(type, lowest.position)), grants);
  lowest.level = loads_[player].level;
  if (loads_[player].room > 0) {
    std::ranges::push_heap(heap_, higher);
  } else {
    heap_.pop_back();
  }
}

void ListScheduler::assign_by_water_filling(TypeId type, Count copies, Units cap,
                                            Allocation& grants) {
  const auto players = problem_.lists[problem_.list[type]];
  Units lift = 0;  // makes all totals positive
  for (const PlayerId player : players) lift = std::max(lift, -total(player));
  std::vector<Recipient> recipients;
  recipients.reserve(players.size());
  for (std::int32_t at = 0; at < std::ssize(players); ++at) {
    const Load& load = loads_[players[at]];
    recipients.push_back({load.level.total + lift, load.level.share,
                          std::max<Units>(1, std::min(cap, problem_.value_at(type, at))),
                          std::min(copies, load.room)});
  }
  water_fill(recipients, copies);
  for (std::size_t at = 0; at < players.size(); ++at) {
    if (recipients[at].copies > 0)
      give({players[at], type, recipients[at].copies}, recipients[at].step, grants);
  }
}

void ListScheduler::assign(TypeId first, TypeId end, std::span<const Count> copies, Units cap,
                           Allocation& grants) {
  const auto players = std::ssize(problem_.lists[problem_.list[first]]);
  // A heap pays only for several copies on a long list.
  const bool scans = players <= kListScheduling.longest_scanned_list ||
                     (end - first == 1 && copies[first] <= kListScheduling.most_scanned_copies);
  heap_is_current_ = false;
  for (TypeId type = first; type < end; ++type) {
    if (copies[type] > std::max<Count>(players, kListScheduling.most_single_copies)) {
      assign_by_water_filling(type, copies[type], cap, grants);
      heap_is_current_ = false;
      continue;
    }
    for (Count left = copies[type]; left > 0; --left) {
      scans ? assign_by_scanning(type, cap, grants) : assign_from_heap(type, cap, grants);
    }
  }
}

}  // namespace evenhand

#include "search/greedy.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>

#include "search/list_scheduler.hpp"

namespace evenhand {

namespace {

struct PickingParams {
  // One sweep is quicker once so many of a heap's types in a row are gone.
  std::size_t least_pops = 16;
  // So many entries of the heap add one pop to that.
  std::size_t entries_a_pop = 64;
  // Turns beyond one for each item, after which the rest is handed out.
  std::size_t spare_turns = 100'000;
};
constexpr PickingParams kPicking;

constexpr Units kUncapped = std::numeric_limits<Units>::max();

// A player's types, from the favourite down. Few are ever looked at, so they are a heap.
class Favourites {
 public:
  Favourites(const Problem& problem, PlayerId player) {
    problem.for_each_type(player,
                          [&](TypeId type, Units value) { heap_.emplace_back(value, type); });
    std::ranges::make_heap(heap_);
  }

  std::int64_t size() const { return std::ssize(heap_); }

  // The value and the type, or null if no copy is left of any.
  const std::pair<Units, TypeId>* best_of(const std::vector<Count>& left) {
    const auto gone = [&](const auto& entry) { return left[entry.second] == 0; };
    for (std::size_t popped = 0; !heap_.empty() && gone(heap_.front()); ++popped) {
      if (popped > kPicking.least_pops + heap_.size() / kPicking.entries_a_pop) {
        std::erase_if(heap_, gone);
        std::ranges::make_heap(heap_);
        break;
      }
      std::ranges::pop_heap(heap_);
      heap_.pop_back();
    }
    return heap_.empty() ? nullptr : &heap_.front();
  }

 private:
  std::vector<std::pair<Units, TypeId>> heap_;
};

}  // namespace

Allocation longest_first(const Problem& problem) {
  ListScheduler scheduler(problem, problem.start, problem.share, problem.limit);
  Allocation grants;
  grants.reserve(problem.members.cells.size());
  if (problem.lists.size() == 1) {
    scheduler.assign(0, problem.type_count(), problem.count, kUncapped, grants);
    return grants;
  }
  std::vector<std::pair<Units, TypeId>> falling(problem.type_count());
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    falling[type] = {-problem.value[type], type};
  }
  std::ranges::sort(falling);
  for (const auto& [value, type] : falling) {
    scheduler.assign(type, type + 1, problem.count, kUncapped, grants);
  }
  return in_order_of_item(problem.type_count(), grants);
}

Allocation pick_in_turns(const Problem& problem, Work& work) {
  using Turn = std::pair<Level, PlayerId>;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
  std::vector<Favourites> favourites;
  for (PlayerId player = 0; player < problem.player_count() && work.in_time(); ++player) {
    work.spend(20 * favourites.emplace_back(problem, player).size());
    turns.emplace(problem.level_of(player, 0), player);
  }
  auto left = problem.count;
  auto room = problem.limit;
  Allocation grants;
  while (!turns.empty() && grants.size() < problem.members.cells.size() + kPicking.spare_turns &&
         work.in_time()) {
    work.spend(300);
    auto [level, player] = turns.top();
    turns.pop();
    const auto* favourite = room[player] > 0 ? favourites[player].best_of(left) : nullptr;
    if (favourite == nullptr) continue;
    const auto [value, type] = *favourite;
    // Plentiful copies go a fair part at a time, so that the turns stay few.
    const Count fair_part = left[type] / std::ssize(problem.lists[problem.list[type]]);
    const Count copies = std::clamp<Count>(fair_part, 1, room[player]);
    grants.push_back({player, type, copies});
    left[type] -= copies;
    room[player] -= copies;
    level.total += copies * value;
    turns.emplace(level, player);
  }
  grants = in_order_of_item(problem.type_count(), grants);
  hand_out(problem, grants);
  return grants;
}

void hand_out(const Problem& problem, Allocation& allocation) {
  auto left = problem.count;
  auto room = problem.limit;
  for (const Grant& grant : allocation) {
    left[grant.item] -= grant.copies;
    room[grant.player] -= grant.copies;
  }
  if (std::ranges::all_of(left, [](Count copies) { return copies == 0; })) return;
  auto totals = problem.received(allocation);
  std::ranges::transform(totals, problem.start, totals.begin(), std::plus());
  ListScheduler scheduler(problem, totals, problem.share, room);
  const auto before = std::ssize(allocation);
  for (ListId list = 0; list < problem.lists.size(); ++list) {
    scheduler.assign(problem.first_type[list], problem.first_type[list + 1], left, kUncapped,
                     allocation);
  }
  std::ranges::inplace_merge(allocation, allocation.begin() + before, {}, &Grant::item);
}

}  // namespace evenhand

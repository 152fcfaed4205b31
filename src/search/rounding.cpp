#include "search/rounding.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>

#include "problem/list_caps.hpp"
#include "search/greedy.hpp"
#include "search/list_scheduler.hpp"
#include "util/fetch.hpp"

namespace evenhand {

namespace {

struct RoundingParams {
  // Of value; each but the last spans a factor of 2.
  int bands = 16;
  // In lists.
  std::size_t prefetch_distance = 8;
  // With more on average, a flow is cheap beside a rounding.
  std::int64_t types_a_list = 4;
  // The flow is found anew when the value left has fallen by this.
  Units replan_factor = 2;
  // Until it has fallen by this in all.
  Units last_replan_factor = 16;
  // Of a copy; a smaller one gives no claim.
  double least_fraction = 0.01;
};
constexpr RoundingParams kRounding;

// Items go in bands of falling value, which leaves the small ones to make up for the large.
//
// Where players are linked only to their neighbours, the large items' errors add up over a region,
// and small items cannot undo that alone. So the flow of the rest is found anew now and then, if
// lists are shared widely enough for that to be cheap.
class PlanRounding {
 public:
  PlanRounding(const Problem& problem, Plan plan)
      : problem_(problem),
        plan_(std::move(plan)),
        scheduler_(problem, plan_.ahead, std::vector<std::int64_t>(problem.player_count(), 1),
                   problem.limit),
        bands_(kRounding.bands),
        left_(problem.lists.size()) {
    const int top = std::bit_width<std::uint64_t>(
        std::min(std::ranges::max(plan_.caps), std::ranges::max(problem.value)));
    const ListCaps caps(problem, plan_.caps);
    for (ListId list = 0; list < problem.lists.size(); ++list) {
      cut_into_bands(list, std::max<Units>(1, caps.of(list)), top);
    }
    planned_ = left_;
  }

  Allocation run(Work& work) {
    Allocation grants = std::move(plan_.fixed);
    grants.reserve(problem_.members.cells.size());
    const Units all = std::reduce(left_.begin(), left_.end());
    Units left = all;
    Units replan_at =
        !plan_.flows.empty() && flow_is_small(problem_) ? left / kRounding.replan_factor : 0;
    const Units last_replan = left / kRounding.last_replan_factor;
    for (const auto& band : bands_) {
      if (left < replan_at && left > last_replan && work.in_time()) {
        replan(static_cast<double>(left) / static_cast<double>(all), work);
        replan_at = left / kRounding.replan_factor;
      }
      for (std::size_t at = 0; at < band.size(); ++at) {
        fetch_ahead(std::span(band).subspan(at));
        assign(band[at], grants);
        left -= band[at].worth;
      }
    }
    assert(left == 0 && std::ranges::count(left_, 0) == std::ssize(left_));
    return in_order_of_item(problem_.type_count(), grants);
  }

 private:
  // The types of one list in one band.
  struct Stretch {
    ListId list = 0;
    TypeId first = 0;
    TypeId end = 0;
    Units worth = 0;
    Units cap = 0;
  };

  // A band's lists lie far apart, and each step on the way to their players may miss the cache.
  void fetch_ahead(std::span<const Stretch> coming) const {
    const std::size_t ahead = kRounding.prefetch_distance;
    if (coming.size() <= 3 * ahead) return;
    fetch_early(&problem_.lists.begin[coming[3 * ahead].list]);
    const Stretch& later = coming[2 * ahead];
    fetch_early(problem_.lists[later.list].data());
    fetch_early(&left_[later.list]);
    fetch_early(&problem_.list[later.first]);
    fetch_early(&problem_.value[later.first]);
    fetch_early(&plan_.copies[later.first]);
    scheduler_.prefetch(coming[ahead].list);
  }

  void cut_into_bands(ListId list, Units cap, int top) {
    int last_band = -1;
    for (TypeId type = problem_.first_type[list]; type < problem_.first_type[list + 1]; ++type) {
      if (plan_.copies[type] == 0) continue;
      const int band = std::clamp<int>(
          top - static_cast<int>(std::bit_width<std::uint64_t>(problem_.value[type])), 0,
          kRounding.bands - 1);
      if (band != std::exchange(last_band, band))
        bands_[band].push_back({list, type, type, 0, cap});
      const Units worth = plan_.copies[type] * std::min(cap, problem_.value[type]);
      bands_[band].back().end = type + 1;
      bands_[band].back().worth += worth;
      left_[list] += worth;
    }
  }

  // Counts against each player their flow for this much of the list.
  void charge(ListId list, Units worth) {
    if (worth == 0) return;
    const double part = static_cast<double>(worth) / static_cast<double>(planned_[list]);
    for (auto arc = problem_.lists.begin[list]; arc < problem_.lists.begin[list + 1]; ++arc) {
      scheduler_.total(problem_.lists.cells[arc]) -=
          std::llrint(static_cast<double>(plan_.flows[arc]) * part);
    }
  }

  void assign(const Stretch& stretch, Allocation& grants) {
    const ListId list = stretch.list;
    if (!plan_.flows.empty()) charge(list, stretch.worth);
    left_[list] -= stretch.worth;
    scheduler_.assign(stretch.first, stretch.end, plan_.copies, stretch.cap, grants);
  }

  void replan(double part_left, Work& work) {
    for (ListId list = 0; list < problem_.lists.size(); ++list) {
      if (planned_[list] == 0) continue;
      const double part = static_cast<double>(left_[list]) / static_cast<double>(planned_[list]);
      for (auto arc = problem_.lists.begin[list]; arc < problem_.lists.begin[list + 1]; ++arc) {
        plan_.flows[arc] = std::llrint(static_cast<double>(plan_.flows[arc]) * part);
        scheduler_.total(problem_.lists.cells[arc]) -= plan_.flows[arc];
      }
    }
    graph::Transport flow(problem_.lists, problem_.incidences);
    flow.supply = planned_ = left_;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      flow.demand[player] = std::max<Units>(0, -scheduler_.total(player));
    }
    flow.start_from(plan_.flows);
    flow.solve_roughly(graph::Transport::kHarmlessFraction / part_left, work);
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      scheduler_.total(player) += flow.demand[player] - flow.unmet(player);
    }
    std::ranges::copy(flow.all_flows(), plan_.flows.begin());
  }

  const Problem& problem_;
  Plan plan_;
  ListScheduler scheduler_;
  std::vector<std::vector<Stretch>> bands_;
  std::vector<Units> left_;     // by list, not yet assigned
  std::vector<Units> planned_;  // by list, what the flows share out
};

}  // namespace

bool flow_is_small(const Problem& problem) {
  return problem.type_count() > kRounding.types_a_list * problem.lists.size();
}

Allocation round_plan(const Problem& problem, Plan plan, Work& work) {
  return PlanRounding(problem, std::move(plan)).run(work);
}

Allocation assign_in_bands(const Problem& problem, Level level) {
  const auto needs = problem.needs_to_beat(level);
  Plan plan{{}, problem.count, {}, needs, {}};
  for (const Units need : needs) plan.ahead.push_back(-need);
  Deadline never;
  Work work(never);
  return round_plan(problem, std::move(plan), work);
}

Allocation round_fractions(const Problem& problem,
                           const std::function<void(TypeId, std::vector<double>&)>& fractions) {
  std::vector<double> owed(problem.player_count());  // in value
  auto room = problem.limit;
  std::vector<double> parts;
  Allocation grants;
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    fractions(type, parts);
    const auto players = problem.lists[problem.list[type]];
    Count left = problem.count[type];
    const auto value = [&](std::int32_t at) {
      return static_cast<double>(problem.value_at(type, at));
    };
    const auto give = [&](std::int32_t at, Count copies) {
      if (copies <= 0) return;
      owed[players[at]] -= static_cast<double>(copies) * value(at);
      room[players[at]] -= copies;
      left -= copies;
      grants.push_back({players[at], type, copies});
    };
    std::vector<std::pair<double, std::int32_t>> claims;
    for (std::int32_t at = 0; at < std::ssize(players); ++at) {
      const double copies = parts[at] * static_cast<double>(problem.count[type]);
      if (copies < kRounding.least_fraction) continue;
      owed[players[at]] += copies * value(at);
      give(at, std::min({static_cast<Count>(copies), room[players[at]], left}));
      if (room[players[at]] > 0) claims.emplace_back(-owed[players[at]] / value(at), at);
    }
    std::ranges::sort(claims);
    for (const auto& [claim, at] : claims) give(at, std::min<Count>(left, 1));
  }
  hand_out(problem, grants);
  return grants;
}

Allocation allocate_flow_of_copies(const Problem& problem, const graph::Transport& flow) {
  Allocation grants;
  // Values are equal, so a list has one type.
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const auto players = problem.lists[problem.list[type]];
    const auto copies = flow.flows(problem.list[type]);
    for (std::size_t at = 0; at < players.size(); ++at) {
      if (copies[at] > 0) grants.push_back({players[at], type, copies[at]});
    }
  }
  return grants;
}

}  // namespace evenhand

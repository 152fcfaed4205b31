#include "search/general/rematching.hpp"

#include <algorithm>

#include "graph/transport.hpp"

namespace evenhand::general {

std::optional<Allocation> rematched(const Problem& problem, std::span<const std::int32_t> group_of,
                                    Allocation allocation, Work& work) {
  const PlayerId players = problem.player_count();
  const auto bundles = Rows<TypeId>::gather(players, [&](auto put) {
    for (const Grant& grant : allocation) put(grant.player, grant.item);
  });
  Rows<PlayerId> takers;
  for (PlayerId holder = 0; holder < players; ++holder) {
    for (PlayerId taker = 0; taker < players; ++taker) {
      const auto open = [&](TypeId type) {
        return problem.position_of(taker, problem.list[type]) >= 0;
      };
      if (group_of[taker] == group_of[holder] && std::ranges::all_of(bundles[holder], open))
        takers.cells.push_back(taker);
    }
    takers.close_row();
  }
  work.spend(50 * std::int64_t{players} * players);
  const auto links = incidences_of(takers, players);
  graph::Transport matching(takers, links);
  std::ranges::fill(matching.supply, 1);
  std::ranges::fill(matching.demand, 1);
  matching.solve(work);
  for (Grant& grant : allocation) {
    const auto flows = matching.flows(grant.player);
    const auto matched = std::ranges::find(flows, 1);
    if (matched == flows.end()) return std::nullopt;
    grant.player = takers[grant.player][matched - flows.begin()];
  }
  return allocation;
}

}  // namespace evenhand::general

#include "graph/transport.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/random.hpp"

namespace evenhand::graph {
namespace {

using Amount = Transport::Amount;

// What a set of clients asks for beyond all that is open to it.
Amount shortage(const Rows<std::int32_t>& lists, const Transport& flow, unsigned clients) {
  Amount lack = 0;
  for (std::size_t client = 0; client < flow.demand.size(); ++client) {
    if ((clients >> client & 1) != 0) lack += flow.demand[client];
  }
  for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
    const auto chosen = [&](std::int32_t client) { return (clients >> client & 1) != 0; };
    if (std::ranges::any_of(lists[depot], chosen)) lack -= flow.supply[depot];
  }
  return lack;
}

void expect_maximum(const Rows<std::int32_t>& lists, const Transport& flow) {
  auto unmet = flow.demand;
  for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
    Amount spare = flow.supply[depot];
    for (std::size_t at = 0; at < lists[depot].size(); ++at) {
      ASSERT_GE(flow.flows(depot)[at], 0);
      spare -= flow.flows(depot)[at];
      unmet[lists[depot][at]] -= flow.flows(depot)[at];
    }
    ASSERT_GE(spare, 0);
  }
  Amount all_unmet = 0;
  unsigned cut = 0;
  for (std::int32_t client = 0; client < std::ssize(unmet); ++client) {
    ASSERT_EQ(flow.unmet(client), unmet[client]);
    all_unmet += unmet[client];
    cut |= flow.client_cut_off(client) ? 1U << client : 0;
  }
  Amount worst = 0;
  for (unsigned clients = 0; clients < 1U << unmet.size(); ++clients)
    worst = std::max(worst, shortage(lists, flow, clients));
  ASSERT_EQ(all_unmet, worst);
  ASSERT_EQ(shortage(lists, flow, cut), worst);
  unsigned rivals = 0;
  for (const auto client : flow.rivals_of_neediest()) rivals |= 1U << client;
  ASSERT_EQ(shortage(lists, flow, rivals) > 0, worst > 0);
}

TEST(Transport, MatchesHallsConditionThroughChanges) {
  Deadline never;
  Work work(never);
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto clients = static_cast<std::int32_t>(random.between(1, 7));
    Rows<std::int32_t> lists;
    for (auto depots = random.below(10); depots > 0; --depots) {
      for (std::int32_t client = 0; client < clients; ++client) {
        if (random.chance(0.35)) lists.cells.push_back(client);
      }
      lists.close_row();
    }
    const auto links = seats_on(lists, clients);
    Transport flow(lists, links);
    for (int change = 0; change < 3; ++change) {
      for (Amount& supply : flow.supply) supply = random.below(20);
      for (Amount& demand : flow.demand) demand = random.below(20);
      ASSERT_TRUE(flow.solve(work));
      ASSERT_NO_FATAL_FAILURE(expect_maximum(lists, flow));
    }
  }
}

}  // namespace
}  // namespace evenhand::graph

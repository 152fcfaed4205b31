#include "graph/transport.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "graph/diffusion.hpp"
#include "util/random.hpp"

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
    const auto links = incidences_of(lists, clients);
    Transport flow(lists, links);
    for (int change = 0; change < 3; ++change) {
      for (Amount& supply : flow.supply) supply = random.below(20);
      for (Amount& demand : flow.demand) demand = random.below(20);
      ASSERT_TRUE(flow.solve(work));
      ASSERT_NO_FATAL_FAILURE(expect_maximum(lists, flow));
    }
  }
}

// A depot in each square of a grid serves its four corners.
Rows<std::int32_t> squares_of_grid(std::int32_t side) {
  Rows<std::int32_t> lists;
  for (std::int32_t corner = 0; corner < side * (side - 1); ++corner) {
    if (corner % side == side - 1) continue;
    lists.add_row(std::array{corner, corner + 1, corner + side, corner + side + 1});
  }
  return lists;
}

class TransportOnAMap : public testing::Test {
 protected:
  static constexpr std::int32_t kSide = 120;
  static constexpr Amount kDemand = 100'000;

  // The supplies just meet the demands, as they come from a flow that does.
  TransportOnAMap() {
    Random random(1);
    std::ranges::fill(flow.demand, kDemand);
    for (std::int32_t client = 0; client < links.size(); ++client) {
      for (int part = 0; part < 10; ++part) {
        flow.supply[random.pick(links[client]).list] += kDemand / 10;
      }
    }
  }

  std::vector<Amount> received(std::span<const Amount> flows) const {
    std::vector<Amount> totals(links.size());
    for (std::size_t arc = 0; arc < flows.size(); ++arc) totals[lists.cells[arc]] += flows[arc];
    return totals;
  }

  void expect_feasible() const {
    for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
      const auto flows = flow.flows(depot);
      ASSERT_GE(std::ranges::min(flows), 0);
      ASSERT_LE(std::reduce(flows.begin(), flows.end()), flow.supply[depot]);
    }
    const auto totals = received(flow.all_flows());
    for (std::int32_t client = 0; client < links.size(); ++client) {
      ASSERT_GE(flow.unmet(client), 0);
      ASSERT_EQ(totals[client] + flow.unmet(client), flow.demand[client]);
    }
  }

  Deadline never;
  Work work{never};
  const Rows<std::int32_t> lists = squares_of_grid(kSide);
  const Rows<Incidence> links = incidences_of(lists, kSide* kSide);
  Transport flow{lists, links};
};

TEST_F(TransportOnAMap, DiffusionAloneNearlyMeetsTheDemands) {
  std::vector<Amount> flows(lists.cells.size());
  ASSERT_TRUE(diffuse(lists, links, flow.supply, flow.demand, flows, work));
  Amount error = 0;
  for (const Amount total : received(flows)) error += std::abs(total - kDemand);
  EXPECT_LT(error, kDemand * links.size() / 500);
}

TEST_F(TransportOnAMap, ARoughFlowLeavesEachClientLittleShort) {
  ASSERT_TRUE(flow.solve_roughly(1.0 / 4000, work));
  ASSERT_NO_FATAL_FAILURE(expect_feasible());
  for (std::int32_t client = 0; client < links.size(); ++client) {
    ASSERT_LE(flow.unmet(client), kDemand / 4000);
  }
}

TEST_F(TransportOnAMap, ARoughFlowCutsOffOnlyAGroupThatIsShort) {
  for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
    flow.supply[depot] = depot < 10 * kSide ? flow.supply[depot] / 2 : flow.supply[depot] * 2;
  }
  flow.supply[5000] = 0;
  ASSERT_TRUE(flow.solve_roughly(1.0 / 4000, work));
  ASSERT_NO_FATAL_FAILURE(expect_feasible());
  const auto cut_off = [&](std::int32_t client) { return flow.client_cut_off(client); };
  Amount lack = 0;
  for (std::int32_t client = 0; client < links.size(); ++client) lack += cut_off(client) * kDemand;
  for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
    if (std::ranges::any_of(lists[depot], cut_off)) lack -= flow.supply[depot];
  }
  EXPECT_GT(lack, 4 * kSide * kDemand);
}

}  // namespace
}  // namespace evenhand::graph

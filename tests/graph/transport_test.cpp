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

// What a set of sinks asks for beyond all that is open to it.
Amount shortage(const Rows<std::int32_t>& lists, const Transport& flow, unsigned sinks) {
  Amount lack = 0;
  for (std::size_t sink = 0; sink < flow.demand.size(); ++sink) {
    if ((sinks >> sink & 1) != 0) lack += flow.demand[sink];
  }
  for (std::int32_t source = 0; source < lists.size(); ++source) {
    const auto chosen = [&](std::int32_t sink) { return (sinks >> sink & 1) != 0; };
    if (std::ranges::any_of(lists[source], chosen)) lack -= flow.supply[source];
  }
  return lack;
}

void expect_maximum(const Rows<std::int32_t>& lists, const Transport& flow) {
  auto unmet = flow.demand;
  for (std::int32_t source = 0; source < lists.size(); ++source) {
    Amount spare = flow.supply[source];
    for (std::size_t at = 0; at < lists[source].size(); ++at) {
      ASSERT_GE(flow.flows(source)[at], 0);
      spare -= flow.flows(source)[at];
      unmet[lists[source][at]] -= flow.flows(source)[at];
    }
    ASSERT_GE(spare, 0);
  }
  Amount all_unmet = 0;
  unsigned cut = 0;
  for (std::int32_t sink = 0; sink < std::ssize(unmet); ++sink) {
    ASSERT_EQ(flow.unmet(sink), unmet[sink]);
    all_unmet += unmet[sink];
    cut |= flow.sink_cut_off(sink) ? 1U << sink : 0;
  }
  Amount worst = 0;
  for (unsigned sinks = 0; sinks < 1U << unmet.size(); ++sinks)
    worst = std::max(worst, shortage(lists, flow, sinks));
  ASSERT_EQ(all_unmet, worst);
  ASSERT_EQ(shortage(lists, flow, cut), worst);
  unsigned violator = 0;
  for (const auto sink : flow.hall_violator()) violator |= 1U << sink;
  ASSERT_EQ(shortage(lists, flow, violator) > 0, worst > 0);
}

TEST(Transport, MatchesHallsConditionThroughChanges) {
  Deadline never;
  Work work(never);
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto sinks = static_cast<std::int32_t>(random.between(1, 7));
    Rows<std::int32_t> lists;
    for (auto sources = random.below(10); sources > 0; --sources) {
      for (std::int32_t sink = 0; sink < sinks; ++sink) {
        if (random.chance(0.35)) lists.cells.push_back(sink);
      }
      lists.close_row();
    }
    const auto incidences = incidences_of(lists, sinks);
    Transport flow(lists, incidences);
    for (int change = 0; change < 3; ++change) {
      for (Amount& supply : flow.supply) supply = random.below(20);
      for (Amount& demand : flow.demand) demand = random.below(20);
      ASSERT_TRUE(flow.solve(work));
      ASSERT_NO_FATAL_FAILURE(expect_maximum(lists, flow));
    }
  }
}

// A source in each square of a grid serves its four corners.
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
    for (std::int32_t sink = 0; sink < incidences.size(); ++sink) {
      for (int part = 0; part < 10; ++part) {
        flow.supply[random.pick(incidences[sink]).list] += kDemand / 10;
      }
    }
  }

  std::vector<Amount> received(std::span<const Amount> flows) const {
    std::vector<Amount> totals(incidences.size());
    for (std::size_t arc = 0; arc < flows.size(); ++arc) totals[lists.cells[arc]] += flows[arc];
    return totals;
  }

  void expect_feasible() const {
    for (std::int32_t source = 0; source < lists.size(); ++source) {
      const auto flows = flow.flows(source);
      ASSERT_GE(std::ranges::min(flows), 0);
      ASSERT_LE(std::reduce(flows.begin(), flows.end()), flow.supply[source]);
    }
    const auto totals = received(flow.all_flows());
    for (std::int32_t sink = 0; sink < incidences.size(); ++sink) {
      ASSERT_GE(flow.unmet(sink), 0);
      ASSERT_EQ(totals[sink] + flow.unmet(sink), flow.demand[sink]);
    }
  }

  Deadline never;
  Work work{never};
  const Rows<std::int32_t> lists = squares_of_grid(kSide);
  const Rows<Incidence> incidences = incidences_of(lists, kSide* kSide);
  Transport flow{lists, incidences};
};

TEST_F(TransportOnAMap, DiffusionAloneNearlyMeetsTheDemands) {
  std::vector<Amount> flows(lists.cells.size());
  ASSERT_TRUE(diffuse(lists, incidences, flow.supply, flow.demand, flows, work));
  Amount error = 0;
  for (const Amount total : received(flows)) error += std::abs(total - kDemand);
  EXPECT_LT(error, kDemand * incidences.size() / 500);
}

TEST_F(TransportOnAMap, ARoughFlowLeavesEachSinkLittleShort) {
  ASSERT_TRUE(flow.solve_roughly(1.0 / 4000, work));
  ASSERT_NO_FATAL_FAILURE(expect_feasible());
  for (std::int32_t sink = 0; sink < incidences.size(); ++sink) {
    ASSERT_LE(flow.unmet(sink), kDemand / 4000);
  }
}

TEST_F(TransportOnAMap, ARoughFlowCutsOffOnlyAGroupThatIsShort) {
  for (std::int32_t source = 0; source < lists.size(); ++source) {
    flow.supply[source] = source < 10 * kSide ? flow.supply[source] / 2 : flow.supply[source] * 2;
  }
  flow.supply[5000] = 0;
  ASSERT_TRUE(flow.solve_roughly(1.0 / 4000, work));
  ASSERT_NO_FATAL_FAILURE(expect_feasible());
  const auto cut_off = [&](std::int32_t sink) { return flow.sink_cut_off(sink); };
  Amount lack = 0;
  for (std::int32_t sink = 0; sink < incidences.size(); ++sink) lack += cut_off(sink) * kDemand;
  for (std::int32_t source = 0; source < lists.size(); ++source) {
    if (std::ranges::any_of(lists[source], cut_off)) lack -= flow.supply[source];
  }
  EXPECT_GT(lack, 4 * kSide * kDemand);
}

}  // namespace
}  // namespace evenhand::graph

#include "graph/laplacian.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "util/random.hpp"

namespace evenhand::graph {
namespace {

// Two chains and a lone node. Along a chain the current is known, and so is each step in potential.
TEST(Laplacian, ConvergesToOhmsLawOnChains) {
  constexpr std::int32_t kChain = 500;
  Random random(1);
  std::vector<float> to_next(2 * kChain + 1);
  for (std::int32_t node = 0; node < 2 * kChain; ++node) {
    if (node % kChain != kChain - 1) to_next[node] = static_cast<float>(random.between(1, 9));
  }
  const Laplacian network(Laplacian::edges_of(2 * kChain + 1, [&](std::int32_t node, auto put) {
    put(node, 5);
    if (to_next[node] > 0) put(node + 1, to_next[node]);
    for (int half = 0; half < 2 && node > 0 && to_next[node - 1] > 0; ++half) {
      put(node - 1, to_next[node - 1] / 2);
    }
  }));
  Laplacian::Vector wanted(to_next.size());
  wanted[0] = 1;
  wanted[kChain - 1] = -1;
  wanted[kChain] = 2;
  wanted[2 * kChain - 1] = -2;

  Laplacian::Vector potentials(wanted.size());
  for (int step = 0; step < 25; ++step) {
    auto left = network.currents(potentials);
    for (std::size_t node = 0; node < left.size(); ++node) left[node] = wanted[node] - left[node];
    const auto more = network.potentials(left);
    for (std::size_t node = 0; node < left.size(); ++node) potentials[node] += more[node];
  }
  for (std::int32_t node = 0; node < 2 * kChain; ++node) {
    if (to_next[node] == 0) continue;
    ASSERT_NEAR((potentials[node] - potentials[node + 1]) * to_next[node], 1 + (node >= kChain),
                1e-4);
  }
  EXPECT_EQ(potentials.back(), 0);
}

}  // namespace
}  // namespace evenhand::graph

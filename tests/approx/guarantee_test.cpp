#include "approx/guarantee.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "approx/searched.hpp"
#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "util/random.hpp"

namespace evenhand::test {
namespace {

using approx::Guarantee;
using approx::guaranteed_ratio;
using approx::within_ratio;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

TEST(Guarantee, ReportsThePapersRatios) {
  EXPECT_EQ(guaranteed_ratio({}), 4.1);
  EXPECT_EQ(guaranteed_ratio(layered(1)), 5);
  EXPECT_EQ(guaranteed_ratio(layered(1e-30)), 4);
  EXPECT_EQ(guaranteed_ratio(layered(1e30)), 1e30);
  EXPECT_EQ(guaranteed_ratio(tuned(0, 0, 0)), 4);
  EXPECT_EQ(guaranteed_ratio(tuned(1, 1, 0)), 6);
  EXPECT_EQ(guaranteed_ratio(tuned(2, 1, 0.25)), 36);
  EXPECT_DOUBLE_EQ(guaranteed_ratio(tuned(0.01, 0.1, 0.001)), 5.0429 / 0.997);
  EXPECT_DOUBLE_EQ(guaranteed_ratio(afs()), 99.0 / 26);
  EXPECT_GT(std::fma(guaranteed_ratio(afs()), 26, -99), 0);
}

TEST(Guarantee, RefusesWhatProvesNoRatio) {
  for (const Options& options :
       {layered(0), layered(-1), layered(NAN), layered(kInfinity), tuned(0, 1, 0), tuned(1, 0, 0),
        tuned(0, 0, 0.1), tuned(-1, 1, 0), tuned(1, 1, -0.1), tuned(1, 1, 1.0 / 3), tuned(1, 1, 2),
        tuned(NAN, 1, 0), tuned(1, 1, NAN), tuned(kInfinity, 1, 0), tuned(1, kInfinity, 0),
        tuned(1e-9, 1, 0.1)}) {
    EXPECT_THROW(guaranteed_ratio(options), InputError);
  }
}

TEST(Guarantee, TakesTheLargestGammaThatDeltaAllows) {
  for (const auto& [delta, gamma] : {std::pair(0.1, 0.00996), {1, 0.09476}, {4, 0.29513}}) {
    const Framework framework = Guarantee(layered(delta)).framework();
    EXPECT_NEAR(framework.gamma, gamma, 1e-3);
    EXPECT_DOUBLE_EQ(framework.beta, std::pow(framework.gamma, 2));
    EXPECT_DOUBLE_EQ(framework.mu, std::pow(framework.gamma, 3));
    const double ratio = guaranteed_ratio({.framework = framework});
    EXPECT_LT(ratio, 4 + delta);
    EXPECT_NEAR(ratio, 4 + delta, 1e-9);
  }
}

TEST(Guarantee, DecidesTheRatioExactly) {
  constexpr Units kLarge = 9'999'999'999'999'999;
  for (const auto& [options, value, bound] : {std::tuple(afs(), 26 * kLarge, 99 * kLarge),
                                              {tuned(0, 0, 0), 25 * kLarge, 100 * kLarge},
                                              {layered(0.5), 2 * kLarge, 9 * kLarge},
                                              {layered(0.1), 1, 4},
                                              {layered(0.1), 0, 0}}) {
    EXPECT_TRUE(within_ratio(options, value, bound));
    EXPECT_FALSE(within_ratio(options, value, bound + 1));
    EXPECT_EQ(Guarantee(options).greatest_target(value, limits::kTotal), bound);
  }
}

// The double 4.1 is below 41/10, and the double 4.2 is above 42/10.
TEST(Guarantee, HoldsWhetherTheRatioIsReadAsDoubleOrDecimal) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const std::int64_t tenths = random.between(1, 9);
    const Guarantee guarantee(layered(static_cast<double>(tenths) / 10));
    const Units target = 1 + (random.below(limits::kTotal) >> random.below(60));
    const Wide value = guarantee.least_value(target);
    EXPECT_TRUE(value * (40 + tenths) >= Wide{target} * 10);
    const auto in_bits = static_cast<Wide>(std::ldexp(guarantee.reported_ratio(), 50));
    EXPECT_TRUE(value * in_bits >= Wide{target} << 50);
  }
}

TEST(Guarantee, GivesWholeThresholds) {
  const auto thresholds = Guarantee(tuned(0.25, 0.5, 0)).thresholds(505);
  EXPECT_EQ(thresholds.small, 101);
  EXPECT_EQ(thresholds.big, 151);
  EXPECT_EQ(thresholds.overlap, 25);
  EXPECT_EQ(Guarantee(layered(1e30)).thresholds(1).big, 1);
}

}  // namespace
}  // namespace evenhand::test

#include "bounds/cover/smoothed_configuration_dual.hpp"

#include <gtest/gtest.h>

#include "evenhand/check.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/solve.hpp"
#include "problem/translation.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"

namespace evenhand {
namespace {

// What the prices prove below a level that nobody could reach, after cooling to a low temperature.
std::optional<Certificate> smoothed_certificate(const Instance& instance, Level start, int steps) {
  const Problem problem(instance.data());
  if (problem.type_count() == 0) return std::nullopt;
  Deadline never;
  Work work(never);
  SmoothedConfigurationDual prices(problem, start);
  for (const double temperature : {0.15, 0.05, 0.015, 0.004}) {
    for (int step = 0; step < steps; ++step) prices.step(temperature, work);
  }
  auto refutation = prices.refute(LevelGrid(problem.share), {}, start, work);
  if (!refutation) return std::nullopt;
  const Number bound = instance.data().level(refutation->bound.total, refutation->bound.share);
  return Certificate{
      bound, std::make_shared<Proof>(proof_of(instance.data(), problem, std::move(*refutation)))};
}

TEST(SmoothedConfigurationDual, ProvesOnlyTrueBounds) {
  int proved = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.personal_values = false;
    const Instance instance = test::random_instance(seed, shape);
    const InstanceData& data = instance.data();
    Level start{data.start[0] + 1, data.share[0]};
    for (ItemId item = 0; item < data.item_count(); ++item) {
      start.total += data.value[item] * data.quantity[item];
    }
    const auto certificate = smoothed_certificate(instance, start, 15);
    if (!certificate) continue;
    ++proved;
    ASSERT_EQ(check(instance, *certificate).reason, "") << test::describe(instance);
    ASSERT_GE(certificate->bound, test::optimum(instance)) << test::describe(instance);
  }
  EXPECT_GT(proved, 150);
}

// The configuration LP's bound is 1429 here, and the flow bound 1585.
TEST(SmoothedConfigurationDual, ComesNearTheConfigurationLp) {
  const Instance instance = generate("fatthin", 100, 1000, 1);
  const Certificate certificate = smoothed_certificate(instance, {1585, 1}, 60).value();
  EXPECT_TRUE(check(instance, certificate));
  EXPECT_GE(certificate.bound, 1429);
  EXPECT_LE(certificate.bound, 1440);
}

}  // namespace
}  // namespace evenhand

// As checker_fuzzer.cpp, for every rule and objective and the steps of evenhand-result/2.

#include <fuzzer/FuzzedDataProvider.h>

#include "evenhand/check.hpp"
#include "fuzz/properties.hpp"
#include "fuzz/spelling.hpp"
#include "support/brute_force.hpp"
#include "support/random_proof_v2.hpp"

namespace evenhand::fuzz {
namespace {

class StepReader : public NumberReader {
 public:
  using NumberReader::NumberReader;

  v2::Step step() {
    switch (input_.ConsumeIntegralInRange(0, 5)) {
      case 0:
        return v2::LinearStep{list(&StepReader::group), number()};
      case 1:
        return v2::PricesStep{list(&StepReader::signed_entry), list(&StepReader::signed_entry),
                              number(), list(&StepReader::group)};
      case 2:
        return v2::MergeStep{list(&StepReader::index)};
      case 3:
        return v2::SplitStep{index(), list(&StepReader::index)};
      case 4:
        return v2::TakeStep{index(), list(&StepReader::index), number()};
      default:
        return v2::LevelStep{{input_.ConsumeIntegral<std::uint8_t>(), index() + 2}};
    }
  }

 private:
  // Shifted so that it may be anywhere up to the limit, and a little beyond.
  std::pair<std::int32_t, std::int64_t> signed_entry() {
    const std::int64_t drawn = number();
    const std::int64_t size = drawn >= 0 && drawn < 200 ? drawn : drawn / 1000;
    return {index(), input_.ConsumeBool() ? -size : size};
  }
  v2::Multipliers group() { return {list(&StepReader::index), list(&StepReader::signed_entry)}; }
};

void check_one(FuzzedDataProvider& input) {
  const auto instance = accepted([&] { return InstanceReader(input).read(/*with_rules=*/true); });
  const auto objective = static_cast<Objective>(input.ConsumeIntegralInRange(0, 5));
  if (!instance || (!instance->data().rules.any() && !low_is_best(objective))) return;
  const auto best = test::best_of(*instance, objective);
  Certificate claim = test::claim_of(objective, std::nullopt);
  if (const int choice = input.ConsumeIntegralInRange(0, 4); best && choice > 0) {
    claim = choice > 2 ? test::claim_of(objective, best->value)
                       : test::nearest_lie(*instance, objective, best->value).value_or(claim);
  }

  Random random(input.ConsumeIntegral<std::uint8_t>());
  const double cheating = input.PickValueInArray({0.0, 0.05, 0.3});
  auto steps =
      test::random_steps(*instance, claim, random, cheating).value_or(std::vector<v2::Step>());
  for (int left = input.ConsumeIntegralInRange(0, 3); left > 0; --left) {
    test::mutate(steps, *instance, random);
  }
  const bool spelt = respell<StepReader>(steps, input);

  const Certificate certificate = test::with_steps(claim, steps);
  const bool holds(check(*instance, certificate));
  require(!holds || test::is_true(claim, best), "an accepted claim is true");
  // The plain reading takes only steps that are well formed, as a spelt one may not be.
  if (!holds && spelt) return;
  require(holds == test::plainly_proves(*instance, certificate), "the two readings agree");
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  evenhand::fuzz::check_one(input);
  return 0;
}

// The input spells a small instance and a certificate for it. An accepted one must be true, and
// the verdict must be that of the plain reading of the rules.

#include <fuzzer/FuzzedDataProvider.h>

#include "evenhand/check.hpp"
#include "fuzz/properties.hpp"
#include "fuzz/spelling.hpp"
#include "support/brute_force.hpp"
#include "support/plain_branch.hpp"
#include "support/random_proof.hpp"

namespace evenhand::fuzz {
namespace {

class StepReader : public NumberReader {
 public:
  using NumberReader::NumberReader;

  Step step() {
    switch (input_.ConsumeIntegralInRange(0, 6)) {
      case 0:
        return GroupStep{list(&StepReader::index), list(&StepReader::number)};
      case 1:
        return CapacityStep{list(&StepReader::index), list(&StepReader::number),
                            list(&StepReader::number)};
      case 2:
        return PricesStep{list(&StepReader::entry), list(&StepReader::entry)};
      case 3:
        return SplitStep{index(), list(&StepReader::index)};
      case 4:
        return MergeStep{list(&StepReader::index)};
      case 5:
        return FatStep{index()};
      default:
        return TakeStep{index(), list(&StepReader::index), number()};
    }
  }
};

void check_one(FuzzedDataProvider& input) {
  const Instance instance = InstanceReader(input).read(/*with_rules=*/false);
  const Number optimum = test::optimum(instance);
  const bool lie = input.ConsumeBool() && optimum > 0;
  const Number bound = lie ? test::level_below(instance, optimum) : optimum;

  Random random(input.ConsumeIntegral<std::uint8_t>());
  const double cheating = input.PickValueInArray({0.0, 0.05, 0.3});
  Proof proof = test::random_proof(instance, bound, random, cheating).value_or(Proof{});
  for (int left = input.ConsumeIntegralInRange(0, 3); left > 0; --left) {
    test::mutate(proof, instance, random);
  }
  const bool spelt = respell<StepReader>(proof.steps, input);

  const bool holds(check(instance, test::certificate_of(bound, proof.steps)));
  require(!(holds && lie), "an accepted bound is true");
  // The plain reading takes only steps that are well formed, as a spelt one may not be.
  if (!holds && spelt) return;
  require(holds == test::plainly_proves(instance, bound, proof), "the two readings agree");
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  evenhand::fuzz::check_one(input);
  return 0;
}

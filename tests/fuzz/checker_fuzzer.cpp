// The input spells a small instance and a certificate for it. An accepted one must be true, and
// the verdict must be that of the plain reading of the rules.

#include <fuzzer/FuzzedDataProvider.h>

#include "evenhand/check.hpp"
#include "fuzz/properties.hpp"
#include "instance/limits.hpp"
#include "support/brute_force.hpp"
#include "support/plain_branch.hpp"
#include "support/random_proof.hpp"

namespace evenhand::fuzz {
namespace {

constexpr int kMostPlayers = 4;
constexpr Count kMostCopies = 7;

// Spells it out, where a seed would hide from the fuzzer which change made a difference.
class InstanceReader {
 public:
  explicit InstanceReader(FuzzedDataProvider& input) : input_(input) {}

  Instance read() && {
    for (int left = 1 + up_to(kMostPlayers - 1); left > 0; --left) add_player();
    for (int left = up_to(kMostCopies); left > 0; --left) add_item();
    return {players_, items_};
  }

 private:
  int up_to(int most) { return input_.ConsumeIntegralInRange(0, most); }
  Number amount() {
    constexpr std::int64_t kLargest = limits::kTotal / (kMostPlayers + kMostCopies);
    const int small = up_to(63);
    return small < 60 ? small % 20 : kLargest - up_to(3) * (kLargest / 4) - up_to(3);
  }

  void add_player() {
    Player player = {"p" + std::to_string(players_.size())};
    const int fields = up_to(7);
    if ((fields & 1) != 0) player.share = 1 + up_to(2);
    if ((fields & 2) != 0) player.start = amount();
    if ((fields & 4) != 0) player.max_items = up_to(3);
    players_.push_back(player);
  }

  void add_item() {
    Item item = {"i" + std::to_string(items_.size())};
    item.quantity = std::min<Count>((1 + up_to(3)) % 4, kMostCopies - copies_);
    copies_ += item.quantity;
    const bool personal = input_.ConsumeBool();
    const int barred = up_to((1 << kMostPlayers) - 1);
    std::vector<std::string> eligible;
    for (std::size_t at = 0; at < players_.size(); ++at) {
      if ((barred >> at & 1) != 0) continue;
      eligible.push_back(players_[at].name);
      if (personal) item.values.emplace_back(players_[at].name, amount());
    }
    if (item.values.empty()) {
      item.value = amount();
      item.eligible = eligible;
    }
    items_.push_back(item);
  }

  FuzzedDataProvider& input_;
  std::vector<Player> players_;
  std::vector<Item> items_;
  Count copies_ = 0;
};

class StepReader {
 public:
  explicit StepReader(FuzzedDataProvider& input) : input_(input) {}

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

 private:
  std::int32_t index() { return input_.ConsumeIntegralInRange(-1, 7); }
  std::int64_t number() {
    const int small = input_.ConsumeIntegralInRange(0, 255);
    return small < 200 ? small : input_.ConsumeIntegral<std::int64_t>();
  }
  std::pair<std::int32_t, std::int64_t> entry() { return {index(), number()}; }

  template <class Entry>
  std::vector<Entry> list(Entry (StepReader::*read)()) {
    std::vector<Entry> entries(input_.ConsumeIntegralInRange(0, 7));
    for (Entry& next : entries) next = (this->*read)();
    return entries;
  }

  FuzzedDataProvider& input_;
};

void check_one(FuzzedDataProvider& input) {
  const Instance instance = InstanceReader(input).read();
  const Number optimum = test::optimum(instance);
  const bool lie = input.ConsumeBool() && optimum > 0;
  const Number bound = lie ? test::level_below(instance, optimum) : optimum;

  Random random(input.ConsumeIntegral<std::uint8_t>());
  const double cheating = input.PickValueInArray({0.0, 0.05, 0.3});
  Proof proof = test::random_proof(instance, bound, random, cheating).value_or(Proof{});
  for (int left = input.ConsumeIntegralInRange(0, 3); left > 0; --left) {
    test::mutate(proof, instance, random);
  }
  const int spelt_steps = std::max(0, input.ConsumeIntegralInRange(0, 7) - 4);
  for (int left = spelt_steps; left > 0; --left) {
    const auto at = input.ConsumeIntegralInRange<std::size_t>(0, proof.steps.size());
    proof.steps.resize(std::max(proof.steps.size(), at + 1));
    proof.steps[at] = StepReader(input).step();
  }

  const bool holds(check(instance, test::certificate_of(bound, proof.steps)));
  require(!(holds && lie), "an accepted bound is true");
  // The plain reading takes only steps that are well formed, as a spelt one may not be.
  if (!holds && spelt_steps > 0) return;
  require(holds == test::plainly_proves(instance, bound, proof), "the two readings agree");
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  evenhand::fuzz::check_one(input);
  return 0;
}

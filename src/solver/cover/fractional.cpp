#include "solver/cover/fractional.hpp"

#include <algorithm>

namespace evenhand {

namespace {

constexpr double kNoWeight = 1e-9;

// Equal items must each keep within their own quantity. So a bundle's copies of a type are spread
// over its items in proportion to their quantities. The running totals are rounded down after
// adding an offset, and the bundle's weight is spread evenly over all offsets from 0 to 1.
class Spreader {
 public:
  Spreader(const InstanceData& instance, const Problem& problem, const FeasibilityProblem& question)
      : instance_(instance), problem_(problem), question_(question) {}

  void spread(PlayerId player, double weight, const Bundle& bundle,
              std::vector<FractionalBundle>& into) const {
    std::vector<double> offsets = {0, 1};  // those at which the items change
    for (const Part& part : bundle) {
      for_each_total(part,
                     [&](ItemId, Count, double fraction) { offsets.push_back(1 - fraction); });
    }
    std::ranges::sort(offsets);
    for (std::size_t at = 1; at < offsets.size(); ++at) {
      if (offsets[at] == offsets[at - 1]) continue;
      const double offset = (offsets[at - 1] + offsets[at]) / 2;
      auto& items =
          into.emplace_back(FractionalBundle{player, weight * (offsets[at] - offsets[at - 1]), {}})
              .items;
      for (const Part& part : bundle) {
        Count before = 0;
        for_each_total(part, [&](ItemId item, Count whole, double fraction) {
          const Count total = whole + (fraction + offset >= 1 ? 1 : 0);
          if (total > before) items.emplace_back(item, total - before);
          before = total;
        });
      }
      std::ranges::sort(items);
    }
  }

 private:
  template <class Visit>
  void for_each_total(Part part, Visit visit) const {
    const TypeId type = question_.types[part.item];
    const Count count = problem_.count[type];
    Count scaled = 0;
    for (const ItemId item : problem_.members[type]) {
      scaled += part.copies * instance_.quantity[item];
      visit(item, scaled / count, static_cast<double>(scaled % count) / static_cast<double>(count));
    }
  }

  const InstanceData& instance_;
  const Problem& problem_;
  const FeasibilityProblem& question_;
};

}  // namespace

std::vector<FractionalBundle> fractional_of(const InstanceData& instance, const Problem& problem,
                                            const FeasibilityProblem& question,
                                            const std::vector<ConfigurationLp::Use>& uses) {
  const Spreader spreader(instance, problem, question);
  std::vector<FractionalBundle> bundles;
  std::vector<double> filled(question.classes.size());  // members are served one after another
  for (const auto& use : uses) {
    const auto& members = question.classes[use.player_class].members;
    double& served = filled[use.player_class];
    for (const double end = std::min<double>(served + use.weight, std::ssize(members));
         end - served > kNoWeight;) {
      const auto member = static_cast<std::size_t>(served);
      const double next = std::min(end, static_cast<double>(member + 1));
      if (next - served > kNoWeight)
        spreader.spread(members[member], next - served, *use.bundle, bundles);
      served = next;
    }
  }
  for (const PlayerClass& player_class : question.classes) {
    if (player_class.need > 0) continue;
    for (const PlayerId player : player_class.members) bundles.push_back({player, 1, {}});
  }
  std::ranges::stable_sort(bundles, {}, &FractionalBundle::player);
  return bundles;
}

std::vector<FractionalBundle> fractional_of(const InstanceData& instance,
                                            const std::vector<Grant>& grants) {
  std::vector<FractionalBundle> bundles;
  for (PlayerId player = 0; player < instance.player_count(); ++player)
    bundles.push_back({player, 1, {}});
  for (const Grant& grant : grants)
    bundles[grant.player].items.emplace_back(grant.item, grant.copies);
  return bundles;
}

}  // namespace evenhand

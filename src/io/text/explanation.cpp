#include "io/text/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "evenhand/error.hpp"
#include "io/text/phrases.hpp"
#include "io/text/supply.hpp"
#include "proof/proof.hpp"

namespace evenhand {

namespace {

bool is_leaf(const Step& step) {
  return std::holds_alternative<GroupStep>(step) || std::holds_alternative<CapacityStep>(step) ||
         std::holds_alternative<PricesStep>(step);
}

// Calls visit(player) for those whom a step shows cannot all be served.
void visit_members(const Step& step, const std::function<void(PlayerId)>& visit) {
  const auto weighted = [&](const auto& rule) {
    for (std::size_t at = 0; at < rule.players.size(); ++at) {
      if (at >= rule.weights.size() || rule.weights[at] > 0) visit(rule.players[at]);
    }
  };
  if (const auto* group = std::get_if<GroupStep>(&step)) weighted(*group);
  if (const auto* capacity = std::get_if<CapacityStep>(&step)) weighted(*capacity);
  if (const auto* prices = std::get_if<PricesStep>(&step)) {
    for (const auto& [player, budget] : prices->budgets) {
      if (budget > 0) visit(player);
    }
  }
}

// Gives the simplest reason that holds: one player alone, then a plain count over the players that
// the certificate names, and only then the certificate's own argument.
class Explainer {
 public:
  Explainer(const Phrases& say, const Number& bound, const std::vector<Step>& steps)
      : data_(say.data()),
        say_(say),
        steps_(steps),
        bound_(say_.level(bound)),
        bound_is_zero_(bound == 0),
        needs_(needs_to_beat(data_, bound)) {}

  Explanation explain() &&;

 private:
  void find_group();
  std::string lone_players() const;
  std::string limited_player() const;
  std::string ceiling(PlayerId player, Units worth) const;
  std::string too_few_items(const Supply& supply) const;
  std::string who() const;
  std::string what_they_need(const Supply& supply) const;
  std::string what_is_open(const Supply& supply) const;
  std::string why_it_falls_short(const Supply& supply) const;
  std::string by_the_certificate() const;
  std::string by_limits() const;
  std::string by_prices(const PricesStep& step) const;
  std::string by_cases() const;

  // Items that are worth nothing are not counted, which is said only where there are any.
  std::string_view of_value() const {
    const bool any =
        std::ranges::count(data_.value, 0) > 0 || std::ranges::count(data_.personal.cells, 0) > 0;
    return any ? " of any value" : "";
  }
  const std::string& item() const { return say_.item_noun().one; }
  const std::string& items() const { return say_.item_noun().many; }
  bool everyone() const { return std::ssize(group_) == data_.player_count(); }
  bool any_member(const std::function<bool(PlayerId)>& test) const {
    return std::ranges::any_of(group_, test);
  }

  const InstanceData& data_;
  const Phrases& say_;
  const std::vector<Step>& steps_;
  std::string bound_;
  bool bound_is_zero_;
  std::vector<Wide> needs_;
  std::vector<PlayerId> group_;  // in the user's order
};

Explanation Explainer::explain() && {
  const auto open = worth_open_to_each(data_);
  for (const PlayerId player : data_.player_order) {
    if (open[player] < needs_[player]) group_.push_back(player);
  }
  std::string text;
  if (!group_.empty()) {
    text = lone_players();
  } else if (find_group(); group_.empty()) {
    throw InputError("the certificate names nobody");
  } else if (group_.size() == 1) {
    text = limited_player();
  } else if (const Supply supply = supply_for(data_, group_, needs_);
             bound_is_zero_ && supply.copies < std::ssize(group_)) {
    text = too_few_items(supply);
  } else {
    text = fmt::format("{} {} {} {}", who(), what_they_need(supply), what_is_open(supply),
                       why_it_falls_short(supply));
  }
  if (everyone()) group_.clear();
  return {std::move(text), std::move(group_)};
}

void Explainer::find_group() {
  std::vector<bool> named(data_.player_count());
  for (const Step& step : steps_) {
    visit_members(step, [&](PlayerId player) { named.at(player) = true; });
  }
  for (const PlayerId player : data_.player_order) {
    if (named[player] && needs_[player] > 0) group_.push_back(player);
  }
  // A proof may carry players along who are in no trouble. They go if a plain count holds without.
  auto core = without_self_sufficient(data_, group_, needs_);
  if (core.size() == group_.size()) return;
  const Supply supply = supply_for(data_, core, needs_);
  if (supply.usable < supply.needed) group_ = std::move(core);
}

// The player's total and level with items of this worth, as the end of a sentence.
std::string Explainer::ceiling(PlayerId player, Units worth) const {
  const Units start = data_.start[player];
  std::string text;
  if (start > 0) {
    text = fmt::format(" With a {} of {}, that is a total of {}.", say_.start_word(),
                       say_.units(start), say_.units(start + worth));
  }
  if (say_.has_shares() && start + worth > 0) {
    text += fmt::format(" At a share of {}, the level is at most {}.", say_.share(player),
                        say_.level(data_.level(start + worth, data_.share[player])));
  }
  return text;
}

std::string Explainer::lone_players() const {
  const PlayerId first = group_.front();
  const std::string name = say_.player(first);
  const Supply supply = supply_for(data_, {&first, 1}, needs_);
  const bool barred = data_.max_items[first] == 0;
  std::string text = fmt::format("The bottleneck is {}: ", name);
  if (barred) {
    text +=
        fmt::format("{} may take no {}{}.", name, items(), say_.either(", as max_items is 0", ""));
  } else if (supply.copies == 0) {
    text += fmt::format("no {}{} is open to {}.", item(), of_value(), name);
  } else if (say_.only_counts()) {
    text += fmt::format("{} may have only {}.", name, say_.item_count(supply.copies));
  } else if (supply.copies == 1) {
    text += fmt::format("the only {}{} open to {} is worth {}.", item(), of_value(), name,
                        say_.units(supply.worth));
  } else {
    text += fmt::format("the {}{} open to {} are worth {} in all.", say_.item_count(supply.copies),
                        of_value(), name, say_.units(supply.worth));
  }
  text += ceiling(first, barred ? 0 : supply.worth);
  if (group_.size() > 1) {
    text += fmt::format(" Nor can {} get above {}, even with all that they may take.",
                        say_.players(std::span(group_).subspan(1)), bound_);
  }
  return text;
}

// Enough is open to this player, so only the limit on items can be in the way.
std::string Explainer::limited_player() const {
  const PlayerId player = group_.front();
  const Units worth = best_bundle_worth(data_, player);
  return fmt::format(
      "The bottleneck is {0}: {0} may take at most {1}, and the best choice is worth {2}.{3}",
      say_.player(player), say_.item_count(data_.max_items[player]), say_.units(worth),
      ceiling(player, worth));
}

std::string Explainer::too_few_items(const Supply& supply) const {
  return fmt::format("{} They have only {}{} between them, so one of them gets nothing.", who(),
                     say_.item_count(supply.copies), of_value());
}

std::string Explainer::who() const {
  if (everyone())
    return fmt::format("There is only so much for the {}.", say_.player_count(std::ssize(group_)));
  return fmt::format("The bottleneck is {}.", say_.players(group_));
}

std::string Explainer::what_they_need(const Supply& supply) const {
  const Wide first = needs_[group_.front()];
  const bool starts = any_member([&](PlayerId player) { return data_.start[player] > 0; });
  const std::string goal =
      fmt::format("To get above a {} of {}{}", say_.measure(), bound_,
                  starts ? fmt::format(" from their {}s", say_.start_word()) : "");
  if (any_member([&](PlayerId player) { return needs_[player] != first; })) {
    return fmt::format(
        "{}{}, they would need {} together.", goal,
        say_.has_shares() ? (starts ? " and at their shares" : " at their shares") : "",
        say_.items_worth(supply.needed));
  }
  const std::string steps =
      data_.unit == 1 ? "" : fmt::format(" (values come in steps of {})", say_.units(1));
  return fmt::format("{}, each would need {}{}, which is {} together.", goal,
                     say_.items_worth(first), steps, say_.units(supply.needed));
}

std::string Explainer::what_is_open(const Supply& supply) const {
  const bool one = supply.copies == 1;
  if (say_.only_counts())
    return fmt::format("{} {} open to them.", say_.item_count(supply.copies), one ? "is" : "are");
  return fmt::format(
      "The {}{} open to them {} worth {}{}{}.",
      one ? "one " + item() : say_.item_count(supply.copies), of_value(), one ? "is" : "are",
      say_.units(supply.worth), one ? "" : " in all",
      data_.has_personal_values() ? ", taking each at its highest value to any of them" : "");
}

std::string Explainer::why_it_falls_short(const Supply& supply) const {
  if (supply.worth < supply.needed) {
    return fmt::format("That is {} short.", say_.units(supply.needed - supply.worth));
  }
  const std::string excess =
      fmt::format("{} worth more than one {} needs",
                  supply.oversize == 1 ? "one is" : fmt::format("{} are", supply.oversize),
                  say_.player_noun().one);
  if (supply.usable < supply.needed) {
    return fmt::format(
        "But {} cannot be split, and {}. Without that excess only {} is left, which is {} short.",
        items(), excess, say_.units(supply.usable), say_.units(supply.needed - supply.usable));
  }
  if (supply.oversize == 0) return by_the_certificate();
  return fmt::format("As {}, only {} of that counts. {}", excess, say_.units(supply.usable),
                     by_the_certificate());
}

std::string Explainer::by_the_certificate() const {
  if (std::ranges::count_if(steps_, is_leaf) > 1) return by_cases();
  const Step& leaf = steps_.back();
  if (const auto* prices = std::get_if<PricesStep>(&leaf)) return by_prices(*prices);
  if (std::holds_alternative<CapacityStep>(leaf)) return by_limits();
  return fmt::format(
      "But not every {} can go where it counts most{}.", item(),
      say_.either(
          ". The certificate gives each of them a weight, and even if each item went to the "
          "one for whom its weighted value is highest, the weighted needs would not be met",
          ", and every way of sharing them leaves someone short"));
}

std::string Explainer::by_limits() const {
  std::vector<PlayerId> limited;
  Count room = 0;
  for (const PlayerId player : group_) {
    if (data_.max_items[player] == kNoLimit) continue;
    limited.push_back(player);
    room += data_.max_items[player];
  }
  const std::string limits =
      limited.empty()
          ? fmt::format("not every {} can go where it counts most", item())
          : fmt::format("{} may take at most {}{}",
                        limited.size() == group_.size() ? "they" : say_.players(limited),
                        say_.item_count(room), limited.size() > 1 ? " between them" : "");
  return fmt::format("But {}, and even the best choice leaves one of them short.", limits);
}

std::string Explainer::by_prices(const PricesStep& step) const {
  std::vector<Count> quantity = data_.quantity;
  for (const Step& earlier : steps_) {
    const auto* const merge = std::get_if<MergeStep>(&earlier);
    for (std::size_t at = 1; merge != nullptr && at < merge->items.size(); ++at) {
      quantity.at(merge->items[0]) += std::exchange(quantity.at(merge->items[at]), 0);
    }
  }
  Wide budgets = 0;
  Wide prices = 0;
  for (const auto& [player, budget] : step.budgets) budgets += budget;
  for (const auto& [item, price] : step.prices) prices += Wide{price} * quantity.at(item);
  const bool limits =
      any_member([&](PlayerId player) { return data_.max_items[player] != kNoLimit; });
  const std::string gist = fmt::format("But whole {} do not combine that well{}", items(),
                                       limits ? " within the limits on their number" : "");
  if (!say_.is_technical()) return gist + ": every way of sharing them leaves someone short.";
  return fmt::format(
      "{}. The certificate puts a price on each item, and at those prices all the items together "
      "come to at least {} less than the cheapest bundles that would do.",
      gist,
      percent(static_cast<double>(budgets - prices) / static_cast<double>(budgets), Round::kDown));
}

std::string Explainer::by_cases() const {
  std::string first;
  for (const Step& step : steps_) {
    if (const auto* split = std::get_if<SplitStep>(&step)) first = say_.item(split->item);
    if (const auto* take = std::get_if<TakeStep>(&step)) first = say_.item(take->item);
    if (std::holds_alternative<FatStep>(step)) {
      first = fmt::format("one of the {} that are enough by themselves", items());
    }
    if (!first.empty()) break;
  }
  return fmt::format(
      "But whole {} do not combine that well. The {} divides all possible allocations into {} "
      "cases, beginning with who gets {}, and in each case someone falls short.",
      items(), say_.either("certificate", "proof"),
      say_.count(std::ranges::count_if(steps_, is_leaf)), first);
}

}  // namespace

Explanation explain_floor(const Phrases& say, const Number& level,
                          std::span<const PlayerId> group) {
  const InstanceData& data = say.data();
  const auto needs = needs_to_beat(data, level);
  GroupStep needy;
  for (const PlayerId player : group) {
    if (needs[player] > 0) needy.players.push_back(player);
  }
  const Supply supply = supply_for(data, needy.players, needs);
  if (supply.usable >= supply.needed) return {};
  return Explainer(say, level, {std::move(needy)}).explain();
}

Explanation explain_bound(const Phrases& say, const Certificate& certificate) {
  if (low_is_best(certificate.objective) || say.data().rules.any())
    return explain_second_format(say, certificate);
  try {
    if (certificate.proof) {
      return Explainer(say, certificate.bound, certificate.proof->steps).explain();
    }
  } catch (const InputError&) {  // too many digits, or no argument
  }
  return {fmt::format("The {} shows that not every {} can get above {}.",
                      say.either("certificate", "proof"), say.player_noun().one,
                      say.level(certificate.bound)),
          {}};
}

}  // namespace evenhand

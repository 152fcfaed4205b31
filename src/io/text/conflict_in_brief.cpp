// The conflicts that one sum explains: too many copies for their players, too much for the room,
// and too little for the minimums.
#include <fmt/core.h>

#include <algorithm>

#include "evenhand/io.hpp"
#include "io/text/citations.hpp"
#include "io/text/phrases.hpp"
#include "io/text/supply.hpp"

namespace evenhand {

namespace {

std::string too_few_players(const Phrases& say, const CitedRule& rule, const CitedRule& required) {
  const InstanceData& data = say.data();
  const Count takers = std::ssize(required.players);
  const Count each = rule.rule == "apart" ? 1 : data.rules.max_per_player_of(required.items[0]);
  Count copies = 0;
  for (const ItemId item : required.items) copies += data.quantity[item];
  if (rule.items != required.items || takers == 0 || copies <= each * takers) return {};
  const std::string items = say.items(required.items);
  return fmt::format(
      "{}, and {}.",
      required.items.size() == 1
          ? fmt::format("{} has {} copies, of which one {} may have {}", items, copies,
                        say.player_noun().one, each)
          : fmt::format(
                "{} {}{}", items, why_apart(say, rule),
                copies > std::ssize(required.items) ? fmt::format(" ({} copies)", copies) : ""),
      takers < data.player_count()
          ? fmt::format("only {} may have them", say.players(required.players))
          : fmt::format("there {} {}", takers == 1 ? "is" : "are", say.player_count(takers)));
}

// One of the players' sums, in whole units, and their limits on it.
class LimitedSum {
 public:
  LimitedSum(const Phrases& say, std::span<const CitedRule> rules)
      : data_(say.data()),
        say_(say),
        model_(rules.front()),
        measure_(cited_measure(data_, model_)),
        is_total_(model_.rule.ends_with("total")),
        unit_(measure_ >= 0 ? data_.rules.measure_unit[measure_]
              : is_total_   ? data_.unit
                            : 1),
        limited_(data_.player_count()) {
    for (const CitedRule& cited : rules) {
      holds_ &= cited.rule == model_.rule && cited.measure == model_.measure &&
                cited.is_minimum == model_.is_minimum;
      for (const PlayerId player : cited.players) add(cited, player);
    }
    std::ranges::sort(players_);
  }

  std::string too_much(const CitedRule& required) const {
    Wide sum = 0;
    for (const ItemId item : required.items)
      sum += Wide{data_.quantity[item]} * amount_of(item, least_value(data_, item));
    if (!holds_ || is_minimum_ || players_ != required.players) return {};
    if (required.items.size() == 1 && players_.size() > 1 && (is_total_ || measure_ >= 0)) {
      const ItemId item = required.items[0];
      const Units one = amount_of(item, least_value(data_, item));
      if (one > most_room_) {
        return fmt::format(
            "{} cannot be split, and is too much for anyone who may have it: {} "
            "against room for at most {}.",
            say_.item(item), figure(one), figure(most_room_));
      }
    }
    if (sum <= limits_) return {};
    return fmt::format("{} must be handed out, and {} {} room for {}.", capitalised(some(sum)),
                       say_.players(players_), players_.size() == 1 ? "has" : "have",
                       figure(limits_));
  }

  std::string too_little() const {
    std::vector<bool> open;
    for (ListId list = 0; list < data_.lists.size(); ++list) {
      open.push_back(std::ranges::any_of(
          data_.lists[list], [&](PlayerId player) -> bool { return limited_[player]; }));
    }
    Wide sum = 0;
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (open[data_.list[item]])
        sum += Wide{data_.quantity[item]} * amount_of(item, data_.value[item]);
    }
    if (!holds_ || !is_minimum_ || sum >= limits_) return {};
    return fmt::format("{} must get {}{}, and can get at most {}.", say_.subject(players_),
                       some(limits_), players_.size() == 1 ? "" : " between them", figure(sum));
  }

 private:
  void add(const CitedRule& cited, PlayerId player) {
    const auto limit = cited_limit(data_, cited, player);
    holds_ &= limit && !limited_[player];
    if (!holds_) return;
    limited_[player] = true;
    players_.push_back(player);
    is_minimum_ = limit->is_minimum;
    const Wide left = (limit->amount / unit_).numerator() - (is_total_ ? data_.start[player] : 0);
    holds_ = left >= 0;
    limits_ += left;
    most_room_ = std::max(most_room_, left);
  }

  Units amount_of(ItemId item, Units value) const {
    if (measure_ < 0) return is_total_ ? value : 1;
    const auto uses = data_.rules.uses_of(item);
    const auto found = std::ranges::find(uses, measure_, &Use::measure);
    return found == uses.end() ? 0 : found->amount;
  }

  std::string figure(Wide sum) const {
    return is_total_ ? say_.units(sum) : say_.measure_sum(model_.measure, Number(sum, 1) * unit_);
  }
  std::string some(Wide sum) const {
    if (is_total_) return say_.items_worth(sum);
    if (measure_ < 0) return say_.item_count(static_cast<Count>(sum));
    return say_.some_of_measure(model_.measure, Number(sum, 1) * unit_);
  }

  const InstanceData& data_;
  const Phrases& say_;
  const CitedRule& model_;
  MeasureId measure_;
  bool is_total_;
  Number unit_;
  std::vector<bool> limited_;
  std::vector<PlayerId> players_;
  Wide limits_ = 0;  // less the starts
  Wide most_room_ = 0;
  bool is_minimum_ = false;
  bool holds_ = true;  // that all rules limit this one sum
};

}  // namespace

std::string conflict_in_brief(const Phrases& say, std::span<const CitedRule> conflict) {
  if (conflict.empty()) return {};
  const CitedRule& last = conflict.back();
  if (last.rule != "required") return LimitedSum(say, conflict).too_little();
  if (conflict.size() == 1 || last.items.empty()) return {};
  if (conflict.size() == 2 && (conflict[0].rule == "apart" || conflict[0].rule == "max_per_player"))
    return too_few_players(say, conflict[0], last);
  return LimitedSum(say, conflict.first(conflict.size() - 1)).too_much(last);
}

}  // namespace evenhand

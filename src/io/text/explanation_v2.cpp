// Words for a certificate of evenhand-result/2: a plain count where one holds, and otherwise what
// kind of argument the certificate makes.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "evenhand/error.hpp"
#include "io/text/explanation.hpp"
#include "io/text/phrases.hpp"
#include "io/text/standing.hpp"
#include "proof/proof.hpp"

namespace evenhand {

namespace {

using StepsV2 = std::span<const v2::Step>;

bool closes_a_branch(const v2::Step& step) {
  return std::holds_alternative<v2::LinearStep>(step) ||
         std::holds_alternative<v2::PricesStep>(step);
}

// The players whose totals a lone step weighs, on their maxima or their minima.
std::vector<PlayerId> weighed_players(StepsV2 steps, bool on_maxima) {
  std::vector<PlayerId> group;
  const auto* linear = steps.size() == 1 ? std::get_if<v2::LinearStep>(steps.data()) : nullptr;
  if (linear == nullptr) return group;
  for (const auto& [players, rows] : linear->groups) {
    const bool weighed = std::ranges::any_of(rows, [&](const auto& row) {
      return row.first == v2::kTotalRow && (on_maxima ? row.second > 0 : row.second < 0);
    });
    if (weighed) group.insert(group.end(), players.begin(), players.end());
  }
  return group;
}

Number sum_of(const Number& left, const Number& right) {
  Wide first = 0;
  Wide second = 0;
  Wide below = 0;
  if (__builtin_mul_overflow(left.numerator(), right.denominator(), &first) ||
      __builtin_mul_overflow(right.numerator(), left.denominator(), &second) ||
      __builtin_mul_overflow(left.denominator(), right.denominator(), &below) ||
      __builtin_add_overflow(first, second, &first)) {
    throw InputError("a number has too many digits");
  }
  return {first, below};
}

class ClaimExplainer {
 public:
  ClaimExplainer(const Phrases& say, const Certificate& certificate)
      : data_(say.data()), say_(say), certificate_(certificate), bound_(certificate.bound) {
    if (certificate.proof) steps_ = certificate.proof->steps_v2;
    while (!steps_.empty() && std::holds_alternative<v2::MergeStep>(steps_.front()))
      steps_ = steps_.subspan(1);
  }

  Explanation explain() const {
    const Objective objective = certificate_.objective;
    if (certificate_.infeasible) return in_general();
    if (low_is_best(objective) && bound_ == 0)
      return {fmt::format("The {} cannot be below 0.", say_.value_name(objective)), {}};
    Explanation found;
    if (objective == Objective::kSpread) {
      found = by_both_ends();
    } else if (objective != Objective::kMoves) {
      found = by_a_count(low_is_best(objective), bound_, steps_);
    }
    if (!found.text.empty()) return found;
    found = by_moves();
    if (found.text.empty()) found = in_general();
    found.text = joined({about_moves(), found.text});
    return found;
  }

  Explanation in_general() const {
    const auto cases = std::ranges::count_if(steps_, closes_a_branch);
    const std::string aim = this->aim();
    const std::string& items = say_.item_noun().many;
    if (cases > 1) {
      return {fmt::format("It is impossible {}. The {} divides all possible allocations into {} "
                          "cases, and rules out each.",
                          aim, say_.either("certificate", "proof"), say_.count(cases)),
              {}};
    }
    if (cases == 1 && std::holds_alternative<v2::PricesStep>(steps_.back())) {
      return {fmt::format("Whole {} do not combine well enough {}. {}", items, aim,
                          say_.either("The certificate puts a price on each item, and at those "
                                      "prices the bundles that would do cannot add up to what "
                                      "there is to share.",
                                      "The proof covers every way of sharing them.")),
              {}};
    }
    return {fmt::format("It is impossible {}, even if {} could be split. {}", aim, items,
                        say_.either("The certificate adds up the limits that this sets, each with "
                                    "a weight, and no way of placing the items keeps the sum.",
                                    "The proof covers every way of sharing them.")),
            {}};
  }

 private:
  std::string aim() const {
    const Objective objective = certificate_.objective;
    if (certificate_.infeasible) return "to keep all the rules";
    if (objective == Objective::kMoves) return "to keep the rules with fewer moves";
    const std::string_view rules =
        data_.rules.any() || data_.has_limits() ? " within the rules" : "";
    if (objective == Objective::kSpread)
      return fmt::format("to bring the spread below {}{}", say_.level(bound_), rules);
    return fmt::format("to get every {} {} {}{}", say_.measure(),
                       low_is_best(objective) ? "below" : "above", say_.level(bound_), rules);
  }

  std::string about_moves() const {
    if (certificate_.objective == Objective::kMoves) {
      const Wide fewer = divide_up(bound_.numerator(), bound_.denominator()) - 1;
      return fmt::format(
          "It cannot be done {}.",
          fewer == 0 ? "without a move" : "in " + counted(static_cast<Count>(fewer), "move"));
    }
    if (!data_.rules.max_moves) return {};
    const Count most = *data_.rules.max_moves;
    return fmt::format("No plan {} does better than {}.",
                       most == 0 ? "without a move" : "with " + counted(most, "move"),
                       say_.level(bound_));
  }

  Explanation by_a_count(bool from_above, const Number& level, StepsV2 steps) const {
    const auto group = weighed_players(steps, from_above);
    if (from_above) return explain_ceiling(say_, level, group);
    const Explanation found = explain_floor(say_, level, group);
    return found.text.empty() ? explain_floor(say_, level, data_.player_order) : found;
  }

  // One `level` step and two leaves: the lowest level has a ceiling, and the highest a floor.
  Explanation by_both_ends() const {
    const auto* cut = steps_.size() == 3 ? std::get_if<v2::LevelStep>(steps_.data()) : nullptr;
    if (cut == nullptr) return {};
    const Number top = sum_of(cut->level, bound_);
    const Explanation high = by_a_count(true, top, steps_.subspan(1, 1));
    const Explanation low = by_a_count(false, cut->level, steps_.subspan(2, 1));
    const auto end = [&](std::string_view which, std::string_view side, const Number& level) {
      return fmt::format("The {} {} cannot be {} {}.", which, say_.measure(), side,
                         say_.level(level));
    };
    Explanation found{
        joined({end("highest", "below", top), high.text, end("lowest", "above", cut->level),
                low.text, fmt::format("So the spread is at least {}.", say_.level(bound_))}),
        high.bottleneck};
    found.bottleneck.insert(found.bottleneck.end(), low.bottleneck.begin(), low.bottleneck.end());
    return found;
  }

  // By player: the moves that a step with no price but that of a move shows them to suffer.
  std::vector<Count> moves_by_prices() const {
    const auto* step = steps_.size() == 1 ? std::get_if<v2::PricesStep>(steps_.data()) : nullptr;
    const auto is_priced = [](const auto& price) { return price.second != 0; };
    if (step == nullptr || step->moves <= 0 || std::ranges::any_of(step->prices, is_priced))
      return {};
    std::vector<Count> moves(data_.player_count());
    for (const auto& [player, budget] : step->budgets)
      moves.at(player) = std::clamp<Count>(divide_up(budget, step->moves), 0, kNoLimit);
    return moves;
  }

  // By player: the copies that they hold beyond max_items, or without being eligible.
  std::vector<Count> moves_by_counting() const {
    std::vector<Count> barred(data_.player_count());
    std::vector<Count> moves(data_.player_count());
    for (const auto& [player, item, copies] : grants_today(data_)) {
      moves[player] += copies;
      if (data_.value_to(player, item) == InstanceData::kIneligible) barred[player] += copies;
    }
    for (PlayerId player = 0; player < data_.player_count(); ++player)
      moves[player] = std::max(barred[player], moves[player] - data_.max_items[player]);
    return moves;
  }

  Explanation by_moves() const {
    const bool is_objective = certificate_.objective == Objective::kMoves;
    auto moves = moves_by_prices();
    const auto all = [&] { return std::accumulate(moves.begin(), moves.end(), Count{0}); };
    if (moves.empty() && is_objective) moves = moves_by_counting();
    if (is_objective ? all() < bound_ : all() <= data_.rules.max_moves.value_or(all())) return {};
    std::vector<PlayerId> losers;
    for (const PlayerId player : data_.player_order) {
      if (moves[player] > 0) losers.push_back(player);
    }
    std::string aim = is_objective ? "to keep the rules" : this->aim();
    aim[0] = 'T';
    std::string text = fmt::format("{}, {} would have to give up at least {} of today's {}{}.", aim,
                                   say_.players(losers), say_.count(all()), say_.item_noun().many,
                                   losers.size() > 1 ? " between them" : "");
    if (std::ssize(losers) == data_.player_count()) losers.clear();
    return {std::move(text), std::move(losers)};
  }

  const InstanceData& data_;
  const Phrases& say_;
  const Certificate& certificate_;
  const Number& bound_;
  StepsV2 steps_;  // after the merges
};

}  // namespace

Explanation explain_second_format(const Phrases& say, const Certificate& certificate) {
  const ClaimExplainer explainer(say, certificate);
  try {
    return explainer.explain();
  } catch (const InputError&) {  // too many digits
    return explainer.in_general();
  }
}

}  // namespace evenhand

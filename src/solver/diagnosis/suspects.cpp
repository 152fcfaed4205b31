#include "solver/diagnosis/suspects.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "proof/proof.hpp"

namespace evenhand::diagnosis {
namespace {

class Mentions {
 public:
  Mentions(const InstanceData& data, const Proof& proof)
      : data_(data), players_(data.player_count()), items_(data.item_count()) {
    for (const v2::Step& step : proof.steps_v2) {
      if (const auto* linear = std::get_if<v2::LinearStep>(&step)) add(*linear);
      if (const auto* prices = std::get_if<v2::PricesStep>(&step)) add(*prices);
    }
    for (ListId list = 0; list < data.lists.size(); ++list) {
      confined_.push_back(std::ranges::all_of(
          data.lists[list], [&](PlayerId player) -> bool { return players_[player]; }));
    }
  }

  // The rows that are weighed, and the required items that count in them.
  bool names(const Rule& rule) const {
    if (rule.kind == RuleKind::kRequired)
      return items_[rule.subject] || (weighs_sums_ && confined_[data_.list[rule.subject]]);
    if (rule.kind == RuleKind::kMaxMoves) return moves_;
    if (rule.kind == RuleKind::kApart)
      return has_prices_ || rows_.contains({first_list_row() + rule.subject, false});
    if (!rule.is_players()) return true;
    return players_[rule.subject] &&
           (has_prices_ || rows_.contains({row_of(rule), rule.is_floor()}));
  }
  // All that touches the players who are named.
  bool touches(const Rule& rule) const { return !rule.is_players() || players_[rule.subject]; }

 private:
  v2::RowId first_list_row() const { return v2::kFirstMeasureRow + data_.rules.measure_count(); }
  static v2::RowId row_of(const Rule& rule) {
    if (rule.kind <= RuleKind::kMaxItems) return v2::kCountRow;
    return rule.kind <= RuleKind::kMaxTotal ? v2::kTotalRow : v2::kFirstMeasureRow + rule.detail;
  }

  void add(const v2::LinearStep& step) {
    moves_ |= step.moves > 0;
    for (const auto& [players, rows] : step.groups) {
      for (const PlayerId player : players) players_[player] = true;
      for (const auto& [row, multiplier] : rows) {
        if (multiplier == 0 || !rows_.emplace(row, multiplier < 0).second) continue;
        if (row < first_list_row()) {
          weighs_sums_ |= multiplier > 0;
          continue;
        }
        for (const ItemId item : data_.rules.apart[row - first_list_row()]) items_[item] = true;
      }
    }
  }

  void add(const v2::PricesStep& step) {
    has_prices_ = true;
    moves_ |= step.moves > 0;
    for (const auto& [player, budget] : step.budgets) players_[player] = true;
    for (const auto& [item, price] : step.prices) {
      if (price < 0) items_[item] = true;
    }
  }

  const InstanceData& data_;
  std::vector<bool> players_;
  std::vector<bool> items_;
  std::vector<bool> confined_;                 // by list: to the players who are named
  std::set<std::pair<v2::RowId, bool>> rows_;  // and whether it is the minimum
  bool weighs_sums_ = false;
  bool has_prices_ = false;
  bool moves_ = false;
};

}  // namespace

std::vector<std::vector<Rule>> suspects(const InstanceData& data, std::span<const Rule> rules,
                                        const Proof& proof) {
  const Mentions mentions(data, proof);
  std::vector<std::vector<Rule>> guesses(2);
  for (const Rule& rule : rules) {
    if (mentions.names(rule)) guesses[0].push_back(rule);
    if (mentions.touches(rule)) guesses[1].push_back(rule);
  }
  return guesses;
}

}  // namespace evenhand::diagnosis

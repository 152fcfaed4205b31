#include "io/text/citations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "evenhand/io.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

constexpr std::size_t kMostRulesShown = 10;

// A result from another program may cite anything, so a rule that is not the instance's gets only
// its key and its names.
class RuleWords {
 public:
  RuleWords(const Phrases& say, const CitedRule& cited)
      : data_(say.data()),
        say_(say),
        cited_(cited),
        players_(say_.players(cited.players)),
        subject_(say_.subject(cited.players)),
        items_(say_.items(cited.items)),
        limit_(cited.players.empty() ? std::nullopt : cited_limit(data_, cited, cited.players[0])) {
  }

  std::string asked() const {
    if (limit_) {
      return fmt::format("{} {}{} have {}{}.", subject_, limit_->is_minimum ? "must" : "may",
                         each(), within(limit_->amount), key());
    }
    if (cited_.rule == "max_moves" && data_.rules.max_moves == 0)
      return fmt::format("Nothing may move{}.", key());
    if (cited_.rule == "max_moves" && data_.rules.max_moves)
      return fmt::format("At most {} may be made{}.", counted(*data_.rules.max_moves, "move"),
                         key());
    if (cited_.items.empty()) return bare();
    if (cited_.rule == "apart") {
      return one_item() ? fmt::format("Nobody may have two copies of {}{}.", items_, key())
                        : fmt::format("{} {}.", items_, why_apart(say_, cited_));
    }
    if (cited_.rule == "together")
      return fmt::format("{}{} must stay together.", one_item() ? "The copies of " : "", items_);
    if (cited_.rule == "max_per_player") {
      return fmt::format("Nobody may have more than {} of {}{}.", most_copies(), items_, key());
    }
    if (cited_.rule == "fixed") return fixed();
    return cited_.rule == "required" ? required() : bare();
  }

  std::string broken() const {
    const std::string_view has = cited_.players.size() == 1 ? "has" : "have";
    if (limit_) {
      return fmt::format("{} {} {}{}.", subject_, has,
                         amount(limit_->amount, limit_->is_minimum ? "less than" : "more than"),
                         key());
    }
    if (cited_.rule == "max_moves" && data_.rules.max_moves)
      return fmt::format("It makes more than {}{}.", counted(*data_.rules.max_moves, "move"),
                         key());
    if (cited_.items.empty()) return bare();
    if (cited_.rule == "eligible")
      return fmt::format("{} {} {} without being eligible.", subject_, has, items_);
    if (cited_.rule == "apart") {
      return one_item() ? fmt::format("{} {} several copies of {}{}.", subject_, has, items_, key())
                        : fmt::format("{} {} {}, which {}.", subject_, has, items_,
                                      why_apart(say_, cited_));
    }
    if (cited_.rule == "together") {
      return fmt::format("{}{} must stay together, but are with {}.",
                         one_item() ? "The copies of " : "", items_, players_);
    }
    if (cited_.rule == "max_per_player") {
      return fmt::format("{} {} more than {} of {}{}.", subject_, has, most_copies(), items_,
                         key());
    }
    if (cited_.rule == "fixed")
      return fmt::format("{} lacks a copy of {} that is fixed to them.", subject_, items_);
    if (cited_.rule != "required") return bare();
    return fmt::format("{} {} not handed out in full.", items_, one_item() ? "is" : "are");
  }

  std::string way_out(const Number& enough) const {
    std::string change = fmt::format("{} were allowed", counted(whole(enough), "move"));
    if (limit_) {
      change = fmt::format("{} {}{} have {}", players_, limit_->is_minimum ? "had to" : "could",
                           limit_->is_minimum ? "" : each(),
                           amount(enough, limit_->is_minimum ? "only" : "up to"));
      if (limit_->is_minimum) change += each();
    } else if (cited_.rule == "max_per_player") {
      change = fmt::format("one {} could have {} copies of {}", say_.player_noun().one,
                           enough.to_string(), items_);
    } else if (enough == 1) {
      change = "1 move were allowed";
    }
    return change;
  }

 private:
  static Count whole(const Number& number) {
    return static_cast<Count>(number.numerator() / number.denominator());
  }
  bool one_item() const { return cited_.items.size() == 1; }
  std::string_view each() const { return cited_.players.size() > 1 ? " each" : ""; }
  std::string key() const {
    return say_.is_technical() ? fmt::format(" ({})", printable(cited_.rule)) : "";
  }
  std::string bare() const { return joined({printable(cited_.rule) + ":", players_, items_}); }

  std::string within(const Number& limit) const {
    return amount(limit, limit_->is_minimum ? "at least" : "at most");
  }
  std::string amount(const Number& number, std::string_view how) const {
    if (cited_.rule == "limits")
      return fmt::format("{} {}", how, say_.some_of_measure(cited_.measure, number));
    if (cited_.rule.ends_with("total"))
      return fmt::format("a total of {} {}", how, say_.amount(number));
    return fmt::format("{} {}", how == "less than" ? "fewer than" : how,
                       say_.item_count(whole(number)));
  }
  std::string most_copies() const {
    const Count most = data_.rules.max_per_player_of(cited_.items[0]);
    return fmt::format("{} {}", most, most == 1 ? "copy" : "copies");
  }

  std::string fixed() const {
    for (const auto& [player, copies] : data_.rules.fixed_of(cited_.items[0])) {
      if (cited_.players.empty() || player != cited_.players[0]) continue;
      const bool eligible = data_.value_to(player, cited_.items[0]) != InstanceData::kIneligible;
      return fmt::format(
          "{} fixed to {}{}.",
          copies == 1 ? items_ + " is" : fmt::format("{} copies of {} are", copies, items_),
          players_, eligible ? "" : ", who is not eligible for it");
    }
    return bare();
  }

  std::string required() const {
    Count copies = 0;
    for (const ItemId item : cited_.items) copies += data_.quantity[item];
    std::string takers;
    if (cited_.players.empty()) {
      takers = ", but nobody is eligible";
    } else if (std::ssize(cited_.players) < data_.player_count()) {
      takers = ", and can go only to " + players_;
    }
    return fmt::format("{}{} must be handed out{}.", items_,
                       copies > std::ssize(cited_.items) ? fmt::format(" ({} copies)", copies) : "",
                       takers);
  }

  const InstanceData& data_;
  const Phrases& say_;
  const CitedRule& cited_;
  std::string players_;
  std::string subject_;  // the same, to open a sentence
  std::string items_;
  std::optional<CitedLimit> limit_;
};

RuleList rule_list(const Phrases& say, std::string opening, std::span<const CitedRule> rules,
                   std::string (RuleWords::*words)() const) {
  RuleList list{std::move(opening), {}};
  const std::size_t shown = rules.size() <= kMostRulesShown ? rules.size() : kMostRulesShown - 1;
  for (const CitedRule& cited : rules.first(shown))
    list.lines.push_back((RuleWords(say, cited).*words)());
  // Two rows may stand in several lists of those that clash.
  list.lines.erase(std::unique(list.lines.begin(), list.lines.end()), list.lines.end());
  if (shown < rules.size()) {
    list.lines.push_back(
        fmt::format("And {} more, which a result in JSON lists.", rules.size() - shown));
  }
  return list;
}

}  // namespace

MeasureId cited_measure(const InstanceData& data, const CitedRule& cited) {
  for (MeasureId measure = 0; cited.rule == "limits" && measure < data.rules.measure_count();
       ++measure) {
    if (data.rules.measure_names[measure] == cited.measure) return measure;
  }
  return -1;
}

std::optional<CitedLimit> cited_limit(const InstanceData& data, const CitedRule& cited,
                                      PlayerId player) {
  const RuleData& rules = data.rules;
  if (cited.rule == "min_items") return CitedLimit{rules.min_items_of(player), true};
  if (cited.rule == "max_items") return CitedLimit{data.max_items[player], false};
  if (cited.rule == "min_total") return CitedLimit{data.amount(rules.total_of(player).min), true};
  if (cited.rule == "max_total") return CitedLimit{data.amount(rules.total_of(player).max), false};
  for (const auto& [measure, range] : rules.limits_of(player)) {
    if (cited.rule != "limits" || rules.measure_names[measure] != cited.measure) continue;
    return CitedLimit{
        Number(cited.is_minimum ? range.min : range.max) * rules.measure_unit[measure],
        cited.is_minimum};
  }
  return std::nullopt;
}

std::string why_apart(const Phrases& say, const CitedRule& cited) {
  const InstanceData& data = say.data();
  const Rows<ItemId>& lists = data.rules.apart;
  for (std::int32_t list = 0; list < lists.size(); ++list) {
    const std::string_view reason = data.source.apart_reason(list);
    if (!reason.empty() && std::ranges::includes(lists[list], cited.items))
      return printable(reason);
  }
  return "must go to different " + say.player_noun().many;
}

RuleList rules_asked(const Phrases& say, std::string opening, std::span<const CitedRule> rules) {
  return rule_list(say, std::move(opening), rules, &RuleWords::asked);
}

RuleList rules_broken(const Phrases& say, std::string opening, std::span<const CitedRule> rules) {
  return rule_list(say, std::move(opening), rules, &RuleWords::broken);
}

std::vector<std::string> ways_out(const Phrases& say, std::span<const CitedRule> conflict) {
  std::vector<std::string> sentences;
  for (const CitedRule& cited : conflict) {
    if (!cited.enough) continue;
    sentences.push_back(fmt::format("{} if {}.",
                                    sentences.empty() ? "All rules could be kept" : "Or",
                                    RuleWords(say, cited).way_out(*cited.enough)));
  }
  return sentences;
}

}  // namespace evenhand

#include "io/table/items/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>
#include <utility>

#include "io/table/items/evidence.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// In the order of choosing: the quantity shows which of two prices is that of one copy.
constexpr std::array<std::pair<Role, std::int32_t Columns::*>, 5> kRoles = {
    {{Role::kItem, &Columns::item},
     {Role::kQuantity, &Columns::quantity},
     {Role::kValue, &Columns::value},
     {Role::kEligible, &Columns::eligible},
     {Role::kPlayer, &Columns::player}}};

struct Candidate {
  std::int32_t column;
  Meaning meaning;
};

class RoleFinder {
 public:
  RoleFinder(const Table& table, const ReadOptions& options, const Roster& given, RuleColumns rules)
      : table_(table), options_(options), given_(given), shared_(rules.shared()) {
    columns_.rules = std::move(rules);
  }

  Columns find() && {
    apply_options();
    set_aside(columns_.rules.exclusive());
    gather_claims();
    if (!table_.is_first_reading()) join_choices();
    for (const auto& [role, member] : kRoles) {
      if (columns_.*member != kNoColumn || !is_wanted(role)) continue;
      columns_.*member = choose(role);
      if (role == Role::kEligible) warn_if_faint(columns_.eligible);
      if (role == Role::kQuantity && columns_.quantity == kNoColumn) take_head_count();
    }
    if (columns_.item == kNoColumn) guess_item_column();
    set_aside(shared_);
    return std::move(columns_);
  }

 private:
  void set_aside(const std::vector<std::int32_t>& some) {
    columns_.set_aside.insert(columns_.set_aside.end(), some.begin(), some.end());
  }

  bool is_shared(std::int32_t column) const { return std::ranges::count(shared_, column) > 0; }

  void apply_options() {
    for (const std::string& name : listed_names(options_.extra_columns)) {
      columns_.set_aside.push_back(table_.column_named(name, flag_for("extra_columns")));
    }
    std::vector<std::int32_t> named = columns_.set_aside;
    const auto take = [&](const std::string& name, std::string_view joint, const Message& flag) {
      if (name.empty()) return std::vector{kNoColumn};
      auto some = table_.columns_named(name, joint, flag);
      for (const std::int32_t column : some) {
        if (std::ranges::count(named, column) > 0) {
          table_.refuse(kNoRow, kNoColumn, "two options name column " + table_.label(column));
        }
        named.push_back(column);
      }
      return some;
    };
    columns_.unit = take(options_.unit_column, "", flag_for("unit_column"))[0];
    for (const auto& [role, member] : kRoles) {
      const std::string& name = option_for(role, options_);
      const bool is_length = role == Role::kValue && table_.names_in(name, "-").size() == 2;
      const char* joint = is_length                 ? "-"
                          : role == Role::kValue    ? "+"
                          : role == Role::kEligible ? ","
                                                    : "";
      const auto some = take(name, joint, flag_of(role));
      if (!is_length) columns_.*member = some[0];
      if (some.size() == 1) continue;
      (is_length              ? columns_.length
       : role == Role::kValue ? columns_.summed
                              : columns_.choices) = some;
      if (role == Role::kValue) set_aside(some);
    }
  }

  void gather_claims() {
    const auto open = open_columns(table_, columns_);
    const auto tick_columns = std::ranges::count_if(
        open, [&](auto column) { return table_.profile(column).all_ticks(); });
    for (const std::int32_t column : open) {
      const auto claim = claim_of(table_, column, given_, tick_columns > 1);
      if (claim && !(names_players(*claim) && is_shared(column)))
        candidates_.push_back({column, *claim});
    }
    if (table_.is_first_reading()) return;
    const auto any_firm = [&](Role role) {
      return std::ranges::any_of(candidates_, [&](const Candidate& one) {
        return one.meaning.role == role && one.meaning.strength > Strength::kFaint;
      });
    };
    const bool has_lists = std::ranges::any_of(candidates_, [&](const Candidate& one) {
      return names_players(one.meaning) && listing_in(table_, one.column) != Listing::kNone;
    });
    may_be_grid_ =
        seems_grid(open, !has_lists && columns_.value == kNoColumn && !any_firm(Role::kValue));
    const bool has_pairs = columns_.player != kNoColumn || any_firm(Role::kPlayer);
    // A faint claim to the values waits until it is known whether the players have their own.
    std::erase_if(candidates_, [&](const Candidate& one) {
      if (one.meaning.strength != Strength::kFaint) return false;
      if (!names_players(one.meaning)) return one.meaning.role == Role::kValue;
      return table_.profile(one.column).mostly_words() ? may_be_grid_ : !has_pairs;
    });
  }

  static bool names_players(Meaning meaning) {
    return meaning.role == Role::kEligible || meaning.role == Role::kPlayer;
  }

  bool seems_grid(const std::vector<std::int32_t>& open, bool may_hold_values) const {
    int like_players = 0;
    for (const std::int32_t column : open) {
      if (given_.find(table_.header(column)) != kNobody) return true;
      if (!given_.empty() || !may_be_player(table_, column) || meaning_of(table_, column)) continue;
      const Profile& cells = table_.profile(column);
      if ((cells.all_ticks() || (may_hold_values && cells.mostly_numbers())) && ++like_players > 1)
        return true;
    }
    return false;
  }

  // "Rep 1" and "Rep 2", or "Rep" and "Backup", say together who is eligible.
  void join_choices() {
    if (may_be_grid_ || columns_.says_who() || is_one_of(options_.layout, "pairs|grid")) return;
    std::vector<std::int32_t> choices;
    for (const std::int32_t column : open_columns(table_, columns_)) {
      if (!is_shared(column) && is_one_of_several_choices(table_.header(column)) &&
          contents_of(table_, column) == Contents::kWords &&
          (given_.empty() || share_of_players(table_, column, given_) > 0.5)) {
        choices.push_back(column);
      }
    }
    if (choices.empty()) return;
    for (const auto& [column, meaning] : candidates_) {
      if (!names_players(meaning) || std::ranges::count(choices, column) > 0) continue;
      if (meaning.role == Role::kEligible || meaning.strength >= Strength::kOwn) return;
      if (choices.size() == 1) choices.push_back(column);
    }
    if (choices.size() < 2) return;
    std::ranges::sort(choices);
    table_.warn(table_.header_row(), kNoColumn,
                say("anyone named under {} may have the item, none before another; {} confirms it",
                    table_.labels(choices), table_.option_for("eligible_column", choices)));
    columns_.eligible = choices[0];
    columns_.choices = std::move(choices);
  }

  // A shift's number of people is how many it needs, unlike a customer's or a household's.
  void take_head_count() {
    if (table_.is_first_reading() || !names_a_shift(table_.header(columns_.item))) return;
    for (const std::int32_t column : open_columns(table_, columns_)) {
      const std::string_view header = table_.header(column);
      const Profile& cells = table_.profile(column);
      if (!may_count_copies(header) || !asks_for_people(header) || cells.numbers < cells.filled ||
          !cells.has_amounts() || is_shared(column))
        continue;
      columns_.quantity = column;
      std::erase_if(candidates_, [&](const Candidate& one) { return one.column == column; });
      return;
    }
  }

  void warn_if_faint(std::int32_t column) const {
    if (column == kNoColumn || !given_.empty() || !table_.profile(column).mostly_words() ||
        meaning_of(table_, column).value_or(Meaning{}).strength != Strength::kFaint) {
      return;
    }
    table_.warn_of_column(column, say("is taken to list who may have each item; {} confirms it",
                                      table_.option_for("eligible_column", column)));
  }

  bool is_wanted(Role role) const {
    if (role == Role::kValue) return columns_.length.empty();
    if (role != Role::kEligible && role != Role::kPlayer) return true;
    if (options_.layout == "grid") return false;
    if (role == Role::kEligible || options_.layout == "pairs") return true;
    return columns_.eligible == kNoColumn || table_.profile(columns_.eligible).all_ticks();
  }

  // The order of the columns plays no part, so that a rearranged file reads the same.
  auto merit(const Candidate& one) const {
    const auto [role, strength] = one.meaning;
    const Profile& cells = table_.profile(one.column);
    const bool numeric = role == Role::kValue || role == Role::kQuantity;
    const bool fits = numeric ? cells.mostly_numbers() : cells.filled > 0;
    // Of "account" and "account number", or of "name" and "id", words name an item better.
    const bool is_words = role == Role::kItem && !cells.mostly_numbers();
    const bool is_apt = is_words && strength == Strength::kFaint && is_distinct(table_, one.column);
    const bool is_code = !table_.is_first_reading() && is_label_header(table_.header(one.column));
    const bool is_dealing = is_apt && names_a_dealing(table_.header(one.column));
    return std::tuple(strength >= Strength::kOwn, fits, is_dealing && has_only_customers(),
                      strength, is_words, is_apt, is_words && !is_code, !is_shared(one.column));
  }

  // A customer is what a deal or an order is about, and so not the item where both have a column.
  bool has_only_customers() const {
    return std::ranges::all_of(candidates_, [&](const Candidate& one) {
      return one.meaning.role != Role::kItem || one.meaning.strength == Strength::kFaint ||
             names_a_customer(table_.header(one.column));
    });
  }

  std::int32_t choose(Role role) const {
    using Ranked = std::pair<decltype(merit(candidates_[0])), std::string>;
    std::vector<std::pair<Ranked, Candidate>> rivals;
    const auto has_role = [&](const Candidate& one) { return one.meaning.role == role; };
    const bool is_alone = std::ranges::count_if(candidates_, has_role) == 1;
    for (const Candidate& one : candidates_) {
      if (!has_role(one)) continue;
      if (const auto each = role == Role::kValue ? value_of_one_copy(one.column) : kNoColumn;
          each != kNoColumn)
        return each;
      if (is_alone) return one.column;
      rivals.emplace_back(Ranked(merit(one), folded(table_.header(one.column))), one);
    }
    if (rivals.empty()) return kNoColumn;
    std::ranges::stable_sort(rivals, std::greater(),
                             [](const auto& one) -> const Ranked& { return one.first; });
    std::vector<std::int32_t> tied;
    for (const auto& [rank, one] : rivals) {
      if (rank.first == rivals[0].first.first) tied.push_back(one.column);
    }
    judge_rivalry(role, rivals[0].second, rivals[1].second, std::move(tied));
    return rivals[0].second.column;
  }

  std::int32_t value_of_one_copy(std::int32_t column) const {
    if (table_.is_first_reading() || !options_.value_per.empty()) return kNoColumn;
    const std::int32_t factor = factor_of(table_, column, columns_.quantity);
    const bool is_open =
        factor != kNoColumn && std::ranges::count(open_columns(table_, columns_), factor) > 0;
    return is_open ? factor : kNoColumn;
  }

  void judge_rivalry(Role role, const Candidate& best, const Candidate& next,
                     std::vector<std::int32_t> tied) const {
    const std::string option = std::string(name_of(role)) + "_column";
    const std::string first = table_.label(best.column);
    const Message either = table_.options_for(option, {best.column, next.column});
    if (folded(table_.header(best.column)) == folded(table_.header(next.column))) {
      table_.refuse(table_.header_row(), next.column,
                    say("two columns are named {}; choose with {}", first, either));
    }
    std::ranges::sort(tied);
    if (tied.size() > 1 && role != Role::kItem) {
      table_.refuse(table_.header_row(), kNoColumn,
                    say("{} may each be the {} column; choose with {}{}", table_.labels(tied),
                        name_of(role), table_.options_for(option, tied),
                        role == Role::kValue && are_periods(table_, tied)
                            ? say(", or add them up with {}", table_.option_for(option, tied))
                            : ""));
    }
    const bool is_doubtful = role == Role::kItem ? best.meaning.strength < next.meaning.strength &&
                                                       table_.profile(next.column).filled > 0
                                                 : best.meaning.strength < Strength::kOwn &&
                                                       table_.profile(next.column).filled > 0 &&
                                                       !is_shared(next.column);
    if (tied.size() > 1 || is_doubtful) {
      table_.warn(table_.header_row(), kNoColumn,
                  say("{} is read as the {} column, and not {}; {} settles it", first,
                      name_of(role), table_.label(next.column), either));
    }
  }

  // People who are none of the given players are what is shared out, as into teams.
  bool take_people_for_items() {
    for (const auto& [role, member] : kRoles) {
      const std::int32_t column = columns_.*member;
      if (!names_players({role, {}}) || column == kNoColumn ||
          !option_for(role, options_).empty() || given_.empty() || !columns_.choices.empty() ||
          share_of_players(table_, column, given_) > 0 || !is_distinct(table_, column)) {
        continue;
      }
      columns_.item = std::exchange(columns_.*member, kNoColumn);
      return true;
    }
    return false;
  }

  std::vector<std::int32_t> likely_names_of_items() const {
    std::vector<std::int32_t> texts;
    std::vector<std::int32_t> others;
    const bool is_first = table_.is_first_reading();
    for (const std::int32_t column : open_columns(table_, columns_)) {
      const Profile& cells = table_.profile(column);
      if (2 * cells.filled <= std::ssize(table_.rows())) continue;
      if (cells.mostly_words()) {
        texts.push_back(column);
      } else if (is_first ? table_.header(column).empty() : may_number_items(column)) {
        others.push_back(column);
      }
    }
    const auto prefer = [&](const auto& test) {
      if (texts.size() > 1 && std::ranges::any_of(texts, test))
        std::erase_if(texts, std::not_fn(test));
    };
    prefer([&](auto column) { return !is_shared(column); });
    if (texts.empty()) texts = others;
    if (is_first) return texts;
    // As the classes "7A" and "7B", of which one could be a number of bytes.
    for (const std::int32_t column : open_columns(table_, columns_)) {
      const Profile& cells = table_.profile(column);
      if (texts.empty() && cells.filled == std::ssize(table_.rows()) &&
          cells.numbers + cells.ticks + cells.placeholders < cells.filled &&
          given_.find(table_.header(column)) == kNobody)
        texts.push_back(column);
    }
    prefer([&](auto column) { return !says_who_may_not(table_.header(column)); });
    prefer([&](auto column) { return contents_of(table_, column) != Contents::kAmounts; });
    prefer([&](auto column) { return table_.profile(column).filled == std::ssize(table_.rows()); });
    if (columns_.player == kNoColumn) {
      prefer([&](auto column) { return is_distinct(table_, column); });
      texts.resize(std::min<std::size_t>(texts.size(), 1));
    }
    return texts;
  }

  bool may_number_items(std::int32_t column) const {
    const auto meaning = meaning_of(table_, column);
    if (table_.header(column).empty())
      return table_.header_row() != kNoRow || table_.column_count() > 1;
    return contents_of(table_, column) == Contents::kCodes &&
           (columns_.value == kNoColumn || columns_.player != kNoColumn ||
            (meaning && meaning->role == Role::kItem));
  }

  void guess_item_column() {
    if (!table_.is_first_reading() && take_people_for_items()) return;
    const auto texts = likely_names_of_items();
    if (texts.size() == 1) {
      columns_.item = texts[0];
      if (table_.header(texts[0]).empty()) return;
      table_.warn(table_.header_row(), kNoColumn,
                  say("{} is taken for the items' names; {} confirms it", table_.label(texts[0]),
                      table_.option_for("item_column", texts[0])));
      return;
    }
    if (texts.empty() && columns_.player == kNoColumn) {
      const auto open = open_columns(table_, columns_);
      if (columns_.value == kNoColumn && !table_.is_first_reading() && open.size() == 1 &&
          contents_of(table_, open[0]) == Contents::kAmounts) {
        columns_.value = open[0];
      }
      columns_.item = columns_.value;
    }
    if (columns_.item != kNoColumn) return;
    table_.refuse(
        table_.header_row(), kNoColumn,
        say("no column is named \"item\"{}; choose one with {}",
            table_.header_row() == kNoRow ? "" : " among " + shown(table_.headers()),
            texts.empty() ? flag_for("item_column") : table_.options_for("item_column", texts)));
  }

  const Table& table_;
  const ReadOptions& options_;
  const Roster& given_;
  std::vector<std::int32_t> shared_;
  Columns columns_;
  std::vector<Candidate> candidates_;
  bool may_be_grid_ = false;
};

std::vector<std::int32_t> columns_besides(const Table& table, std::vector<std::int32_t> taken) {
  std::ranges::sort(taken);
  std::vector<std::int32_t> others;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const bool is_empty = table.header(column).empty() && table.profile(column).filled == 0;
    if (!is_empty && !std::ranges::binary_search(taken, column)) others.push_back(column);
  }
  return others;
}

}  // namespace

std::vector<std::int32_t> Columns::read() const {
  std::vector<std::int32_t> all = grid;
  all.insert(all.end(), choices.begin(), choices.end());
  all.insert(all.end(),
             {item, summed.empty() ? value : kNoColumn, eligible, player, quantity, unit});
  std::erase(all, kNoColumn);
  return all;
}

std::vector<std::int32_t> Columns::of_values() const {
  if (grid_holds_values) return grid;
  return summed.empty() && value != kNoColumn ? std::vector{value} : summed;
}

std::vector<std::int32_t> Columns::of_eligibility() const {
  return choices.empty() && eligible != kNoColumn ? std::vector{eligible} : choices;
}

Columns find_roles(const Table& table, const ReadOptions& options, const Roster& given,
                   RuleColumns rules) {
  return RoleFinder(table, options, given, std::move(rules)).find();
}

std::vector<std::int32_t> extra_columns(const Table& table, const Columns& columns) {
  return columns_besides(table, columns.read());
}

std::vector<std::int32_t> open_columns(const Table& table, const Columns& columns) {
  std::vector<std::int32_t> taken = columns.read();
  taken.insert(taken.end(), columns.set_aside.begin(), columns.set_aside.end());
  return columns_besides(table, std::move(taken));
}

}  // namespace evenhand::table

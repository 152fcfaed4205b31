#include "io/table/items/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::array<std::pair<Role, std::int32_t Columns::*>, 5> kRoles = {
    {{Role::kItem, &Columns::item},
     {Role::kValue, &Columns::value},
     {Role::kEligible, &Columns::eligible},
     {Role::kPlayer, &Columns::player},
     {Role::kQuantity, &Columns::quantity}}};

struct Candidate {
  std::int32_t column;
  Meaning meaning;
};

// A column of ticks headed "night staff" or "Jo Price" is a player's, whatever its last word. A
// lone column of 0 and 1 may as well hold numbers, and a lone "allowed" may say which pairs count.
bool suits(const Profile& cells, Meaning meaning, bool among_ticks) {
  if (meaning.strength >= Strength::kOwn) return true;
  const bool loose = meaning.strength == Strength::kPhrase;
  const bool numeric = meaning.role == Role::kValue || meaning.role == Role::kQuantity;
  if (!cells.all_ticks()) return !loose || (numeric ? cells.mostly_numbers() : cells.filled > 0);
  if (loose || (among_ticks && !numeric)) return false;
  return cells.numbers == cells.filled || meaning.role == Role::kEligible;
}

class RoleFinder {
 public:
  RoleFinder(const Table& table, const ReadOptions& options, const Roster& given, RuleColumns rules)
      : table_(table), options_(options), given_(given), shared_(rules.shared()) {
    columns_.rules = std::move(rules);
  }

  Columns find() && {
    apply_options();
    set_aside(columns_.rules.exclusive());
    const Vocabulary vocabulary = Vocabulary::of_items({});
    const auto open = open_columns(table_, columns_);
    const auto tick_columns = std::ranges::count_if(
        open, [&](auto column) { return table_.profile(column).all_ticks(); });
    for (const std::int32_t column : open) {
      const auto meaning = vocabulary.meaning(table_.header(column));
      if (!meaning || !suits(table_.profile(column), *meaning, tick_columns > 1)) continue;
      if (meaning->strength < Strength::kOwn && given_.find(table_.header(column)) != kNobody) {
        continue;
      }
      const bool names_players = meaning->role == Role::kEligible || meaning->role == Role::kPlayer;
      if (names_players && is_shared(column)) continue;
      candidates_.push_back({column, *meaning});
    }
    for (const auto& [role, member] : kRoles) {
      if (columns_.*member == kNoColumn && is_wanted(role)) columns_.*member = choose(role);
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
    for (const auto& [role, member] : kRoles) {
      const std::string& name = option_for(role, options_);
      if (name.empty()) continue;
      const std::int32_t column = table_.column_named(name, flag_of(role));
      if (std::ranges::count(named, column) > 0) {
        table_.refuse(kNoRow, kNoColumn,
                      fmt::format("two options name column {}", table_.label(column)));
      }
      named.push_back(columns_.*member = column);
    }
  }

  bool is_wanted(Role role) const {
    if (role != Role::kEligible && role != Role::kPlayer) return true;
    if (options_.layout == "grid") return false;
    if (role == Role::kEligible || options_.layout == "pairs") return true;
    return columns_.eligible == kNoColumn || table_.profile(columns_.eligible).all_ticks();
  }

  // The order of the columns plays no part, so that a rearranged file reads the same.
  std::int32_t choose(Role role) const {
    const bool numeric = role == Role::kValue || role == Role::kQuantity;
    const auto merit = [&](const Candidate& one) {
      const Profile& cells = table_.profile(one.column);
      const bool fits = numeric ? cells.mostly_numbers() : cells.filled > 0;
      // Of "account" and "account number", or of "name" and "id", words name an item better.
      const bool is_words = role == Role::kItem && !cells.mostly_numbers();
      return std::tuple(one.meaning.strength >= Strength::kOwn, fits, one.meaning.strength,
                        is_words, !is_shared(one.column));
    };
    std::vector<Candidate> rivals;
    std::ranges::copy_if(candidates_, std::back_inserter(rivals),
                         [&](const Candidate& one) { return one.meaning.role == role; });
    if (rivals.empty()) return kNoColumn;
    std::ranges::stable_sort(rivals, std::greater(), [&](const Candidate& one) {
      return std::pair(merit(one), folded(table_.header(one.column)));
    });
    if (rivals.size() > 1)
      judge_rivalry(role, rivals[0], rivals[1], merit(rivals[0]) == merit(rivals[1]));
    return rivals[0].column;
  }

  void judge_rivalry(Role role, const Candidate& best, const Candidate& next, bool tied) const {
    const std::string first = table_.label(best.column);
    const std::string second = table_.label(next.column);
    const bool same_name = folded(table_.header(best.column)) == folded(table_.header(next.column));
    if (same_name) {
      table_.refuse(
          table_.header_row(), next.column,
          say("two columns are named {}; choose one by its number with {}", first, flag_of(role)));
    }
    if (tied && role != Role::kItem) {
      table_.refuse(table_.header_row(), kNoColumn,
                    say("{} and {} may both be the {} column; choose with {}", first, second,
                        name_of(role), flag_of(role)));
    }
    if (tied || (role != Role::kItem && best.meaning.strength < Strength::kOwn &&
                 table_.profile(next.column).filled > 0 && !is_shared(next.column))) {
      table_.warn(table_.header_row(), kNoColumn,
                  say("{} is read as the {} column, and not {}; {} settles it", first,
                      name_of(role), second, flag_of(role)));
    }
  }

  void guess_item_column() {
    std::vector<std::int32_t> texts;
    std::vector<std::int32_t> unnamed;
    for (const std::int32_t column : open_columns(table_, columns_)) {
      const Profile& cells = table_.profile(column);
      if (2 * cells.filled <= std::ssize(table_.rows())) continue;
      if (!cells.mostly_numbers() && 2 * cells.ticks < cells.filled) texts.push_back(column);
      if (table_.header(column).empty()) unnamed.push_back(column);
    }
    const auto has_rule = [&](std::int32_t column) { return is_shared(column); };
    if (!std::ranges::all_of(texts, has_rule)) std::erase_if(texts, has_rule);
    if (texts.empty()) texts = unnamed;
    if (texts.size() == 1) {
      columns_.item = texts[0];
      if (table_.header(texts[0]).empty()) return;
      table_.warn(table_.header_row(), kNoColumn,
                  say("{} is taken for the items' names; --item-column settles it",
                      table_.label(texts[0])));
    } else if (texts.empty() && columns_.value != kNoColumn && columns_.player == kNoColumn) {
      columns_.item = columns_.value;
    } else {
      table_.refuse(table_.header_row(), kNoColumn,
                    say("no column is named \"item\"{}; choose one with --item-column",
                        table_.header_row() == kNoRow ? "" : " among " + shown(table_.headers())));
    }
  }

  const Table& table_;
  const ReadOptions& options_;
  const Roster& given_;
  std::vector<std::int32_t> shared_;
  Columns columns_;
  std::vector<Candidate> candidates_;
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
  for (const auto& [role, member] : kRoles) {
    if (this->*member != kNoColumn) all.push_back(this->*member);
  }
  return all;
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

#include "io/table/items/eligibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "io/table/items/name_lists.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongCell = 64;        // worth remembering, as long lists tend to repeat
constexpr std::size_t kLongestSpecial = 20;  // of a cell such as "everyone"
constexpr std::size_t kMostNameParts = 4;    // of a known name that holds separators

bool is_separator(char c) { return c == ';' || c == ',' || c == '|' || c == '\n'; }

// Numbers the spellings of names.
class Mentions {
 public:
  std::int32_t number(std::string_view name, std::int32_t row, std::int32_t column) {
    const std::int32_t index = spellings_.intern(name);
    if (index == std::ssize(all_)) all_.push_back({name, 0, row, column});
    return index;
  }
  std::vector<Mention>& all() { return all_; }

 private:
  Texts spellings_;
  std::vector<Mention> all_;
};

class ListReader {
 public:
  ListReader(const Table& table, std::vector<std::int32_t> columns, const Roster& given,
             bool is_rule = false)
      : table_(table),
        columns_(std::move(columns)),
        column_(columns_[0]),
        given_(given),
        is_rule_(is_rule),
        is_first_(table.is_first_reading()) {
    for (const std::string_view name : given.names()) {
      names_hold_separators_ = names_hold_separators_ || std::ranges::any_of(name, is_separator);
    }
    if (given.empty() && columns_.size() == 1) judge_commas();
  }

  // The row's spellings as a row of spelt(), or kEveryone.
  ListId read(std::int32_t row) {
    if (columns_.size() > 1) return read_union(row);
    const Cell cell = table_.sound_cell(row, column_);
    if (is_rule_ && is_vacant(cell.text)) return close_list();
    if (cell.empty()) return kEveryone;
    if (cell.text.size() < kLongCell && exceptions_.empty()) return parse(row, cell);
    const auto [known, is_new] = remembered_.try_emplace(cell.text);
    if (is_new) known->second = parse(row, cell);
    return known->second;
  }

  void count_mentions(const std::vector<ListId>& lists) {
    if (!is_first_) split_linked_names();
    std::vector<std::int64_t> uses(spelt_.size());
    for (const ListId list : lists) {
      if (list >= 0) ++uses[list];
    }
    for (ListId list = 0; list < spelt_.size(); ++list) {
      for (const std::int32_t spelling : spelt_[list]) mentions()[spelling].count += uses[list];
    }
  }

  const Rows<std::int32_t>& spelt() const { return spelt_; }
  std::vector<Mention>& mentions() { return mentions_.all(); }

  const std::vector<ListId>& exceptions() const { return exceptions_; }

 private:
  bool is_vacant(std::string_view text) const {
    return text.empty() ||
           ((is_placeholder(text) || means_unassigned(text)) && given_.find(text) == kNobody);
  }

  ListId read_union(std::int32_t row) {
    std::vector<std::int32_t> all;
    bool says_any = false;
    for (const std::int32_t column : columns_) {
      const Cell cell = table_.sound_cell(row, column);
      if (is_vacant(cell.text)) continue;
      if (excepted_names(cell.text)) refuse_unclear(row, cell);
      const ListId list = parse(row, cell);
      if (list == kEveryone) return kEveryone;
      says_any = true;
      all.insert(all.end(), spelt_[list].begin(), spelt_[list].end());
    }
    if (!says_any) return kEveryone;
    spelt_.add_row(all);
    return spelt_.size() - 1;
  }

  // "Ana & Ben" is two players if either is also named without the other, and "R&D" is one.
  std::vector<std::vector<std::string_view>> parts_of_spellings() {
    std::vector<LinkedNames> linked;
    std::unordered_map<std::string, int> uses;
    for (const Mention& mention : mentions()) linked.push_back(linked_names(mention.name));
    for (const LinkedNames& one : linked) {
      for (const std::string_view name : one.names) ++uses[folded(name)];
    }
    std::vector<std::vector<std::string_view>> parts;
    int remarks = 0;
    for (std::size_t at = 0; at < linked.size(); ++at) {
      const auto& [names, is_choice] = linked[at];
      const std::string_view whole = mentions()[at].name;
      const auto is_known = [&](auto name) {
        if (!given_.empty())
          return given_.find(name) != kNobody || given_.find(without_remark(name)) != kNobody;
        const auto found = uses.find(folded(name));
        return found != uses.end() && found->second > 1;
      };
      const auto is_initial = [&](auto name) { return name.size() == 1 && !is_known(name); };
      const bool splits = !names.empty() && given_.find(whole) == kNobody &&
                          (!given_.empty() || std::ranges::none_of(names, is_initial)) &&
                          (is_choice || names.size() == 1
                               ? names[0] != whole && (is_choice || is_known(names[0]) ||
                                                       whole.find_first_of("/&+") == kNowhere)
                               : std::ranges::any_of(names, is_known));
      parts.push_back(splits ? names : std::vector{whole});
      for (std::string_view& name : parts.back()) {
        const std::string_view stem = without_remark(name);
        const bool is_elsewhere =
            given_.empty() ? uses.contains(folded(stem))
                           : given_.find(stem) != kNobody && given_.find(name) == kNobody;
        if (stem == name || !is_elsewhere) continue;
        if (remarks++ == 0) {
          table_.warn(mentions()[at].row, mentions()[at].column,
                      say("{} is read as {}, and such remarks set no rule; if it is another "
                          "player, name both in --players",
                          shown(name), shown(stem)));
        }
        name = stem;
      }
    }
    return parts;
  }

  void split_linked_names() {
    const auto parts = parts_of_spellings();
    const auto is_whole = [&](const Mention& one) {
      return parts[&one - mentions().data()][0] == one.name;
    };
    if (std::ranges::all_of(mentions(), is_whole)) return;
    Mentions apart;
    Rows<std::int32_t> spelt;
    for (ListId list = 0; list < spelt_.size(); ++list) {
      for (const std::int32_t spelling : spelt_[list]) {
        const Mention& whole = mentions()[spelling];
        for (const auto name : parts[spelling])
          spelt.cells.push_back(apart.number(name, whole.row, whole.column));
      }
      spelt.close_row();
    }
    mentions_ = std::move(apart);
    spelt_ = std::move(spelt);
  }

  // "Diaz, Ana; Roy, Ben" is two players, if the whole column is written so.
  void judge_commas() {
    std::int32_t mixed = kNoRow;
    for (const std::int32_t row : table_.rows()) {
      const auto text = table_.sheet().at(row, column_).text;
      if (text.find(',') == kNowhere || split(text, ";|\n").size() < 2) continue;
      mixed = row;
      break;
    }
    if (mixed == kNoRow) return warn_if_surnames_first();
    commas_separate_ = !std::ranges::all_of(table_.rows(), [&](std::int32_t row) {
      return std::ranges::all_of(split(table_.sheet().at(row, column_).text, ";|\n"),
                                 [](auto name) { return std::ranges::count(name, ',') == 1; });
    });
    table_.warn(mixed, column_,
                say("the commas in {} are read as {}; --players settles it",
                    shown(table_.sheet().at(mixed, column_).text),
                    commas_separate_ ? "separating players" : "part of the names"));
  }

  // Every cell has two pieces, and no piece stands beside two different ones.
  void warn_if_surnames_first() const {
    Texts cells;
    Texts pieces;
    for (const std::int32_t row : table_.rows()) {
      const auto text = table_.sheet().at(row, column_).text;
      if (text.empty()) continue;
      const auto both = split(text, ",");
      if (both.size() != 2) return;
      cells.intern(text);
      for (const auto piece : both) pieces.intern(piece);
      if (pieces.size() < 2 * cells.size()) return;
    }
    if (cells.size() < 2 || is_digit(cells[0][0])) return;
    table_.warn_of_column(
        column_,
        say("has two players in {}, which may be one name; --players settles it", shown(cells[0])));
  }

  std::size_t piece_end(std::string_view text, std::size_t from) const {
    while (from < text.size() &&
           !(is_separator(text[from]) && (commas_separate_ || text[from] != ','))) {
      ++from;
    }
    return from;
  }

  // Takes the next name off the text: the longest that is known, else up to the first separator.
  std::string_view take_name(std::string_view& text) const {
    std::size_t end = piece_end(text, 0);
    std::size_t further = end;
    for (std::size_t parts = 1; names_hold_separators_ && parts < kMostNameParts; ++parts) {
      if (further == text.size()) break;
      further = piece_end(text, further + 1);
      if (given_.find(trimmed(text.substr(0, further))) != kNobody) end = further;
    }
    const std::string_view name = trimmed(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    return name;
  }

  ListId parse(std::int32_t row, const Cell& cell) {
    std::string_view text = cell.text;
    if (cell.kind == CellKind::kBoolean || cell.kind == CellKind::kDate ||
        text.size() <= kLongestSpecial) {
      if (const auto list = special(row, cell)) return *list;
    }
    if (const auto rest = is_first_ ? std::nullopt : excepted_names(text);
        rest && given_.find(text) == kNobody) {
      if (is_rule_) refuse_unclear(row, cell);
      exceptions_.push_back(spelt_.size());
      text = *rest;
    }
    // A program may have written a list as ['Ana', 'Ben'].
    const bool bracketed =
        text.starts_with('[') && text.find(']') == text.size() - 1 && given_.find(text) == kNobody;
    if (bracketed) text = text.substr(1, text.size() - 2);
    const std::size_t first = spelt_.cells.size();
    while (!text.empty()) {
      std::string_view name = take_name(text);
      if (bracketed && name.size() > 1 && name.front() == name.back() &&
          (name.front() == '\'' || name.front() == '"')) {
        name = trimmed(name.substr(1, name.size() - 2));
      }
      if (!name.empty()) spelt_.cells.push_back(mentions_.number(name, row, cell.column));
    }
    if (spelt_.cells.size() == first && !bracketed) refuse_unclear(row, cell);
    return close_list();
  }

  ListId close_list() {
    spelt_.close_row();
    return spelt_.size() - 1;
  }

  std::optional<ListId> special(std::int32_t row, const Cell& cell) {
    if (ordinary_.find(cell.text) >= 0) return std::nullopt;
    const std::string word = folded(cell.text);
    if (given_.find(cell.text) == kNobody) {
      if (means_everyone(cell) || (!is_first_ && means_unassigned(cell.text))) return kEveryone;
      if (means_nobody(cell)) return close_list();
      if (cell.kind == CellKind::kBoolean || cell.kind == CellKind::kDate ||
          is_placeholder(cell.text) || is_one_of(word, "yes|no|true|false") ||
          (!is_first_ && means_something_else(cell.text))) {
        refuse_unclear(row, cell);
      }
    }
    ordinary_.intern(cell.text);
    return std::nullopt;
  }

  [[noreturn]] void refuse_unclear(std::int32_t row, const Cell& cell) const {
    table_.refuse(row, cell.column,
                  say("{} does not say who is {}; write names, \"everyone\" or \"nobody\", "
                      "or if it is a name, give it in --players",
                      shown(cell.text), is_rule_ ? "meant" : "eligible"));
  }

  const Table& table_;
  std::vector<std::int32_t> columns_;
  std::int32_t column_;  // the first
  const Roster& given_;
  bool is_rule_;  // then a cell that says nothing names nobody
  bool is_first_;
  std::vector<ListId> exceptions_;
  bool names_hold_separators_ = false;
  bool commas_separate_ = true;
  Mentions mentions_;
  Rows<std::int32_t> spelt_;
  Texts ordinary_;  // short cells that were found to be names
  std::unordered_map<std::string_view, ListId> remembered_;
};

}  // namespace

std::vector<ListId> read_eligible(const Table& table, const std::vector<std::int32_t>& columns,
                                  Roster& roster, Rows<PlayerId>& lists,
                                  std::vector<ListId>& exceptions) {
  std::vector<ListId> by_row(table.rows().size(), kEveryone);
  if (columns.empty()) return by_row;
  ListReader reader(table, columns, roster);
  std::ranges::transform(table.rows(), by_row.begin(), [&](auto row) { return reader.read(row); });

  const Rows<std::int32_t>& spelt = reader.spelt();
  reader.count_mentions(by_row);
  const std::vector<PlayerId> players = roster.resolve(table, reader.mentions());

  exceptions = reader.exceptions();
  std::vector<PlayerId> members;
  lists.cells.reserve(spelt.cells.size());
  for (ListId list = 0; list < spelt.size(); ++list) {
    members.clear();
    for (const std::int32_t spelling : spelt[list]) members.push_back(players[spelling]);
    std::ranges::sort(members);
    members.erase(std::ranges::unique(members).begin(), members.end());
    lists.add_row(members);
  }
  return by_row;
}

NameLists read_name_lists(const Table& table, std::int32_t column, const Roster& known) {
  constexpr ListId kNoData = -2;
  ListReader reader(table, {column}, known, true);
  std::vector<ListId> by_row(table.sheet().row_count(), kNoData);
  for (const std::int32_t row : table.rows()) by_row[row] = reader.read(row);
  reader.count_mentions(by_row);
  return {std::move(by_row), reader.spelt(), std::move(reader.mentions())};
}

std::vector<PlayerId> read_pair_players(const Table& table, std::int32_t column, Roster& roster) {
  Mentions mentions;
  std::vector<PlayerId> by_row;
  by_row.reserve(table.rows().size());
  for (const std::int32_t row : table.rows()) {
    const Cell cell = table.sound_cell(row, column);
    const std::string_view name = cell.text;
    if (name.empty()) {
      table.refuse(row, column,
                   say("the player is missing; with --layout=list, an empty cell means everyone"));
    }
    by_row.push_back(mentions.number(name, row, column));
    if (++mentions.all()[by_row.back()].count == 1 && roster.find(name) == kNobody &&
        (is_placeholder(name) || is_one_of(folded(name), "all|everyone|anyone|none|nobody|*") ||
         (!table.is_first_reading() &&
          (means_everyone(cell) || means_nobody(cell) || means_unassigned(name))))) {
      table.refuse(row, column,
                   say("{} is hardly a player; a table of pairs names one in each row, and "
                       "--players confirms a name",
                       shown(name)));
    }
  }
  const std::vector<PlayerId> players = roster.resolve(table, mentions.all());
  for (PlayerId& player : by_row) player = players[player];
  return by_row;
}

std::vector<PlayerId> read_grid_players(const Table& table, const Columns& columns,
                                        Roster& roster) {
  const bool given = !roster.empty();
  std::vector<PlayerId> by_column(table.column_count(), kNobody);
  std::vector<bool> has_column(given ? roster.size() : columns.grid.size());
  for (const std::int32_t column : columns.grid) {
    table.sound_cell(table.header_row(), column);
    const std::string_view name = table.header(column);
    if (!given && roster.find(name) == kNobody) roster.add(name);
    const PlayerId player = by_column[column] = roster.find(name);
    if (has_column[player]) {
      table.refuse(table.header_row(), column,
                   say("two columns are named {}; if they are two players, name both in --players",
                       shown(name)));
    }
    has_column[player] = true;
  }
  if (const auto missing = std::ranges::find(has_column, false); missing != has_column.end()) {
    table.warn(table.header_row(), kNoColumn,
               fmt::format("player {} has no column, and so may have no item{}",
                           shown(roster[static_cast<PlayerId>(missing - has_column.begin())]),
                           and_more(std::ranges::count(has_column, false))));
  }
  return by_column;
}

}  // namespace evenhand::table

#include "io/table/rules/holders.hpp"

#include <algorithm>
#include <numeric>

#include "instance/nearest.hpp"
#include "io/leavers.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

void refuse_everyone(const Table& table, std::int32_t column, const NameLists& lists) {
  const auto all = std::ranges::find(lists.by_row, kEveryone);
  if (all == lists.by_row.end()) return;
  const auto row = static_cast<std::int32_t>(all - lists.by_row.begin());
  table.refuse(row, column,
               say("{} does not say who holds the item; write a name for each copy",
                   shown(table.sheet().at(row, column).text)));
}

std::vector<PlayerId> players_or_leavers(const Table& table, const std::vector<Mention>& mentions,
                                         const Roster& roster) {
  Leavers leavers;
  std::vector<PlayerId> players;
  players.reserve(mentions.size());
  for (const Mention& mention : mentions) {
    players.push_back(roster.find(mention.name));
    if (players.back() == kNobody) leavers.add(mention.name, mention.count);
  }
  if (const auto left = std::ranges::find(players, kNobody); left != players.end()) {
    const Mention& first = mentions[left - players.begin()];
    const auto near = nearest(first.name, roster.names());
    const bool is_slip = near && first.name.size() > 2 && edit_distance(first.name, *near, 1) <= 1;
    table.warn(first.row, first.column,
               say("{}{}", leavers.warning(), is_slip ? suggestion(first.name, {*near}) : ""));
  }
  return players;
}

}  // namespace

std::span<const PlayerId> NamedPlayers::Column::of(const ItemCells& items, ItemId item) const {
  if (column == kNoColumn) return {};
  return lists.spelt[lists.by_row[items.row(item, column)]];
}

void NamedPlayers::Column::resolve(const std::vector<PlayerId>& players) {
  for (std::int32_t& spelling : lists.spelt.cells) spelling = players[spelling];
}

NamedPlayers::NamedPlayers(const Table& table, const RuleColumns& columns, bool given,
                           Roster& roster)
    : current_{columns.current}, fixed_{columns.fixed}, excluded_{columns.excluded} {
  std::vector<Mention> holders;
  for (Column* own : {&current_, &fixed_}) {
    if (own->column == kNoColumn) continue;
    own->lists = read_name_lists(table, own->column, roster);
    refuse_everyone(table, own->column, own->lists);
    holders.insert(holders.end(), own->lists.mentions.begin(), own->lists.mentions.end());
  }
  if (!given) roster.extend(table, holders);
  if (roster.empty()) return;  // for the caller to refuse
  holders_spelt_ = current_.lists.spelt;
  current_.resolve(players_or_leavers(table, current_.lists.mentions, roster));
  fixed_.resolve(roster.resolve(table, fixed_.lists.mentions));
  if (excluded_.column == kNoColumn) return;
  NameLists& barred = excluded_.lists = read_name_lists(table, excluded_.column, roster);
  excluded_.resolve(roster.resolve(table, barred.mentions));
  std::vector<PlayerId> everyone(roster.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  std::ranges::replace(barred.by_row, kEveryone, barred.spelt.size());
  barred.spelt.add_row(everyone);
  for (ListId list = 0; list < barred.spelt.size(); ++list) std::ranges::sort(barred.spelt[list]);
}

std::vector<LeftBehind> NamedPlayers::left_behind(const ItemCells& items) const {
  std::vector<LeftBehind> all;
  if (current_.column == kNoColumn) return all;
  for (ItemId item = 0; item < items.count(); ++item) {
    const ListId list = current_.lists.by_row[items.row(item, current_.column)];
    const auto holders = current_.lists.spelt[list];
    for (std::size_t at = 0; at < holders.size(); ++at) {
      if (holders[at] != kNobody) continue;
      const std::string_view name = current_.lists.mentions[holders_spelt_[list][at]].name;
      if (!all.empty() && all.back().place == item && all.back().holder == name) {
        ++all.back().copies;
      } else {
        all.push_back({item, std::string(name)});
      }
    }
  }
  return all;
}

}  // namespace evenhand::table

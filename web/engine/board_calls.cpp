// Who gets what, a screenful at a time.
#include <algorithm>

#include "answer.hpp"
#include "calls.hpp"
#include "io/table/text.hpp"
#include "io/text/story.hpp"
#include "io/text/tables.hpp"

namespace evenhand::web {

namespace {

constexpr std::size_t kMostMeasuresShown = 4;

class Search {
 public:
  explicit Search(const Request& request) : key_(table::folded(request.text("query"))) {}

  bool finds(std::string_view name) const {
    return key_.empty() || table::folded(name).find(key_) != table::kNowhere;
  }

 private:
  std::string key_;
};

Count copies_among(std::span<const PlayerCopies> holders, PlayerId player) {
  const auto found = std::ranges::find(holders, player, &PlayerCopies::player);
  return found == holders.end() ? 0 : found->copies;
}

class Board {
 public:
  Board(const Answer& answer, const Request& request)
      : data_(answer.instance.data()),
        say_(data_, Voice::kTable),
        search_(request),
        items_each_(request.number("itemsEach")),
        now_(standing_after(data_, answer.result)),
        before_(answer.origin ? standing_after(data_, answer.origin->result)
                              : standing_today(data_)),
        highest_(std::ranges::max(now_.levels).to_double()) {}

  bool finds(PlayerId player, std::span<const HeldItem> held) const {
    return search_.finds(say_.full_name(player)) || std::ranges::any_of(held, [&](const auto& one) {
             return search_.finds(data_.item_names[one.item]);
           });
  }

  Json person(PlayerId player, std::span<const HeldItem> held) const {
    std::vector<std::string> facts = {say_.item_count(now_.copies[player])};
    if (data_.start[player] > 0) facts.push_back("starts with " + say_.start(player));
    for (const MeasureSums& measure : now_.measures) {
      if (now_.measures.size() > kMostMeasuresShown) break;
      facts.push_back(say_.measure_name(measure.name) + ' ' +
                      say_.measure_sum(measure.name, measure.sums[player]));
    }
    const bool has_changed = before_ && before_->totals[player] != now_.totals[player];
    const bool is_scaled = now_.levels[player] != now_.totals[player];
    return Json::object(
        {{"id", player},
         {"name", data_.player_names[player]},
         {"title", say_.full_name(player)},
         {"share", say_.has_shares() ? say_.share(player) : ""},
         {"facts", facts},
         {"total", say_.amount(now_.totals[player])},
         {"level", is_scaled ? say_.figure(now_.levels[player]) : ""},
         {"before", has_changed ? say_.amount(before_->totals[player]) : ""},
         {"height", highest_ > 0 ? now_.levels[player].to_double() / highest_ : 0.0},
         {"bundle", bundle(player, held)}});
  }

  Json bundle(PlayerId player, std::span<const HeldItem> held) const {
    const bool shows_all = player != kNobody && search_.finds(say_.full_name(player));
    std::vector<Json> items;
    std::size_t found = 0;
    for (const HeldItem& one : held) {
      if (!shows_all && !search_.finds(data_.item_names[one.item])) continue;
      if (++found <= items_each_) items.push_back(item(player, one));
    }
    return Json::object({{"items", items}, {"more", found - items.size()}});
  }

 private:
  Json item(PlayerId player, const HeldItem& held) const {
    const auto holders = data_.rules.current_of(held.item);
    const bool has_moved = !holders.empty() && copies_among(holders, player) == 0;
    return Json::object({{"id", held.item},
                         {"name", data_.item_names[held.item]},
                         {"copies", held.copies},
                         {"value", say_.only_counts() ? "" : say_.units(held.value)},
                         {"from", has_moved ? say_.full_name(holders.front().player) : ""}});
  }

  const InstanceData& data_;
  Phrases say_;
  Search search_;
  std::size_t items_each_;
  Standing now_;
  std::optional<Standing> before_;
  double highest_;
};

}  // namespace

Json board_call(const Request& request) {
  const Answer& answer = *answer_numbered(request.number("answer"));
  const InstanceData& data = answer.instance.data();
  const Board board(answer, request);
  const Rows<HeldItem> held = holdings(data, answer.result);
  const UsersOrder in_order(data);
  const std::int32_t first = request.number("first");
  const std::int32_t end = request.number("end");
  std::vector<Json> people;
  std::int32_t found = 0;
  for (const PlayerId player : data.player_order) {
    if (!board.finds(player, held[player])) continue;
    if (found >= first && found < end)
      people.push_back(board.person(player, in_order(held[player])));
    ++found;
  }
  std::vector<HeldItem> left_over;
  for (const Leftover& left : answer.result.unallocated)
    left_over.push_back({left.item, left.quantity, data.value[left.item]});
  return Json::object({{"people", people},
                       {"found", found},
                       {"leftOver", board.bundle(kNobody, in_order(left_over))}});
}

// Those who may have the item come first, and among them the lowest.
Json takers_call(const Request& request) {
  const Answer& answer = *answer_numbered(request.number("answer"));
  const InstanceData& data = answer.instance.data();
  const Phrases say(data, Voice::kTable);
  const Search search(request);
  const ItemId item = request.number("item");
  const Standing standing = standing_after(data, answer.result);
  const auto is_barred = [&](PlayerId player) {
    return data.value_to(player, item) == InstanceData::kIneligible;
  };
  std::vector<PlayerId> players = data.player_order;
  std::erase(players, request.number("from"));
  std::erase_if(players, [&](PlayerId player) { return !search.finds(say.full_name(player)); });
  std::ranges::stable_sort(players, {}, [&](PlayerId player) {
    return std::pair(is_barred(player), standing.levels[player]);
  });
  const std::size_t found = players.size();
  players.resize(std::min<std::size_t>(found, request.number("most")));
  const auto as_taker = [&](PlayerId player) {
    return Json::object({{"id", player},
                         {"name", data.player_names[player]},
                         {"title", say.full_name(player)},
                         {"total", say.amount(standing.totals[player])},
                         {"isEligible", !is_barred(player)}});
  };
  return Json::object(
      {{"people", Json::each(players, as_taker)}, {"more", found - players.size()}});
}

}  // namespace evenhand::web

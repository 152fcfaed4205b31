// Why the highest level cannot be lower, by counts that a reader can repeat.
#include <fmt/core.h>

#include <algorithm>

#include "instance/limits.hpp"
#include "io/text/explanation.hpp"
#include "io/text/phrases.hpp"
#include "io/text/supply.hpp"

namespace evenhand {

namespace {

class CeilingExplainer {
 public:
  CeilingExplainer(const Phrases& say, const Number& level)
      : data_(say.data()), say_(say), level_(say_.level(level)) {
    const InstanceData& data = data_;
    const Number per_share = level * data.share_unit / data.unit;
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      const Number total = per_share * data.share[player];
      const Wide most = divide_up(total.numerator(), total.denominator()) - 1;
      room_.push_back(static_cast<Units>(std::min<Wide>(most, limits::kTotal)) -
                      data.start[player]);
    }
    for (ListId list = 0; list < data.lists.size(); ++list) {
      Units& most = most_room_.emplace_back(-1);
      for (const PlayerId player : data.lists[list]) most = std::max(most, room_[player]);
    }
  }

  Explanation by_a_start() const {
    for (const PlayerId player : data_.player_order) {
      if (room_[player] >= 0) continue;
      return {fmt::format("{} starts with {}, and so has a {} of {} without any {}.",
                          say_.player(player), say_.start(player), say_.measure(),
                          say_.level(data_.level(data_.start[player], data_.share[player])),
                          say_.item_noun().one),
              {player}};
    }
    return {};
  }

  Explanation by_one_item() const {
    for (const ItemId item : data_.item_order) {
      if (!is_placed(item) || fits(item)) continue;
      return {
          fmt::format("{} is worth {}{} and cannot be split. {}", say_.item(item),
                      data_.personal_values(item).empty() ? "" : "at least ",
                      say_.level(data_.amount(least_value(data_, item))), whoever_gets("it", item)),
          {}};
    }
    for (std::int32_t list = 0; list < data_.rules.together.size(); ++list) {
      const auto items = data_.rules.together[list];
      const auto placed = std::ranges::find_if(items, [&](ItemId one) { return is_placed(one); });
      Units worth = 0;
      for (const ItemId item : items) worth += data_.quantity[item] * least_value(data_, item);
      if (placed == items.end() || worth <= most_room_[data_.list[*placed]]) continue;
      return {fmt::format("{}{} must stay together, and are worth {}{} in all. {}",
                          items.size() == 1 ? "The copies of " : "", say_.items(items),
                          data_.has_personal_values() ? "at least " : "", say_.units(worth),
                          whoever_gets("them", *placed)),
              {}};
    }
    return {};
  }

  Explanation by_a_group(std::span<const PlayerId> members) const {
    std::vector<bool> in_group(data_.player_count());
    for (const PlayerId player : members) in_group[player] = true;
    const auto is_member = [&](PlayerId player) -> bool { return in_group[player]; };
    std::vector<bool> confined;
    for (ListId list = 0; list < data_.lists.size(); ++list)
      confined.push_back(std::ranges::all_of(data_.lists[list], is_member));
    Count copies = 0;
    Wide worth = 0;
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (!is_placed(item) || !confined[data_.list[item]]) continue;
      copies += data_.quantity[item];
      worth += Wide{data_.quantity[item]} * least_value(data_, item);
    }
    std::vector<PlayerId> group;
    Wide room = 0;
    for (const PlayerId player : data_.player_order) {
      if (!in_group[player]) continue;
      group.push_back(player);
      room += room_[player];
    }
    if (group.empty() || worth <= room) return {};
    const bool everyone = std::ssize(group) == data_.player_count();
    const std::string how_much = fmt::format(
        "{} worth {}{}.", copies == 1 ? "It is" : "They are", say_.units(worth),
        data_.has_personal_values() ? " in all, taking each at its lowest value to anyone"
        : copies == 1               ? ""
                                    : " in all");
    std::string text = joined(
        {everyone ? fmt::format("{} must {} {}.", say_.player_count(std::ssize(group)),
                                group.size() == 1 ? "take" : "share", say_.item_count(copies))
                  : fmt::format("The bottleneck is {}: {} can go to nobody else.",
                                say_.players(group), say_.item_count(copies)),
         say_.only_counts() ? "" : how_much, what_fits(group, room),
         fmt::format("That is {} too little.", say_.units(worth - room))});
    if (everyone) group.clear();
    return {std::move(text), std::move(group)};
  }

 private:
  bool is_placed(ItemId item) const {
    return data_.quantity[item] > 0 && !data_.eligible(item).empty();
  }

  bool fits(ItemId item) const {
    const auto values = data_.personal_values(item);
    for (std::size_t at = 0; at < values.size(); ++at) {
      if (values[at] <= room_[data_.eligible(item)[at]]) return true;
    }
    return values.empty() && data_.value[item] <= most_room_[data_.list[item]];
  }

  std::string whoever_gets(std::string_view them, ItemId item) const {
    const auto players = data_.eligible(item);
    const std::string only =
        std::ssize(players) == data_.player_count()
            ? ""
            : fmt::format("Only {} may have {}. ", say_.players(players), them);
    return fmt::format("{}Whoever gets {} has a {} of {} or more.", only, them, say_.measure(),
                       level_);
  }

  std::string what_fits(const std::vector<PlayerId>& group, Wide room) const {
    const bool starts =
        std::ranges::any_of(group, [&](PlayerId player) { return data_.start[player] > 0; });
    const std::string aim =
        fmt::format("To stay below a {} of {}{}", say_.measure(), level_,
                    starts ? fmt::format(" with their {}s", say_.start_word()) : "");
    const Units first = room_[group.front()];
    if (group.size() == 1) {
      return fmt::format("{}, {} could take at most {}.", aim, say_.player(group[0]),
                         say_.units(room));
    }
    if (std::ranges::any_of(group, [&](PlayerId player) { return room_[player] != first; }))
      return fmt::format("{}, the {} could take at most {} together.", aim, say_.player_noun().many,
                         say_.units(room));
    return fmt::format(
        "{}, each {} could take at most {}{}, which is {} together.", aim, say_.player_noun().one,
        say_.units(first),
        data_.unit == 1 ? "" : fmt::format(" (values come in steps of {})", say_.units(1)),
        say_.units(room));
  }

  const InstanceData& data_;
  const Phrases& say_;
  std::string level_;
  std::vector<Units> room_;       // by player, for items, below the level
  std::vector<Units> most_room_;  // by list
};

}  // namespace

Explanation explain_ceiling(const Phrases& say, const Number& level,
                            std::span<const PlayerId> group) {
  const CeilingExplainer explainer(say, level);
  Explanation found = explainer.by_a_start();
  if (found.text.empty()) found = explainer.by_one_item();
  if (found.text.empty()) found = explainer.by_a_group(say.data().player_order);
  if (found.text.empty()) found = explainer.by_a_group(group);
  return found;
}

}  // namespace evenhand

#include "check/v1/catalogue.hpp"

#include <algorithm>
#include <set>

namespace evenhand::checker::v1 {

namespace {

// Merges before the first branching hold in the whole tree, and the items they empty stay empty
// unless a later merge puts one first.
std::vector<bool> items_in_play(const InstanceData& data, const Proof& proof) {
  std::vector<bool> in_play(data.item_count());
  for (ItemId item = 0; item < data.item_count(); ++item) in_play[item] = data.quantity[item] > 0;
  bool at_root = true;
  for (const Step& step : proof.steps) {
    const auto* merge = std::get_if<MergeStep>(&step);
    at_root = at_root && merge != nullptr;
    if (merge == nullptr) continue;
    if (at_root) {
      for (const ItemId item : merge->items) in_play[item] = false;
    }
    in_play[merge->items.front()] = true;
  }
  return in_play;
}

}  // namespace

Catalogue::Catalogue(const InstanceData& data, const Proof& proof) : data_(data) {
  const auto in_play = items_in_play(data, proof);
  items_ = Rows<ItemId>::gather(data.lists.size(), [&](auto put) {
    for (ItemId item = 0; item < data.item_count(); ++item) {
      if (in_play[item]) put(data.list[item], item);
    }
  });
}

std::span<const Catalogue::Seat> Catalogue::seats(PlayerId player) {
  if (seats_.size() == 0) {
    seats_ = Rows<Seat>::gather(data_.player_count(), [&](auto put) {
      for (ListId list = 0; list < data_.lists.size(); ++list) {
        if (items(list).empty()) continue;
        std::int32_t position = 0;
        for (const PlayerId member : data_.lists[list]) put(member, Seat{list, position++});
      }
    });
  }
  return seats_[player];
}

PlayerId Catalogue::profile(PlayerId player) {
  if (!profiles_.empty()) return profiles_[player];
  std::vector<bool> personal(data_.lists.size());
  for (ItemId item = 0; item < data_.personal.size(); ++item) {
    if (!data_.personal[item].empty()) personal[data_.list[item]] = true;
  }
  const auto by_lists = [this](PlayerId a, PlayerId b) {
    return std::ranges::lexicographical_compare(seats(a), seats(b), {}, &Seat::list, &Seat::list);
  };
  std::set<PlayerId, decltype(by_lists)> models(by_lists);
  for (PlayerId next = 0; next < data_.player_count(); ++next) {
    const bool own = std::ranges::any_of(seats(next), [&](Seat at) { return personal[at.list]; });
    profiles_.push_back(own ? next : *models.insert(next).first);
  }
  return profiles_[player];
}

}  // namespace evenhand::checker::v1

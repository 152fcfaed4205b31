#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <string>
#include <vector>

#include "evenhand/instance.hpp"
#include "instance/limits.hpp"
#include "util/types.hpp"

// Small instances, and the numbers of a step, from a fuzzer's bytes.
namespace evenhand::fuzz {

inline constexpr int kMostPlayers = 4;
inline constexpr Count kMostCopies = 7;

// Spells it out, where a seed would hide from the fuzzer which change made a difference.
class InstanceReader {
 public:
  explicit InstanceReader(FuzzedDataProvider& input) : input_(input) {}

  Instance read(bool with_rules) && {
    for (int left = 1 + up_to(kMostPlayers - 1); left > 0; --left) add_player();
    for (int left = up_to(kMostCopies); left > 0; --left) add_item();
    if (!with_rules) return {players_, items_};
    for (Item& item : items_) add_rules(item);
    for (Player& player : players_) add_rules(player);
    Rules rules{item_lists(), item_lists()};
    if (input_.ConsumeBool()) rules.max_moves = up_to(kMostCopies);
    return {players_, items_, rules};
  }

 private:
  int up_to(int most) { return input_.ConsumeIntegralInRange(0, most); }
  Number amount() {
    constexpr std::int64_t kLargest = limits::kTotal / (kMostPlayers + kMostCopies);
    const int small = up_to(63);
    return small < 60 ? small % 20 : kLargest - up_to(3) * (kLargest / 4) - up_to(3);
  }

  void add_player() {
    Player player = {"p" + std::to_string(players_.size())};
    const int fields = up_to(7);
    if ((fields & 1) != 0) player.share = 1 + up_to(2);
    if ((fields & 2) != 0) player.start = amount();
    if ((fields & 4) != 0) player.max_items = up_to(3);
    players_.push_back(player);
  }

  void add_item() {
    Item item = {"i" + std::to_string(items_.size())};
    item.quantity = std::min<Count>((1 + up_to(3)) % 4, kMostCopies - copies_);
    copies_ += item.quantity;
    const bool personal = input_.ConsumeBool();
    const int barred = up_to((1 << kMostPlayers) - 1);
    std::vector<std::string> eligible;
    for (std::size_t at = 0; at < players_.size(); ++at) {
      if ((barred >> at & 1) != 0) continue;
      eligible.push_back(players_[at].name);
      if (personal) item.values.emplace_back(players_[at].name, amount());
    }
    if (item.values.empty()) {
      item.value = amount();
      item.eligible = eligible;
    }
    items_.push_back(item);
  }

  std::vector<std::string> player_names(Count most) {
    std::vector<std::string> names(up_to(static_cast<int>(most)));
    for (std::string& name : names) name = players_[up_to(kMostPlayers - 1) % players_.size()].name;
    return names;
  }

  void add_rules(Item& item) {
    const int fields = up_to(31);
    item.required = (fields & 1) != 0;
    if ((fields & 2) != 0) item.max_per_player = up_to(2);
    if ((fields & 4) != 0) item.uses = {{"km", amount()}};
    if ((fields & 8) != 0) item.fixed = player_names(2);
    if ((fields & 16) != 0) item.current = player_names(item.quantity);
    measured_ = measured_ || !item.uses.empty();
  }

  void add_rules(Player& player) {
    const int fields = up_to(31);
    if ((fields & 1) != 0) player.min_items = up_to(3);
    if ((fields & 2) != 0) player.min_total = amount();
    if ((fields & 4) != 0) player.max_total = amount();
    Limit limit;
    if ((fields & 8) != 0) limit.min = amount();
    if ((fields & 16) != 0) limit.max = amount();
    if (measured_ && limit != Limit{}) player.limits = {{"km", limit}};
  }

  std::vector<std::vector<std::string>> item_lists() {
    std::vector<std::vector<std::string>> lists(up_to(2));
    for (std::vector<std::string>& list : lists) {
      const int members = up_to((1 << kMostCopies) - 1);
      for (std::size_t at = 0; at < items_.size(); ++at) {
        if ((members >> at & 1) != 0) list.push_back(items_[at].name);
      }
    }
    return lists;
  }

  FuzzedDataProvider& input_;
  std::vector<Player> players_;
  std::vector<Item> items_;
  Count copies_ = 0;
  bool measured_ = false;
};

class NumberReader {
 public:
  explicit NumberReader(FuzzedDataProvider& input) : input_(input) {}

  std::int32_t index() { return input_.ConsumeIntegralInRange(-1, 7); }
  std::int64_t number() {
    const int small = input_.ConsumeIntegralInRange(0, 255);
    return small < 200 ? small : input_.ConsumeIntegral<std::int64_t>();
  }
  std::pair<std::int32_t, std::int64_t> entry() { return {index(), number()}; }

 protected:
  template <class Entry, class Reader>
  std::vector<Entry> list(Entry (Reader::*read)()) {
    std::vector<Entry> entries(input_.ConsumeIntegralInRange(0, 7));
    for (Entry& next : entries) next = (static_cast<Reader*>(this)->*read)();
    return entries;
  }

  FuzzedDataProvider& input_;
};

// Puts steps that the input spells in place of some, and says whether it did.
template <class Reader, class AnyStep>
bool respell(std::vector<AnyStep>& steps, FuzzedDataProvider& input) {
  const int count = input.ConsumeIntegralInRange(0, 7) - 4;
  for (int left = count; left > 0; --left) {
    const auto at = input.ConsumeIntegralInRange<std::size_t>(0, steps.size());
    steps.resize(std::max(steps.size(), at + 1));
    steps[at] = Reader(input).step();
  }
  return count > 0;
}

}  // namespace evenhand::fuzz

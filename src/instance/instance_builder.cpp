#include "instance/instance_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "instance/permutation.hpp"
#include "util/interruption.hpp"

namespace evenhand {

namespace {

constexpr Units kTooLarge = limits::kTotal + 1;
constexpr ListId kFirstLists = 4096;

template <class T>
std::vector<T> permuted(const std::vector<T>& entries, const std::vector<std::int32_t>& order) {
  std::vector<T> result(order.size());
  for (std::size_t at = 0; at < order.size(); ++at) result[at] = entries[order[at]];
  return result;
}

[[noreturn]] void refuse_repeated_item(std::string_view name) {
  throw InputError(fmt::format("two items are named \"{}\"", name));
}

void set_shares(InstanceData& data, const std::vector<Number>& shares) {
  const auto within_limit = [](Wide whole) {
    if (whole > limits::kShare) {
      throw InputError("the shares need more than 18 digits over their common denominator",
                       ErrorCode::kTooLarge);
    }
    return static_cast<std::int64_t>(whole);
  };
  std::int64_t denominator = 1;
  for (const Number& share : shares) {
    const std::int64_t own = within_limit(share.denominator());
    denominator = within_limit(Wide{denominator} * (own / std::gcd(own, denominator)));
  }
  std::int64_t common = 0;
  data.share.resize(shares.size());
  for (std::size_t added = 0; added < shares.size(); ++added) {
    const auto whole = within_limit(within_limit(shares[added].numerator()) *
                                    (denominator / shares[added].denominator()));
    data.share[data.player_order[added]] = whole;
    common = std::gcd(common, whole);
  }
  for (auto& share : data.share) share /= common;
  data.share_unit = Number(common, denominator);
}

void merge_equal_lists(InstanceData& data) {
  InternedRows<PlayerId> distinct;
  const auto numbers = distinct.intern_all(data.lists);
  data.lists = std::move(distinct).release();
  for (ListId& list : data.list) list = numbers[list];
}

void set_unit(InstanceData& data, int decimals) {
  const auto amounts = {&data.start, &data.value, &data.personal.cells};
  Units common = 0;
  for (const auto* some : amounts) {
    for (const Units amount : *some) {
      if (common != 1) common = std::gcd(common, amount);
    }
  }
  if (common == 0) return;
  if (common > 1) {
    for (auto* some : amounts) {
      for (Units& amount : *some) amount /= common;
    }
  }
  data.unit = Number(common, Decimal{1, 0}.scaled(decimals));
}

}  // namespace

PlayerId InstanceBuilder::add_player(std::string_view name, const PlayerTerms& terms) {
  if (name.empty()) throw InputError("a player's name is empty");
  if (terms.share == 0) throw InputError("a share must be above 0");
  if (player_count() == limits::kPlayers) {
    throw InputError(fmt::format("there are more than {} players", limits::kPlayers),
                     ErrorCode::kTooLarge);
  }
  const PlayerId player = player_count();
  if (!names_.add(composed(name))) {
    throw InputError(fmt::format("two players are named \"{}\"", name));
  }
  shares_.push_back(terms.share);
  starts_.push_back(terms.start);
  limits_.push_back(count_limit("max_items", terms.max_items));
  rules_.add_player(player, terms);
  allow_interruption_after(500);
  return player;
}

std::optional<PlayerId> InstanceBuilder::find_player(std::string_view name) const {
  const PlayerId player = names_.find_composed(name);
  return player < 0 ? std::nullopt : std::optional(player);
}

PlayerId InstanceBuilder::known_player(std::string_view name) const {
  if (const auto player = find_player(name)) return *player;
  throw InputError(fmt::format("unknown player \"{}\"{}", name, names_.suggestion_for(name)),
                   ErrorCode::kUnknownName);
}

ItemId InstanceBuilder::known_item(std::string_view name) {
  for (ItemId item = item_index_.names().size(); item < item_names_.size(); ++item) {
    if (!item_index_.add(item_names_[item])) refuse_repeated_item(item_names_[item]);
  }
  if (const ItemId item = item_index_.find_composed(name); item >= 0) return item;
  throw InputError(fmt::format("unknown item \"{}\"{}", name, item_index_.suggestion_for(name)),
                   ErrorCode::kUnknownName);
}

ListId InstanceBuilder::add_list(std::span<PlayerId> players) {
  std::ranges::sort(players);
  return store_list(players.first(players.size() - std::ranges::unique(players).size()));
}

ListId InstanceBuilder::store_list(std::span<const PlayerId> sorted) {
  allow_interruption_after(20 * std::ssize(sorted));
  if (first_lists_.rows().size() < kFirstLists) return first_lists_.intern(sorted);
  if (const ListId known = first_lists_.find(sorted); known >= 0) return known;
  later_lists_.add_row(sorted);
  return kFirstLists + later_lists_.size() - 1;
}

std::span<const PlayerId> InstanceBuilder::stored_list(ListId list) const {
  return list < kFirstLists ? first_lists_.rows()[list] : later_lists_[list - kFirstLists];
}

void InstanceBuilder::add_item(std::string_view name, Decimal value, ListId eligible,
                               const ItemTerms& terms) {
  const Count quantity = common().quantity_of(terms);
  if (name.empty()) throw InputError("an item's name is empty");
  if (quantity < 0) throw InputError("a quantity is negative");
  if (item_names_.size() == limits::kItems) {
    throw InputError(fmt::format("there are more than {} items", limits::kItems),
                     ErrorCode::kTooLarge);
  }
  if (quantity > limits::kCopies - copies_) {
    throw InputError(fmt::format("there are more than {} copies in all", limits::kCopies),
                     ErrorCode::kTooLarge);
  }
  rules_.add_item(item_names_.size(), terms);
  copies_ += quantity;
  item_names_.add_composed(name);
  quantities_.push_back(quantity);
  item_lists_.push_back(eligible);
  values_.cells.push_back(value);
  values_.close_row();
  allow_interruption_after(500);
}

void InstanceBuilder::add_personal_item(std::string_view name,
                                        std::span<std::pair<PlayerId, Decimal>> values,
                                        const ItemTerms& terms) {
  std::ranges::sort(values, {}, &std::pair<PlayerId, Decimal>::first);
  std::vector<PlayerId> players;
  players.reserve(values.size());
  for (const auto& [player, value] : values) {
    if (!players.empty() && players.back() == player) {
      throw InputError(fmt::format("two values are given for \"{}\"", player_name(player)));
    }
    players.push_back(player);
  }
  add_item(name, values.empty() ? Decimal{} : values[0].second, store_list(players), terms);
  for (std::size_t at = 1; at < values.size(); ++at) values_.cells.push_back(values[at].second);
  values_.begin.back() = std::ssize(values_.cells);
}

bool InstanceBuilder::fits(int decimals) const {
  Wide total = 0;
  for (const Decimal start : starts_) total += start.scaled(decimals);
  for (ItemId item = 0; item < values_.size(); ++item) {
    Units greatest = 0;
    for (const Decimal value : values_[item]) greatest = std::max(greatest, value.scaled(decimals));
    total += Wide{greatest} * quantities_[item];
    if (greatest == kTooLarge || total > limits::kTotal) return false;
  }
  return total <= limits::kTotal;
}

int InstanceBuilder::value_decimals(Source& source, Overflow overflow) const {
  int written = 0;
  for (const auto* amounts : {&starts_, &values_.cells}) {
    for (const Decimal amount : *amounts) written = std::max(written, amount.decimals());
  }
  const int decimals = choose_decimals(
      "the values", written, [&](int tried) { return fits(tried); }, overflow, source);
  if (decimals != written) source.rounded_to_decimals = decimals;
  return decimals;
}

void InstanceBuilder::place_players(InstanceData& data, int decimals) const {
  const Names& names = names_.names();
  const auto order = names.byte_order();
  for (const PlayerId added : order) {
    data.player_names.add(names[added]);
    data.start.push_back(starts_[added].scaled(decimals));
    data.max_items.push_back(limits_[added]);
  }
  data.player_order = inverse(order);
  set_shares(data, shares_);
}

void InstanceBuilder::place_item_names(InstanceData& data, const std::vector<ItemId>& order) const {
  data.item_names.reserve_like(item_names_);
  std::string_view previous;
  item_names_.visit(order, [&](ItemId, std::string_view name) {
    if (std::exchange(previous, name) == name) refuse_repeated_item(name);
    data.item_names.add(name);
  });
}

void InstanceBuilder::place_lists(InstanceData& data, const std::vector<ItemId>& order) const {
  const auto is_everyone = [&](ListId list) {
    return list == kEveryone || std::ssize(stored_list(list)) == player_count();
  };
  data.list = permuted(item_lists_, order);
  std::vector<ListId> renumbered(first_lists_.rows().size() + later_lists_.size() + 1, -1);
  ListId& everyone = renumbered.back();
  std::vector<ListId> used;
  for (ListId& list : data.list) {
    ListId& number = is_everyone(list) ? everyone : renumbered[list];
    if (number < 0) {
      number = static_cast<ListId>(used.size());
      used.push_back(list);
    }
    list = number;
  }
  data.lists.begin.reserve(used.size() + 1);
  data.lists.cells.reserve(first_lists_.rows().cells.size() + later_lists_.cells.size() +
                           player_count());
  for (const ListId list : used) {
    // Any permutation of the players will do for everyone, as each list is sorted below.
    data.lists.add_row(list == kEveryone ? data.player_order : stored_list(list));
  }
  for (PlayerId& player : data.lists.cells) player = data.player_order[player];
  for (ListId list = 0; list < data.lists.size(); ++list) std::ranges::sort(data.lists[list]);
}

void InstanceBuilder::place_values(InstanceData& data, const std::vector<ItemId>& order,
                                   int decimals) const {
  data.value.reserve(order.size());
  if (std::ssize(values_.cells) == values_.size()) {
    for (const ItemId added : order) data.value.push_back(values_.cells[added].scaled(decimals));
    return;
  }
  std::vector<Units> by_player(player_count());
  for (const ItemId added : order) {
    const auto written = values_[added];
    Units least = written[0].scaled(decimals);
    Units greatest = least;
    for (std::size_t at = 0; written.size() > 1 && at < written.size(); ++at) {
      const Units value = written[at].scaled(decimals);
      by_player[data.player_order[stored_list(item_lists_[added])[at]]] = value;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
    }
    if (least != greatest) {
      for (const PlayerId player : data.eligible(data.personal.size())) {
        data.personal.cells.push_back(by_player[player]);
      }
    }
    data.personal.close_row();
    data.value.push_back(greatest);
  }
  if (data.personal.cells.empty()) data.personal = {};
}

// One pass for each field, as a tight loop lets the processor overlap its scattered reads.
void InstanceBuilder::place_items(InstanceData& data, int decimals) {
  const auto after_pass = [&, items = item_names_.size()] {
    allow_interruption_after(std::int64_t{50} * items);
  };
  const auto order = item_names_.byte_order();
  after_pass();
  place_item_names(data, order);
  item_names_ = {};
  item_index_ = {};
  after_pass();
  place_lists(data, order);
  after_pass();
  place_values(data, order, decimals);
  after_pass();
  values_ = {};
  if (std::exchange(later_lists_, {}).size() > 0) merge_equal_lists(data);
  data.quantity = permuted(quantities_, order);
  data.item_order = inverse(order);
}

Instance InstanceBuilder::build(Source source, Overflow overflow) && {
  if (player_count() == 0) throw InputError("there are no players");
  auto data = std::make_shared<InstanceData>();
  const int decimals = value_decimals(source, overflow);
  place_players(*data, decimals);
  place_items(*data, decimals);
  set_unit(*data, decimals);
  data->source = std::move(source);
  std::move(rules_).build(*data, overflow);
  return Instance(std::move(data));
}

}  // namespace evenhand

#include "generate/rule_families.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

namespace evenhand::generator {

namespace {

Limit even_part(const Draft& draft, Count total) {
  return {total / draft.player_count, divide_up<Count>(total, draft.player_count)};
}

PlayerTerms even_counts(const Draft& draft, Count copies) {
  return {.max_items = divide_up<Count>(copies, draft.player_count),
          .min_items = copies / draft.player_count};
}

struct Label {
  std::string_view name;
  std::int64_t last_percent;
};

// Gives each label to a run of places, whose teams come in turn, so that it is spread evenly.
void label_places(Draft& draft, std::span<const Label> labels, const std::vector<ItemId>& item_at,
                  std::vector<WrittenUses>& uses, NamedLimits& limits) {
  ItemId first = 0;
  for (const auto& [name, last_percent] : labels) {
    const auto last = static_cast<ItemId>(draft.item_count * last_percent / 100);
    if (last > first) limits.emplace_back(name, even_part(draft, last - first));
    for (; first < last; ++first) uses[item_at[first]].push_back(draft.use(name, 1));
  }
}

// The same items in other places, each in the team that it was in.
std::vector<ItemId> shuffled_within_teams(Draft& draft, std::vector<ItemId> item_at) {
  for (ItemId place = 0; place < draft.item_count; ++place) {
    const ItemId rounds_back = draft.random.below(place / draft.player_count + 1);
    std::swap(item_at[place], item_at[place - rounds_back * draft.player_count]);
  }
  return item_at;
}

// Who works each shift. Nobody works in two periods in a row, unless they are alone.
class RotaPlan {
 public:
  explicit RotaPlan(Draft& draft) : draft_(draft), workers_(draft.player_count) {
    for (PlayerId player = 0; player < draft.player_count; ++player) workers_[player].id = player;
  }

  void open_period(bool is_night) {
    ++period_;
    is_night_ = is_night;
    next_ = 0;
    draft_.random.shuffle(workers_);
    std::ranges::stable_sort(workers_, {}, [&](const Worker& one) {
      return std::tuple(one.last_period + 1 == period_, is_night ? one.nights : -one.nights);
    });
  }

  PlayerId take() {
    Worker& worker = workers_[next_++];
    worker.last_period = period_;
    worker.nights += is_night_ ? 1 : 0;
    return worker.id;
  }

  Limit nights() const {
    const auto [fewest, most] = std::ranges::minmax(workers_, {}, &Worker::nights);
    return {fewest.nights, most.nights};
  }

 private:
  struct Worker {
    PlayerId id = 0;
    std::int32_t last_period = -1;
    std::int32_t nights = 0;
  };

  Draft& draft_;
  std::vector<Worker> workers_;
  std::int32_t period_ = 0;
  bool is_night_ = false;
  std::size_t next_ = 0;
};

}  // namespace

// The item at place p is in team p mod the number of teams.
void teams(Draft& draft) {
  constexpr std::array<Label, 2> kGenders = {{{"f", 35}, {"m", 100}}};
  constexpr std::array<Label, 4> kPositions = {
      {{"goal", 15}, {"back", 50}, {"mid", 80}, {"front", 100}}};
  constexpr ItemId kItemsToAList = 16;
  const std::vector<ItemId> item_at = draft.shuffled_numbers(draft.item_count);
  const std::vector<ItemId> reordered = shuffled_within_teams(draft, item_at);
  std::vector<WrittenUses> uses(draft.item_count);
  PlayerTerms terms = even_counts(draft, draft.item_count);
  label_places(draft, kGenders, item_at, uses, terms.limits);
  label_places(draft, kPositions, reordered, uses, terms.limits);
  draft.add_players(terms);
  for (WrittenUses& own : uses) {
    const Units rating = std::llround(1500 + 300 * draft.standard_normal());
    draft.add_item(std::max<Units>(100, rating), InstanceBuilder::kEveryone,
                   {.uses = std::move(own)});
  }
  for (ItemId place = 0; place + kItemsToAList <= draft.item_count; place += kItemsToAList) {
    draft.builder.add_together(std::array{item_at[place], reordered[place]});
    if (draft.player_count == 1) continue;
    draft.builder.add_apart(std::span(item_at).subspan(place + 1, std::min(3, draft.player_count)));
  }
}

// A day has three periods. Each has some shifts, and is too near the next for anyone to work both.
void rota(Draft& draft) {
  constexpr std::array<Units, 6> kMinutes = {240, 315, 450, 480, 600, 720};
  const PlayerId players = draft.player_count;
  const ItemId posts = std::max(1, players / 8);
  const auto is_night = [&](ItemId item) { return item / posts % 3 == 2; };
  RotaPlan plan(draft);
  Rows<PlayerId> crews;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    if (item % posts == 0) plan.open_period(is_night(item));
    const auto size = draft.random.between(1, std::clamp(players / 2, 1, 3));
    for (int taken = 0; taken < size; ++taken) crews.cells.push_back(plan.take());
    crews.close_row();
  }
  PlayerTerms terms;
  if (draft.item_count > 2 * posts) terms.limits.emplace_back("night", plan.nights());
  draft.add_players(terms);
  std::vector<PlayerId> eligible;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    ItemTerms shift = {.quantity = std::ssize(crews[item]), .max_per_player = 1};
    if (is_night(item)) shift.uses.push_back(draft.use("night", 1));
    eligible.assign(crews[item].begin(), crews[item].end());
    draft.fill(eligible, std::min(20, players - players * 3 / 10));
    draft.add_item(draft.random.pick(kMinutes), draft.add_list(eligible), shift);
  }
  for (ItemId first = 0; players > 1 && first + posts < draft.item_count; first += posts) {
    std::vector<ItemId> near(std::min(2 * posts, draft.item_count - first));
    std::iota(near.begin(), near.end(), first);
    draft.builder.add_apart(near);
  }
}

// Each paper needs three of the twelve who bid for it, and is worth its affinity to each.
void reviewers(Draft& draft) {
  const Count copies = draft.owners_to_an_item();
  draft.add_players(even_counts(draft, copies * draft.item_count));
  const auto turns = draft.shuffled_numbers(draft.player_count);
  std::vector<PlayerId> bidders;
  for (const ItemId place : draft.shuffled_numbers(draft.item_count)) {
    bidders.clear();
    for (Count copy = 0; copy < copies; ++copy) {
      bidders.push_back(turns[(copies * place + copy) % draft.player_count]);
    }
    draft.fill(bidders, 12);
    draft.add_personal_item(bidders, {.quantity = copies, .max_per_player = 1, .required = true});
  }
}

// Dealt in turn, the urgent cases first and each kind by its pages, the cases keep every limit.
void panels(Draft& draft) {
  const Count copies = draft.owners_to_an_item();
  const ItemId urgent = draft.item_count / 5;
  std::vector<Units> pages(draft.item_count);
  for (Units& own : pages) own = draft.random.between(1, 40);
  std::sort(pages.begin(), pages.begin() + urgent);
  std::sort(pages.begin() + urgent, pages.end());
  PlayerTerms terms = even_counts(draft, copies * draft.item_count);
  if (!pages.empty()) terms.limits.emplace_back("pages", Limit{.max = draft.ceiling(pages, 2)});
  if (urgent > 0) terms.limits.emplace_back("urgent", even_part(draft, copies * urgent));
  draft.add_players(terms);
  for (const ItemId place : draft.shuffled_numbers(draft.item_count)) {
    ItemTerms panel = {.quantity = copies, .max_per_player = 1, .required = true};
    panel.uses.push_back(draft.use("pages", pages[place]));
    if (place < urgent) panel.uses.push_back(draft.use("urgent", 1));
    draft.add_item(draft.random.between(1, 1000), InstanceBuilder::kEveryone, panel);
  }
}

}  // namespace evenhand::generator

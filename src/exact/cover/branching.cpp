#include "exact/cover/branching.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>

namespace evenhand {

namespace {

struct BranchingParams {
  double integrality_tolerance = 1e-6;  // an amount this near a whole number is whole
  double least_fat_fraction = 0.05;     // for a branch on whether a player lives on a fat item
  double importance_if_fat = 0.01;      // the factor for such an item, as another can stand in
  double importance_of_need = 0.4;      // the factor for such a player, against a thin item
};
constexpr BranchingParams kBranching;

Count round_up(double amount) {
  return static_cast<Count>(std::ceil(amount - kBranching.integrality_tolerance));
}

double distance_to_whole(double amount) { return std::abs(amount - std::round(amount)); }

Count most_copies(const FeasibilityProblem& question, const PlayerClass& player_class,
                  const Arc& arc) {
  return std::min({arc.most, question.supply[arc.item], player_class.limit});
}

// Otherwise one side of a branch on that would be the same question again.
bool has_fat_and_thin(const FeasibilityProblem& question, const PlayerClass& player_class) {
  const auto has = [&](bool fat) {
    return std::ranges::any_of(player_class.arcs, [&](const Arc& arc) {
      return player_class.is_fat(arc) == fat && most_copies(question, player_class, arc) > 0;
    });
  };
  return has(true) && has(false);
}

}  // namespace

FractionalSolution::FractionalSolution(const FeasibilityProblem& question,
                                       std::vector<ConfigurationLp::Use> uses)
    : question_(question), uses_(std::move(uses)) {
  std::erase_if(uses_, [&](const auto& use) {
    return use.weight < kBranching.integrality_tolerance ||
           question.classes[use.player_class].need == 0;
  });
  std::vector<Amount> parts;
  for (const auto& use : uses_) {
    for (const Part& part : *use.bundle)
      parts.push_back({part.item, use.player_class, use.weight * part.copies});
  }
  std::ranges::sort(parts, {},
                    [](const Amount& a) { return std::tuple(a.item, a.player_class, a.copies); });
  for (const Amount& part : parts) {
    if (!amounts_.empty() && amounts_.back().item == part.item &&
        amounts_.back().player_class == part.player_class) {
      amounts_.back().copies += part.copies;
    } else {
      amounts_.push_back(part);
    }
  }
}

// A class of one gets each of its amounts rounded up. A class of many needs whole bundles.
std::optional<Allocation> FractionalSolution::rounded() const {
  auto supply = question_.supply;
  std::vector<Count> served(question_.classes.size());
  std::vector<Units> received(question_.classes.size());
  std::vector<Count> held(question_.classes.size());
  Allocation grants;
  for (const Amount& amount : amounts_) {
    const PlayerClass& player_class = question_.classes[amount.player_class];
    if (player_class.size() != 1 || served[amount.player_class] == 1) continue;
    const Count copies = round_up(amount.copies);
    if ((supply[amount.item] -= copies) < 0 ||
        (held[amount.player_class] += copies) > player_class.limit) {
      return std::nullopt;
    }
    grants.push_back({player_class.members.front(), question_.types[amount.item], copies});
    received[amount.player_class] += copies * player_class.find(amount.item)->value;
    if (received[amount.player_class] >= player_class.need) served[amount.player_class] = 1;
  }
  for (const auto& use : uses_) {
    const PlayerClass& player_class = question_.classes[use.player_class];
    for (auto times = std::llround(use.weight);
         times > 0 && served[use.player_class] < player_class.size(); --times) {
      if (player_class.size() == 1) return std::nullopt;
      const PlayerId player = player_class.members[served[use.player_class]++];
      for (const Part& part : *use.bundle) {
        if ((supply[part.item] -= part.copies) < 0) return std::nullopt;
        grants.push_back({player, question_.types[part.item], part.copies});
      }
    }
  }
  for (std::size_t at = 0; at < served.size(); ++at) {
    if (question_.classes[at].need > 0 && served[at] < question_.classes[at].size())
      return std::nullopt;
  }
  return grants;
}

// The heaviest user leads the first side. The other users join whichever side is lighter.
Branch FractionalSolution::split_between(std::span<const Amount> amounts) const {
  std::vector<Amount> users(amounts.begin(), amounts.end());
  std::ranges::stable_sort(users, std::greater(), &Amount::copies);
  std::vector<std::int32_t> first_side;
  double lead = 0;
  for (const Amount& user : users) {
    if (lead <= 0) first_side.push_back(user.player_class);
    lead += lead <= 0 ? user.copies : -user.copies;
  }
  return Branch::split(users.front().item, std::move(first_side));
}

// The most important item that several classes share in fractions. `best` becomes its score.
std::optional<Branch> FractionalSolution::branch_on_shared_item(std::span<const double> importance,
                                                                double& best) const {
  best = -1;
  std::span<const Amount> chosen_users;
  const Amount* taker = nullptr;
  for (auto first = amounts_.begin(); first != amounts_.end();) {
    const ItemIndex item = first->item;
    const auto last = std::find_if(first, amounts_.end(), [&](auto& a) { return a.item != item; });
    const std::span<const Amount> users(std::exchange(first, last), last);
    const bool splits = question_.supply[item] == 1 && users.size() > 1;
    for (const Amount& user : users) {
      const PlayerClass& player_class = question_.classes[user.player_class];
      const double fraction = distance_to_whole(user.copies);
      if (fraction < kBranching.integrality_tolerance || (player_class.size() > 1 && !splits))
        continue;
      const bool shared = users.size() > 1 || player_class.limit != kNoLimit;
      const bool fat = player_class.is_fat(*player_class.find(item));
      const double score =
          shared ? importance[item] * fraction * (fat ? kBranching.importance_if_fat : 1) : 0;
      if (score <= best) continue;
      best = score;
      chosen_users = users;
      taker = splits ? nullptr : &user;
    }
  }
  if (best <= 0) {  // what is still fractional lies within a class of many, if anywhere
    if (auto branch = single_out_member()) return branch;
  }
  if (best < 0) return std::nullopt;
  if (taker == nullptr) return split_between(chosen_users);
  const PlayerClass& player_class = question_.classes[taker->player_class];
  const Count most = most_copies(question_, player_class, *player_class.find(taker->item));
  return Branch::take(taker->item, taker->player_class, std::min(most, round_up(taker->copies)));
}

// Hands a member of some class of many the largest item of that class's fractional bundles.
std::optional<Branch> FractionalSolution::single_out_member() const {
  std::optional<Branch> branch;
  Units largest = 0;
  for (const auto& use : uses_) {
    const PlayerClass& player_class = question_.classes[use.player_class];
    if (player_class.size() == 1 ||
        distance_to_whole(use.weight) < kBranching.integrality_tolerance)
      continue;
    for (const Part& part : *use.bundle) {
      const Units value = player_class.find(part.item)->value * part.copies;
      if (value <= largest) continue;
      largest = value;
      branch = Branch::take(part.item, use.player_class, part.copies);
    }
  }
  return branch;
}

// When rounding errors hide the way, any decision brings the end nearer.
Branch FractionalSolution::any_branch() const {
  for (std::int32_t at = 0; at < std::ssize(question_.classes); ++at) {
    const PlayerClass& player_class = question_.classes[at];
    if (player_class.need == 0) continue;
    const Arc* largest = nullptr;
    for (const Arc& arc : player_class.arcs) {
      if (most_copies(question_, player_class, arc) == 0) continue;
      if (largest == nullptr || arc.value > largest->value) largest = &arc;
    }
    if (largest == nullptr) continue;
    const Count useful = std::min(most_copies(question_, player_class, *largest),
                                  divide_up(player_class.need, largest->value));
    return Branch::take(largest->item, at, divide_up<Count>(useful, 2));
  }
  throw std::logic_error("a question that is neither satisfied nor refuted has no branch");
}

// Where fat items stand in for each other, it matters who lives on one, and not who gets which.
// None unless it scores above `best`.
std::optional<Branch> FractionalSolution::branch_on_fat(std::span<const double> importance,
                                                        double best) const {
  std::vector<double> fat(question_.classes.size());
  for (const auto& use : uses_) {
    // A bundle from before the need fell may hold more than its fat item.
    const PlayerClass& player = question_.classes[use.player_class];
    const auto is_fat = [&](Part part) { return player.is_fat(*player.find(part.item)); };
    if (std::ranges::any_of(*use.bundle, is_fat)) fat[use.player_class] += use.weight;
  }
  std::optional<Branch> branch;
  for (std::int32_t at = 0; at < std::ssize(fat); ++at) {
    const double fraction = distance_to_whole(fat[at]);
    const PlayerClass& player = question_.classes[at];
    if (player.size() != 1 || fraction < kBranching.least_fat_fraction) continue;
    const double score =
        kBranching.importance_of_need * importance[question_.item_count() + at] * fraction;
    if (score <= best || !has_fat_and_thin(question_, player)) continue;
    best = score;
    branch = Branch::fat(at);
  }
  return branch;
}

Branch FractionalSolution::choose_branch(std::span<const double> importance) const {
  double score = 0;
  auto on_item = branch_on_shared_item(importance, score);
  if (auto on_fat = branch_on_fat(importance, score)) return std::move(*on_fat);
  if (on_item) return std::move(*on_item);
  return any_branch();
}

}  // namespace evenhand

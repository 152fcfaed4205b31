#include "exact/cover/branch.hpp"

#include <algorithm>
#include <cassert>

#include "instance/limits.hpp"

namespace evenhand {

Branch Branch::split(ItemIndex item, std::vector<std::int32_t> classes) {
  Branch branch;
  branch.item_ = item;
  branch.classes_ = std::move(classes);
  std::ranges::sort(branch.classes_);
  return branch;
}

Branch Branch::take(ItemIndex item, std::int32_t player_class, Count copies) {
  Branch branch = split(item, {player_class});
  branch.copies_ = copies;
  return branch;
}

Branch Branch::fat(std::int32_t player_class) { return split(kNoItem, {player_class}); }

Step Branch::step(const FeasibilityProblem& question) const {
  std::vector<PlayerId> players;
  for (const auto player_class : classes_) {
    const auto& members = question.classes[player_class].members;
    players.insert(players.end(), members.rbegin(), members.rend());  // the last is the taker
  }
  if (item_ == kNoItem) return FatStep{players.front()};
  if (copies_ == 0) return SplitStep{question.types[item_], std::move(players)};
  return TakeStep{question.types[item_], std::move(players), copies_};
}

Units Branch::headroom(const FeasibilityProblem& question) const {
  Units least = limits::kTotal;
  if (item_ != kNoItem) return least;
  const PlayerClass& player = question.classes[classes_.front()];
  for (const Arc& arc : player.arcs) {
    if (player.is_fat(arc)) least = std::min(least, arc.value - player.need);
  }
  return least;
}

void Branch::restrict_to(FeasibilityProblem& question, std::int32_t player_class, Count most) {
  Arc* arc = question.classes[player_class].find(item_);
  if (arc == nullptr || arc->most <= most) return;
  old_most_.push_back({player_class, item_, std::exchange(arc->most, most)});
}

// A member who is handed something is no longer like the rest, so becomes a class alone.
void Branch::hand_over(FeasibilityProblem& question) {
  taker_ = classes_.front();
  if (PlayerClass& many = question.classes[taker_]; many.size() > 1) {
    PlayerClass alone{{many.members.back()}, many.need, many.limit, many.arcs};
    many.members.pop_back();
    taker_ = static_cast<std::int32_t>(question.classes.size());
    question.classes.push_back(std::move(alone));
  }
  PlayerClass& taker = question.classes[taker_];
  const Arc arc = *taker.find(item_);
  assert(copies_ <= std::min({arc.most, taker.limit, question.supply[item_]}));
  old_need_ = std::exchange(taker.need, std::max<Units>(0, taker.need - copies_ * arc.value));
  if (taker.limit != kNoLimit) taker.limit -= copies_;
  question.supply[item_] -= copies_;
  restrict_to(question, taker_, arc.most - copies_);
}

void Branch::enter(FeasibilityProblem& question, bool first_side) {
  first_side_ = first_side;
  if (item_ == kNoItem) {
    PlayerClass& player = question.classes[classes_.front()];
    for (Arc& arc : player.arcs) {
      if (player.is_fat(arc) != first_side)
        old_most_.push_back({classes_.front(), arc.item, std::exchange(arc.most, 0)});
    }
  } else if (copies_ == 0) {
    for (std::int32_t player_class = 0; player_class < std::ssize(question.classes);
         ++player_class) {
      if (std::ranges::binary_search(classes_, player_class) != first_side)
        restrict_to(question, player_class, 0);
    }
  } else if (first_side) {
    hand_over(question);
  } else {
    restrict_to(question, classes_.front(), copies_ - 1);
  }
}

void Branch::leave(FeasibilityProblem& question) {
  for (const auto& [player_class, item, most] : old_most_)
    question.classes[player_class].find(item)->most = most;
  old_most_.clear();
  if (taker_ < 0) return;
  PlayerClass& taker = question.classes[taker_];
  taker.need = old_need_;
  if (taker.limit != kNoLimit) taker.limit += copies_;
  question.supply[item_] += copies_;
  if (taker_ != classes_.front()) {
    assert(taker_ + 1 == std::ssize(question.classes));
    question.classes[classes_.front()].members.push_back(taker.members.front());
    question.classes.pop_back();
  }
  taker_ = -1;
}

Grant Branch::handed(const FeasibilityProblem& question) const {
  if (taker_ < 0) return {0, 0, 0};
  return {question.classes[taker_].members.front(), question.types[item_], copies_};
}

}  // namespace evenhand

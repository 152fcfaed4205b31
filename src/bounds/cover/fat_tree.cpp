#include "bounds/cover/fat_tree.hpp"

#include <algorithm>
#include <iterator>

namespace evenhand {

namespace {

std::int64_t numbers_in(const Step& step) {
  const auto* group = std::get_if<GroupStep>(&step);
  return 8 + (group == nullptr ? 0 : std::ssize(group->players));
}

}  // namespace

bool FatTree::applies(const Problem& problem, Level level) {
  if (problem.personalised()) return false;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Units need = problem.need_to_beat(level, player);
    bool fat = false;
    bool thin = false;
    for (const Incidence incidence : problem.incidences[player]) {
      fat |= problem.value[problem.first_type[incidence.list]] >= need;
      thin |= problem.value[problem.first_type[incidence.list + 1] - 1] < need;
    }
    if (fat && thin) return true;
  }
  return false;
}

// A depot is a run of one list's types that are fat for the same players.
FatTree::FatTree(const Problem& problem, Level level, std::int64_t proof_limit)
    : needs_(problem.needs_to_beat(level)),
      diets_(needs_.size(), kEither),
      proof_room_(proof_limit) {
  std::vector<Units> supply;
  for (ListId list = 0; list < problem.lists.size(); ++list) {
    for (TypeId type = problem.first_type[list]; type < problem.first_type[list + 1];) {
      const Units largest = problem.value[type];
      Units cap = 0;
      Units least_alike = 0;
      for (const PlayerId player : problem.lists[list]) {
        if (needs_[player] == 0) continue;
        const bool fat = largest >= needs_[player];
        clients_.cells.push_back(kDiets * player + kEither);
        clients_.cells.push_back(kDiets * player + (fat ? kFat : kThin));
        cap = std::max(cap, needs_[player]);
        if (fat) least_alike = std::max(least_alike, needs_[player]);
      }
      clients_.close_row();
      depot_value_.push_back(largest);
      supply.push_back(0);
      for (; type < problem.first_type[list + 1] && problem.value[type] >= least_alike; ++type) {
        supply.back() += problem.count[type] * std::min(problem.value[type], cap);
      }
    }
  }
  links_ = incidences_of(clients_, kDiets * problem.player_count());
  flow_.emplace(clients_, links_);
  flow_->supply = std::move(supply);
  for (PlayerId player = 0; player < problem.player_count(); ++player) set_diet(player, kEither);
}

void FatTree::set_diet(PlayerId player, Diet diet) {
  flow_->demand[kDiets * player + diets_[player]] = 0;
  flow_->demand[kDiets * player + diet] = needs_[player];
  diets_[player] = diet;
}

// A small cut is best, as fewer cases matter to it.
std::vector<PlayerId> FatTree::starved_group() const {
  std::vector<PlayerId> group;
  for (const auto client : flow_->rivals_of_neediest()) group.push_back(client / kDiets);
  std::ranges::sort(group);
  return group;
}

// Of the last leaf's group if possible. kNobody if each player lives on one sort.
PlayerId FatTree::most_mixed_player() {
  std::vector<Units> from_fat(needs_.size());
  for (std::int32_t depot = 0; depot < clients_.size(); ++depot) {
    const auto flows = flow_->flows(depot);
    for (std::size_t at = 0; at < flows.size(); at += 2) {
      const PlayerId player = clients_[depot][at] / kDiets;
      if (depot_value_[depot] >= needs_[player]) from_fat[player] += flows[at];
    }
  }
  PlayerId best = kNobody;
  double best_score = 0;
  for (PlayerId player = 0; player < std::ssize(needs_); ++player) {
    const Units mixed = std::min(from_fat[player], needs_[player] - from_fat[player]);
    if (mixed == 0) continue;
    const double score = static_cast<double>(mixed) / static_cast<double>(needs_[player]) +
                         (std::ranges::binary_search(last_group_, player) ? 1 : 0);
    if (score > best_score) std::tie(best, best_score) = std::pair(player, score);
  }
  return best;
}

// `involved` are the players in the leaves of the subtree just ended. False at the root.
bool FatTree::backtrack(std::vector<PlayerId> involved) {
  for (; !path_.empty(); path_.pop_back()) {
    Case& last = path_.back();
    const bool matters = std::ranges::binary_search(involved, last.player);
    if (matters && last.second == 0) {
      last.involved = std::move(involved);
      last.second = steps_.size();
      set_diet(last.player, kThin);
      return true;
    }
    set_diet(last.player, kEither);
    if (matters) {
      std::vector<PlayerId> both;
      std::ranges::set_union(involved, last.involved, std::back_inserter(both));
      involved = std::move(both);
      continue;
    }
    const auto first = steps_.begin() + static_cast<std::ptrdiff_t>(last.step);
    const auto end =
        last.second > 0 ? steps_.begin() + static_cast<std::ptrdiff_t>(last.second) : first + 1;
    for (auto step = first; step != end; ++step) proof_room_ += numbers_in(*step);
    steps_.erase(first, end);
  }
  return false;
}

FatTree::Verdict FatTree::run(Work& work) {
  while (work.remains() && flow_->solve(work)) {
    work.spend(3 * std::ssize(clients_.cells));
    if (proof_room_ < 0) return Verdict::kStands;
    if (auto group = starved_group(); !group.empty()) {
      last_group_ = group;
      proof_room_ -= numbers_in(steps_.emplace_back(GroupStep{group}));
      if (!backtrack(std::move(group))) return Verdict::kRefuted;
      continue;
    }
    const PlayerId player = most_mixed_player();
    if (player == kNobody) return Verdict::kStands;
    path_.push_back({player, steps_.size(), 0, {}});
    proof_room_ -= numbers_in(steps_.emplace_back(FatStep{player}));
    set_diet(player, kFat);
  }
  return Verdict::kPaused;
}

}  // namespace evenhand

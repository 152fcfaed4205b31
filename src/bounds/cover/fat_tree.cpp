#include "bounds/cover/fat_tree.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <iterator>
#include <numeric>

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

// A source is a run of one list's types that are fat for the same players.
FatTree::FatTree(const Problem& problem, Level level, std::int64_t proof_limit)
    : needs_(problem.needs_to_beat(level)),
      restrictions_(needs_.size(), kEither),
      proof_limit_(proof_limit) {
  std::vector<Units> supply;
  for (ListId list = 0; list < problem.lists.size(); ++list) {
    for (TypeId type = problem.first_type[list]; type < problem.first_type[list + 1];) {
      const Units largest = problem.value[type];
      Units cap = 0;
      Units least_alike = 0;
      for (const PlayerId player : problem.lists[list]) {
        if (needs_[player] == 0) continue;
        const bool fat = largest >= needs_[player];
        sinks_.cells.push_back(kRestrictions * player + kEither);
        sinks_.cells.push_back(kRestrictions * player + (fat ? kFat : kThin));
        cap = std::max(cap, needs_[player]);
        if (fat) least_alike = std::max(least_alike, needs_[player]);
      }
      sinks_.close_row();
      source_value_.push_back(largest);
      supply.push_back(0);
      for (; type < problem.first_type[list + 1] && problem.value[type] >= least_alike; ++type) {
        supply.back() += problem.count[type] * std::min(problem.value[type], cap);
      }
    }
  }
  incidences_ = incidences_of(sinks_, kRestrictions * problem.player_count());
  flow_.emplace(sinks_, incidences_);
  flow_->supply = std::move(supply);
  for (PlayerId player = 0; player < problem.player_count(); ++player)
    restrict_player(player, kEither);
}

void FatTree::restrict_player(PlayerId player, Restriction restriction) {
  flow_->demand[kRestrictions * player + restrictions_[player]] = 0;
  flow_->demand[kRestrictions * player + restriction] = needs_[player];
  restrictions_[player] = restriction;
}

// A small cut is best, as fewer cases matter to it.
std::vector<PlayerId> FatTree::deficient_group() const {
  std::vector<PlayerId> group;
  for (const auto sink : flow_->hall_violator()) group.push_back(sink / kRestrictions);
  std::ranges::sort(group);
  return group;
}

// Of the last leaf's group if possible. kNobody if no player gets both fat and thin flow.
PlayerId FatTree::most_mixed_player() {
  std::vector<Units> from_fat(needs_.size());
  for (std::int32_t source = 0; source < sinks_.size(); ++source) {
    const auto flows = flow_->flows(source);
    for (std::size_t at = 0; at < flows.size(); at += 2) {
      const PlayerId player = sinks_[source][at] / kRestrictions;
      if (source_value_[source] >= needs_[player]) from_fat[player] += flows[at];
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
      restrict_player(last.player, kThin);
      return true;
    }
    restrict_player(last.player, kEither);
    if (matters) {
      std::vector<PlayerId> both;
      std::ranges::set_union(involved, last.involved, std::back_inserter(both));
      involved = std::move(both);
      continue;
    }
    const auto first = steps_.begin() + static_cast<std::ptrdiff_t>(last.step);
    const auto end =
        last.second > 0 ? steps_.begin() + static_cast<std::ptrdiff_t>(last.second) : first + 1;
    for (auto step = first; step != end; ++step) proof_size_ -= numbers_in(*step);
    steps_.erase(first, end);
  }
  return false;
}

FatTree::Verdict FatTree::run(Work& work) {
  while (work.remains() && flow_->solve(work)) {
    work.spend(3 * std::ssize(sinks_.cells));
    if (proof_size_ > proof_limit_) return Verdict::kStands;
    if (auto group = deficient_group(); !group.empty()) {
      last_group_ = group;
      proof_size_ += numbers_in(steps_.emplace_back(GroupStep{group}));
      if (backtrack(std::move(group))) continue;
      assert(proof_size_ == std::transform_reduce(steps_.begin(), steps_.end(), std::int64_t{0},
                                                  std::plus(), numbers_in));
      return Verdict::kRefuted;
    }
    const PlayerId player = most_mixed_player();
    if (player == kNobody) return Verdict::kStands;
    path_.push_back({player, steps_.size(), 0, {}});
    proof_size_ += numbers_in(steps_.emplace_back(FatStep{player}));
    restrict_player(player, kFat);
  }
  return Verdict::kPaused;
}

}  // namespace evenhand

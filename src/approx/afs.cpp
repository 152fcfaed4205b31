#include "approx/afs.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "approx/audit.hpp"

// The local search of Asadpour, Feige and Saberi, as in the appendix of Cheng and Mao. Each tuple
// of a stack holds one thin edge and the edges of E that block it. Build pushes an edge, of pieces
// that the stack does not use, for a player whom some blocker can reach. Contract takes an edge
// that nothing blocks, and uses it to release the lowest blocker who can reach its player.
//
// The forest has a tree for each blocker, in the stack's order, and each is complete before the
// next begins. So a player's root is in the lowest tuple that can reach them.
namespace evenhand::approx {

namespace {

class AfsSearch {
 public:
  AfsSearch(PartialAllocation& allocation, Journal& journal)
      : allocation_(allocation),
        thin_(allocation.thin),
        journal_(journal),
        forest_(allocation.fat_graph, allocation.matching, allocation.pacer),
        tuple_of_(allocation.resources.player_count()) {}

  // Returns false when stuck.
  bool cover(PlayerId player) {
    journal_.player = player;
    tuple_of_[player] = 0;
    stack_.emplace_back().blocking = {player};
    while (!stack_.empty()) {
      assert(audit_.passes(allocation_, stack_));
      if (stack_.back().blocking.empty()) {
        contract();
      } else if (const PlayerId addable = find_addable_player(); addable != kNobody) {
        build(addable);
      } else {
        return false;
      }
    }
    return true;
  }

  Refutation dual() const { return afs_dual(allocation_, forest_.players()); }

 private:
  // Grows the top tuple's trees, and prefers a player in them whose edge would be unblocked.
  PlayerId find_addable_player() {
    for (const PlayerId blocker : stack_.back().blocking) {
      const PlayerId player =
          forest_.grow(blocker, [&](PlayerId other) { return allocation_.has_free_edge(other); });
      if (player != kNobody) return player;
    }
    // Those before the cursor had too little, but a Contract may have freed pieces since.
    const auto players = forest_.players();
    for (std::size_t tried = 0; tried < players.size(); ++tried, ++cursor_) {
      allocation_.pacer.spend();
      if (cursor_ >= players.size()) cursor_ = 0;
      if (thin_.supply(players[cursor_]).active >= allocation_.thresholds.small) {
        return players[cursor_];
      }
    }
    return kNobody;
  }

  void build(PlayerId player) {
    Tuple tuple{.addable = {player, thin_.pick(player, allocation_.thresholds.small)},
                .blocking = {},
                .trees = forest_.mark(),
                .cursor = cursor_};
    thin_.lock(tuple.addable.bundle);
    for (const PieceId piece : tuple.addable.bundle) {
      if (thin_[piece].owner != kNobody) tuple.blocking.push_back(thin_[piece].owner);
    }
    std::ranges::sort(tuple.blocking);
    tuple.blocking.erase(std::ranges::unique(tuple.blocking).begin(), tuple.blocking.end());
    for (const PlayerId blocker : tuple.blocking) {
      thin_.lock(allocation_.bundle_of[blocker]);
      tuple_of_[blocker] = std::ssize(stack_);
    }
    stack_.push_back(std::move(tuple));
    journal_.count_build(std::ssize(stack_));
    journal_.trace("build", {{"layer", std::ssize(stack_)},
                             {"addable", 1},
                             {"blocking", std::ssize(stack_.back().blocking)}});
  }

  // Only the top tuple can have lost its last blocker.
  void contract() {
    Edge edge = std::move(stack_.back().addable);
    stack_.pop_back();
    const PlayerId root = forest_.flip(edge.player);
    const std::int64_t index = tuple_of_[root];
    while (std::ssize(stack_) > index + 1) discard_top();

    Tuple& top = stack_.back();
    forest_.cut_to(top.trees);
    cursor_ = top.cursor;
    std::erase(top.blocking, root);
    thin_.unlock(allocation_.bundle_of[root]);
    allocation_.release(root);
    const PlayerId player = edge.player;
    allocation_.add(std::move(edge));
    thin_.unlock(allocation_.bundle_of[player]);

    journal_.count_collapse(index + 1);
    journal_.trace("collapse", {{"layer", index + 1}, {"released", 1}});
    if (index == 0) stack_.clear();
  }

  void discard_top() {
    thin_.unlock(stack_.back().addable.bundle);
    for (const PlayerId blocker : stack_.back().blocking) {
      thin_.unlock(allocation_.bundle_of[blocker]);
    }
    stack_.pop_back();
  }

  PartialAllocation& allocation_;
  ThinItems& thin_;
  Journal& journal_;
  graph::Forest forest_;
  std::vector<Tuple> stack_;
  std::vector<std::int64_t> tuple_of_;  // by blocker
  std::size_t cursor_ = 0;              // in the forest's players
  [[maybe_unused]] AfsAudit audit_;
};

}  // namespace

std::optional<Refutation> afs_search(PartialAllocation& allocation, Journal& journal) {
  AfsSearch search(allocation, journal);
  for (const PlayerId player : allocation.uncovered_players()) {
    if (!search.cover(player)) return search.dual();
  }
  return std::nullopt;
}

}  // namespace evenhand::approx

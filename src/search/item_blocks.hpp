#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "problem/problem.hpp"
#include "util/fetch.hpp"
#include "util/random.hpp"
#include "util/work.hpp"

namespace evenhand {

using BlockId = std::int32_t;

// Copies of one type that the local searches move together.
struct Block {
  Units value = 0;  // of all its copies; the greatest, if personal
  ListId list = 0;
  std::int32_t copies = 1;
};

// A block as one player sees it.
struct Choice {
  Units value = 0;
  BlockId block = 0;
  std::int32_t copies = 1;
};

// A problem's copies in blocks. A type with few copies for its players has a block for each. A
// plentiful one has blocks of 1, 2, 4, ... copies, enough of each size to share it out in any way.
class ItemBlocks {
 public:
  explicit ItemBlocks(const Problem& problem);

  // For personal values: leaves each player only the choices that are good value at these prices
  // by type, enough for their need a few times over.
  void keep_core(std::span<const double> prices, std::span<const Units> needs);

  const Problem& problem() const { return problem_; }
  BlockId size() const { return static_cast<BlockId>(blocks_.size()); }
  const Block& operator[](BlockId block) const { return blocks_[block]; }
  // Outside the cover shape: a type's blocks run from here to the next type's first.
  BlockId first_of(TypeId type) const { return first_of_type_[type]; }
  TypeId type(BlockId block) const { return type_[block]; }

  Units value_to(PlayerId player, BlockId block) const {
    if (!problem_.personalised()) return blocks_[block].value;
    return problem_.value_to(player, type_[block]) * blocks_[block].copies;
  }

  // For another player than the one whose choice it is.
  Units value_to(PlayerId other, const Choice& choice) const {
    return problem_.personalised() ? value_to(other, choice.block) : choice.value;
  }

  bool may_have(PlayerId player, BlockId block) const {
    if (members_.empty()) return problem_.position_of(player, blocks_[block].list) >= 0;
    return members_[std::size_t{1} * player * problem_.lists.size() + blocks_[block].list];
  }

  std::int64_t open_to(PlayerId player) const { return open_to_[player]; }

  std::int64_t open_to_all() const { return std::reduce(open_to_.begin(), open_to_.end()); }
  // The blocks that two players could pass to each other, on average, were lists random.
  double in_common() const;

  // What the player chooses from, or nothing where lists are too widely shared to spell out.
  std::span<const Choice> choices(PlayerId player) const {
    return choices_.size() == 0 ? std::span<const Choice>() : choices_[player];
  }
  // Appends those of the giver's blocks that the taker may have, by going through the taker's
  // choices. False, with nothing done, if asking may_have() about `looks` blocks is quicker.
  bool scan_for_shared(PlayerId giver, std::span<const BlockId> bundle,
                       std::span<const PlayerId> owners, PlayerId taker, std::size_t looks,
                       std::vector<BlockId>& shared, Work& work) const;
  // On a large problem, starts fetching the owners of the player's choices.
  void prefetch(std::span<const PlayerId> owners, PlayerId player) const {
    if (fits_in_cache()) return;
    for (const Choice& choice : choices(player)) fetch_early(&owners[choice.block]);
  }
  bool fits_in_cache() const { return size() < kBlocksInCache; }

  // Calls visit(choice) for each block that the player may have, or for `most` of them at random.
  template <class Visit>
  void sample(PlayerId player, std::int64_t most, Random& random, Visit visit) const {
    if (open_to_[player] > most) {
      for (; most > 0; --most) visit(any_for(player, random));
    } else if (choices_.size() > 0) {
      for (const Choice& choice : choices_[player]) visit(choice);
    } else {
      for (const Incidence incidence : problem_.incidences[player]) {
        for (BlockId block = first_[incidence.list]; block < first_[incidence.list + 1]; ++block)
          visit(choice(incidence, block));
      }
    }
  }

  // Something must be open to the player.
  Choice any_for(PlayerId player, Random& random) const {
    if (choices_.size() > 0) return random.pick(choices_[player]);
    const Incidence incidence = random.pick(problem_.incidences[player]);
    return choice(incidence, first_[incidence.list] +
                                 random.below(first_[incidence.list + 1] - first_[incidence.list]));
  }

 private:
  static constexpr BlockId kBlocksInCache = 100'000;

  Choice choice(Incidence incidence, BlockId block) const {
    const auto copies = blocks_[block].copies;
    return {problem_.personalised() ? problem_.value_at(type_[block], incidence.position) * copies
                                    : blocks_[block].value,
            block, copies};
  }
  void cut_into_blocks();
  void spell_out_choices();
  void cache_eligibility();

  const Problem& problem_;
  std::vector<Block> blocks_;  // in order of type, then of falling size
  std::vector<TypeId> type_;
  std::vector<BlockId> first_of_type_;
  std::vector<BlockId> first_;  // by list, and one more
  std::vector<std::int64_t> open_to_;
  Rows<Choice> choices_;
  std::vector<bool> members_;  // players by lists, if that is small
};

}  // namespace evenhand

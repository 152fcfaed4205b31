#include "search/item_blocks.hpp"

#include <algorithm>
#include <bitset>

namespace evenhand {

namespace {

struct BlockParams {
  static constexpr std::int64_t kMostMemberBits = 1 << 24;  // in the table of who may have what
  static constexpr std::int64_t kChoicesPerBlock = 10;      // that are spelt out, with the next
  static constexpr std::int64_t kSpareChoices = 100'000;
  static constexpr BlockId kManyBlocks = 200'000;  // from which long runs are not
  static constexpr std::int64_t kLongRun =
      4;  // of blocks on one list, which are read in one sweep anyway
  static constexpr std::size_t kSpareCoreArcs = 8;    // kept beyond a few needs
  static constexpr Count kSpareBlocks = 1 << 16;      // shared among the plentiful types
  static constexpr Count kFewestOfASize = 24;         // blocks before their size doubles
  static constexpr Units kNeedsOver = 2;              // how many needs the core arcs cover
  static constexpr std::size_t kChoicesALookup = 10;  // are read in the time of one may_have()
  static constexpr std::size_t kSieveBits = 4096;
};

}  // namespace

ItemBlocks::ItemBlocks(const Problem& problem)
    : problem_(problem), open_to_(problem.player_count()) {
  cut_into_blocks();
  spell_out_choices();
  cache_eligibility();
}

double ItemBlocks::in_common() const {
  const double players = problem_.player_count();
  return 2 * static_cast<double>(open_to_all() - size()) / (players * players);
}

void ItemBlocks::cut_into_blocks() {
  const Problem& problem = problem_;
  // Plentiful types on long lists would make too many blocks, and settle for fewer of each size.
  const Count affordable =
      (BlockParams::kSpareBlocks + 4 * Count{problem.player_count()}) / (problem.type_count() + 1);
  blocks_.reserve(problem.members.cells.size());
  type_.reserve(problem.members.cells.size());
  for (ListId list = 0; list < problem.lists.size(); ++list) {
    first_.push_back(size());
    const auto players = problem.lists[list];
    for (TypeId type = problem.first_type[list]; type < problem.first_type[list + 1]; ++type) {
      Count of_a_size = std::max(
          {BlockParams::kFewestOfASize, std::min<Count>(std::ssize(players) + 1, affordable),
           std::min<Count>(std::ssize(players) + 1, std::ssize(problem.members[type]))});
      const auto first = std::ssize(blocks_);
      Count left = problem.count[type];
      Count largest = left;
      if (problem.shape != Shape::kCover) {
        // Fixed and held copies stay single, and a few blocks fit under max_per_player.
        first_of_type_.push_back(size());
        const TypeRules& rules = problem.rules;
        for (const auto& fixed : rules.fixed_of(type)) of_a_size += fixed.copies;
        for (const auto& held : rules.held_of(type)) of_a_size += held.copies;
        if (rules.cap[type] < left) largest = 1 + rules.cap[type] / 8;
        left = std::min(left, rules.cap[type] * std::ssize(players));
      }
      for (Count made = 0; left > 0; ++made) {
        const Count copies =
            std::min({left, largest, Count{1} << std::min<Count>(31, made / of_a_size)});
        blocks_.push_back({copies * problem.value[type], list, static_cast<std::int32_t>(copies)});
        type_.push_back(type);
        left -= copies;
      }
      if (problem.count[type] > of_a_size) {
        std::ranges::sort(blocks_.begin() + first, blocks_.end(), std::greater(), &Block::copies);
      }
    }
    for (const PlayerId player : players) open_to_[player] += size() - first_.back();
  }
  first_.push_back(size());
  first_of_type_.push_back(size());
}

// A search then reads a player's choices in one sweep of memory.
void ItemBlocks::spell_out_choices() {
  if (size() > BlockParams::kManyBlocks && size() > BlockParams::kLongRun * problem_.lists.size())
    return;
  if (open_to_all() > BlockParams::kChoicesPerBlock * size() + BlockParams::kSpareChoices) return;
  choices_ = Rows<Choice>::gather(problem_.player_count(), [&](auto put) {
    for (BlockId block = 0; block < size(); ++block) {
      Incidence incidence{blocks_[block].list, 0};
      for (const PlayerId player : problem_.lists[incidence.list]) {
        put(player, choice(incidence, block));
        ++incidence.position;
      }
    }
  });
}

void ItemBlocks::keep_core(std::span<const double> prices, std::span<const Units> needs) {
  Rows<Choice> kept;
  std::vector<std::pair<double, Choice>> rated;
  Random unused(0);
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    rated.clear();
    sample(player, open_to_[player], unused, [&](const Choice& choice) {
      const auto value = static_cast<double>(std::clamp<Units>(needs[player], 1, choice.value));
      rated.emplace_back(prices[type_[choice.block]] * choice.copies / value, choice);
    });
    if (problem_.limit[player] == kNoLimit) {  // otherwise a bargain may be too small to help
      std::ranges::stable_sort(rated, {}, &decltype(rated)::value_type::first);
      std::size_t enough = 0;
      for (Units sum = 0; enough < rated.size() && sum < BlockParams::kNeedsOver * needs[player];
           ++enough) {
        sum += std::min(needs[player], rated[enough].second.value);
      }
      rated.resize(std::min(rated.size(), enough + BlockParams::kSpareCoreArcs));
    }
    for (const auto& [rate, choice] : rated) kept.cells.push_back(choice);
    kept.close_row();
  }
  choices_ = std::move(kept);
  for (PlayerId player = 0; player < problem_.player_count(); ++player)
    open_to_[player] = std::ssize(choices_[player]);
}

bool ItemBlocks::scan_for_shared(PlayerId giver, std::span<const BlockId> bundle,
                                 std::span<const PlayerId> owners, PlayerId taker,
                                 std::size_t looks, std::vector<BlockId>& shared,
                                 Work& work) const {
  const auto open = choices(taker);
  if (!members_.empty() || open.empty() || open.size() >= BlockParams::kChoicesALookup * looks)
    return false;
  work.spend(2 * std::ssize(open));
  // A sieve of the bundle saves nearly all looks at the owners, which would miss the cache.
  std::bitset<BlockParams::kSieveBits> sieve;
  if (fits_in_cache() || bundle.size() > sieve.size() / 4) {
    sieve.set();
  } else {
    for (const BlockId block : bundle) sieve[block % sieve.size()] = true;
  }
  for (const Choice& choice : open) {
    if (sieve[choice.block % sieve.size()] && owners[choice.block] == giver)
      shared.push_back(choice.block);
  }
  return true;
}

void ItemBlocks::cache_eligibility() {
  const Problem& problem = problem_;
  const auto lists = std::int64_t{problem.lists.size()};
  if (lists * problem.player_count() > BlockParams::kMostMemberBits) return;
  members_.resize(lists * problem.player_count());
  for (ListId list = 0; list < lists; ++list) {
    for (const PlayerId player : problem.lists[list]) members_[player * lists + list] = true;
  }
}

}  // namespace evenhand

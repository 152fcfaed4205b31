#include "search/cover/resplit.hpp"

#include <algorithm>
#include <cassert>

namespace evenhand {

namespace {

struct ResplitParams {
  std::size_t most_to_enumerate = 9;  // blocks, where every subset must be tried
  std::size_t window_factor = 16;     // blocks of a bundle looked at, for each that may be picked
};
constexpr ResplitParams kResplit;

}  // namespace

Resplit::Shift Resplit::shift_of(BlockId block) const {
  const ItemBlocks& blocks = assignment_.blocks();
  const int sign = assignment_.owner(block) == first_ ? -1 : 1;
  return {sign * blocks.value_to(first_, block), -sign * blocks.value_to(second_, block),
          Count{sign} * blocks[block].copies};
}

bool Resplit::could_trade_places() const {
  const Problem& problem = assignment_.blocks().problem();
  return loose_.size() == assignment_.bundle(first_).size() + assignment_.bundle(second_).size() &&
         !problem.personalised() && assignment_.need(first_) == assignment_.need(second_) &&
         problem.start[first_] == problem.start[second_] &&
         problem.share[first_] == problem.share[second_];
}

// A window is enough of a very long bundle.
void Resplit::add_passable(PlayerId giver, PlayerId taker, std::size_t window, Random& random,
                           Work& work) {
  const ItemBlocks& blocks = assignment_.blocks();
  const auto bundle = assignment_.bundle(giver);
  const auto length = std::min(bundle.size(), window);
  work.spend(20 + 4 * static_cast<std::int64_t>(length));
  if (blocks.scan_for_shared(giver, bundle, assignment_.owners(), taker, length, loose_, work))
    return;
  for (const BlockId block : bundle.subspan(random.below(bundle.size() - length + 1), length)) {
    if (blocks.may_have(taker, block)) loose_.push_back(block);
  }
}

std::size_t Resplit::gather(PlayerId first, PlayerId second, std::size_t most, Random& random,
                            Work& work) {
  first_ = first;
  second_ = second;
  const ItemBlocks& blocks = assignment_.blocks();
  loose_.clear();
  add_passable(first, second, kResplit.window_factor * most, random, work);
  add_passable(second, first, kResplit.window_factor * most, random, work);
  const auto found = loose_.size();
  if (found > 0 && found <= most + 1 && could_trade_places()) {  // which would change nothing
    const Units pinned = blocks[random.pick(loose_)].value;
    std::erase_if(loose_, [&](BlockId block) { return blocks[block].value == pinned; });
  }
  for (std::size_t at = 0; at < most && loose_.size() > most; ++at) {
    std::swap(loose_[at], loose_[at + random.below(loose_.size() - at)]);
  }
  loose_.resize(std::min(most, loose_.size()));

  one_dimensional_ = !blocks.problem().personalised();
  if (one_dimensional_ && blocks.problem().limited) {
    Count to_first = 0;
    Count to_second = 0;
    for (const BlockId block : loose_)
      (assignment_.owner(block) == first ? to_second : to_first) += blocks[block].copies;
    one_dimensional_ = to_first <= assignment_.room(first) && to_second <= assignment_.room(second);
  }
  if (!one_dimensional_) loose_.resize(std::min(loose_.size(), kResplit.most_to_enumerate));
  return found;
}

void Resplit::list_all(Work& work) {
  all_.resize(std::size_t{1} << loose_.size());
  for (std::size_t at = 0, count = 1; at < loose_.size(); ++at, count *= 2) {
    const Shift one = shift_of(loose_[at]);
    for (std::size_t blocks = 0; blocks < count; ++blocks) {
      const Shift& rest = all_[blocks];
      all_[count + blocks] = {rest.first + one.first, rest.second + one.second,
                              rest.copies + one.copies};
    }
  }
  work.spend(15 * std::ssize(loose_) + 3 * std::ssize(all_));
}

std::array<SubsetSum::Sum, 2> Resplit::nearest(Units ideal, Work& work) {
  gains_.clear();
  for (const BlockId block : loose_) gains_.push_back(shift_of(block).first);
  return subset_sum_.nearest(gains_, ideal, work);
}

void Resplit::apply(const Change& change) {
  [[maybe_unused]] const Units first_after = assignment_.received(first_) + change.first;
  [[maybe_unused]] const Units second_after = assignment_.received(second_) + change.second;
  for (std::size_t at = 0; at < loose_.size(); ++at) {
    if ((change.blocks >> at & 1) == 0) continue;
    assignment_.move(loose_[at], assignment_.owner(loose_[at]) == first_ ? second_ : first_);
  }
  assert(assignment_.received(first_) == first_after &&
         assignment_.received(second_) == second_after);
}

}  // namespace evenhand

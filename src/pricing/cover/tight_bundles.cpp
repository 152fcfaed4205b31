#include "pricing/cover/tight_bundles.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace evenhand {

namespace {

struct BundleListingParams {
  double most_sums = 8192;                    // in the table of the smaller items
  std::int64_t steps_between_looks = 10'000;  // at the clock
  std::size_t longest_bundle = 64;            // in items; longer ones are too many to list anyway
};
constexpr BundleListingParams kBundleListing;

}  // namespace

// The table gets about the square root of all combinations.
void TightBundles::build_table() {
  double combinations = 1;
  for (const Arc& arc : arcs_) {
    combinations = std::min(1e30, combinations * static_cast<double>(arc.most + 1));
  }
  const double size = std::min(kBundleListing.most_sums, std::sqrt(combinations));
  sums_ = {Sum{}};
  table_ = {{0, 0}};
  for (table_start_ = arcs_.size(); table_start_ > 0; --table_start_) {
    const Arc& arc = arcs_[table_start_ - 1];
    const auto before = static_cast<std::int32_t>(sums_.size());
    if (before * static_cast<double>(arc.most + 1) > size) break;
    const auto sorted = table_;
    for (std::int32_t copies = 1; copies <= arc.most; ++copies) {
      const auto middle = std::ssize(table_);
      for (const auto& [value, rest] : sorted) {
        const Sum sum{value + copies * arc.value,
                      rest == 0 ? arc.value : sums_[rest].smallest,
                      sums_[rest].copies + copies,
                      rest,
                      {arc.item, copies}};
        if (sum.value > top_) break;
        if (sum.copies > limit_) continue;
        table_.emplace_back(sum.value, static_cast<std::int32_t>(sums_.size()));
        sums_.push_back(sum);
      }
      std::inplace_merge(table_.begin(), table_.begin() + middle, table_.end());
    }
  }
  steps_left_ -= 2 * std::ssize(sums_);
}

void TightBundles::keep(std::int32_t sum) {
  found_->cells.insert(found_->cells.end(), path_.begin(), path_.end());
  for (; sum > 0; sum = sums_[sum].rest) found_->cells.push_back(sums_[sum].part);
  found_->close_row();
  steps_left_ = found_->size() > most_bundles_ ? -1 : steps_left_ - 2;
}

void TightBundles::complete(Units value, Count copies) {
  if (value + after_[table_start_] < need_) return;
  steps_left_ -= 2;
  for (auto at = std::ranges::lower_bound(table_, std::pair(need_ - value, 0));
       at != table_.end() && value + at->first <= top_ && --steps_left_ >= 0; ++at) {
    const Sum& sum = sums_[at->second];
    if (value + sum.value - sum.smallest < need_ && copies + sum.copies <= limit_) keep(at->second);
  }
}

// The path is short of the need, and may go on with any arc from `next`.
void TightBundles::extend(std::size_t next, Units value, Count copies) {
  if (path_.size() > kBundleListing.longest_bundle) steps_left_ = -1;
  if (steps_left_ < next_look_) {
    next_look_ = steps_left_ - kBundleListing.steps_between_looks;
    if (deadline_->expired()) steps_left_ = -1;
  }
  complete(value, copies);
  for (; next < table_start_ && value + after_[next] >= need_ && --steps_left_ >= 0; ++next) {
    const Arc& arc = arcs_[next];
    if (Wide{arc.value} * (limit_ - copies) < need_ - value) return;
    path_.push_back({arc.item, 0});
    for (Count taken = 1; taken <= std::min(arc.most, limit_ - copies); ++taken) {
      const Units reached = value + taken * arc.value;
      if (reached > top_ || --steps_left_ < 0) break;
      path_.back().copies = static_cast<std::int32_t>(taken);
      if (reached >= need_) {
        keep(0);
        break;
      }
      extend(next + 1, reached, copies + taken);
    }
    path_.pop_back();
  }
}

bool TightBundles::list(const PlayerClass& player_class, std::span<const Count> supply,
                        Units excess, Rows<Part>& found, std::int64_t most_bundles,
                        std::int64_t most_steps, Work& work) {
  need_ = player_class.need;
  top_ = need_ + std::min(excess, need_);
  limit_ = player_class.limit;
  found_ = &found;
  most_bundles_ = most_bundles;
  steps_left_ = most_steps;
  next_look_ = most_steps - kBundleListing.steps_between_looks;
  deadline_ = &work.deadline();
  arcs_.clear();
  for (const Arc& arc : player_class.arcs) {
    const Count most = std::min({arc.most, supply[arc.item], limit_, divide_up(need_, arc.value)});
    if (most > 0) arcs_.push_back({arc.item, std::min(arc.value, need_), most});
  }
  std::ranges::stable_sort(arcs_, std::greater(), &Arc::value);
  after_.assign(arcs_.size() + 1, 0);
  for (auto at = arcs_.size(); at-- > 0;) {
    after_[at] = after_[at + 1] + arcs_[at].value * arcs_[at].most;
  }
  build_table();
  const auto cells = std::ssize(found.cells);
  const auto rows = found.size();
  extend(0, 0, 0);
  const auto steps =
      found.size() > most_bundles_ ? 3 * (found.size() - rows) : most_steps - steps_left_;
  work.spend(40 * std::ssize(arcs_) + 10 * std::min(steps, most_steps) +
             2 * (std::ssize(found.cells) - cells));
  return steps_left_ >= 0;
}

}  // namespace evenhand

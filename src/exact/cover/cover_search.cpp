#include "exact/cover/cover_search.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <tuple>
#include <utility>

namespace evenhand {

namespace {

struct CoverSearchParams {
  // Bundles over the whole path; more is too large.
  std::int64_t most_live = 20'000'000;
  // Of a bundle, for reserving memory.
  std::int64_t usual_parts = 12;
  // A class may list this many times its even part of the bundles, and take this many steps for
  // each bundle allowed.
  std::int64_t allowance_factor = 4;
  // Even parts more, for the first classes.
  std::int64_t spare_parts = 8;
  // Steps more, for each class.
  std::int64_t spare_steps = 100'000;
};
constexpr CoverSearchParams kCoverSearch;

}  // namespace

CoverSearch::CoverSearch(FeasibilityProblem question, std::int64_t most_bundles)
    : question_(std::move(question)),
      most_bundles_(most_bundles),
      values_(question_.capped_values()) {
  bundles_.cells.reserve(kCoverSearch.usual_parts *
                         most_bundles);  // growing could not be cut short
  for (ItemIndex item = 0; item < question_.item_count(); ++item) {
    slack_ += values_[item] * question_.supply[item];
  }
  for (const PlayerClass& player_class : question_.classes) {
    slack_ -= Wide{player_class.need} * player_class.size();
    unserved_.push_back(player_class.need > 0 ? player_class.size() : 0);
    all_unserved_ += unserved_.back();
  }
}

bool CoverSearch::list_next_class(Work& work) {
  const auto id = static_cast<std::int32_t>(listed_++);
  const PlayerClass& player_class = question_.classes[id];
  if (unserved_[id] == 0) return true;
  // Giving up early saves time where the first few classes already have too many.
  const auto most = std::min<std::int64_t>(
      most_bundles_,
      most_bundles_ *
          (kCoverSearch.allowance_factor * std::int64_t{id} + kCoverSearch.spare_parts) /
          std::ssize(question_.classes));
  if (!lister_.list(player_class, question_.supply, static_cast<Units>(slack_), bundles_, most,
                    kCoverSearch.allowance_factor * most_bundles_ + kCoverSearch.spare_steps,
                    work)) {
    return false;
  }
  for (auto bundle = static_cast<BundleId>(class_.size()); bundle < bundles_.size(); ++bundle) {
    Units waste = -player_class.need;
    for (const Part& part : bundles_[bundle]) waste += values_[part.item] * part.copies;
    assert(waste >= 0);
    class_.push_back(id);
    waste_.push_back(waste);
  }
  return true;
}

bool CoverSearch::fits(BundleId bundle) const {
  return ruled_out_[bundle] == 0 && waste_[bundle] <= slack_ && unserved_[class_[bundle]] > 0 &&
         std::ranges::all_of(bundles_[bundle],
                             [&](Part part) { return part.copies <= question_.supply[part.item]; });
}

void CoverSearch::choose(BundleId bundle) {
  for (const Part& part : bundles_[bundle]) question_.supply[part.item] -= part.copies;
  slack_ -= waste_[bundle];
  --unserved_[class_[bundle]];
  --all_unserved_;
  chosen_.push_back(bundle);
}

void CoverSearch::undo_to(std::size_t chosen) {
  for (; chosen_.size() > chosen; chosen_.pop_back()) {
    const BundleId bundle = chosen_.back();
    for (const Part& part : bundles_[bundle]) question_.supply[part.item] += part.copies;
    slack_ += waste_[bundle];
    ++unserved_[class_[bundle]];
    ++all_unserved_;
  }
}

bool CoverSearch::slack_is_current() const {
  Wide slack = 0;
  for (ItemIndex item = 0; item < question_.item_count(); ++item)
    slack += Wide{values_[item]} * question_.supply[item];
  for (std::size_t at = 0; at < unserved_.size(); ++at)
    slack -= Wide{question_.classes[at].need} * unserved_[at];
  return slack == slack_ && all_unserved_ == std::reduce(unserved_.begin(), unserved_.end());
}

// Leaves the node without options if it is hopeless.
void CoverSearch::find_options(Node& node) {
  const ItemIndex items = question_.item_count();
  Wide spare = slack_;
  for (ItemIndex item = 0; item < items; ++item) {
    if (uses_[item] == 0) spare -= values_[item] * question_.supply[item];
  }
  if (spare < 0) return;
  std::int32_t scarcest = -1;
  for (std::int32_t at = 0; at < std::ssize(uses_); ++at) {
    const bool required = at < items ? uses_[at] > 0 && values_[at] * question_.supply[at] > spare
                                     : unserved_[at - items] > 0;
    if (!required) continue;
    if (uses_[at] == 0) return node.options.clear();
    if (uses_[at] == 1) node.options.push_back(last_use_[at]);
    if (scarcest < 0 || uses_[at] < uses_[scarcest]) scarcest = at;
  }
  node.forced = !node.options.empty();
  if (node.forced) {
    std::ranges::sort(node.options);
    node.options.erase(std::ranges::unique(node.options).begin(), node.options.end());
    return;
  }
  for (const BundleId bundle : node.live) {
    const auto parts = bundles_[bundle];
    if (scarcest < items ? std::ranges::find(parts, scarcest, &Part::item) != parts.end()
                         : class_[bundle] == scarcest - items) {
      node.options.push_back(bundle);
    }
  }
  // Short bundles leave the small items, which fit anywhere, for last.
  std::ranges::sort(node.options, {}, [&](BundleId bundle) {
    return std::tuple(bundles_[bundle].size(), waste_[bundle], bundle);
  });
}

void CoverSearch::open_node(const std::vector<BundleId>& candidates, Work& work) {
  assert(slack_ >= 0 && slack_is_current());
  Node node;
  node.chosen_before = chosen_.size();
  uses_.assign(question_.item_count() + question_.classes.size(), 0);
  last_use_.resize(uses_.size());
  const auto note_use = [&](std::int32_t at, BundleId bundle) {
    ++uses_[at];
    last_use_[at] = bundle;
  };
  for (const BundleId bundle : candidates) {
    if (!fits(bundle)) continue;
    node.live.push_back(bundle);
    note_use(question_.item_count() + class_[bundle], bundle);
    for (const Part& part : bundles_[bundle]) note_use(part.item, bundle);
  }
  work.spend(100 + 9 * std::ssize(candidates) + 15 * std::ssize(node.live) + 4 * std::ssize(uses_));
  find_options(node);
  held_ += std::ssize(node.live);
  path_.push_back(std::move(node));
}

// Makes the node's next choice. False if it has none left.
bool CoverSearch::advance(Node& node) {
  undo_to(node.chosen_before);
  if (node.forced) {
    return node.tried++ == 0 && std::ranges::all_of(node.options, [&](BundleId bundle) {
             if (!fits(bundle)) return false;
             choose(bundle);
             return true;
           });
  }
  if (node.tried > 0) ruled_out_[node.options[node.tried - 1]] = 1;
  if (node.tried < node.options.size()) {
    choose(node.options[node.tried++]);
    return true;
  }
  for (const BundleId bundle : node.options) ruled_out_[bundle] = 0;
  return false;
}

Outcome CoverSearch::run(Work& work) {
  if (slack_ < 0) return Outcome::kRefuted;
  while (listed_ < question_.classes.size()) {
    if (!work.remains()) return Outcome::kPaused;
    if (!list_next_class(work)) return Outcome::kTooLarge;
  }
  if (all_unserved_ == 0) return Outcome::kSatisfied;
  if (!std::exchange(started_, true)) {
    ruled_out_.assign(bundles_.size(), 0);
    std::vector<BundleId> all(bundles_.size());
    std::iota(all.begin(), all.end(), 0);
    open_node(all, work);
  }
  while (!path_.empty()) {
    if (!work.remains()) return Outcome::kPaused;
    if (held_ > kCoverSearch.most_live) return Outcome::kTooLarge;
    if (!advance(path_.back())) {
      held_ -= std::ssize(path_.back().live);
      path_.pop_back();
    } else if (all_unserved_ == 0) {
      return Outcome::kSatisfied;
    } else {
      open_node(path_.back().live, work);
    }
  }
  return Outcome::kRefuted;
}

Allocation CoverSearch::allocation() const {
  Allocation grants;
  std::vector<std::size_t> served(question_.classes.size());
  for (const BundleId bundle : chosen_) {
    const PlayerId player = question_.classes[class_[bundle]].members[served[class_[bundle]]++];
    for (const Part& part : bundles_[bundle]) {
      grants.push_back({player, question_.types[part.item], part.copies});
    }
  }
  tidy(grants);
  return grants;
}

}  // namespace evenhand

#include "exact/cover/cover_search.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace evenhand {

namespace {
constexpr std::int64_t kMostHeld = 20'000'000;
constexpr std::int64_t kUsualParts = 12;
}  // namespace

CoverSearch::CoverSearch(FeasibilityProblem question, std::int64_t most_bundles)
    : question_(std::move(question)),
      most_bundles_(most_bundles),
      values_(question_.capped_values()) {
  bundles_.cells.reserve(kUsualParts * most_bundles);  // growing could not be cut short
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
      most_bundles_, most_bundles_ * (4 * std::int64_t{id} + 8) / std::ssize(question_.classes));
  if (!lister_.list(player_class, question_.supply, static_cast<Units>(slack_), bundles_, most,
                    4 * most_bundles_ + 100'000, work)) {
    return false;
  }
  for (auto bundle = static_cast<BundleId>(class_.size()); bundle < bundles_.size(); ++bundle) {
    Units waste = -player_class.need;
    for (const Part& part : bundles_[bundle]) waste += values_[part.item] * part.copies;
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
    if (held_ > kMostHeld) return Outcome::kTooLarge;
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

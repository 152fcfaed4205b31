#pragma once

#include <cstdint>
#include <vector>

#include "problem/cover/feasibility_problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// Lists a class's minimal bundles with need <= value <= need + excess, within its limit. A bundle
// is minimal if it falls short without its smallest copy.
//
// The larger items are searched depth first, and each partial bundle is completed by binary search
// in a sorted table of the sums of the smaller ones (Horowitz and Sahni, 1974). While the table
// fits, that takes about the square root of all combinations, plus the bundles listed.
class TightBundles {
 public:
  // Appends to `found`, counting values as capped at the need. False if that would take more than
  // `most_steps` or the time left, or `found` would pass `most_bundles` rows.
  bool list(const PlayerClass& player_class, std::span<const Count> supply, Units excess,
            Rows<Part>& found, std::int64_t most_bundles, std::int64_t most_steps, Work& work);

 private:
  // A sum of small items: the one at `rest`, and some copies of a larger item.
  struct Sum {
    Units value = 0;
    Units smallest = 0;
    Count copies = 0;
    std::int32_t rest = -1;
    Part part;
  };

  void build_table();
  void extend(std::size_t next, Units value, Count copies);
  void complete(Units value, Count copies);
  void keep(std::int32_t sum);

  std::vector<Arc> arcs_;     // in order of falling value
  std::vector<Units> after_;  // the value of all from each arc on
  std::size_t table_start_ = 0;
  std::vector<Sum> sums_;
  std::vector<std::pair<Units, std::int32_t>> table_;
  std::vector<Part> path_;
  Units need_ = 0;
  Units top_ = 0;
  Count limit_ = 0;
  Rows<Part>* found_ = nullptr;
  std::int64_t most_bundles_ = 0;
  std::int64_t steps_left_ = 0;
  std::int64_t next_look_ = 0;  // at the clock, in steps left
  Deadline* deadline_ = nullptr;
};

}  // namespace evenhand

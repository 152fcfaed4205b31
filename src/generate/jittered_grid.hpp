#pragma once

#include <utility>
#include <vector>

#include "util/random.hpp"
#include "util/types.hpp"

namespace evenhand::generator {

// Players who each stand somewhere in their own cell of a square grid, which is filled row by row.
class JitteredGrid {
 public:
  JitteredGrid(PlayerId players, Random& random);

  // The `count` players nearest to a random point of the occupied cells, or all if there are fewer.
  void nearest_to_random_point(Random& random, int count, std::vector<PlayerId>& nearest);

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };

  Point point_in(PlayerId cell, Random& random) const;
  void measure_around(PlayerId cell, int radius, Point point);

  int side_ = 1;
  std::vector<Point> places_;
  std::vector<std::pair<double, PlayerId>> squared_distances_;
};

}  // namespace evenhand::generator

#include "lp/dense_kernels.hpp"

#include <algorithm>
#include <array>

#include "util/vector_units.hpp"

namespace evenhand::dense {

namespace {

using Lane = double __attribute__((vector_size(kLane * sizeof(double)), aligned(8), may_alias));

// NOLINTBEGIN(*-reinterpret-cast): the type may alias, and needs no alignment of its own
const Lane* as_lanes(const double* first) { return reinterpret_cast<const Lane*>(first); }
Lane* as_lanes(double* first) { return reinterpret_cast<Lane*>(first); }
// NOLINTEND(*-reinterpret-cast)

}  // namespace

EVENHAND_VECTORISED void add_multiple(double* to, const double* from, double factor,
                                      std::int32_t lanes) {
  for (std::int32_t lane = 0; lane < lanes; ++lane)
    as_lanes(to)[lane] += factor * as_lanes(from)[lane];
}

EVENHAND_VECTORISED double multiply(const Inverse& basis, std::span<const Master::Entry> column,
                                    double* product) {
  const Inverse inverse = basis;  // a store of lanes might alias the original
  Lane squares = {};
  for (std::int32_t lane = 0; lane < inverse.lanes; ++lane) {
    Lane sum = {};
    for (const auto [row, amount] : column)
      sum += amount * as_lanes(inverse.first + row * inverse.stride)[lane];
    as_lanes(product)[lane] = sum;
    squares += sum * sum;
  }
  return ((squares[0] + squares[4]) + (squares[2] + squares[6])) +
         ((squares[1] + squares[5]) + (squares[3] + squares[7]));
}

EVENHAND_VECTORISED void eliminate(const Inverse& basis, std::span<const std::int32_t> rows,
                                   const double* factors, const double* direction) {
  const Inverse inverse = basis;
  for (const auto row : rows) {
    Lane* to = as_lanes(inverse.first + row * inverse.stride);
    const double factor = *factors++;
    for (std::int32_t lane = 0; lane < inverse.lanes; ++lane)
      to[lane] -= factor * as_lanes(direction)[lane];
  }
}

// It takes the greatest speed over room, so that no division is by 0 or needs a condition.
EVENHAND_VECTORISED double longest_step(const double* x, const double* direction,
                                        std::int32_t lanes, double negative, double least_speed,
                                        double tolerance) {
  std::array<double, kLane> greatest = {};
  for (std::int32_t first = 0; first < lanes * kLane; first += kLane) {
#pragma GCC unroll 1
    for (std::int32_t at = 0; at < kLane; ++at) {
      const double sign = x[first + at] < negative ? -1 : 1;
      const double speed = sign * direction[first + at];
      const double room = std::max(sign * x[first + at] + tolerance, tolerance);
      greatest[at] = std::max(greatest[at], (speed > least_speed ? speed : 0) / room);
    }
  }
  return 1 / std::max(1e-30, std::ranges::max(greatest));
}

}  // namespace evenhand::dense

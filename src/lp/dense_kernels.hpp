#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

#include "lp/master.hpp"

// The dense master's inner loops. Vectors are padded with zeros to whole lanes, and sums are taken
// lane by lane, so that every vector unit gives the same digits.
namespace evenhand::dense {

inline constexpr std::int32_t kLane = 8;

// A lane that straddled two cache lines would take twice as long.
template <class T>
struct LaneAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{kLane * sizeof(double)};

  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), kAlignment));
  }
  void deallocate(T* first, std::size_t /*count*/) { ::operator delete(first, kAlignment); }
  bool operator==(const LaneAllocator&) const = default;
};
using Vector = std::vector<double, LaneAllocator<double>>;

// For each row of the programme, one column of the basis inverse.
struct Inverse {
  double* first = nullptr;
  std::int64_t stride = 0;
  std::int32_t lanes = 0;  // in use
};

void add_multiple(double* to, const double* from, double factor, std::int32_t lanes);

// The inverse times a sparse column. Returns the squared length of that.
double multiply(const Inverse& basis, std::span<const Master::Entry> column, double* product);

// Takes factors[k] times the direction from the inverse's column rows[k].
void eliminate(const Inverse& basis, std::span<const std::int32_t> rows, const double* factors,
               const double* direction);

// The longest step along the direction at which no variable is more than `tolerance` past 0.
// Variables below `negative` count as they rise to 0. Those slower than `least_speed` do not count.
double longest_step(const double* x, const double* direction, std::int32_t lanes, double negative,
                    double least_speed, double tolerance);

}  // namespace evenhand::dense

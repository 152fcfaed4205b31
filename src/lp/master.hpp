#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "util/work.hpp"

namespace evenhand {

// The linear programme of column generation: minimise cost * x over x >= 0, with A x <= limit.
// Each row has a price, which is its dual with the sign turned, and so is not negative. Results
// are hints: nothing is proved by them.
class Master {
 public:
  struct Entry {
    std::int32_t row = 0;
    double amount = 0;
  };

  Master() = default;
  Master(const Master&) = delete;
  Master& operator=(const Master&) = delete;
  virtual ~Master() = default;

  virtual void add_row(double limit) = 0;
  virtual void set_limit(std::int32_t row, double limit) = 0;
  virtual void add_column(std::span<const Entry> entries, double cost) = 0;
  virtual void set_cost(std::int32_t column, double cost) = 0;

  virtual bool is_basic(std::int32_t column) const = 0;
  // Removes columns that are not basic, given in rising order. The others close up.
  virtual void remove_columns(std::span<const std::int32_t> columns) = 0;

  // Goes on from the last basis, until the cost is least or at most `enough`. It may stop after
  // `pivots` pivots, with prices that are still of use.
  enum class End { kOptimal, kOutOfPivots, kOutOfWork };
  virtual End solve(double enough, std::int64_t pivots, Work& work) = 0;

  virtual double cost() const = 0;
  virtual std::span<const double> prices() const = 0;
  // The columns in use, with their weights.
  virtual std::vector<std::pair<std::int32_t, double>> solution() const = 0;
};

// The quicker back end for a programme that may grow to this many rows. Null if none fits, which
// happens only in a build without Clp.
std::unique_ptr<Master> make_master(std::int64_t most_rows);
bool master_fits(std::int64_t most_rows);

// Sparse, for any size. Null in a build without Clp.
std::unique_ptr<Master> make_clp_master();
bool has_clp();
// For the small programmes that branch and price solves by the thousand.
std::unique_ptr<Master> make_dense_master(std::int32_t most_rows);

}  // namespace evenhand

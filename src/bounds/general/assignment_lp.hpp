#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bounds/general/linear_dual.hpp"
#include "lp/master.hpp"

namespace evenhand::general {

// The relaxation in which copies may be cut, for a subproblem at one target. Apart lists are left
// out, and so is every pair whose one copy passes the player's ceiling.
//
// It keeps every maximum, and maximises the required copies placed plus the parts of the minima
// that are met, so the empty solution is a start. Keeping enough of today's copies is such a
// minimum. Pairs enter as their reduced costs call for them.
class AssignmentLp {
 public:
  struct Amount {
    std::int32_t player_class = 0;
    TypeId type = 0;
    double copies = 0;  // beyond the lower bounds, for the whole class
  };

  // The rows that it has at the least.
  static std::int64_t rows_for(const Subproblem& sub);
  // Starts with the pairs of an earlier solution. The subproblem must outlive this, and not change
  // while it is solved.
  AssignmentLp(const Subproblem& sub, std::span<const Amount> earlier);

  // True once it is solved.
  bool solve(Work& work);
  bool feasible() const;
  std::vector<Amount> solution() const;
  LinearDual dual() const;
  std::vector<double> prices() const;       // by type, and last that of a move
  std::vector<double> total_duals() const;  // by player

 private:
  // The rows of a sum, or -1. Amounts are divided by `unit`.
  struct SumRows {
    std::int32_t most = -1;
    std::int32_t least = -1;
    double unit = 1;
  };
  struct Column {
    std::int32_t player_class = 0;
    const Arc* arc = nullptr;  // null for the part of a minimum that is met
    bool kept = false;
  };

  std::int32_t add_row(double limit);
  SumRows add_sum(double least, std::optional<double> most, double unit);
  void add_class(const PlayerClass& players, std::span<const double> units);
  Count room(const Column& column) const;
  void list_entries(const Column& column);
  void add_column(const Column& column);
  bool add_useful_columns(Work& work);
  std::span<const SumRows> sums_of(std::int32_t player_class) const;

  const Subproblem& sub_;
  std::unique_ptr<Master> master_;
  std::int32_t rows_ = 0;
  std::int64_t most_rows_;
  double wanted_ = 0;
  std::vector<SumRows> sums_;  // by class, then row
  SumRows kept_;
  std::vector<Column> columns_;
  std::vector<Column> waiting_;
  std::vector<Master::Entry> entries_;
};

}  // namespace evenhand::general

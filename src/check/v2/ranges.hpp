#pragma once

#include <optional>
#include <vector>

#include "check/v2/terms.hpp"
#include "evenhand/result.hpp"

namespace evenhand::checker::v2 {

// The lowest level is above the one and at most the other. Either may be null, for no limit.
struct LevelInterval {
  const Number* above = nullptr;
  const Number* at_most = nullptr;

  friend bool operator==(const LevelInterval&, const LevelInterval&) = default;
};

// The range of each player's rows, and the limit on moves.
class Ranges {
 public:
  // By the rules alone.
  explicit Ranges(const InstanceData& data);

  // Narrows them to the allocations that would refute the certificate.
  void assume_false(const Certificate& certificate);

  // For a bound on the spread.
  LevelInterval lowest() const { return lowest_; }
  void set_lowest(LevelInterval interval);

  const Range& total(PlayerId player) const { return total_[player]; }
  Range of(PlayerId player, RowId row) const;
  bool are_equal(PlayerId first, PlayerId second) const;
  bool some_is_empty() const;

  const std::optional<Count>& move_limit() const { return move_limit_; }
  // A step's `moves` times the limit.
  Wide weigh_move_limit(std::int64_t multiplier) const;

 private:
  void reset_totals();
  void keep_levels_above(const Number& level);
  void keep_levels_below(const Number& level, const Number& margin);

  const InstanceData& data_;
  std::vector<Range> total_;
  bool rules_clash_ = false;  // some row other than the total has an empty range
  std::optional<Count> move_limit_;
  Number spread_;
  LevelInterval lowest_;
};

}  // namespace evenhand::checker::v2

#include "lp/master.hpp"

namespace evenhand {

namespace {
// The dense master keeps the whole inverse of its basis: rows^2 numbers, all touched by a pivot.
constexpr std::int64_t kMostDenseRows = 1500;
}  // namespace

bool master_fits(std::int64_t most_rows) { return most_rows <= kMostDenseRows || has_clp(); }

std::unique_ptr<Master> make_master(std::int64_t most_rows) {
  if (most_rows > kMostDenseRows) return make_clp_master();
  return make_dense_master(static_cast<std::int32_t>(most_rows));
}

}  // namespace evenhand

#pragma once

#include "evenhand/options.hpp"
#include "util/types.hpp"

namespace evenhand::approx {

// The paper's real thresholds for one target T, as whole numbers that decide the same things.
struct Thresholds {
  Units target = 0;
  Units small = 0;    // lambda T: a fat item, or a thin edge, is worth at least this
  Units big = 0;      // (1 + gamma) lambda T: a blocked edge of a layer is worth at least this
  Units overlap = 0;  // beta lambda T: a blocking edge that shares more blocks no further edge
};

// What the options ask for: a search, its parameters, and the ratio 1 / lambda that it proves.
class Guarantee {
 public:
  explicit Guarantee(const Options& options);  // throws InputError if they prove no ratio

  bool is_afs() const { return is_afs_; }
  const Framework& framework() const { return framework_; }

  // Never below the exact ratio, whether read as a double or as the decimal that it prints as.
  double reported_ratio() const { return reported_; }

  Units least_value(Units target) const;  // target / ratio, rounded up
  // The greatest target, up to `limit`, that an allocation of this value is good enough for.
  Units greatest_target(Units value, Units limit) const;
  Thresholds thresholds(Units target) const;

 private:
  bool is_afs_;
  Framework framework_;
  double reported_ = 0;
  Wide numerator_ = 1;  // of the exact ratio
  Wide denominator_ = 1;
};

}  // namespace evenhand::approx

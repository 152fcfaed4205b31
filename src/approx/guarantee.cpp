#include "approx/guarantee.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"

// A stuck layered search has a dual of positive value when 1 / lambda is at least
//
//   (4 + gamma + beta / gamma + 3 mu + (8 + 4 gamma) mu / beta - gamma mu) / (1 - 3 mu).
//
// That proof charges the uncovered player 2 lambda for an edge that they do not have. Up to
// kGreatestRatio and limits::kPlayers, this slack is over 50 times what evaluating the formula in
// floating point can lose.
namespace evenhand::approx {

namespace {

constexpr double kGreatestRatio = 1e6;
constexpr int kMantissaBits = 53;
constexpr int kRatioBits = 50;  // a double of 4 or more has no finer bits

double ratio_of(const Framework& framework) {
  const auto [beta, gamma, mu] = framework;
  if (gamma == 0) return 4;
  const double load = 4 + gamma + beta / gamma + 3 * mu + (8 + 4 * gamma) * mu / beta - gamma * mu;
  return load / std::fma(-3, mu, 1);
}

Framework validated(const Framework& framework) {
  const auto [beta, gamma, mu] = framework;
  if (beta == 0 && gamma == 0 && mu == 0) return {};
  const auto refusal = [&](const char* cause) {
    return InputError(fmt::format("beta {}, gamma {} and mu {} prove no ratio{}", framework.beta,
                                  framework.gamma, framework.mu, cause));
  };
  if (!(beta > 0 && gamma > 0)) {
    throw refusal(": beta and gamma must be above 0, unless all three are 0");
  }
  if (!(mu >= 0 && 3 * mu < 1)) throw refusal(": mu must be at least 0 and below 1/3");
  if (!(ratio_of(framework) <= kGreatestRatio)) throw refusal(" of a million or less");
  return framework;
}

// The paper's choice: beta = gamma^2 and mu = gamma^3, with gamma as large as the ratio allows.
Framework framework_for(double ratio) {
  const auto powers = [](double gamma) {
    return Framework{.beta = gamma * gamma, .gamma = gamma, .mu = gamma * gamma * gamma};
  };
  double low = 0;
  double high = 1;
  for (int step = 0; step < 64; ++step) {
    const double gamma = (low + high) / 2;
    const bool proves = 3 * powers(gamma).mu < 1 && ratio_of(powers(gamma)) < ratio;
    (proves ? low : high) = gamma;
  }
  return powers(low);
}

// A ratio that is above neither this double nor any decimal that reads back as it.
double safely_below(double ratio) {
  const bool prints_exactly = ratio * 256 == std::floor(ratio * 256);
  return prints_exactly ? ratio : std::nextafter(ratio, 0.0);
}

// Exactly floor(factor * amount) for a factor below 2^53, or the greatest total if that is less.
Units floor_times(double factor, Units amount) {
  int exponent = 0;
  const auto mantissa = static_cast<Wide>(std::ldexp(std::frexp(factor, &exponent), kMantissaBits));
  const Wide product = (mantissa * amount) >> std::min(kMantissaBits - exponent, 127);
  return static_cast<Units>(std::min<Wide>(product, limits::kTotal));
}

}  // namespace

Guarantee::Guarantee(const Options& options) : is_afs_(options.algorithm == Algorithm::kAfs) {
  if (is_afs_) {
    numerator_ = 99;
    denominator_ = 26;
    reported_ = std::nextafter(99.0 / 26, 4.0);
    return;
  }
  if (options.framework) {
    framework_ = validated(*options.framework);
    reported_ = ratio_of(framework_);
  } else if (options.delta > 0 && std::isfinite(options.delta)) {
    reported_ = 4 + options.delta;
    framework_ = framework_for(std::min(reported_, kGreatestRatio));
  } else {
    throw InputError(fmt::format("delta must be a finite number above 0, not {}", options.delta));
  }
  const double exact = safely_below(std::min(reported_, kGreatestRatio));
  numerator_ = static_cast<Wide>(std::ldexp(exact, kRatioBits));
  denominator_ = Wide{1} << kRatioBits;
}

Units Guarantee::least_value(Units target) const {
  return static_cast<Units>(divide_up(target * denominator_, numerator_));
}

Units Guarantee::greatest_target(Units value, Units limit) const {
  if (value >= least_value(limit)) return limit;
  return static_cast<Units>(value * numerator_ / denominator_);
}

// Whole values cannot tell lambda T from a number just above small - 1, and the proofs hold for
// any smaller lambda. Taking that number makes the other two thresholds exact as well.
Thresholds Guarantee::thresholds(Units target) const {
  const Units small = least_value(target);
  return {.target = target,
          .small = small,
          .big = small + floor_times(framework_.gamma, small - 1),
          .overlap = floor_times(framework_.beta, small - 1)};
}

}  // namespace evenhand::approx

#pragma once

#include <bit>
#include <cstdint>
#include <limits>

// C libraries differ in the last digit of these, even between processors, and a search that used
// theirs would not repeat on another machine. These use only the operations that IEEE 754 fixes,
// and are right to about 13 digits.
namespace evenhand::portable {

inline constexpr double kLog2High = 0.693147180369123816490;  // its low bits are 0
inline constexpr double kLog2Low = 1.90821492927058770002e-10;

// e^x = 2^k e^r with |r| <= log(2) / 2, and Taylor's series for e^r.
inline double exp(double x) {
  if (!(x > -708)) return 0;
  if (x > 709) return std::numeric_limits<double>::infinity();
  const auto k = static_cast<std::int64_t>(x * (1 / kLog2High) + (x < 0 ? -0.5 : 0.5));
  const double r = x - static_cast<double>(k) * kLog2High - static_cast<double>(k) * kLog2Low;
  const double r2 = r * r;
  const double r4 = r2 * r2;
  const double low = 1 + r + r2 * (1. / 2 + r * (1. / 6));
  const double middle = 1. / 24 + r * (1. / 120) + r2 * (1. / 720 + r * (1. / 5040));
  const double high = 1. / 40320 + r * (1. / 362880) + r2 * (1. / 3628800 + r * (1. / 39916800));
  return (low + r4 * (middle + r4 * high)) * std::bit_cast<double>((k + 1023) << 52);
}

// x = 2^k m with m within a factor of sqrt(2) of 1, and log m = 2 atanh((m - 1) / (m + 1)).
inline double log(double x) {
  if (!(x >= std::numeric_limits<double>::min())) return -std::numeric_limits<double>::infinity();
  constexpr std::int64_t kRootOfAHalf = 0x3fe6a09e667f3bcd;
  const auto bits = std::bit_cast<std::int64_t>(x);
  const std::int64_t k = (bits - kRootOfAHalf) >> 52;
  const auto m = std::bit_cast<double>(bits - (k << 52));
  const double s = (m - 1) / (m + 1);
  const double s2 = s * s;
  const double s4 = s2 * s2;
  const double low = 1 + s2 * (1. / 3) + s4 * (1. / 5 + s2 * (1. / 7));
  const double high = 1. / 9 + s2 * (1. / 11) + s4 * (1. / 13 + s2 * (1. / 15));
  return static_cast<double>(k) * (kLog2High + kLog2Low) + 2 * s * (low + s4 * s4 * high);
}

// For a base that is not negative.
inline double pow(double base, double power) { return power == 0 ? 1 : exp(power * log(base)); }

inline float exp(float x) { return static_cast<float>(exp(double{x})); }

}  // namespace evenhand::portable

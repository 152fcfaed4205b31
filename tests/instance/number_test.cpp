#include "evenhand/number.hpp"

#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/decimal.hpp"
#include "support/printers.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

TEST(Number, ReadsEveryFormAndWritesTheShortest) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"0", "0"},          {"0.000", "0"},   {"12.50", "12.5"},         {"1.25e1", "12.5"},
      {"125E-3", "0.125"}, {"1e+3", "1000"}, {"25/2", "12.5"},          {"200/6", "100/3"},
      {"0.5/1.5", "1/3"},  {"007", "7"},     {"1/1024", "0.0009765625"}};
  for (const auto& [text, exact] : cases) EXPECT_EQ(Number::parse(text).to_string(), exact) << text;
}

TEST(Number, RefusesWhatIsNotANonNegativeNumber) {
  for (const char* text : {"", ".", "-1", "1/0", "1/", "/2", "1/2/3", "1e", "1.2.3", "1,5", " 1",
                           "nan", "0x10", "1e38", "1e-38", "1e99999999999999999999"}) {
    EXPECT_THROW(Number::parse(text), InputError) << text;
  }
}

TEST(Number, HoldsThirtySevenDigits) {
  const std::string nines(37, '9');
  EXPECT_EQ(Number::parse(nines).to_string(), nines);
  EXPECT_THROW(Number::parse(nines + "9"), InputError);
  EXPECT_THROW(Number::parse(nines) * 2, InputError);
}

TEST(Number, CutsDecimalsThatDoNotEndAfterSeventeenDigits) {
  EXPECT_EQ(Number(200, 3).to_decimal(), "66.666666666666666");
  EXPECT_EQ(Number(1, 3000).to_decimal(), "0.00033333333333333333");
}

TEST(Number, AgreesWithCrossMultiplicationAndSurvivesText) {
  Random random(1);
  const auto draw = [&] { return Number::Integer{1} + (random.next() >> (4 + random.below(60))); };
  for (int round = 0; round < 5000; ++round) {
    const auto [a, b, c, d] = std::tuple{draw(), draw(), draw(), draw()};
    const Number left(a, b);
    const Number right(c, d);
    ASSERT_TRUE((left <=> right) == (a * d <=> c * b)) << left << " and " << right;
    ASSERT_EQ(left * right, Number(a * c, b * d));
    ASSERT_EQ(left * right / right, left);
    ASSERT_EQ(Number::parse(left.to_string()), left);
  }
}

TEST(Number, ReadsBackTheLongestDecimalsThatEnd) {
  const Number tiny(1, Number::Integer{1} << 120);
  EXPECT_EQ(Number::parse(tiny.to_string()), tiny);
}

TEST(Decimal, KeepsTheSignificantDigits) {
  const std::vector<std::tuple<const char*, std::uint64_t, int>> cases = {
      {"0", 0, 0},
      {"-0.0", 0, 0},
      {"1200", 12, 2},
      {"0.0120", 12, -3},
      {"1.5E3", 15, 2},
      {"1002e-1", 1002, -1},
      {"1.000000000000000000000000", 1, 0},
      {"9999999999999999999", 9'999'999'999'999'999'999U, 0}};
  for (const auto& [text, digits, exponent] : cases) {
    const Decimal read = Decimal::parse(text);
    EXPECT_EQ(std::pair(read.digits, read.exponent), std::pair(digits, exponent)) << text;
  }
}

TEST(Decimal, RefusesWhatItCannotHoldExactly) {
  for (const char* text :
       {"", "-", "-1", "1e", "1e1.5", "1..2", "1/2", "10000000000000000001", "1e100000"}) {
    EXPECT_THROW(Decimal::parse(text), InputError) << text;
  }
  EXPECT_THROW(Decimal::from(Number(1, 3)), InputError);
}

}  // namespace
}  // namespace evenhand

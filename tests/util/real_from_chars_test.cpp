#include "util/real_from_chars.hpp"

#include <gtest/gtest.h>

#include <array>
#include <bit>

#include "util/random.hpp"

namespace evenhand {
namespace {

TEST(RealByStrtod, ReadsTheLongestNumberAtTheStart) {
  const std::string_view text = "-12.5e-1e3";
  double real = 0;
  EXPECT_EQ(real_by_strtod(text, real).ptr, text.data() + 8);
  EXPECT_EQ(real, -1.25);
  for (const char* const wrong : {"", "+1", " 1", ".", "-", "e5", "no"}) {
    EXPECT_EQ(real_by_strtod(wrong, real).ec, std::errc::invalid_argument) << wrong;
  }
  for (const char* const beyond : {"1e309", "1e-400", "1e99999999999999999999"}) {
    EXPECT_EQ(real_by_strtod(beyond, real).ec, std::errc::result_out_of_range) << beyond;
  }
  EXPECT_EQ(real, -1.25);
}

#ifdef __cpp_lib_to_chars
TEST(RealByStrtod, AgreesWithTheStandardLibrary) {
  const std::array pieces = {"0", "1",   "7", "25", "30", "308", "9007199254740993",
                             ".", ".",   "e", "E",  "-",  "+",   " ",
                             "x", "inf", ","};
  Random random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text;
    for (auto left = random.between(1, 7); left > 0; --left) text += random.pick(pieces);
    double expected = 5;
    double found = 5;
    const auto standard = std::from_chars(text.data(), text.data() + text.size(), expected);
    ASSERT_TRUE(real_by_strtod(text, found) == standard) << text;
    ASSERT_EQ(std::bit_cast<std::uint64_t>(found), std::bit_cast<std::uint64_t>(expected)) << text;
  }
}
#endif

}  // namespace
}  // namespace evenhand

#include "instance/names.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "evenhand/error.hpp"
#include "instance/nearest.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

TEST(Names, ByteOrderEqualsAStableSort) {
  // Few letters and shared beginnings give ties and names that end on either side of a key.
  const std::string letters("\0ab\x7f\x80\xff", 6);
  Random random(1);
  for (int round = 0; round < 120; ++round) {
    const std::size_t alphabet = 1 + random.below(letters.size());
    const std::string beginning(random.below(20), 'n');
    std::vector<std::string> texts(random.below(round % 10 == 0 ? 5000 : 150), beginning);
    Names names;
    for (std::string& text : texts) {
      for (auto left = random.below(19); left > 0; --left) text += letters[random.below(alphabet)];
      names.add(text);
    }
    std::vector<std::int32_t> expected(texts.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::ranges::stable_sort(expected, {}, [&](auto at) { return std::string_view(texts[at]); });
    ASSERT_EQ(names.byte_order(), expected) << "round " << round;
  }
}

TEST(Names, AreComposedAndMustBeUtf8) {
  EXPECT_EQ(composed("Chloe\u0301"), "Chlo\u00e9");
  EXPECT_THROW(composed("Chlo\xe9"), InputError);
}

TEST(Nearest, CountsASwapOrAnAccentAsOneSlipAndCaseAsNone) {
  EXPECT_EQ(edit_distance("vlaue", "value", 3), 1);
  EXPECT_EQ(edit_distance("Bjorn", "Björn", 3), 1);
  EXPECT_EQ(edit_distance("BJÖRN", "björn", 3), 0);
  EXPECT_EQ(edit_distance("kitten", "sitting", 3), 3);
  EXPECT_EQ(edit_distance("kitten", "sitting", 1), 2);
}

TEST(Nearest, SuggestsTheClosestNameButNotAFarOne) {
  const std::vector<std::string_view> known = {"Annabel", "Ana", "Ben"};
  EXPECT_EQ(suggestion("Anna", known), "; did you mean \"Ana\"?");
  EXPECT_EQ(suggestion("Christopher", known), "");
}

}  // namespace
}  // namespace evenhand

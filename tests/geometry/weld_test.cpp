#include "geometry/mesh/weld.h"

#include <gtest/gtest.h>
#include <map>
#include <random>

namespace shadelab::test {
namespace {

// There are more items than one piece holds, and more values than its table of recent ones.
TEST(Weld, NumbersValuesInTheOrderInWhichTheyFirstAppear) {
    std::minstd_rand random(1);
    std::vector<uint32_t> values(600'000);
    std::map<uint32_t, uint32_t> numbers;
    std::vector<uint32_t> expected;
    for (uint32_t& value : values) {
        value = static_cast<uint32_t>(random() % 100'000);
        expected.push_back(numbers.try_emplace(value, numbers.size()).first->second);
    }
    EXPECT_EQ(weld(values), expected);
    EXPECT_TRUE(weld(std::vector<uint32_t>()).empty());
}

TEST(Weld, KeepsApartItemsWhoseHashesAreEqual) {
    const Welded welded = weld(
        7, [](uint32_t) { return 5U; }, [](uint32_t a, uint32_t b) { return a % 3 == b % 3; });
    EXPECT_EQ(welded.numbers, (std::vector<uint32_t>{0, 1, 2, 0, 1, 2, 0}));
    EXPECT_EQ(welded.firsts, (std::vector<uint32_t>{0, 1, 2}));
}

} // namespace
} // namespace shadelab::test

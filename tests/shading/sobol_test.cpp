#include "shading/sampling.h"

#include <gtest/gtest.h>
#include <set>

namespace shadelab::test {

namespace {

TEST(Sobol, EachHalfOfEachDrawHasOnePointInEveryBoxOfEveryShape) {
    for (int draw = 0; draw < 20; ++draw) {
        for (int half = 0; half < 2; ++half) {
            for (int columns = 1; columns <= 64; columns *= 2) {
                std::set<std::pair<int, int>> boxes;
                for (int index = half; index < 128; index += 2) {
                    Random random = Random::lowDiscrepancy(5, index, 9);
                    for (int i = 0; i < draw; ++i) {
                        random.next();
                    }
                    const ivec2 box(random.pair() * vec2(columns, 64 / columns));
                    boxes.emplace(box.x, box.y);
                }
                EXPECT_EQ(boxes.size(), 64) << "draw " << draw << " in " << columns << " columns";
            }
        }
    }
}

TEST(Sobol, DrawsAreIndependentOfEachOther) {
    constexpr int kSamples = 1 << 14;
    double product = 0;
    for (int index = 0; index < kSamples; ++index) {
        Random random = Random::lowDiscrepancy(1, index, 0);
        product += random.next() * random.next() * random.pair().y / kSamples;
    }
    EXPECT_NEAR(product, 1.0 / 8, 0.004);
}

} // namespace

} // namespace shadelab::test

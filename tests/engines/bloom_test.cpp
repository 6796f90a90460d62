#include "tests/support/picture.h"

namespace shadelab::test {
namespace {

Image lamp(const std::string& more) {
    const Folder folder;
    return render(folder.writeModel(kSquare, "Kd 0 0 0\nKe 20 20 20"),
                  "--eye 0,0,16 --target 0,0,0 --fov 90 --light none --ambient 0 " + more, Encoding::Linear);
}

TEST(Bloom, MovesATenthOfTheLightAndAddsNone) {
    const Image plain = lamp("");
    const Image glowing = lamp("--bloom 1");
    EXPECT_NEAR(meanOf(glowing) / meanOf(plain), 1, 0.01);
    EXPECT_EQ(plain.at(74, 64).g, 0);
    EXPECT_GT(glowing.at(74, 64).g, 2 * glowing.at(84, 64).g);
    EXPECT_GT(glowing.at(84, 64).g, 0);
    const Image glow = lamp("--bloom 1 --buffer bloom");
    EXPECT_NEAR(glowing.at(74, 64).g, 0.1 * glow.at(74, 64).g, 0.02 * glowing.at(74, 64).g);
}

TEST(Bloom, IsTheSameInEveryEngineAndAtEverySize) {
    const Image truth = lamp("--bloom 1 --engine truth --samples 4");
    for (const char* more : {"", "--aa msaa", "--aa ssaa", "--aa taa", "--accumulate 4", "--render-scale 2",
                             "--engine scanline"}) {
        const Image picture = lamp(std::string("--bloom 1 ") + more);
        for (const int x : {72, 80, 100}) {
            EXPECT_NEAR(picture.at(x, 64).g / truth.at(x, 64).g, 1, 0.04) << more << " at " << x;
        }
    }
    EXPECT_NEAR(lamp("--bloom 1 --size 384x384").at(3 * 80 + 1, 3 * 64 + 1).g / truth.at(80, 64).g, 1, 0.04);
}

TEST(Bloom, GlowsOverATransparentBackgroundAndLeavesViewsOfDataAlone) {
    EXPECT_GT(lamp("--bloom 5 --transparent-background on").at(72, 64).a, 0.005);
    EXPECT_EQ(lamp("--bloom 5 --view normals").at(72, 64), lamp("--view normals").at(72, 64));
}

} // namespace
} // namespace shadelab::test

#include "tests/support/cards.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// White right of `edge`, in a picture whose pixels are 1/16 wide.
std::string edgeAt(const Folder& folder, float edge) {
    GltfCards file;
    file.addSquare({edge + 2, 0, 0}, 2, unlitMaterial(vec3(1)));
    return file.writeTo(folder);
}

TEST(RenderScale, AtTwoEachPixelIsTheMeanOfFourInLinearLight) {
    const Folder folder;
    const Image picture = render(edgeAt(folder, 1.0F / 32), kAtCards + "--render-scale 2");
    EXPECT_EQ(picture.size(), ivec2(32));
    EXPECT_TRUE(shows(picture, {-0.03, 0}, dvec3(0)));
    EXPECT_TRUE(shows(picture, {0.03, 0}, dvec3(0.5)));
    EXPECT_TRUE(shows(picture, {0.09, 0}, dvec3(1)));
}

TEST(RenderScale, AtAQuarterAnEdgeBecomesARampOfFourPixels) {
    const Folder folder;
    for (const char* more : {"", "--aa msaa", "--aa ssaa", "--accumulate 4"}) {
        const Image light =
            render(edgeAt(folder, 0), kAtCards + "--render-scale 0.25 " + more, Encoding::Linear);
        for (int i = -1; i <= 4; ++i) {
            EXPECT_NEAR(light.at(14 + i, 9).g, glm::clamp((i + 0.5) / 4, 0.0, 1.0), 0.01) << more << " " << i;
        }
    }
}

TEST(Culling, WhatLiesBesideTheViewIsNotDrawn) {
    const Folder folder;
    GltfCards file;
    for (const float x : {-5.0F, -1.4F, 0.0F, 1.6F, 5.0F}) {
        file.addSquare({x, 0, 0}, 0.5F, unlitMaterial(vec3(1)));
    }
    const Shot shot = shotOf(file.writeTo(folder), "--preset plain" + kAtCards);
    OfflineRenderer renderer(graphics);
    Progress progress;
    const std::unique_ptr<RenderJob> job = renderer.engineFor(shot.settings).start(shot, {}, progress);
    job->finish(progress);
    EXPECT_EQ(job->status().counts.drawCalls, 2);
    EXPECT_TRUE(shows(job->picture(), {-0.95, 0}, dvec3(1)));
}

} // namespace

} // namespace shadelab::test

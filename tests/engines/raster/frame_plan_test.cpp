// None of these starts OpenGL.

#include "engines/raster/surface_key.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using raster::Pass;
using testing::ElementsAre;

class FramePlans : public testing::Test {
protected:
    raster::FramePlan planOf(const std::string& settings, std::string_view statements = "Ks 1 1 1") {
        shot_ = shotOf(folder_.writeModel(kSquare, statements), "--preset plain " + settings);
        return raster::planFrame(shot_);
    }

    raster::SurfaceKey keyOf(const std::string& settings, const raster::Viewpoint& viewpoint = {}) {
        const raster::FramePlan plan = planOf(settings);
        const raster::PassResults results;
        return raster::surfaceKeyOf({plan, results, viewpoint, plan.items[0]}, {},
                                    {plan, results, plan.items[0], false});
    }

private:
    Folder folder_;
    Shot shot_;
};

TEST_F(FramePlans, APlainFrameGoesStraightIntoThePicture) {
    const raster::FramePlan plan = planOf("");
    EXPECT_THAT(plan.passes, ElementsAre(Pass::Scene));
    EXPECT_FALSE(plan.target);
    EXPECT_THAT(planOf("", "d 0.5").passes, ElementsAre(Pass::Scene, Pass::PostProcess));
}

TEST_F(FramePlans, EachTechniqueAddsItsPassInOrder) {
    EXPECT_THAT(
        planOf("--shadows pcf --ao gtao --bounce bundles --environment studio --env-mode ibl --aa fxaa")
            .passes,
        ElementsAre(Pass::ShadowMaps, Pass::Bounces, Pass::Normals, Pass::ScreenOcclusion, Pass::Reflections,
                    Pass::Scene, Pass::PostProcess));
    EXPECT_THAT(planOf("--view overdraw").passes, ElementsAre(Pass::Scene, Pass::HeatMap));
}

TEST_F(FramePlans, WhatCannotShowIsLeftOut) {
    EXPECT_THAT(planOf("--shadows pcf --ao sampled --view normals").passes, ElementsAre(Pass::Scene));
    EXPECT_THAT(planOf("--shadows pcf --light 'point shadow=off'").passes, ElementsAre(Pass::Scene));
    const raster::FramePlan volumes = planOf("--shadows volume");
    EXPECT_TRUE(volumes.castsVolumes);
    EXPECT_FALSE(volumes.has(Pass::ShadowMaps));
}

TEST_F(FramePlans, PeelingKeepsMsaasSamples) {
    const raster::FramePlan peeled = planOf("--aa msaa --transparency peeling", "d 0.5");
    EXPECT_EQ(peeled.target.value().samples, 4);
    EXPECT_EQ(peeled.subSamples.size(), 1);
}

TEST_F(FramePlans, AKeyHoldsChoicesAndNoValues) {
    EXPECT_EQ(keyOf("--edit-material Ns=5 --exposure 2 --eye 1,2,3"), keyOf(""));
    const raster::SurfaceKey key = keyOf("--shading gouraud --light directional --light spot --light point");
    EXPECT_EQ(key.lights.shading, Shading::Gouraud);
    EXPECT_EQ(key.lights.positioned, 0b110);
    EXPECT_EQ(key.lights.spots, 0b010);
}

TEST_F(FramePlans, AShadowsKeyIgnoresTheLighting) {
    const raster::Viewpoint shadow{.purpose = raster::Viewpoint::Purpose::Shadow};
    EXPECT_EQ(keyOf("--lighting ggx --procedural wood --light spot", shadow), keyOf("", shadow));
}

} // namespace

} // namespace shadelab::test

#include "render/view/camera.h"
#include "tests/support/picture.h"

namespace shadelab::test {
namespace {

const std::string kWhiteSky = " --light none --background 1 --env-mode ibl --lighting lambert ";

/// A black ball of radius `scale` on a white floor that reaches `floor` radii to each side.
std::string ballOnFloor(const Folder& folder, double floor, double scale = 1) {
    folder.writeModel(sphereObj(24), "Kd 0 0 0", "ball");
    folder.writeModel(kSquare, "Kd 1 1 1", "floor");
    return folder.write("scene.json", fmt::format(R"({{"version": 2, "nodes": [
        {{"model": "ball.obj", "translation": [0, {0}, 0], "scale": {0}}},
        {{"model": "floor.obj", "rotation": [-90, 0, 0], "scale": {1}}}]}})",
                                                  scale, scale * floor));
}

/// The mean difference from 1 - (1 + d^2)^-1.5, over the floor that shows within 2 of where they touch.
double errorOnFloor(const std::string& scene, const std::string& settings) {
    const Image picture = render(scene, settings + kWhiteSky, Encoding::Linear);
    const Shot shot = shotOf(scene, settings + " --size 128x128");
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    dvec2 sum(0);
    forPixels(picture, 1, [&](ivec2 pixel, dvec2 ndc) {
        const Ray ray = camera.rayThrough(ndc);
        const double d = glm::length(ray.origin - ray.direction * (ray.origin.y / ray.direction.y));
        const double fromBall =
            glm::length(glm::cross(dvec3(0, 1, 0) - ray.origin, glm::normalize(ray.direction)));
        if (d < 2 && fromBall > 1.08) {
            sum += dvec2(std::abs(picture.at(pixel.x, pixel.y).g - (1 - std::pow(1 + d * d, -1.5))), 1);
        }
    });
    EXPECT_GT(sum.y, 500);
    return sum.x / sum.y;
}

constexpr std::array kViewsOfBall = {"--eye 0,9,0.01 --target 0,0,0 --fov 30",
                                     "--eye 0,5,6 --target 0,0,0 --fov 35",
                                     "--eye 0,2,7 --target 0,0,0 --fov 35"};

TEST(Occlusion, GtaoIsNearTheClosedFormForABallOnAFloor) {
    const Folder folder;
    for (const char* view : kViewsOfBall) {
        EXPECT_LT(errorOnFloor(ballOnFloor(folder, 6), view + std::string(" --ao gtao --ao-radius 4")), 0.1)
            << view;
    }
    EXPECT_GT(errorOnFloor(ballOnFloor(folder, 6), kViewsOfBall[1]), 0.2);
}

TEST(Occlusion, SampledShadowsConvergeToTheClosedForm) {
    const Folder folder;
    for (const double floor : {4, 50}) {
        EXPECT_LT(errorOnFloor(ballOnFloor(folder, floor),
                               kViewsOfBall[1] + std::string(" --ao sampled --accumulate 128")),
                  0.035)
            << floor;
    }
}

TEST(Occlusion, TheViewShowsWhatRaysFind) {
    const Folder folder;
    for (const char* method : {" --engine whitted --samples 512", " --ao sampled --accumulate 32"}) {
        EXPECT_LT(
            errorOnFloor(ballOnFloor(folder, 4), kViewsOfBall[1] + std::string(" --view occlusion") + method),
            0.02)
            << method;
    }
}

class EachOcclusion : public testing::TestWithParam<const char*> {
protected:
    Image draw(const std::string& source, const std::string& settings) const {
        return render(source, fmt::format("--ao {} {}", GetParam(), settings));
    }

    const Folder folder;
};

TEST_P(EachOcclusion, LeavesAnOpenPlaneAndDirectLightAlone) {
    const std::string plane = folder.writeModel(kSquare, "Kd 0.5 0.5 0.5");
    for (const char* eye : {"0,0,3", "2,1,0.4", "0,-0.9,0.02"}) {
        const std::string settings = kWhiteSky + "--aa msaa --target 0,0,0 --fov 70 --eye " + eye;
        EXPECT_EQ(agreement(draw(plane, settings), render(plane, settings), 1), 1) << eye;
    }
    const std::string scene = ballOnFloor(folder, 4);
    EXPECT_EQ(draw(scene, "--ambient 0.3 --view diffuse"), render(scene, "--ambient 0.3 --view diffuse"));
    EXPECT_LT(meanOf(draw(scene, "--ambient 0.3 --view ambient")),
              0.995 * meanOf(render(scene, "--ambient 0.3 --view ambient")));
}

TEST_P(EachOcclusion, IsTheSameAtAnyScale) {
    const Image unit = draw(ballOnFloor(folder, 3), "--view occlusion");
    for (const double scale : {1e-4, 3e4}) {
        EXPECT_GT(agreement(draw(ballOnFloor(folder, 3, scale), "--view occlusion"), unit, 4), 0.98) << scale;
    }
}

INSTANTIATE_TEST_SUITE_P(Methods, EachOcclusion, testing::Values("ssao", "gtao", "sampled"));

TEST(Occlusion, ASurfaceFarInFrontLeavesNoHalo) {
    const Folder folder;
    const std::string model = folder.writeModel("v -4 -4 0\nv 4 -4 0\nv 4 4 0\nv -4 4 0\nf 1 2 3 4\n"
                                                "v -1 -1 3\nv 1 -1 3\nv 1 1 3\nv -1 1 3\nf 5 6 7 8\n",
                                                "");
    for (const char* method : {"ssao", "gtao"}) {
        const Image picture = render(
            model,
            fmt::format("--view occlusion --ao {} --ao-radius 1.5 --aa msaa --eye 0,0,12 --target 0,0,0",
                        method));
        EXPECT_EQ(meanOf(picture), 1) << method;
    }
}

} // namespace
} // namespace shadelab::test

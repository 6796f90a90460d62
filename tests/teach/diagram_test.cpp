#include "teach/diagram.h"

#include "document/shot_maker.h"
#include "document/shot_warnings.h"
#include "draw/overlays.h"
#include "io/assets.h"
#include "io/image/image_file.h"
#include "render/moving_maps.h"
#include "teach/figures/figure_list.h"
#include "teach/observer/scene_canvas.h"
#include "tests/support/picture.h"

#include <glm/gtc/matrix_transform.hpp>
#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

const std::string kFrustum =
    "--observer auto --size 400x200 --eye 1,2,6 --target 0.5,0,0 --fov 40 --near 2 --far 9 ";

Settings settingsOf(const std::string& text) {
    return withEdits({}, flags(text));
}

class EachProjection : public testing::TestWithParam<std::string> {};

TEST_P(EachProjection, HasTheFrustumsCornersWhereTheMatricesPutThem) {
    const Folder folder;
    const Document document = load(folder.writeModel(kSquare, ""));
    const Settings settings = settingsOf(kFrustum + "--projection " + GetParam());
    const dvec3 eye(1, 2, 6);
    const dvec3 target(0.5, 0, 0);
    const double distance = glm::distance(eye, target);
    const double shift = GetParam() == "cavalier"  ? std::sqrt(0.5)
                         : GetParam() == "cabinet" ? std::sqrt(0.125)
                                                   : 0;
    const std::array<dvec3, 8> cube = Bounds{dvec3(-1), dvec3(1)}.corners();
    for (const Space space : {Space::World, Space::Eye, Space::Ndc}) {
        const Observation observation = observe({document.scene, settings}, settings, stageOf(space));
        Canvas canvas(observation.size, 1);
        const Image depths;
        const SceneCanvas world(canvas, observation, depths);
        for (size_t i = 0; i < cube.size(); ++i) {
            const double depth = cube[i].z < 0 ? 2 : 9;
            const double half =
                std::tan(glm::radians(20.0)) * (GetParam() == "perspective" ? depth : distance);
            const dvec3 inEye(dvec2(cube[i]) * dvec2(2, 1) * half - shift * (depth - distance), -depth);
            const dvec3 inWorld =
                transformPoint(glm::inverse(glm::lookAt(eye, target, dvec3(0, 1, 0))), inEye);
            const dvec3 expected = space == Space::World ? inWorld : space == Space::Eye ? inEye : cube[i];
            const dvec3 corner = frustumCorners(observation.camera)[i];
            EXPECT_TRUE(areNear(transformPoint(worldTo(space, observation.camera), corner), expected, 1e-9));
            // It is in view, and is drawn at those numbers on the space's own axes.
            EXPECT_LT(glm::distance(world.placeOf(corner).value(), world.in(space).placeOf(expected).value()),
                      1e-3);
        }
    }
}

TEST_P(EachProjection, MovesBetweenTheSpacesWithoutAJump) {
    const Folder folder;
    const Document document = load(folder.writeModel(kSquare, ""));
    const Settings settings = settingsOf(kFrustum + "--projection " + GetParam());
    for (int step = 0; step < 200; ++step) {
        const Observation before = observe({document.scene, settings}, settings, step / 100.0);
        const Observation after = observe({document.scene, settings}, settings, (step + 1) / 100.0);
        for (const dvec3& corner : frustumCorners(before.camera)) {
            EXPECT_LT(glm::distance(dvec2(transformPoint(before.worldToClip(), corner)),
                                    dvec2(transformPoint(after.worldToClip(), corner))),
                      0.05);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Observer, EachProjection,
                         testing::Values("perspective", "orthographic", "cavalier", "cabinet"));

TEST(Observer, DimsWhatTheCameraClipsOrCulls) {
    const Folder folder;
    const Document document = load(folder.writeModel(kSquare, "Kd 1 0 0"));
    const auto isDimmed = [&](const std::string& text, const dvec3& point) {
        const Settings settings = settingsOf(
            "--preset plain --lighting unlit --size 400x300 --target 0,0,0 --near 1 --far 6 " + text);
        const ShotSource makeShot = [&](const Settings& wanted) { return Shot{document.scene, wanted}; };
        const Observation observation =
            observe({document.scene, settings}, settings, stageOf(settings.overlays.diagram.space));
        OfflineRenderer renderer(graphics);
        const Backdrop backdrop =
            drawBackdrop(renderer.engineFor(settings),
                         backdropShots(makeShot(settings), settings, observation, makeShot, false));
        const dvec3 levels =
            levelsAt(backdrop.picture, dvec2(transformPoint(observation.worldToClip(), point)));
        EXPECT_GT(levels.r, 50) << text; // The surface is there.
        return levels.r < 128;
    };
    for (const std::string observer :
         {"--observer 5,1,6 ", "--observer -5,1,-4 ", "--observer auto --observer-space ndc "}) {
        EXPECT_FALSE(isDimmed(observer + "--eye 0,0,3 --fov 25", {0, 0.4, 0})) << observer;
        EXPECT_TRUE(isDimmed(observer + "--eye 0,0,3 --fov 25", {0, 0.85, 0})) << observer;
        EXPECT_TRUE(isDimmed(observer + "--eye 0,0,3 --far 2.7", dvec3(0))) << observer;
        EXPECT_FALSE(isDimmed(observer + "--eye 0,0,3 --cull back", dvec3(0))) << observer;
        EXPECT_TRUE(isDimmed(observer + "--eye 0,0,3 --cull front", dvec3(0))) << observer;
        EXPECT_TRUE(isDimmed(observer + "--eye 0,0,-3 --cull back", dvec3(0))) << observer;
    }
}

TEST(Diagrams, KeepARayOnItsPointAtAnotherSize) {
    const Settings stored = settingsOf("--ray 700,100 --size 1000x600");
    EXPECT_EQ(stored.overlays.diagram.rays.pixel, ivec2(700, 100));
    EXPECT_EQ(withEdits(stored, flags("--size 400x300")).overlays.diagram.rays.pixel, ivec2(300, 50));
}

TEST(Diagrams, AreDrawnByRenderAndReopenFromTheirScreenshots) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(4));
    std::vector<Image> pictures;
    for (const char* asked :
         {"ball.obj", "ball.obj --observer auto", "ball.obj --observer 9,3,1",
          "ball.obj --observer auto --observer-space eye", "ball.obj --observer auto --observer-lights on",
          "ball.obj --observer auto --edges on", "ball.obj --ray 150,90", "ball.obj --tree kd --show-tree 2",
          "ball.obj --tree kd --show-tests on", "ball.obj --vanishing-points on", "lesson:normal-matrix",
          "lesson:normal-matrix --figure-value scale=1,1.5"}) {
        const Outcome outcome = folder.run(fmt::format(
            "shadelab render {} --preset plain --size 320x180 -o a.png && shadelab render a.png -o b.png",
            asked));
        EXPECT_EQ(outcome.err, "") << asked;
        const Image picture = readImage(folder / "a.png");
        EXPECT_TRUE(picture == readImage(folder / "b.png")) << asked;
        EXPECT_EQ(std::count(pictures.begin(), pictures.end(), picture), 0) << asked;
        pictures.push_back(picture);
    }
}

TEST(Diagrams, SayWhatIsWrongWithWhatIsAsked) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    for (const auto& [asked, status, words] :
         {std::tuple("--ray 64,3", 2, "outside the picture"),
          {"--ray 3", 2, "write X,Y"},
          {"--observer beside", 2, "off, auto or x,y,z"},
          {"--show-tree 3", 0, "Embree's tree cannot be shown"},
          {"--tree bvh", 0, "traces no rays"},
          {"--figure gimbal-lock --figure-value yw=3", 0, "reads: pitch, roll, t, yaw"}}) {
        const Outcome outcome = folder.run(
            fmt::format("shadelab render model.obj --preset plain --size 64x64 -o a.png {}", asked));
        EXPECT_EQ(outcome.status, status) << asked;
        EXPECT_THAT(outcome.err, testing::HasSubstr(words));
    }
}

TEST(Diagrams, ChangeWithEachButtonOfTheirLessons) {
    int buttons = 0;
    for (const std::string& name : assetNames("lessons", ".json")) {
        const Document document = load("lesson:" + name);
        const Settings initial = withEdits(withEdits({}, document.settings), flags("--size 240x135"));
        const auto draw = [&](Settings settings) {
            Shot asked{document.scene, settings};
            prepareMovingMaps(asked, nullptr);
            EXPECT_THAT(shotWarnings(document, asked, settings), testing::IsEmpty()) << name;
            settings.engine.photons = 2000;
            settings.engine.patches /= 10;
            OfflineRenderer renderer(graphics);
            ShotMaker maker;
            Progress progress;
            const ShotSource makeShot = [&](const Settings& wanted) {
                return maker.make(document, wanted, progress);
            };
            const Image picture = renderer.render(makeShot(settings));
            return showsDiagram(settings) ? renderDiagram(picture, renderer, makeShot, settings).picture
                                          : withOverlays(picture, renderer, makeShot, settings);
        };
        if (showsDiagram(initial) || !document.versus) {
            const Image first = draw(initial);
            for (const Suggestion& button : document.lesson->suggestions) {
                EXPECT_FALSE(draw(withEdits(initial, button.edits)) == first) << name << ": " << button.label;
                ++buttons;
            }
        }
    }
    EXPECT_GT(buttons, 30);
}

TEST(Figures, HaveNoControlThatDoesNothing) {
    const std::vector<Choice> figures = choicesOf("figure");
    for (const Choice& figure : std::span(figures).subspan(1)) {
        const Settings initial = withEdits({}, load(fmt::format("lesson:{}", figure.name)).settings);
        const Diagram diagram = drawFigure(initial.overlays.diagram, {360, 180});
        for (const Handle& handle : diagram.handles) {
            const auto changesAt = [&](vec2 offset) {
                Settings settings = initial;
                handle.act(handle.area.center() + offset, settings);
                return drawFigure(settings.overlays.diagram, {360, 180}).picture != diagram.picture;
            };
            // The lit one of a row of buttons is chosen already.
            const ivec2 corner = diagram.origin + diagram.pixelsPerUnit * (handle.area.min + 0.3F);
            const bool isLit =
                handle.kind == Handle::Kind::Button && diagram.picture.at(corner.x, corner.y).r > 0.6F;
            EXPECT_NE(changesAt({-9, 2}) || changesAt({9, -2}), isLit) << figure.name << ": " << handle.name;
        }
        EXPECT_FALSE(diagram.handles.empty()) << figure.name;
    }
}

} // namespace
} // namespace shadelab::test

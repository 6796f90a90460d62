#include "image/metrics.h"
#include "io/image/image_file.h"
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

TEST(TwoFiles, TheOtherIsDrawnWithTheOpenOnesCameraWhateverItsSize) {
    const Folder folder;
    const std::string whole = folder.writeModel(kSquare, "Kd 1 0 0");
    const std::string half =
        folder.writeModel("v 0 -1 0\nv 1 -1 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n", "Kd 0 1 0", "half");
    const Image own = render(whole);
    const Image other = render(whole, "--file " + half);
    int covered = 0;
    forPixels(own, 3, [&](ivec2 pixel, dvec2 ndc) {
        if (std::abs(ndc.x) > 0.02) {
            EXPECT_EQ(other.at(pixel.x, pixel.y).g, ndc.x > 0 ? own.at(pixel.x, pixel.y).r : 0);
            covered += other.at(pixel.x, pixel.y).g > 0 ? 1 : 0;
        }
    });
    EXPECT_GT(covered, 100);
}

TEST(TwoFiles, AComparisonKeepsTheOtherFileAndGuardsIt) {
    const Folder folder;
    GltfSquare file;
    file.animate(0, "scale", "LINEAR", {0, 1}, {1, 1, 1, 2, 2, 2}, 3);
    file.add("nodes",
             {{"camera", file.add("cameras", {{"type", "perspective"}})}, {"translation", {0, 0, 4}}});
    file.writeTo(folder);
    folder.write("lod.obj", sphereObj(4));
    // The other file has neither that camera nor that animation.
    const Outcome outcome = folder.run(
        "shadelab render model.glb --camera 0 --animation LINEAR --time 0.5 --versus file=lod.obj --axes on "
        "--size 96x64 -o a.png && mkdir far && cd far && shadelab render ../a.png -o b.png");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(readImage(folder / "a.png"), readImage(folder / "far/b.png"));
    EXPECT_THAT(folder.run("shadelab render model.glb --versus file=gone.obj -o c.png").err,
                HasSubstr("gone.obj: no such file"));
}

TEST(TwoFiles, TheOtherIsSeenFromWhereAnAnimationHasMovedTheCamera) {
    const Folder folder;
    GltfSquare file;
    folder.write("still.glb", readFile(file.writeTo(folder), 1 << 20));
    const size_t camera = file.add("nodes", {{"camera", file.add("cameras", {{"type", "perspective"}})}});
    file.animate(camera, "translation", "LINEAR", {0, 1}, {0, 0, 4, 2, 0, 8}, 3);
    file.writeTo(folder);
    const auto draw = [&](const std::string& flags) {
        const Outcome outcome =
            folder.run("shadelab render model.glb --camera 0 --time 0.5 --size 96x64 -o a.png " + flags);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return readImage(folder / "a.png");
    };
    const std::string plain = "--view albedo --ground off";
    EXPECT_EQ(draw(plain), draw(plain + " --file still.glb"));
    EXPECT_NE(draw("--file still.glb --observer auto"), draw("--file still.glb"));
}

TEST(ShadowCatcher, TheShadowsAlphaIsTheShareOfTheLightThatIsHidden) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(12), "Kd 1 0 0");
    // Seen from above, one light throws the shadow to the right. It gives 0.6 cos 60° of 0.3 + 0.1.
    const std::string view =
        "--ground on --shadows hard --transparent-background on --eye 0,9,0 --target 0,0,0 --up 0,0,-1 --fov "
        "44 "
        "--projection orthographic --ambient 0.1 --light 'directional direction=0.866,-0.5,0 color=0.6' ";
    for (const std::string engine : {"gl", "whitted"}) {
        const std::string settings = fmt::format("{}--engine {} ", view, engine);
        const Image caught = render(ball, settings + "--shadow-catcher on");
        const Image withGround = render(ball, settings);
        const ivec2 inShadow(88, 64);
        EXPECT_NEAR(caught.at(inShadow.x, inShadow.y).a, 0.75 * withGround.at(inShadow.x, inShadow.y).a, 0.01)
            << engine;
        EXPECT_GT(caught.at(inShadow.x, inShadow.y).a, 0.4) << engine;
        EXPECT_EQ(vec3(caught.at(inShadow.x, inShadow.y)), vec3(0)) << engine;
        EXPECT_EQ(caught.at(40, 64).a, 0) << engine;
        EXPECT_EQ(caught.at(60, 64), withGround.at(60, 64)) << engine;
    }
    EXPECT_THAT(folder.run("shadelab render model.obj --shadow-catcher on --size 8x8 -o a.png").err,
                HasSubstr("needs transparent-background"));
}

TEST(Sending, AJpegAndAWebpShowThePngsPictureAndOnlyTheWebpItsAlpha) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(12));
    const std::string command = "shadelab render ball.obj --size 97x65 -o ";
    folder.run(fmt::format("{0}a.png && {0}a.jpg && {0}a.webp && {0}b.png {1} && {0}b.webp {1}", command,
                           "--transparent-background on"));
    EXPECT_THAT(folder.read("a.jpg"), testing::StartsWith("\xFF\xD8"));
    EXPECT_THAT(folder.read("a.webp"), testing::StartsWith("RIFF"));
    for (const char* name : {"a.jpg", "a.webp"}) {
        EXPECT_LT(measureDifference(readImage(folder / "a.png"), readImage(folder / name)).flip, 0.04)
            << name;
    }
    const Image png = readImage(folder / "b.png");
    const Image webp = readImage(folder / "b.webp");
    forPixels(png, 2, [&](ivec2 pixel, dvec2) {
        EXPECT_EQ(webp.at(pixel.x, pixel.y).a, png.at(pixel.x, pixel.y).a);
    });
    EXPECT_THAT(folder.run(command + "b.jpg --transparent-background on").err,
                HasSubstr("cannot hold a transparent background"));
}

TEST(Sending, AVideoPlaysTheAnimationOrTheFramesThatAreAskedFor) {
    const Folder folder;
    GltfSquare file;
    file.material()["pbrMetallicRoughness"]["baseColorFactor"] = {0.8, 0.3, 0.1, 1};
    file.animate(0, "scale", "LINEAR", {0, 1}, {1, 1, 1, 0.2F, 0.2F, 0.2F}, 3);
    file.writeTo(folder);
    const std::string command = "shadelab render model.glb --preset plain --size 64x48 ";
    const auto describe = [&](const std::string& name) {
        return folder
            .run("ffprobe -v error -count_frames -show_entries stream=codec_name,nb_read_frames -of csv " +
                 name)
            .out;
    };
    ASSERT_EQ(folder.run(command + "-o './-a $(b).mp4' && mv ./-a* a.mp4").status, 0);
    EXPECT_EQ(describe("a.mp4"), "stream,h264,30\n");
    folder.run(command + "--time 0.5 -o half.png && ffmpeg -v error -ss 0.5 -i a.mp4 -frames:v 1 frame.png");
    EXPECT_LT(measureDifference(readImage(folder / "half.png"), readImage(folder / "frame.png")).flip, 0.04);

    folder.run(command + "--turntable 5 --size 63x47 -o b.webm");
    EXPECT_EQ(describe("b.webm"), "stream,vp9,5\n");
    const Outcome without = folder.run(
        R"sh(program=$(command -v shadelab); PATH=/nowhere "$program" render model.glb -o c.mp4)sh");
    EXPECT_THAT(without.err, HasSubstr("needs the program ffmpeg"));
    EXPECT_FALSE(folder.has("c.mp4"));
}

} // namespace
} // namespace shadelab::test

// Stored files keep their look when a default changes.

#include "document/work.h"
#include "io/image/image_file.h"
#include "io/state/scene_file.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using Look = std::tuple<ToneMap, TextureFilter, Transparency>;

const Look kFormerLook{ToneMap::Aces, TextureFilter::Trilinear, Transparency::Sorted};
const Look kPresentLook{ToneMap::Auto, TextureFilter::Auto, Transparency::Peeling};

Look lookOf(const Settings& settings) {
    return {settings.post.toneMap, settings.textures.filter, settings.visibility.transparency};
}

std::string sample(std::string_view name) {
    return sourcePath(fmt::format("tests/data/formats/{}", name));
}

Work workOfVersion2(std::string_view keys) {
    const Folder folder;
    return workOf(load(folder.write(
        "scene.json",
        fmt::format(R"({{"version": 2, "nodes": [{{"solid": {{"type": "box"}}}}], {}}})", keys))));
}

RecoveredState recovered(const std::string& path) {
    Progress progress;
    LoadContext context(progress);
    return readRecoveryCopy(path, context);
}

TEST(FormerDefaults, HoldInScenesBeforeVersion3) {
    EXPECT_EQ(lookOf(workOf(load(sample("scene-1.json"))).settings), kFormerLook);
    EXPECT_EQ(lookOf(workOf(load(sample("scene-2.json"))).settings), kFormerLook);
    EXPECT_EQ(lookOf(workOf(load(sample("scene-3.json"))).settings), kPresentLook);
    EXPECT_FALSE(workOf(load(sample("scene-2.json"))).settings.environment.shadowsSun);
    EXPECT_THAT(load(sample("scene-3.json")).warnings, testing::IsEmpty());
}

TEST(StoredScenes, Version3KeepsAllOfALesson) {
    const Lesson lesson = load(sample("scene-3.json")).lesson.value();
    EXPECT_THAT(paragraphsOf(lesson), testing::ElementsAre("One paragraph.", "Another."));
    EXPECT_THAT(lesson.buildsOn, testing::ElementsAre("triangles"));
    EXPECT_EQ(lesson.equation, "A = a^2");
    EXPECT_THAT(lesson.code, testing::ElementsAre(CodeQuote{"surface.frag", "void main", 2}));
    EXPECT_EQ(lesson.onOwnModel, flags("--ground on"));
}

TEST(FormerDefaults, GiveWayToWhatASceneOrItsPresetStates) {
    EXPECT_EQ(lookOf(workOfVersion2(R"("settings": {"tonemap": "agx", "transparency": "peeling"})").settings),
              Look(ToneMap::Agx, TextureFilter::Trilinear, Transparency::Peeling));
    EXPECT_EQ(lookOf(workOfVersion2(R"("settings": {"preset": "plain"})").settings),
              Look(ToneMap::None, TextureFilter::Trilinear, Transparency::Sorted));
    EXPECT_EQ(lookOf(workOfVersion2(R"("settings": {"preset": "best"})").settings),
              Look(ToneMap::Aces, TextureFilter::Anisotropic, Transparency::Sorted));
}

TEST(FormerDefaults, HoldWhereSideAChoosesAPreset) {
    const auto lookOfA = [](std::string_view edits) {
        const Work work = workOfVersion2(
            fmt::format(R"("settings": {{"tonemap": "agx"}}, "versus": {{"settings": {{{}}}}})", edits));
        return lookOf(sideA(work).value());
    };
    EXPECT_EQ(lookOfA(R"("preset": "studio")"), kFormerLook);
    EXPECT_EQ(lookOfA(R"("aa": "off")"), Look(ToneMap::Agx, TextureFilter::Trilinear, Transparency::Sorted));
}

TEST(FormerDefaults, HoldInScreenshotsOfVersion1Only) {
    const Settings former = workOf(load(sample("screenshot-1.png"))).settings;
    EXPECT_EQ(former.textures.filter, TextureFilter::Trilinear);
    EXPECT_EQ(former.visibility.transparency, Transparency::Sorted);

    const std::string present = sample("screenshot-2.png");
    EXPECT_THAT(load(present).warnings, testing::IsEmpty());
    EXPECT_EQ(lookOf(workOf(load(present)).settings), kPresentLook);
    EXPECT_GT(agreement(OfflineRenderer(graphics).render(shotOf(present, "")), readImage(present), 2), 0.99);
}

TEST(FormerDefaults, SurviveTheMergeOfARecoveryCopyWithItsModel) {
    const auto mergedLook = [](const RecoveredState& state) {
        const auto workIn = [](const ViewState& view) {
            return makeWork(withEdits({}, view.settings), {}, {});
        };
        return lookOf(merged(workIn(state.work), workIn(state.ofFile), Work()).settings);
    };
    const Folder folder;
    const std::string stated =
        R"({"tonemap": "aces", "texture-filter": "trilinear", "transparency": "sorted"})";
    const std::string copy = folder.write(
        "copy.json",
        fmt::format(
            R"({{"version": 1, "source": "/chair.obj", "settings": {0}, "file": {{"settings": {0}}}}})",
            stated));
    EXPECT_EQ(mergedLook(recovered(copy)), kFormerLook);
    EXPECT_EQ(mergedLook(recovered(sample("recovery-1.json"))), kFormerLook);
    EXPECT_EQ(mergedLook(recovered(sample("recovery-2.json"))), kPresentLook);
}

TEST(FormerDefaults, HoldInNoBuiltInScene) {
    int checked = 0;
    for (const char* folder : {"assets/demos", "assets/lessons"}) {
        for (const fs::directory_entry& entry : fs::directory_iterator(sourcePath(folder))) {
            EXPECT_THAT(readFile(entry.path(), 1 << 20),
                        testing::HasSubstr(fmt::format(R"("version": {})", kSceneVersion)))
                << entry.path();
            ++checked;
        }
    }
    EXPECT_GT(checked, 60);
}

} // namespace

} // namespace shadelab::test

#include "document/workspace.h"

#include "base/unicode.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

Workspace keepingCopiesIn(const Folder& folder) {
    return {{}, [](std::optional<Versus> versus) { return versus; }, folder / "copies", [] {}};
}

void waitForDocument(Workspace& workspace) {
    waitUntil("it is open", [&] { return workspace.update().opened; });
}

TEST(Workspace, RestoredWorkHasItsLessonOpenOrClosedAsItWasLeft) {
    for (const bool isClosed : {false, true}) {
        const Folder folder;
        Workspace first = keepingCopiesIn(folder);
        first.open("lesson:mach-bands");
        waitForDocument(first);
        first.work().settings = withEdits(first.work().settings, flags("--exposure 2"));
        first.keepCopy();
        first.setLessonClosed(isClosed);
        first.keepCopy();

        Workspace second = keepingCopiesIn(folder);
        second.resume(listRecoveryCopies(folder / "copies").at(0));
        waitForDocument(second);
        EXPECT_EQ(second.isLessonClosed(), isClosed);
        second.reload();
        waitForDocument(second);
        EXPECT_EQ(second.isLessonClosed(), isClosed);
        second.open("lesson:lost-highlight");
        waitForDocument(second);
        EXPECT_FALSE(second.isLessonClosed());
    }
}

TEST(Workspace, APrivateSceneStaysPrivateAndSoDoItsCopies) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    const std::string scene =
        folder.write("scene.json", "// Mine\n{\"version\": 2, \"nodes\": [{\"model\": \"model.obj\"}]}");
    fs::permissions(scene, kOwnerOnly);
    Workspace workspace = keepingCopiesIn(folder);
    workspace.open(scene);
    waitForDocument(workspace);
    workspace.work().settings = withEdits(workspace.work().settings, flags("--exposure 2"));
    workspace.keepCopy();
    EXPECT_EQ(fs::status(listRecoveryCopies(folder / "copies").at(0).path).permissions(), kOwnerOnly);
    const fs::path original = workspace.save(scene).value();
    EXPECT_EQ(fs::status(scene).permissions(), kOwnerOnly);
    EXPECT_EQ(fs::status(original).permissions(), kOwnerOnly);
}

TEST(Workspace, WorkOnFilesWhoseNamesAreNotUtf8IsSavedAndRecovered) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 1 1 1", "d\xE9j\xE0/caf\xE9");
    const std::string map =
        folder.write("\xCC\xF9\xCD\xBC.png", paint({2, 2}, [](vec2) { return vec4(0, 1, 0, 1); }));
    Workspace first = keepingCopiesIn(folder);
    first.open(model);
    waitForDocument(first);
    first.work().settings.materials.maps[MapRole::Diffuse] = map;
    first.keepCopy();
    EXPECT_EQ(listRecoveryCopies(folder / "copies").at(0).source, model);

    fs::create_directory(folder / "a");
    fs::create_directory(folder / "b");
    for (const char* name : {"a/scene.json", "b/again.json"}) {
        first.save(folder / name);
        waitForDocument(first);
        EXPECT_TRUE(isUtf8(folder.read(name)));
        EXPECT_THAT(load(folder / name).warnings, testing::IsEmpty());
        EXPECT_TRUE(
            shows(render(folder / name, fmt::format("{}--lighting unlit --diffuse-map {}", kHeadOn, map)),
                  {0, 0}, {0, 1, 0}));
        EXPECT_EQ(withEdits({}, load(folder / name).settings).materials.maps[MapRole::Diffuse], map);
    }
}

} // namespace
} // namespace shadelab::test

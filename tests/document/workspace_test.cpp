#include "document/workspace.h"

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
        first.work.settings = withEdits(first.work.settings, flags("--exposure 2"));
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

TEST(Workspace, ALightingFileIsCompiledAgainOnlyOnceItHasChanged) {
    const Folder folder;
    const auto write = [&](const char* value) {
        return folder.write(
            "own.brdf",
            fmt::format("analytic\n::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) "
                        "{{ return vec3({}); }}\n::end shader\n",
                        value));
    };
    const LightingSettings lighting = withEdits({}, {{"brdf", {write("0.1")}}}).lighting;
    BrdfLibrary library(true);
    const std::shared_ptr<const FileModel> first = library.modelFor(lighting);
    ASSERT_EQ(library.faultOf(lighting), "");
    write("0.1");
    library.reload();
    EXPECT_EQ(library.modelFor(lighting), first);

    fs::remove(folder / "own.brdf");
    library.reload();
    EXPECT_THAT(library.faultOf(lighting), testing::HasSubstr("own.brdf"));
    write("0.2");
    library.reload();
    EXPECT_EQ(library.faultOf(lighting), "");
    EXPECT_NE(library.modelFor(lighting), first);
}

} // namespace
} // namespace shadelab::test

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

} // namespace
} // namespace shadelab::test

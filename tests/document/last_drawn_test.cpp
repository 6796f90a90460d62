#include "document/last_drawn.h"

#include "tests/session/session_fixture.h"

namespace shadelab::test {
namespace {

class GoingBack : public SessionFixture {
protected:
    GoingBack() {
        start("pot.obj");
        lastDrawn.noteDrawn(*workspace);
    }

    LastDrawn lastDrawn;
};

TEST_F(GoingBack, KeepsTheEditsThatWereMadeMeanwhile) {
    set("--shadows hard");
    set("--edit-material Kd=1,0,0");
    EXPECT_TRUE(lastDrawn.goBack(*workspace));
    EXPECT_EQ(work().settings.shadows.filter, Shadows::Off);
    EXPECT_THAT(work().settings.materials.edits, testing::SizeIs(1));
}

TEST_F(GoingBack, FromAnEditCanBeUndone) {
    set("--subdivide 2");
    EXPECT_TRUE(lastDrawn.goBack(*workspace));
    EXPECT_EQ(work().settings.geometry.subdivide, 0);
    frame([&] { session->editor.undo(); });
    EXPECT_EQ(work().settings.geometry.subdivide, 2);
}

TEST_F(GoingBack, WithNowhereToGoHoldsOnlyUntilTheNextChange) {
    EXPECT_FALSE(lastDrawn.goBack(*workspace));
    EXPECT_TRUE(lastDrawn.isKnownToFail(*workspace));
    set("--shading flat");
    EXPECT_FALSE(lastDrawn.isKnownToFail(*workspace));
    set("--shading phong");
    EXPECT_FALSE(lastDrawn.isKnownToFail(*workspace));
}

} // namespace
} // namespace shadelab::test

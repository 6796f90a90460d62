#include "document/preferences.h"

#include "tests/support/folder.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <thread>

namespace shadelab::test {
namespace {

using testing::ElementsAre;

TEST(Preferences, ThoseOfVersion1OpenAndDamagedOnesGiveDefaults) {
    const Folder folder;
    EXPECT_EQ(*PreferenceStore(sourcePath("tests/data/formats/preferences-1.json")),
              (Preferences{true, false, {"/models/chair.obj"}}));
    for (const char* damaged : {"", "{\"arcball\": tr", "[1]", "{\"recent\": 7}"}) {
        EXPECT_EQ(*PreferenceStore(folder.write("damaged.json", damaged)), Preferences{});
    }
}

TEST(Preferences, TwoViewersKeepEachOthersChanges) {
    const Folder folder;
    const std::string path = folder / "new/preferences.json";
    PreferenceStore first(path);
    PreferenceStore second(path);
    first.setArcball(true);
    first.noteOpened("/a/one.obj");
    first.noteSeen("lesson:one");
    first.save();
    second.setVsync(false);
    second.noteOpened("/b/caf\xE9.obj");
    second.noteSeen("lesson:two");
    second.save();
    first.noteOpened("/a/three.obj");
    first.save();
    const Preferences stored = *PreferenceStore(path);
    EXPECT_TRUE(stored.arcball);
    EXPECT_FALSE(stored.vsync);
    EXPECT_THAT(stored.recentFiles, ElementsAre("/a/three.obj", "/b/caf\xE9.obj", "/a/one.obj"));
    EXPECT_THAT(stored.recentFolders, ElementsAre("/a", "/b"));
    EXPECT_THAT(stored.seenLessons, ElementsAre("lesson:one", "lesson:two"));
    EXPECT_FALSE(second->arcball) << "one viewer's switch must not change another that is open";
}

TEST(Preferences, SavesAtTheSameMomentLoseNothing) {
    const Folder folder;
    const auto noteMany = [&](const char* prefix) {
        PreferenceStore store(folder / "preferences.json");
        for (int i = 0; i < 100; ++i) {
            store.noteSeen(fmt::format("{}{}", prefix, i));
            store.save();
        }
    };
    std::thread other(noteMany, "a");
    noteMany("b");
    other.join();
    EXPECT_EQ(PreferenceStore(folder / "preferences.json")->seenLessons.size(), 200);
}

} // namespace
} // namespace shadelab::test

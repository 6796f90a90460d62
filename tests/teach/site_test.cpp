#include "base/algorithm.h"
#include "io/image/image_file.h"
#include "teach/site/site_pages.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <regex>

namespace shadelab::test {
namespace {

using testing::HasSubstr;
using testing::Not;

void writeLessons(const Folder& folder) {
    folder.run("mkdir -p 'my course/Light'");
    folder.write("ball.obj", sphereObj(6));
    folder.write("my course/Light/1 Flat <b>.json", R"({"version": 3, "nodes": [{"model": "../../ball.obj"}],
        "versus": {"layout": "side", "settings": {"shading": "flat"}},
        "lesson": {"title": "<script>a</script>", "text": "1 < 2 & <img src=x>", "try": [
            {"label": "\"><i>", "settings": {"shading": "gouraud"}},
            {"label": "Plot", "tool": "plot"}, {"label": "Lobes", "tool": "lobes"},
            {"label": "Probe", "probe": [0, 0, 1]}]}})");
    folder.write("my course/Light/2 truth.json", R"({"version": 3, "nodes": [{"model": "../../ball.obj"}],
        "versus": {"settings": {"engine": "truth"}}, "lesson": {"title": "Truth", "text": "Look."}})");
}

const std::string kCourse = "shadelab course 'my course' -o site --size 64x40 --truth-seconds 0.1";

TEST(Site, HasAPageForEachLessonWhoseTextStaysTextAndWhoseLinksAllLeadIntoIt) {
    const Folder folder;
    writeLessons(folder);
    const Outcome outcome = folder.run(kCourse);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(folder.read("site/index.html"),
                testing::AllOf(HasSubstr("<h1>my course<"), HasSubstr("<h2>Light<")));
    EXPECT_THAT(folder.read("site/1-flat-b/index.html"),
                testing::AllOf(HasSubstr("1 &lt; 2 &amp; &lt;img"), HasSubstr("shading gouraud"),
                               HasSubstr("<polyline"), HasSubstr("<table>"), HasSubstr("The lobes")));
    const std::regex link(R"x((?:src|href)="([^"]*)")x");
    int links = 0;
    for (const std::string place : {"site/", "site/1-flat-b/", "site/2-truth/"}) {
        const std::string page = folder.read(place + "index.html");
        EXPECT_THAT(page, Not(testing::ContainsRegex("<script>|<i>|<img src=x")));
        for (std::sregex_iterator match(page.begin(), page.end(), link), end; match != end;
             ++match, ++links) {
            EXPECT_TRUE(folder.has(place + match->str(1))) << match->str();
        }
    }
    EXPECT_GT(links, 30);
}

TEST(Site, EachPictureOpensAsItWasWhenOnlyTheSiteIsLeft) {
    const Folder folder;
    writeLessons(folder);
    ASSERT_EQ(folder.run(kCourse + " && rm -r 'my course' ball.obj && mv site moved").status, 0);
    std::vector<Image> pictures;
    for (const std::string name :
         {"1-flat-b/1-flat-b-1", "1-flat-b/1-flat-b-2", "1-flat-b/1-flat-b-3", "2-truth/2-truth-2"}) {
        const Outcome outcome = folder.run(fmt::format("shadelab render moved/{}.png -o again.png", name));
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        const Image picture = readImage(folder / fmt::format("moved/{}.png", name));
        EXPECT_EQ(readImage(folder / "again.png"), picture) << name;
        EXPECT_THAT(pictures, Not(testing::Contains(picture))) << name;
        pictures.push_back(picture);
    }
}

TEST(Site, AFaultyLessonIsNamedBeforeAnythingIsWritten) {
    const Folder folder;
    writeLessons(folder);
    folder.write("my course/lost.json",
                 R"({"version": 3, "nodes": [{"model": "gone.obj"}], "lesson": {"title": "Lost"}})");
    const Outcome outcome = folder.run(kCourse);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("lost.json"), HasSubstr("gone.obj")));
    EXPECT_FALSE(folder.has("site"));
    EXPECT_THAT(folder.run("mkdir none; shadelab course none -o site").err, HasSubstr("holds no lesson"));
}

TEST(Site, LessonsWhoseNamesHaveNoLatinLettersGetFoldersOfTheirOwn) {
    std::vector<SiteLesson> lessons;
    for (const char* stem : {"光", "影", "../Lesson"}) {
        lessons.push_back({.folder = siteFolderFor(stem, lessons)});
    }
    EXPECT_THAT(mapToVector(lessons, &SiteLesson::folder),
                testing::ElementsAre("lesson", "lesson-2", "lesson-3"));
}

} // namespace
} // namespace shadelab::test

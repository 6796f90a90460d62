#include "io/image/image_file.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

/// How many pixels lie in a level run of the accent colour that is longer than any letter or handle.
int pixelsOfLitButtons(const Image& image) {
    constexpr int kLongRun = 60;
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0, run = 0; x < image.width(); ++x) {
            run = glm::distance(vec3(image.at(x, y)), vec3(0.98F, 0.69F, 0.24F)) < 0.03F ? run + 1 : 0;
            count += run > kLongRun ? 1 : 0;
        }
    }
    return count;
}

TEST(Presenting, FillsTheScreenGoesOnWithTheArrowsAndSavesASlideWithoutButtons) {
    const Folder folder;
    const Desktop desktop(folder, "lesson:barycentric --size 900x600");
    const std::string screen = desktop.xdotool("getdisplaygeometry");
    desktop.press("F11 Right");
    desktop.waitForTitle("lesson:depth-test");
    desktop.press("Down");

    const std::string file = desktop.screenshot();
    const Image slide = readImage(toPath(file));
    EXPECT_EQ(fmt::format("{} {}", slide.width(), slide.height()), trim(screen));
    EXPECT_EQ(pixelsOfLitButtons(slide), 0);
    EXPECT_EQ(withEdits({}, load(file).settings).overlays.diagram.figureValues.at("test"), std::vector{0.0});

    desktop.press("Escape");
    const Image window = readImage(toPath(desktop.screenshot("shift+F12")));
    EXPECT_GT(pixelsOfLitButtons(window), 0);
    EXPECT_EQ(window.size(), ivec2(900, 600));
}

} // namespace
} // namespace shadelab::test

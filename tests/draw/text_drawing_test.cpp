#include "draw/text_drawing.h"

#include <gtest/gtest.h>

namespace shadelab::test {
namespace {

/// How many strokes a line down the middle of the letter crosses.
int strokesIn(std::string_view letter) {
    Image image({64, 64}, 3, SampleType::Byte);
    const TextStyle style{48, vec3(1)};
    drawText(image, {0, 8}, letter, style);
    const int x = textWidth(letter, style) / 2;
    int strokes = 0;
    for (int y = 1; y < image.height(); ++y) {
        strokes += image.at(x, y).g > 0.5F && image.at(x, y - 1).g <= 0.5F ? 1 : 0;
    }
    return strokes;
}

TEST(TextDrawing, ChineseJapaneseAndKoreanLettersHaveTheirStrokes) {
    EXPECT_EQ(strokesIn("一"), 1);
    EXPECT_EQ(strokesIn("二"), 2);
    EXPECT_EQ(strokesIn("三"), 3);
    EXPECT_EQ(strokesIn("ミ"), 3);
    EXPECT_EQ(strokesIn("므"), 3);
}

} // namespace
} // namespace shadelab::test

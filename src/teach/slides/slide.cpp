#include "teach/slides/slide.h"

namespace shadelab {
namespace {

constexpr float kParagraphGap = 0.55F;

/// The largest type, up to `largest`, in which all the paragraphs fit.
float sizeToFit(const Canvas& canvas, const std::vector<std::string>& paragraphs, vec2 room, float largest) {
    const auto heightAt = [&](float size) {
        float lines = -kParagraphGap;
        for (const std::string& paragraph : paragraphs) {
            lines +=
                kLineSpacing * static_cast<float>(canvas.linesOf(paragraph, room.x, {.size = size}).size()) +
                kParagraphGap;
        }
        return lines * size;
    };
    float size = largest;
    while (size > largest / 3 && heightAt(size) > room.y) {
        size *= 0.96F;
    }
    return size;
}

Lettering shrunkToFit(const Canvas& canvas, Lettering lettering, std::string_view words, float width) {
    lettering.size *= glm::clamp(width / glm::max(canvas.widthOf(words, lettering), 1.0F), 0.4F, 1.0F);
    return lettering;
}

} // namespace

Slide drawSlide(const SlideContent& content) {
    Canvas canvas(content.size, 1);
    const vec2 size = content.size;
    const float unit = glm::min(size.y, size.x * 9 / 16) / 100; // A hundredth of a wide slide's height.
    const Box page{vec2(3 * unit), size - 3 * unit};

    const Lettering ofPlace{kPlotDimText, 2.6F * unit, kRightAligned};
    const float titleRoom = page.size().x - canvas.widthOf(content.place, ofPlace) - 3 * unit;
    canvas.text(page.min + vec2(0, 2.6F * unit), content.title,
                shrunkToFit(canvas, {kPlotColorOfB, 6.2F * unit, {0, 0.5F}, true}, content.title, titleRoom));
    canvas.text({page.max.x, page.min.y + 3 * unit}, content.place, ofPlace);

    const Box prose{{page.at({0.645F, 0}).x, page.min.y + 8.5F * unit}, page.max};
    const float textSize = sizeToFit(canvas, content.paragraphs, prose.size(), 4.2F * unit);
    vec2 corner = prose.min;
    for (const std::string& paragraph : content.paragraphs) {
        corner.y += canvas.paragraph(corner, prose.size().x, paragraph, {.size = textSize}) +
                    kParagraphGap * textSize;
    }

    const Box left{{page.min.x, prose.min.y}, {prose.min.x - 3 * unit, page.max.y}};
    const FormulaPlate plate =
        FormulaPlate::fitted(content.formula, left.size() * vec2(1, 0.32F), unit, 3.4F * unit);
    plate.draw(canvas, {left.min.x, left.max.y - plate.height()});

    const Box captions{glm::round(left.min), glm::round(vec2(left.max.x, left.min.y + 4.4F * unit))};
    // The lessons' cameras frame two sides that are each about square.
    const float foot =
        glm::min(left.max.y - plate.height() - 2 * unit, captions.max.y + 0.53F * left.size().x);
    return {
        canvas.image(),
        {{captions.min.x, captions.max.y}, {captions.max.x, glm::max(std::round(foot), captions.max.y + 1)}},
        captions,
        textSize};
}

Image drawSlideCaptions(const std::array<std::string, 3>& captions, ivec2 size) {
    Canvas canvas(size, 1);
    const Box strip = canvas.whole();
    const std::array colors = {kPlotColorOfA, kPlotText, kPlotColorOfB};
    const bool hasSides = !captions[0].empty() || !captions[2].empty();
    const float room = strip.size().x * (!hasSides ? 1 : captions[1].empty() ? 0.48F : 0.32F);
    for (size_t i = 0; i < captions.size(); ++i) {
        const vec2 pivot(static_cast<float>(i) / 2, 0.5F);
        const Lettering lettering =
            shrunkToFit(canvas, {colors[i], 0.75F * strip.size().y, pivot, true}, captions[i], room);
        canvas.text(strip.at(pivot), canvas.elided(captions[i], room + 1, lettering), lettering);
    }
    return canvas.image();
}

} // namespace shadelab

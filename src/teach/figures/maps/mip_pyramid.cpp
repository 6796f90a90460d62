#include "image/color.h"
#include "image/resample.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr int kPyramidSide = 64;

/// A small chequer over four large patches, and each of its mipmaps.
std::vector<Image> checkerPyramid() {
    std::vector<Image> levels = {Image(ivec2(kPyramidSide), 3, SampleType::Byte)};
    for (int i = 0; i < kPyramidSide * kPyramidSide; ++i) {
        const ivec2 texel(i % kPyramidSide, i / kPyramidSide);
        const bool isInDisc = glm::distance(vec2(texel), vec2(26, 24)) < 17;
        const vec3 color = isInDisc ? kPlotColorOfB : texel.x + texel.y > 84 ? kPlotGreen : kPlotColorOfA;
        levels[0].set(texel.x, texel.y, vec4((texel.x / 2 + texel.y / 2) % 2 == 0 ? color : 0.2F * color, 1));
    }
    while (levels.back().width() > 1) {
        levels.push_back(shrink(levels.back(), nextMipSize(levels.back().size()), ColorSpace::Srgb));
    }
    return levels;
}

vec4 nearestTexel(const Image& image, vec2 share) {
    const ivec2 texel = glm::clamp(ivec2(share * vec2(image.size())), ivec2(0), image.size() - 1);
    return image.at(texel.x, texel.y);
}

/// Of the light in a square of the image, of which any part may lie outside.
vec3 meanColorIn(const Image& image, const Box& square) {
    constexpr int kSteps = 64;
    vec3 sum(0);
    for (int i = 0; i < kSteps * kSteps; ++i) {
        sum += srgbToLinear(
            vec3(nearestTexel(image, square.at((vec2(i % kSteps, i / kSteps) + 0.5F) / float{kSteps}))));
    }
    return linearToSrgb(sum / float{kSteps * kSteps});
}

/// The levels after the first, with the pixel's footprint on those two that are read.
void drawPyramidLevels(Figure& figure, std::span<const Image> levels, const Box& footprint, double wanted) {
    for (size_t level = 1; level < levels.size(); ++level) {
        const vec2 corner = vec2(32, 3) + vec2((level - 1) % 3, (level - 1) / 3) * vec2(13.5F, 13.2F);
        const Box box{corner, corner + 10.4F};
        const double weight = glm::max(1 - std::abs(wanted - static_cast<double>(level)), 0.0);
        figure.canvas.shade(box, [&](vec2 place) { return nearestTexel(levels[level], box.shareOf(place)); });
        figure.canvas.text(box.at({0, 1}) + vec2(0, 1),
                           fmt::format("Level {0}: {1} × {1}", level, levels[level].width()),
                           {weight > 0 ? kPlotText : kPlotDimText, 1.05F});
        if (weight > 0) {
            figure.canvas.outline(
                Box{box.at(glm::max(footprint.min, 0.0F)), box.at(glm::min(footprint.max, 1.0F))},
                {kPlotText, 0.14F});
            figure.canvas.label(box.at({1, 0}) + vec2(-0.5F, 0.9F), fmt::format("{:.0f}%", 100 * weight),
                                {kPlotText, 1.1F, kRightAligned});
        }
    }
}

} // namespace

void drawMipPyramid(Figure& figure) {
    static const std::vector<Image> levels = checkerPyramid();
    const Plot plot{{{1, 3}, {27.6F, 29.6F}}};
    const double texels =
        figure.slider("size", sliderAt({1, 32}, 26.6F), "Texels across one pixel", 6, {1, 32, 1});
    const dvec2 center = figure.point("pixel", plot, {0.42, 0.62}, kPlotText);
    const Box footprint =
        Box::around(vec2(center.x, 1 - center.y), vec2(static_cast<float>(texels) / kPyramidSide));
    const double wanted = std::log2(texels);

    figure.heading({1, 1.6F}, fmt::format("Level 0: the texture, {0} × {0} texels", kPyramidSide));
    figure.canvas.shade(plot.box,
                        [&](vec2 place) { return nearestTexel(levels[0], plot.box.shareOf(place)); });
    figure.canvas.outline(
        Box{plot.box.at(glm::max(footprint.min, 0.0F)), plot.box.at(glm::min(footprint.max, 1.0F))},
        {kPlotText, 0.2F});
    figure.heading({32, 1.6F}, fmt::format("Its mipmaps, enlarged. This pixel reads level {:.1f}", wanted));
    drawPyramidLevels(figure, levels, footprint, wanted);

    const auto lower = static_cast<size_t>(wanted);
    const auto lightAt = [&](size_t level) {
        const vec2 size = levels[level].size();
        return blendTexels(footprint.center() * size, [&](int x, int y) {
            return srgbToLinear(vec3(nearestTexel(levels[level], (vec2(x, y) + 0.5F) / size)));
        });
    };
    const std::array<std::pair<std::string_view, vec3>, 3> swatches = {
        {{"One texel", nearestTexel(levels[0], footprint.center())},
         {"From the mipmaps",
          linearToSrgb(glm::mix(lightAt(lower), lightAt(lower + 1), static_cast<float>(glm::fract(wanted))))},
         {"The true mean", meanColorIn(levels[0], footprint)}}};
    for (size_t i = 0; i < swatches.size(); ++i) {
        const vec2 corner(32 + 13.5F * static_cast<float>(i), 31.4F);
        figure.heading(corner - vec2(0, 1.1F), swatches[i].first);
        figure.canvas.plate({corner, corner + vec2(10.4F, 3.4F)}, swatches[i].second);
    }
}

} // namespace shadelab

#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// Sixteen coloured squares, named A1 at the bottom left to D4.
Image letteredTexture() {
    Canvas canvas(ivec2(384), 96);
    for (int i = 0; i < 16; ++i) {
        const vec2 corner(i % 4, 3 - i / 4);
        const float shade = (i + i / 4) % 2 == 0 ? 1 : 0.72F;
        canvas.fill(Box{corner, corner + 1.0F}, shade * kPlotSeries[i / 4]);
        canvas.text(corner + 0.5F, fmt::format("{}{}", "ABCD"[i % 4], 1 + i / 4),
                    {kPlotPaper, 0.55F, kCentered, true});
    }
    return canvas.image();
}

std::string formatUv(const dvec2& uv) {
    return fmt::format("({}, {})", formatFixed(uv.x, 2), formatFixed(uv.y, 2));
}

} // namespace

void drawUvCoordinates(Figure& figure) {
    static const Image texture = letteredTexture();
    const bool repeats = figure.choice("wrap", buttonsAt({1, 33.2F}, 29),
                                       {"Outside 0 to 1: repeat", "Outside 0 to 1: clamp"}) == 0;
    const auto colorAt = [&](dvec2 uv) {
        uv = repeats ? glm::fract(uv) : uv;
        return vec3(sampleAt(texture, vec2(uv.x, 1 - uv.y)));
    };

    const Plot image{{{1, 3}, {30, 32}}, dvec2(-0.4), dvec2(1.4)};
    figure.heading({1, 1.6F}, "The texture: u runs right, and v runs up");
    figure.canvas.shade(image.box, [&](vec2 place) {
        const dvec2 uv = image.pointAt(place);
        return vec4(colorAt(uv), uv == glm::clamp(uv, 0.0, 1.0) ? 1 : 0.22F);
    });
    const PlaneTriangle uvs = {figure.point("red", image, {0, 0}, kPlotAxisColors[0], 0.05),
                               figure.point("green", image, {1, 0}, kPlotAxisColors[1], 0.05),
                               figure.point("blue", image, {0.5, 1}, kPlotAxisColors[2], 0.05)};
    figure.canvas.outline(image(uvs), {kPlotPaper, 0.3F});
    figure.canvas.outline(image(uvs), {kPlotText, 0.14F});

    const Plot screen{{{33, 3}, {71, 32}}, dvec2(0), {13.1, 10}};
    const PlaneTriangle corners = {{{1.6, 2.4}, {11.4, 1}, {7.4, 9}}};
    const auto uvAt = [&](const dvec2& point) {
        return glm::dmat3x2(uvs[0], uvs[1], uvs[2]) * barycentricWeights(corners, point);
    };
    figure.heading({33, 1.6F}, "The triangle on the screen");
    figure.canvas.plate(screen.box, kPlotCard);
    figure.canvas.fill(screen(corners), [&](vec2 place) { return colorAt(uvAt(screen.pointAt(place))); });
    for (size_t i = 0; i < corners.size(); ++i) {
        figure.canvas.disc(screen(corners[i]), 0.45F, kPlotAxisColors[i]);
        figure.canvas.text(screen(corners[i]) + vec2(0, i == 2 ? -1.4F : 1.5F), formatUv(uvs[i]),
                           {kPlotAxisColors[i], 1.2F, kCentered});
    }

    const dvec2 uv = uvAt(figure.point("pixel", screen, {7.6, 4.4}, kPlotText, 0.1));
    if (uv == glm::clamp(uv, image.low, image.high)) {
        figure.canvas.ring(image(uv), 0.55F, {kPlotPaper, 0.34F});
        figure.canvas.ring(image(uv), 0.55F, {kPlotText, 0.18F});
    }
    figure.canvas.text({33, 34}, "The white point reads the texture at uv = " + formatUv(uv),
                       {.size = 1.25F});
}

} // namespace shadelab

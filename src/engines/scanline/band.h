#pragma once

#include "engines/scanline/pixel_shader.h"

namespace shadelab::scanline {

/// Draws some rows of the picture, with a z-buffer of its own, so that bands can be drawn side by side.
/// An opaque pixel is shaded only once it is known to stay.
class Band {
public:
    /// `light` is the whole picture's.
    Band(const Frame& frame, const Assembly& assembly, ivec2 rows, std::span<vec4> light);

    /// The pieces are given by their numbers, in order. The last of the frame stops before `lastEndRow`.
    void draw(std::span<const uint32_t> primitives, uint32_t lastPrimitive, int lastEndRow);

private:
    /// What a see-through triangle gives one pixel.
    struct Layer {
        double depth;
        vec4 color;
    };

    size_t indexOf(int x, int y) const { return static_cast<size_t>(y - rows_.x) * size_.x + x; }
    double stored(double ndcDepth) const;
    bool passes(const Part& part, size_t pixel, double depth) const;
    void fill(const ScreenPrimitive& primitive, ivec2 rows);
    void shadeWaitingPixels();
    void addLayer(size_t pixel, const Layer& layer, double slack);
    void blendLayers();
    void drawSegment(const ScreenPrimitive& primitive, uint32_t from, uint32_t to, ivec2 rows);
    void blend(size_t pixel, const vec4& color) { light_[pixel] = color + (1 - color.a) * light_[pixel]; }

    const Frame& frame_;
    const Assembly& assembly_;
    ivec2 size_;
    ivec2 rows_;
    std::span<vec4> light_;
    std::vector<double> depths_;
    std::vector<uint32_t> waiting_;          ///< For each pixel, the triangle that has yet to colour it.
    std::vector<std::vector<Layer>> layers_; ///< For each pixel, from the back; empty until one is needed.
    std::vector<Interpolator> triangles_;
    std::vector<Span> spans_;
    PixelShader shader_;
};

} // namespace shadelab::scanline

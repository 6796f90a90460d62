#pragma once

#include "gl/shader_source.h"
#include "material/shading_material.h"

#include <bitset>

namespace shadelab::raster {

/// What a group of surfaces stores in the G-buffer besides its depth and normals: only what differs from
/// pixel to pixel. Its other values stay uniforms.
struct GBufferLayout {
    /// OpenGL promises eight attachments. The depth and the vectors take three.
    static constexpr int kMostValueLayers = 5;

    std::bitset<kMappedValues.size()> values;
    bool hasAmbient = false;
    bool hasFrame = false; ///< The coat's normal and the tangent.
    // The CubeSpreads of shaders/stages/surface.glsl.
    bool hasReflectedSpread = false;
    bool hasCoatSpread = false;
    bool hasRefractedSpread = false;
    int reliefShadows = 0; ///< One for each main light, or none.

    /// All that the `buffer` setting can show. These are stored first, so they have fixed places.
    static GBufferLayout ofShownValues();

    int vectorLayers() const { return hasFrame ? 2 : 1; }
    int valueLayers() const;
    /// The macros that the shaders of deferred/ read.
    void define(gl::Defines& defines) const;

    bool operator==(const GBufferLayout&) const = default;
};

} // namespace shadelab::raster

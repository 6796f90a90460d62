#pragma once

#include "image/image.h"

#include <array>
#include <functional>

namespace shadelab {

/// Linear light from every direction, on six square faces in OpenGL's order and orientation.
class CubeMap {
public:
    /// Calls `radiance` with the unit direction of each texel's centre, from all cores.
    CubeMap(int side, const std::function<vec3(const vec3&)>& radiance);
    /// From six square RGB float images of one size.
    explicit CubeMap(std::array<Image, 6> faces) : faces_(std::move(faces)) {}

    int side() const { return faces_[0].width(); }
    const Image& face(int index) const { return faces_[index]; }
    vec3 texel(int face, int x, int y) const;
    /// Bilinear, and without seams between the faces.
    vec3 sample(const vec3& direction) const;
    /// At half the side.
    CubeMap halved() const;

    /// Where a direction meets the cube. `st` runs from 0 to 1, from the face's top left.
    struct Place {
        int face;
        vec2 st;
    };
    static Place placeOf(const vec3& direction);
    /// The inverse of placeOf(), as a point on the cube from -1 to 1.
    static vec3 pointOf(const Place& place);
    float solidAngle(int x, int y) const;

private:
    std::array<Image, 6> faces_;
};

/// Blends the two of `levels` that are nearest to `level`.
vec3 sampleLevels(std::span<const CubeMap> levels, const vec3& direction, float level);

/// The direction that a point of a lat-long image shows, with uv (0, 0) at its top left.
vec3 latLongDirection(vec2 uv);
/// Bilinear.
vec3 sampleLatLong(const Image& image, const vec3& direction, ColorSpace space);

} // namespace shadelab

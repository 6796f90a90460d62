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
    vec3 sample(const vec3& direction) const { return sample(placeOf(direction)); }
    /// At half the side, as OpenGL would make it.
    CubeMap halved() const;
    /// The same, with each texel weighed by its solid angle, which keeps the energy of a small source.
    CubeMap halvedBySolidAngle() const;
    /// The largest value of any channel.
    float brightest() const;

    /// Shares `light`, which is radiance times solid angle, among the texels round a direction.
    void add(const vec3& direction, const vec3& light);
    void setTexel(int face, int x, int y, const vec3& radiance) { faces_[face].set(x, y, vec4(radiance, 1)); }

    /// Where a direction meets the cube. `st` runs from 0 to 1, from the face's top left.
    struct Place {
        int face;
        vec2 st;
    };
    static Place placeOf(const vec3& direction);
    /// The inverse of placeOf(), as a point on the cube from -1 to 1.
    static vec3 pointOf(const Place& place);
    vec3 sample(const Place& place) const;

    /// The unit direction of a texel's centre.
    vec3 directionOf(int face, int x, int y) const;
    float solidAngle(int x, int y) const;

    /// Calls `visit(face, x, y)` for every texel.
    template <typename Visit>
    void forEachTexel(const Visit& visit) const {
        for (int row = 0; row < 6 * side(); ++row) {
            for (int x = 0; x < side(); ++x) {
                visit(row / side(), x, row % side());
            }
        }
    }

private:
    /// The face and the texel that (x, y) stands for, which may lie just past the face's edge.
    std::pair<int, ivec2> wrapped(int face, ivec2 at) const;
    std::array<Image, 6> faces_;
};

/// Blends the two of `levels` that are nearest to `level`.
vec3 sampleLevels(std::span<const CubeMap> levels, const vec3& direction, float level);

} // namespace shadelab

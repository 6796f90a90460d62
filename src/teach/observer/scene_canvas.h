#pragma once

#include "draw/canvas.h"
#include "geometry/trees/spatial_tree.h"
#include "teach/observer/observation.h"

namespace shadelab {

/// Draws things of the world on a canvas, as the viewer of an observation sees them. What the scene hides is
/// drawn faintly.
class SceneCanvas {
public:
    static constexpr float kHiddenShare = 0.25F;

    /// The view lies at the canvas's top left. `depths` are the scene's, at any size.
    SceneCanvas(Canvas& canvas, const Observation& observation, const Image& depths);

    /// The same, for places that are given in the scene's unit space.
    SceneCanvas in(const UnitSpace& space) const;
    /// The same, for places in the coordinates of one of the camera's spaces.
    SceneCanvas in(Space space) const;

    Canvas& flat() const { return *canvas_; }
    const Observation& observation() const { return *observation_; }
    Box view() const { return {vec2(0), canvas_->fromPixels(observation_->size)}; }

    /// Absent if it is out of view. A w of 0 makes it the point at infinity in that direction.
    std::optional<vec2> placeOf(const dvec3& point, double w = 1) const;
    bool isHidden(const dvec3& point) const;
    bool facesViewer(const dvec3& point, const dvec3& normal) const;

    void lines(std::span<const Edge> edges, const Pen& pen, float hiddenShare = kHiddenShare) const;
    void line(const dvec3& from, const dvec3& to, const Pen& pen, float hiddenShare = kHiddenShare) const;
    void outline(std::span<const dvec3> corners, const Pen& pen, float hiddenShare = kHiddenShare) const;
    /// With its head the share `headAt` of the way along what is in view.
    void arrow(const dvec3& from, const dvec3& to, const Pen& pen, float headAt = 1,
               float hiddenShare = kHiddenShare) const;
    /// From a point, for ever.
    void halfLine(const dvec3& from, const dvec3& direction, const Pen& pen) const;
    void label(const dvec3& point, vec2 offset, std::string_view words, const vec3& color) const;

    /// A convex polygon. Neighbours meet with no seam.
    void fill(std::span<const dvec3> corners, const vec3& color, float opacity, float hiddenShare = 0) const;
    /// An image on the parallelogram that has these three corners.
    void picture(const dvec3& topLeft, const dvec3& topRight, const dvec3& bottomLeft, const Image& image,
                 float opacity) const;

private:
    /// A polygon's pixels and depths, as far as it is in view.
    std::vector<vec3> project(std::vector<dvec4> corners) const;
    std::optional<std::array<vec3, 2>> project(const dvec4& from, const dvec4& to) const;
    vec3 toScreen(const dvec4& point) const;
    bool shows(ivec2 pixel, float depth) const;
    void cover(const std::array<vec3, 2>& ends, const Pen& pen, float hiddenShare) const;
    void forPixelsOf(std::span<const dvec3> corners,
                     const std::function<void(ivec2, bool isShown)>& visit) const;
    void setMatrices(const dmat4& toShown, const std::optional<dmat4>& toWorld);

    Canvas* canvas_;
    const Observation* observation_;
    const Image* depths_;
    dmat4 toClip_{1};
    std::vector<dvec4> planes_; ///< All that is drawn lies on their positive sides.
};

} // namespace shadelab

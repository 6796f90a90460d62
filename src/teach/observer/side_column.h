#pragma once

#include "draw/controls.h"
#include "render/ray_report.h"
#include "teach/observer/observation.h"

namespace shadelab {

/// The column beside a diagram of the scene. Each call adds a section below the last.
class SideColumn {
public:
    static constexpr float kWidth = 19;

    /// A box that is wide enough holds two columns.
    SideColumn(Canvas& canvas, Controls& controls, const Box& box);

    /// Goes on in the second column, if there is one.
    void breakColumn();
    float heightLeft() const { return left_.size().y; }

    /// The camera's own picture, in which a drag chooses the ray.
    void addInset(const Image& picture, const Settings& settings);
    void addSpaces(Space chosen);
    /// With sliders for the planes that they hold.
    void addMatrices(const Observation& observation, const Scene& scene);

    /// `tree` is null for Embree's, and for one that was refused with a `fault`.
    void addTree(const TreeReport* tree, const Settings& settings, std::string_view fault);
    void addRays(const PixelRays& rays, const Settings& settings);
    void addFormFactors(const FormFactors& factors);
    /// The step between two depths that the buffer can hold, against distance, in each encoding.
    void addDepthPlot(const Observation& observation, const Scene& scene,
                      const VisibilitySettings& visibility);
    /// Where the chosen ray is inside each node of the nearest solid. False if it passes through none.
    bool addIntervals(const Shot& shot, const Camera& camera, ivec2 pixel);
    void addNote(std::string_view words, const vec3& color = kPlotDimText);

private:
    /// Takes so much of the height that is left.
    Box take(float height, float gap = 0.3F);
    void addHeading(std::string_view words, std::function<void(Settings&)> close = {});
    void addRow(std::string_view name, std::string_view value, const vec3& color = kPlotText);
    void addPlaneSliders(const Observation& observation, const Scene& scene);
    void addLight(const Box& row, const dvec3& light, const vec3& color);
    void addBranch(const RayBranch& branch, int depth, double least, float parentY);

    Canvas& canvas_;
    Controls& controls_;
    Box left_;
    std::optional<Box> second_;
};

} // namespace shadelab

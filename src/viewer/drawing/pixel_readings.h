#pragma once

#include "viewer/drawing/comparison_view.h"

namespace shadelab {

/// What is read from the pictures once they rest. Each reading is made only when it is asked for, and again
/// only when its shot has changed.
class PixelReadings {
public:
    /// Reads where side B's surfaces are. Its last frame must be whole.
    void readSurfaces(const RenderView& view);
    /// The rest. The pictures must be sharp. Throws Cancelled.
    void read(const ViewRequest& request, ComparisonView& view, Progress& progress);
    /// Gives the view those that are of its shots.
    void addTo(DrawnView& drawn, const ViewRequest& request) const;

private:
    void probe(const ViewRequest& request, ComparisonView& view);
    void readValues(bool isWanted, ComparisonView& view, Progress& progress);
    void checkBrdfs(ComparisonView& view);
    void checkShaders(ComparisonView& view);
    void gradeExercise(const ViewRequest& request, ComparisonView& view, Progress& progress);

    std::optional<Shot> surfacesOf_;
    std::shared_ptr<const SurfaceMap> surfaces_;
    std::shared_ptr<const ProbedPixel> probed_;
    std::optional<Shot> valuesOf_;
    std::shared_ptr<const Image> values_;
    std::optional<EnginePool> valueEngines_; ///< Apart, so that the picture's own targets stay as they are.
    std::vector<Shot> checkedBrdfs_;
    std::vector<std::string> brdfWarnings_;
    std::vector<Shot> checkedShaders_;
    std::vector<std::string> shaderWarnings_;
    std::optional<std::array<Shot, 2>> graded_;
    std::optional<double> exerciseFlip_;
};

} // namespace shadelab

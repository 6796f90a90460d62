#pragma once

#include "measure/lighting/reflectance_plots.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

struct ViewerState;

/// The plots of each side's lighting model, for the selected material.
class LobeCard {
public:
    /// At the foot of `area`. Returns its height.
    float draw(ViewerState& viewer, const ui::Rect& area);

private:
    void update(ViewerState& viewer);
    void drawPlots(vec2 size);

    std::pair<std::vector<Shot>, std::optional<std::string>> plotted_;
    std::vector<PlottedModel> models_;
    std::string error_;
    PlotLight light_;
    std::vector<Mark> marks_;
    vec2 size_{0};
};

} // namespace shadelab

#pragma once

#include "measure/lighting/reflectance_plots.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The plots of each side's lighting model, for the selected material.
class LobeCard {
public:
    void draw(bool& isOpen, const DrawnView& view, const std::optional<std::string>& material,
              ui::Rect& free);

private:
    void update(std::vector<Shot> shots, const std::optional<std::string>& material);
    void drawPlots(vec2 size);

    std::pair<std::vector<Shot>, std::optional<std::string>> plotted_;
    std::vector<PlottedModel> models_;
    std::string error_;
    PlotLight light_;
    std::vector<Mark> marks_;
    vec2 size_{0};
};

} // namespace shadelab

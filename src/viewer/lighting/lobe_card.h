#pragma once

#include "base/task.h"
#include "measure/lighting/reflectance_plots.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/platform/window.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The plots of each side's lighting model, for the selected material.
class LobeCard {
public:
    void draw(bool& isOpen, const DrawnView& view, const std::optional<std::string>& material,
              ui::Rect& free);

private:
    /// What the models are made from.
    struct Subject {
        std::vector<Shot> shots;
        std::optional<std::string> material;

        bool operator==(const Subject&) const = default;
    };

    struct Request {
        Subject subject;
        PlotLight light;
        vec2 size{0};
        float em = 1;

        bool operator==(const Request&) const = default;
    };

    struct Plots {
        Request request;
        std::vector<PlottedModel> models;
        std::string error;
        std::vector<Mark> marks;
    };

    /// It keeps the models of `last` if they are the same.
    static Plots plot(const Request& request, Plots last);
    void update();
    void drawPlots(vec2 size);

    Request wanted_;
    Plots plots_;
    /// A file's function can be slow, so the last plots stay up while the next are made.
    LatestTask<Plots> plotter_{Window::wake};
};

} // namespace shadelab

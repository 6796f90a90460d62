#pragma once

#include "viewer/panels/panel_context.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Draws the control points over the picture. A drag moves one across the picture, and the wheel changes its
/// weight. Points that coincide, as along a seam or at a pole, go together.
class ControlHandles {
public:
    void draw(const PanelContext& context, const ui::Rect& area);

private:
    struct Handle {
        size_t model; ///< Its number among the free-form ones.
        const FreeForm* freeForm;
        dmat4 toWorld;
        ControlPoint control;
        bool isRational;
        vec2 pixel;
    };

    static std::vector<Handle> listHandles(const PanelContext& context, const ui::Rect& area);
    void edit(const PanelContext& context, const ui::Rect& area);

    std::optional<Handle> held_; ///< The one under the pointer, or the one being dragged.
    bool isDragging_ = false;
};

} // namespace shadelab

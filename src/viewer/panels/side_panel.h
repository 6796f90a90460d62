#pragma once

#include "viewer/menus/action.h"
#include "viewer/panels/panel_context.h"
#include "viewer/panels/timing_panel.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The settings, which scroll, above the timing, which stays in view.
class SidePanel {
public:
    /// `context` is null while nothing is open.
    void draw(const ui::Rect& area, const PanelContext* context, const Timing& timing,
              std::span<const Menu> menus);

private:
    float timingHeight_ = 0; ///< As it was in the last frame.
};

} // namespace shadelab

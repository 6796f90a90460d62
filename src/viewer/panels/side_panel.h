#pragma once

#include "viewer/inspector/model_page.h"
#include "viewer/menus/action.h"
#include "viewer/panels/panel_context.h"
#include "viewer/panels/timing_panel.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// One page has the settings, which scroll, above the timing, which stays in view. The other is the model's.
class SidePanel {
public:
    /// `context` is null while nothing is open. Returns true if it has only now learnt its footer's height,
    /// and must be laid out again.
    bool draw(const ui::Rect& area, ViewerState& viewer, const PanelContext* context,
              std::span<const Menu> menus);

private:
    void drawShadingPage(const ui::Rect& area, ViewerState& viewer, const PanelContext* context,
                         std::span<const Menu> menus);
    void drawGroups(ViewerState& viewer, const PanelContext& context);

    const SettingGroup* shownGroup_ = nullptr;
    ModelPage modelPage_;
    std::optional<float> timingHeight_; ///< As it was in the last frame.
};

} // namespace shadelab

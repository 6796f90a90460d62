#pragma once

#include "viewer/inspector/part_list.h"
#include "viewer/menus/action.h"

namespace shadelab {

struct ViewerState;

/// The panel's page for inspecting and editing the model.
class ModelPage {
public:
    void draw(ViewerState& viewer, const PanelContext& context, std::span<const Menu> menus);

private:
    PartList parts_;
};

/// Names the selection and offers what can be done with it, while that page is not shown. Returns its height.
float drawSelectionCard(ViewerState& viewer, std::span<const Menu> menus, const ui::Rect& area);

} // namespace shadelab

#pragma once

#include "session/files/saving.h"
#include "viewer/inspector/part_list.h"
#include "viewer/menus/action.h"

namespace shadelab {

/// The panel's page for inspecting and editing the model.
class ModelPage {
public:
    ModelPage(Selection& selection, Saving& saving) : selection_(selection), saving_(saving) {}

    void draw(const PanelContext& context, std::span<const Menu> menus);

private:
    Selection& selection_;
    Saving& saving_;
    PartList parts_;
};

/// Names the selection, if the model has several parts, and offers the actions on it.
void drawSelectionCard(Selection& selection, Page& page, std::span<const Menu> menus, ui::Rect& free);

} // namespace shadelab

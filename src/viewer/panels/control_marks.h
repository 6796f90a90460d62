#pragma once

#include "settings/setting.h"
#include "viewer/interface_state.h"

namespace shadelab {

/// False too for the viewpoint and the window's size, which are where the user is and not what they chose.
bool differsFromDefault(const Setting& setting, const Settings& settings);

/// If it differs, a dot in the margin left of `corner`, which a click puts back.
void drawChangedMark(const Setting& setting, Settings& settings, vec2 corner);

/// If a search has led to it, frames the control that was just drawn from `corner` on, until the next click.
void frameIfFound(const Setting& setting, InterfaceState& state, vec2 corner);

} // namespace shadelab

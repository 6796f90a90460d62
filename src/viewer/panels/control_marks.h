#pragma once

#include "session/tools.h"
#include "settings/setting.h"

namespace shadelab {

/// Always false for the camera's position and the window's size, which change all the time.
bool differsFromDefault(const Setting& setting, const Settings& settings);

/// If the setting differs, draws a dot in the margin left of `corner`. A click on it restores the default.
void drawChangedMark(const Setting& setting, Settings& settings, vec2 corner);

/// If a search has led to it, frames the control that was just drawn from `corner` on, until the next click.
void frameIfFound(const Setting& setting, Tools& tools, vec2 corner);

/// Turns the panel to a setting's control, and highlights that.
void showControl(const Setting& setting, Tools& tools);

} // namespace shadelab

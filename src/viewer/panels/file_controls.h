#pragma once

#include "settings/setting.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// A map's thumbnail and name. An image can be chosen for it, or dropped on it.
void drawMapSlot(const Setting& setting, MapRole role, const PanelContext& context);

void drawEnvironmentChoice(const Setting& setting, const PanelContext& context, const char* whyUnused);

/// Says so if the chosen relief lacks a map, and offers the built-in sets.
void drawReliefShortfall(const PanelContext& context);

/// Says which way the normal map's green seems to point, and offers to flip it.
void drawGreenVerdict(const PanelContext& context);

/// Puts an image, or a folder of them, to the use that it looks made for. Returns what was done, in a few
/// words.
std::string useDroppedImage(const fs::path& path, Settings& settings);

} // namespace shadelab

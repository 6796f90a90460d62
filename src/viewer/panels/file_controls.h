#pragma once

#include "settings/setting.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// A map's thumbnail and name, in a row of the panel.
struct MapSlot {
    std::string_view label;
    std::string_view help;
    std::shared_ptr<const Texture> texture;
    bool isChosen = false;      ///< By the user, and not by the file.
    std::string_view clearHelp; ///< Empty if it has no button to clear it.
    /// Given the image that was chosen or dropped, or nothing if the slot was cleared. It may be called
    /// later.
    std::function<void(const std::string&)> set;
    Channel channel = Channel::Rgb; ///< What the thumbnail shows.
};

void drawMapSlot(const MapSlot& slot, const PanelContext& context);
void browseForImage(const PanelContext& context, std::string title,
                    std::function<void(const std::string&)> set, const fs::path& start = {});

/// The slot of a map for every material.
void drawMapSlot(const Setting& setting, MapRole role, const PanelContext& context);

void drawEnvironmentChoice(const Setting& setting, const PanelContext& context, const char* whyUnused);

/// Says so if the chosen relief lacks a map, and offers the built-in sets.
void drawReliefShortfall(const PanelContext& context);

/// Says which way the normal map's green seems to point, and offers to flip it.
void drawGreenVerdict(const PanelContext& context);

} // namespace shadelab

#pragma once

#include "settings/setting.h"

namespace shadelab {

/// The pixel that the probe explains.
struct ProbeTarget {
    ivec2 pixel;
    bool isOnSideA;

    bool operator==(const ProbeTarget&) const = default;
};

/// Which tools are on, and what the panel shows. None of this changes the picture, so it is neither saved nor
/// undone.
struct Tools {
    bool showPanel = true;
    bool isPresenting = false; ///< The lesson fills the screen as a slide. `showPanel` then shows its text.
    Page page = Page::Shading;
    const SettingGroup* openGroup = nullptr; ///< On the Shading page.
    const Setting* found = nullptr;          ///< The search result whose control is highlighted.
    bool scrollsToFound = false;             ///< For one frame.
    bool showHelp = false;
    bool showLights = false;
    bool showMagnifier = false;
    bool showPlot = false;
    bool showLobes = false;
    bool showPasses = false;
    bool isWalking = false;
    bool isProbing = false;   ///< A click explains the pixel.
    bool isMeasuring = false; ///< A click sets a point of the ruler.
    bool drawsContinuously = false;
    std::optional<ProbeTarget> probe;
    size_t selectedLight = 0;
    size_t editedModel = 1; ///< The free-form model whose control point was last dragged.

    bool hasPanel() const { return showPanel && !isPresenting; }
    /// A lesson can open the probe without its tool.
    bool usesProbe() const { return isProbing || probe; }
    void endProbing() {
        isProbing = false;
        probe.reset();
    }
};

} // namespace shadelab

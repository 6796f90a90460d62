#pragma once

#include "measure/probe.h"
#include "session/tools.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Explains the pixel that was clicked: its vectors in the scene, and a card with the numbers and the lobe.
class ProbeView {
public:
    /// Probes again if the target or the shot has changed. Clears a target that cannot be probed.
    void update(std::optional<ProbeTarget>& target, EnginePool& engines, const Shot& shot);
    /// Call it inside the picture's window. `picture` is where the probed side lies. The card goes in `area`,
    /// away from the pixel. Returns true if the user asks for the pixel's rays.
    bool draw(Tools& tools, const ui::Rect& picture, const ui::Rect& area, bool namesSide) const;

private:
    std::optional<ProbeTarget> target_;
    Shot shot_;
    Probe probe_{};
};

} // namespace shadelab

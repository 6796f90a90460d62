#pragma once

#include "measure/probe.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Explains the pixel that was clicked: its vectors in the scene, and a card with the numbers and the lobe.
class ProbeView {
public:
    void open(ivec2 pixel, bool isOnSideA) {
        isOnSideA_ = isOnSideA;
        pixel_ = pixel;
        shot_.reset();
    }
    void close() { pixel_.reset(); }
    bool isOpen() const { return pixel_.has_value(); }
    bool isOnSideA() const { return isOnSideA_; }

    /// Probes again if the shot has changed.
    void update(EnginePool& engines, const Shot& shot);
    /// Inside the picture's window. `picture` is where its side lies. The card goes in `area`, away from the
    /// pixel, and fills it if that is narrow. Returns the pixel if the user asks for its rays.
    std::optional<ivec2> draw(const ui::Rect& picture, const ui::Rect& area, size_t light, bool namesSide);

private:
    std::optional<ivec2> pixel_;
    bool isOnSideA_ = false;
    std::optional<Shot> shot_;
    Probe probe_{};
};

} // namespace shadelab

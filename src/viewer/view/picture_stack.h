#pragma once

#include "session/files/screenshots.h"
#include "session/selection.h"
#include "viewer/view/comparison_view.h"
#include "viewer/view/diagram_view.h"
#include "viewer/view/layer_view.h"

namespace shadelab {

/// Turns the work into the shots that the window shows: both sides, their diagrams and overlays, and the
/// selection's outline.
class PictureStack {
public:
    PictureStack(ComparisonView& sides, Workspace& workspace, Selection& selection);

    /// The pixels that the panel leaves.
    void setSize(ivec2 size) { size_ = glm::max(size, 1); }

    /// Side B's, at the size at which it is drawn.
    Settings settings() const;
    /// The same for side A, if that is a set of settings.
    std::optional<Settings> settingsOfA() const;

    /// Absent while a shot is being prepared.
    std::optional<ComparisonView::Request> request();
    /// Returns true if they have changed.
    bool drawLayers(bool isInteracting);
    /// Copies all into the window. `corner` counts from the bottom left.
    void show(ivec2 corner, bool flipped, float uiScale) const;

    /// True once the labels have their final numbers, and the diagrams have stopped moving.
    bool isFinal() const;
    /// What the window shows, without the interface. The pictures must be sharp. Throws InputError.
    Screenshot screenshot() const;

    ComparisonView& view;
    std::array<DiagramView, 2> diagrams; ///< Side A's and side B's.

private:
    std::optional<Shot> layerShot(const std::optional<Settings>& wanted);

    Workspace& workspace_;
    Selection& selection_;
    ivec2 size_{1};
    std::array<LayerView, 2> overlays_; ///< A's, only where it differs, and B's.
    bool sharesOverlays_ = true;
    LayerView outline_;
};

} // namespace shadelab

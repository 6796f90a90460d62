#pragma once

#include "viewer/drawing/comparison_view.h"
#include "viewer/drawing/diagram_view.h"
#include "viewer/drawing/layer_view.h"

namespace shadelab {

/// Lays each side's diagram, its overlays and the selection's outline over its picture.
class PictureStack {
public:
    PictureStack(ComparisonView& view, const Wake& wake);

    /// Brings all up to date with the view's pictures, which must be whole.
    void update(const ViewRequest& request);
    /// Side A's and side B's.
    const std::array<DrawnSide, 2>& sides() const { return sides_; }
    const std::string& fault() const { return diagrams_[1].fault(); }
    std::optional<double> nextFrameIn() const;

    /// True once the labels have their final numbers, and the diagrams have stopped moving.
    bool isFinal() const;
    /// What the window shows, without the interface. The pictures must be sharp. Throws InputError.
    Screenshot screenshot(const ViewRequest& request) const;

private:
    /// All besides the layers that a side's picture follows from.
    struct Source {
        uint64_t pictureNumber = 0;
        std::shared_ptr<const Image> image;
        ivec2 size{0};

        bool operator==(const Source&) const = default;
    };

    /// Returns true if they have changed.
    bool drawLayers(const ViewRequest& request);
    void updateSide(size_t side, const ViewRequest::Content& content, bool hasNewLayers);
    Image compose(size_t side, const ViewRequest::Content& content);

    ComparisonView& view_;
    std::array<DiagramView, 2> diagrams_;
    std::array<LayerView, 2> overlays_; ///< A's, only where it differs, and B's.
    bool sharesOverlays_ = true;
    LayerView outline_;
    std::optional<gl::RenderTarget> canvas_;
    std::array<Source, 2> sources_;
    std::array<DrawnSide, 2> sides_;
};

} // namespace shadelab

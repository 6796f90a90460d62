#pragma once

#include "base/task.h"
#include "measure/check/map_picture.h"
#include "viewer/widgets/zoomable_image.h"

namespace shadelab {

/// Shows a texture, a channel at a time, with the uvs that lie on it.
class MapCard {
public:
    explicit MapCard(const Wake& wake) : drawing_(wake) {}

    void open(std::shared_ptr<const Scene> scene, const MapView& view);
    void close();
    bool isOpen() const { return scene_ != nullptr; }
    bool shows(const std::shared_ptr<const Texture>& texture) const {
        return scene_ && view_.texture == texture;
    }

    void draw(const ui::Rect& area);

private:
    /// Returns the view that the user wants.
    MapView drawControls() const;

    std::shared_ptr<const Scene> scene_; ///< Null while it is closed.
    MapView view_;
    LatestTask<std::vector<Image>> drawing_;
    std::optional<ZoomableImage> image_;
};

} // namespace shadelab

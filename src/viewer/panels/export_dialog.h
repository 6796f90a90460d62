#pragma once

#include "analysis/offline_renderer.h"
#include "gl/texture.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

struct ViewerState;

/// Asks for the size of a picture, or the axes of a contact sheet, and then saves it.
class ExportDialog {
public:
    enum class Goal { Picture, Sheet };

    void open(Goal goal) {
        close();
        goal_ = goal;
    }
    void close() {
        goal_.reset();
        showsSheet_ = false;
    }
    void draw(const ui::Rect& area);
    /// If Save was pressed, draws and saves. `whileTracing` has to keep the window alive, so this is called
    /// between the interface's frames.
    void saveIfAsked(ViewerState& viewer, const OfflineRenderer::Supervisor& whileTracing);

private:
    void savePicture(ViewerState& viewer, OfflineRenderer& renderer) const;
    void saveSheet(ViewerState& viewer, OfflineRenderer& renderer);
    void drawSheet(const ui::Rect& area);

    std::optional<Goal> goal_;
    std::optional<Goal> asked_;
    ivec2 pictureSize_{3840, 2160};
    size_t across_ = 1;
    size_t down_ = 0;
    size_t truth_ = 0;
    std::optional<gl::Texture> sheet_; ///< The last one saved.
    bool showsSheet_ = false;
};

} // namespace shadelab

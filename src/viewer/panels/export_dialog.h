#pragma once

#include "session/files/exports.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Asks for the size of a picture or of a movie, and then has it saved.
class ExportDialog {
public:
    enum class Goal { Picture, Turntable, CameraPath, Animation };

    void open(Goal goal) { goal_ = goal; }
    void close() { goal_.reset(); }
    void setPictureSize(ivec2 size) { pictureSize_ = size; }
    void draw(Exports& exports, Notices& notices, const ui::Rect& area);

private:
    std::optional<Goal> goal_;
    ivec2 pictureSize_{3840, 2160};
    ivec2 frameSize_{640, 480};
    int frames_ = 48;
    size_t format_ = 0;
};

/// "Save" and "Save as…". Returns true once one of them has called `save` without an error.
bool drawSaveButtons(bool savesCopy, Notices& notices, const std::function<void(bool asksName)>& save);

} // namespace shadelab

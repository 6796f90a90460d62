#pragma once

#include "viewer/widgets.h"

namespace shadelab {

struct Desk;

/// Asks for the size of a picture, or the axes of a contact sheet, and then saves it.
class ExportDialog {
public:
    enum class Goal { Picture, Sheet };

    void open(Goal goal) { goal_ = goal; }
    void close() { goal_.reset(); }
    void draw(Desk& desk, const ui::Rect& area);

private:
    void save(Desk& desk, std::span<const Choice> axes) const;

    std::optional<Goal> goal_;
    ivec2 pictureSize_{3840, 2160};
    size_t across_ = 1;
    size_t down_ = 0;
};

} // namespace shadelab

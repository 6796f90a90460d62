#pragma once

#include "gl/render_target.h"
#include "session/lessons.h"
#include "teach/slides/slide.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The slide round the picture of a lesson that is presented.
class SlideView {
public:
    /// `picture` is the shot on screen, or null. A lesson must be shown.
    void update(const Lessons& lessons, const Work& work, const Shot* picture, ivec2 size);
    void clear();

    /// Absent while there is no slide.
    std::optional<ui::Rect> pictureArea() const { return area_; }
    /// True once after each change.
    bool takeChange() { return std::exchange(hasChanged_, false); }
    /// Into the window's framebuffer, under all else.
    void show() const;

private:
    std::optional<SlideContent> content_;
    std::array<std::string, 3> captions_;
    Slide slide_{};
    std::optional<gl::RenderTarget> target_;
    std::optional<ui::Rect> area_;
    bool hasChanged_ = false;
};

} // namespace shadelab

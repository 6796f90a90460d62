#pragma once

#include "gl/render_target.h"
#include "settings/versus.h"
#include "viewer/drawing/drawn_view.h"

namespace shadelab {

/// Keeps the drawing thread's latest pictures in the window's context, and lays them out.
class PictureDisplay {
public:
    /// Returns true if it then has something new to show.
    bool update(const DrawnView& view, const Versus& versus, bool flipped, bool hidesButtons);
    /// Copies the pictures into the window. `corner` counts from the bottom left.
    void show(ivec2 corner, ivec2 size) const;

private:
    class Picture {
    public:
        /// Returns true if it is another than before.
        bool set(std::shared_ptr<const Image> image);
        /// As large as fits in the rectangle, as the next picture may be a while in coming.
        void show(ivec2 corner, ivec2 size) const;
        explicit operator bool() const { return image_ != nullptr; }

    private:
        std::shared_ptr<const Image> image_;
        std::optional<gl::RenderTarget> target_;
    };

    Picture a_;
    Picture b_;
    Picture heatMap_;
    Layout layout_ = Layout::Wipe;
    double wipe_ = 0;
    bool flipped_ = false;
};

} // namespace shadelab

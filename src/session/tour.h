#pragma once

#include "base/stopwatch.h"
#include "session/editor.h"

namespace shadelab {

/// Keeps named views, and flies the camera along the path through them.
class Tour {
public:
    Tour(Editor& editor, Notices& notices) : editor_(editor), notices_(notices) {}

    /// Adds the present view, under a name of its own. Something must be open.
    void keepView();
    void goTo(size_t view);

    bool hasPath() const { return editor_.settings.camera.views.size() > 1; }
    bool isPlaying() const { return sinceStart_.has_value(); }
    void setPlaying(bool plays) { sinceStart_ = plays ? std::optional(Stopwatch()) : std::nullopt; }
    /// Call it once a frame.
    void advance();

private:
    Editor& editor_;
    Notices& notices_;
    std::optional<Stopwatch> sinceStart_;
};

} // namespace shadelab

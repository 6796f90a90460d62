#pragma once

#include "lab/file_watcher.h"
#include "lab/frame_history.h"
#include "raster/renderer.h"
#include "viewer/timing_panel.h"

namespace shadelab {

/// The viewer's picture. It is drawn again only when its shot changes, and the cost of each drawing is kept.
class Canvas {
public:
    Canvas(const fs::path& shaderFolder, const Wake& wake);

    /// True if draw() would change the picture, or is needed for a true time.
    bool needsDrawing(const Shot& shot);

    /// Begins a timed frame, which endFrame() ends once it is on screen.
    void draw(const Shot& shot);
    gl::PassTimer::Scope timePass(std::string_view name) { return timer_.pass(name); }
    void endFrame();

    /// Takes in the times that the GPU has finished. Returns true if some are still to come.
    bool collectTimes();

    /// Copies the picture into the window. `corner` counts from the bottom left.
    void blit(ivec2 corner, ivec2 size) const;

    /// The shot that the picture shows; null before the first.
    const Shot* shot() const { return shown_ ? &*shown_ : nullptr; }
    const raster::Renderer& renderer() const { return renderer_; }
    Timing timing() const { return {history_, counts_, timer_.method()}; }

    /// Why the picture is not that of the last shot given, or is drawn with older shaders.
    std::vector<std::string> faults();

private:
    raster::Resources resources_;
    raster::Renderer renderer_;
    FileWatcher shaderWatcher_;
    gl::PassTimer timer_;
    FrameHistory history_;
    raster::DrawCounts counts_;
    std::optional<Shot> asked_;
    std::optional<Shot> shown_;
    std::string drawError_;
    std::string printedShaderError_;
    uint64_t technique_ = 0; ///< Counts the changes to anything but the viewpoint.
    bool timed_ = false;     ///< The last frame had no one-off work in it.
    bool inFrame_ = false;
};

} // namespace shadelab

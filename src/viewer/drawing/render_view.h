#pragma once

#include "engines/background_renderer.h"
#include "engines/engine_list.h"
#include "gl/render_target.h"
#include "measure/frame_cost.h"
#include "measure/frame_history.h"
#include "render/gpu/gpu_resources.h"
#include "viewer/drawing/drawn_view.h"

namespace shadelab {

/// One picture of the viewer. It is drawn again only when its shot changes, and the cost of each drawing is
/// kept. A traced picture is refined in the background, with OpenGL's standing in until its first sample is
/// done.
class RenderView {
public:
    /// `tracing` is for every picture on the CPU.
    RenderView(GpuResources& resources, gl::TimerMethod method, const Wake& wake,
               const RenderOptions& tracing = {})
        : resources_(resources), tracingOptions_(tracing),
          engines_([&resources]() -> GpuResources& { return resources; }), wake_(wake), tracing_(wake),
          timer_(method) {}

    /// True if draw() would change the picture, or is needed for a true time.
    bool needsDrawing(const Shot& shot) const { return asked_ != shot || !timed_; }
    /// True if it is at work on this shot on the CPU, or has done it.
    bool holdsTraced(const Shot& shot) const { return asked_ == shot && !engineOf(shot.settings).usesOpenGl; }
    /// This and refine() may throw Cancelled. The picture is then unfinished, until the next draw().
    void draw(const Shot& shot, Progress& progress);
    /// True while OpenGL has more frames to add to the picture.
    bool isRefining() const { return asked_ && fault_.empty() && frame_ && !frame_->isDone(); }
    /// Adds the next of them. False if it only waited for probes.
    bool refine(Progress& progress);
    /// Draws a draft with an interactive engine on the CPU, and no OpenGL. False if that would take too long.
    bool drawAtOnce(const Shot& draft);

    /// Stops any tracing. The next shot is drawn even if it is the same.
    void forget();
    /// The same, and drops the picture and the engines with what they hold.
    void startAfresh();

    /// Takes in a traced picture, and returns true, if a new one is ready.
    bool takeTraced();
    /// Takes in the times that the GPU has finished. Returns true if some are still to come.
    bool collectTimes();

    /// Null before the first.
    const gl::RenderTarget* picture() const;
    Image readPicture() const { return traced_ ? traced_->picture : frame_->picture(); }
    /// It grows whenever the picture changes.
    uint64_t pictureNumber() const { return pictureNumber_; }
    /// The shot that the picture shows; null before the first.
    const Shot* shot() const { return shown_ ? &*shown_ : nullptr; }
    /// Whether it shows a stand-in, and not yet the shot's own engine.
    bool isStandIn() const {
        return shown_ && !engineOf(shown_->settings).usesOpenGl && (!traced_ || traced_->status.isPreview);
    }
    /// How many samples a traced picture has; 0 for OpenGL's.
    int samples() const { return traced_ ? traced_->status.samples : 0; }
    /// Null while the picture is OpenGL's.
    const BackgroundRenderer::Update* traced() const { return traced_ ? &*traced_ : nullptr; }
    /// What the latest frames cost, with the maps that they drew.
    double sceneMilliseconds() const { return history_.figures().cost.median; }
    void forgetTimes() { history_ = {}; }
    /// How far a picture on the CPU is, or one of several frames.
    std::string status(std::optional<double> noise = std::nullopt) const;

    /// True if the picture is there, and is drawn again quickly enough to be timed.
    bool canBeTimed();
    /// Draws it again, with its maps, and returns the milliseconds.
    double timeWholeFrame();
    BackgroundRenderer& background() { return tracing_; }

    EnginePool& engines() { return engines_; }

    /// Of the last OpenGL frame.
    SurfaceMap surfaces() const { return frame_ ? frame_->surfaces() : SurfaceMap(); }

    Timing timing() const {
        return {history_, counts_, timer_.method(),
                traced_ ? std::optional(traced_->milliseconds) : std::nullopt};
    }
    /// Why the picture is not that of the last shot given; empty if it is.
    const std::string& fault() const { return fault_; }

private:
    /// A truth that was set aside, so that a change of layout, or one that is undone, does not lose it.
    struct ParkedTruth {
        Shot shot;
        BackgroundRenderer tracing;
        BackgroundRenderer::Update update;
    };

    /// Sets the present truth aside, and returns the one that was there if it is that of `shot`.
    std::optional<ParkedTruth> exchangeTruth(const Shot& shot);
    void show(BackgroundRenderer::Update update);
    void abandonFrame();
    /// Frames that drew maps are not summed up with frames that kept them.
    uint64_t frameTag() const { return 2 * technique_ + (counts_.maps > 0 ? 1 : 0); }

    GpuResources& resources_;
    RenderOptions tracingOptions_;
    EnginePool engines_;
    std::unique_ptr<RenderJob> frame_; ///< OpenGL's, which stands in for any other engine's.
    Wake wake_;
    BackgroundRenderer tracing_;
    std::optional<ParkedTruth> parked_;
    std::optional<BackgroundRenderer::Update> traced_;
    std::optional<gl::RenderTarget> tracedTarget_;
    gl::PassTimer timer_;
    FrameHistory history_;
    RenderCounts counts_;
    std::optional<Shot> asked_;
    std::optional<Shot> shown_;
    std::string fault_;
    uint64_t pictureNumber_ = 0;
    uint64_t technique_ = 0; ///< Counts the changes to anything but where the camera stands.
    bool timed_ = false;     ///< The last frame had no one-off work in it.
};

} // namespace shadelab

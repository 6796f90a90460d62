#pragma once

#include "viewer/drawing/render_view.h"

namespace shadelab {

/// Times the sides of a comparison in turns, a frame at a time, so that the window can answer between frames.
class SideCosts {
public:
    /// Leaves out those that cannot be timed.
    explicit SideCosts(std::vector<RenderView*> views)
        : views_(timeable(std::move(views))), timer_(views_.size(), false) {}

    bool isDone() const { return !timer_.next(); }
    /// Only until it is done.
    void timeOneFrame() { timer_.add(views_[timer_.next().value()]->timeWholeFrame()); }

    /// Absent until all are done, and for a view that is not timed.
    std::optional<Summary> of(const RenderView& view) const {
        const auto found = std::find(views_.begin(), views_.end(), &view);
        return isDone() && found != views_.end() ? std::optional(timer_.result(found - views_.begin()))
                                                 : std::nullopt;
    }

private:
    static std::vector<RenderView*> timeable(std::vector<RenderView*> views) {
        std::erase_if(views, [](RenderView* view) { return !view->canBeTimed(); });
        return views;
    }

    std::vector<RenderView*> views_;
    InterleavedTimer timer_;
};

} // namespace shadelab

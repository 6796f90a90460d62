#pragma once

#include "session/comparison.h"
#include "session/selection.h"
#include "viewer/drawing/view_request.h"

namespace shadelab {

/// Turns the work into the shots that the window is to show.
class RequestMaker {
public:
    RequestMaker(Workspace& workspace, const Comparison& comparison, Selection& selection, const Tools& tools)
        : workspace_(workspace), comparison_(comparison), selection_(selection), tools_(tools) {}

    /// The pixels that the panel and the cards leave.
    void setSize(ivec2 size) { size_ = glm::max(size, 1); }
    /// Side B's, at the size at which it is drawn.
    Settings settings() const;

    /// Absent while a picture's shot is being prepared. It lacks the budget, and what only the window knows.
    std::optional<ViewRequest::Content> content();

private:
    std::optional<Settings> settingsOfA() const;
    std::optional<SideRequest> sideFor(const Settings& settings);
    std::optional<std::array<Shot, 2>> exercise();
    std::optional<Shot> outlineFor(const Settings& settings);

    Workspace& workspace_;
    const Comparison& comparison_;
    Selection& selection_;
    const Tools& tools_;
    ivec2 size_{1};
};

} // namespace shadelab

#pragma once

#include "base/stopwatch.h"
#include "viewer/widgets/widgets.h"

#include <optional>

namespace shadelab {

struct PanelContext;

/// Plays and scrubs the file's animation, by the `time` setting.
class Timeline {
public:
    bool isPlaying() const { return sinceStep_.has_value(); }
    void setPlaying(bool plays) { sinceStep_ = plays ? std::optional(Stopwatch()) : std::nullopt; }

    /// Moves the time on while it plays. The card stands at the foot of `area`, if the file has an animation.
    /// Returns its height.
    float draw(const PanelContext& context, const ui::Rect& area);

private:
    void advance(const PanelContext& context, double seconds);

    std::optional<Stopwatch> sinceStep_;
};

} // namespace shadelab

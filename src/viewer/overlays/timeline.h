#pragma once

#include "base/stopwatch.h"
#include "viewer/widgets/widgets.h"

#include <optional>

namespace shadelab {

struct PanelContext;

/// Plays and scrubs the file's animation and its moving maps, by the `time` setting.
class Timeline {
public:
    bool isPlaying() const { return sinceStep_.has_value(); }
    bool hasSomethingToPlay() const { return hasSomethingToPlay_; }
    void setPlaying(bool plays) { sinceStep_ = plays ? std::optional(Stopwatch()) : std::nullopt; }

    /// Moves the time on while it plays. The card stands at the foot of `area`, if anything moves.
    /// Returns its height.
    float draw(const PanelContext& context, const ui::Rect& area);

private:
    void advance(const PanelContext& context, double seconds);

    std::optional<Stopwatch> sinceStep_;
    bool hasSomethingToPlay_ = false;
};

} // namespace shadelab

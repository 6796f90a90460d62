#pragma once

#include "base/stopwatch.h"
#include "render/shot.h"

#include <optional>

namespace shadelab {

/// Decides when a slow scene is drawn more cheaply while the user drags or scrolls, and at what resolution.
class Draft {
public:
    /// `startsWithDraft` is for a slow driver, on which a new scene shows sooner if it is first drawn small.
    explicit Draft(bool startsWithDraft) : startsWithDraft_(startsWithDraft) {}

    /// Call it before each drawing. `lastMs` is what the last drawing of the scene cost.
    void update(const Shot& wanted, bool isInteracting, double lastMs);

    /// Lowers the resolution until the shot has stopped changing.
    void begin();
    bool isOn() const { return isCheaper_ || replacesTracer_; }
    double scale() const { return scale_; }
    /// The shot itself, or the same made cheaper.
    Shot of(Shot shot) const;
    /// Seconds until the full resolution is due.
    std::optional<double> sharpensIn() const;

private:
    bool startsWithDraft_;
    std::optional<Shot> last_;
    Stopwatch sinceChange_;
    bool isCheaper_ = false;
    double scale_ = 1;         ///< A cheaper anti-aliasing may be enough by itself.
    double movingScale_ = 0.5; ///< Remembered for the next move.
    bool replacesTracer_ = false;
};

} // namespace shadelab

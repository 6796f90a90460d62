#pragma once

#include "base/stopwatch.h"
#include "render/shot.h"

#include <optional>

namespace shadelab {

/// Decides when a slow scene is drawn roughly, so that it keeps up with the hand, and how roughly.
class Draft {
public:
    /// `opensRoughly` is for a slow driver, on which a new scene shows sooner if it is first drawn small.
    explicit Draft(bool opensRoughly) : opensRoughly_(opensRoughly) {}

    /// Call it before each drawing. `lastMs` is what the last drawing of the scene cost.
    void update(const Shot& wanted, bool isHandled, double lastMs);

    /// Goes rough until there has been a rest.
    void begin();
    bool isOn() const { return scale_ < 1 || replacesTracer_; }
    double scale() const { return scale_; }
    /// The shot itself, or its rough form.
    Shot of(Shot shot) const;
    /// Seconds until the sharp picture is due.
    std::optional<double> sharpensIn() const;

private:
    bool opensRoughly_;
    std::optional<Shot> last_;
    Stopwatch sinceChange_;
    double scale_ = 1;
    double movingScale_ = 0.5; ///< Remembered for the next move.
    bool replacesTracer_ = false;
};

} // namespace shadelab

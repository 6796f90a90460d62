#pragma once

#include "base/math.h"
#include "base/progress.h"

#include <functional>
#include <vector>

namespace shadelab::trace {

/// How many samples each pixel takes for one of the picture's: more where they are noisy, and fewer
/// elsewhere, for the same number of rays in all.
///
/// The noise is judged from trials on a coarse grid. The picture uses none of those, so the rates do not
/// depend on its own samples, and add no bias.
class SampleRates {
public:
    struct Trial {
        vec3 light; ///< As exposed.
        uint64_t rays;
    };
    /// Traces the first or the second of a pixel's two independent trials. It is called from many threads.
    using Trace = std::function<Trial(ivec2 pixel, int index)>;

    /// False where the trials would take much of the picture's time.
    static bool payFor(ivec2 size, int samples);

    /// Throws Cancelled.
    SampleRates(ivec2 size, const Trace& trace, Progress& progress);

    /// A power of 2, as that many more or fewer Sobol points are spread as evenly.
    float at(ivec2 pixel) const;

private:
    ivec2 cells_;
    vec2 cellSize_;
    std::vector<float> rates_;
};

} // namespace shadelab::trace

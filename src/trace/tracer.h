#pragma once

#include "trace/path.h"

#include <atomic>

namespace shadelab::trace {

/// How many samples each pixel gets in all.
int sampleCount(const Settings& settings);

/// A picture by the whitted or path engine, which improves as samples are added.
class Tracer {
public:
    /// `world` must be that of `shot`, from any viewpoint. Throws InputError.
    Tracer(Shot shot, std::shared_ptr<const World> world);
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;

    /// Adds one sample to every pixel, on all cores.
    void addSample(Progress& progress);
    bool isDone() const { return samplesDone_ >= context_.samples; }
    int samplesDone() const { return samplesDone_; }
    uint64_t rayCount() const { return rayCount_; }
    Image picture(Encoding encoding) const;

private:
    vec4 samplePixel(ivec2 pixel, uint64_t& rays) const;

    Shot shot_;
    std::shared_ptr<const World> world_;
    Context context_;
    std::optional<PathTracer> paths_;
    dmat3 axes_;
    std::vector<dvec4> sums_;
    int samplesDone_ = 0;
    std::atomic<uint64_t> rayCount_ = 0;
};

/// The settings as a tracer draws them: a view that it cannot show is replaced.
Settings tracedSettings(Settings settings);

} // namespace shadelab::trace

#include "engines/trace/tracer.h"

#include "base/parallel.h"
#include "base/text.h"
#include "render/post_process.h"
#include <fmt/format.h>

namespace shadelab::trace {

namespace {

dmat3 linearIn(const Camera& camera, dvec3 Ray::*part) {
    const dvec3 center = camera.rayThrough({0, 0}).*part;
    return {camera.rayThrough({1, 0}).*part - center, camera.rayThrough({0, 1}).*part - center, center};
}

} // namespace

Tracer::Tracer(Shot shot, Desc desc)
    : shot_(std::move(shot)), desc_(std::move(desc)), context_(shot_, *desc_.world, desc_.options),
      integrator_(desc_.makeIntegrator(context_)), axes_(context_.camera.axes()),
      origins_(linearIn(context_.camera, &Ray::origin)),
      directions_(linearIn(context_.camera, &Ray::direction)),
      pixelWidth_(2 * context_.camera.halfHeight() / shot_.settings.output.size.y /
                  (context_.camera.isParallel() ? 1 : context_.camera.distance())),
      sums_(static_cast<size_t>(shot_.settings.output.size.x) * shot_.settings.output.size.y, dvec4(0)) {}

vec4 Tracer::samplePixel(ivec2 pixel, uint64_t& rays) const {
    const Settings& settings = shot_.settings;
    const Camera& camera = context_.camera;
    // With several samples, each covers less of the pixel, and can take a finer mipmap.
    const double share = context_.options.samples > 1 ? 0.35 : 1;
    const double width = share * pixelWidth_;

    const uint64_t number = pixel.y * settings.output.size.x + pixel.x;
    PixelSample sample{context_, integrator_->randomFor(number, samplesDone_, settings.engine.seed)};
    sample.pixel = number;
    const dvec2 inPixel = context_.options.samples > 1 ? dvec2(sample.random.pair()) : dvec2(0.5);
    const dvec2 ndc =
        pixelToNdc(dvec2(pixel) + inPixel + shot_.sampleOffset * dvec2(1, -1), settings.output.size);

    Ray ray{origins_ * dvec3(ndc, 1), directions_ * dvec3(ndc, 1)};
    if (integrator_->hasLens() && settings.camera.aperture > 0) {
        const dvec3 onLens = axes_ * dvec3(sample.random.inDisc(), 0) * settings.camera.aperture;
        ray = {ray.origin + onLens * camera.distance(), ray.direction - onLens};
    }
    const double lengthPerDepth = glm::length(ray.direction);
    sample.acrossX = axes_[0] * (camera.isParallel() ? width : width / lengthPerDepth);
    sample.acrossY = axes_[1] * (camera.isParallel() ? width : width / lengthPerDepth);
    sample.pixelWidth = glm::length(sample.acrossX) / static_cast<float>(share);
    // Starting at the near plane keeps a float ray accurate however far away the eye is.
    const TraceRay first{ray.origin + ray.direction * camera.nearPlane, ray.direction / lengthPerDepth,
                         static_cast<float>((camera.farPlane - camera.nearPlane) * lengthPerDepth)};
    sample.start = static_cast<float>(camera.nearPlane * lengthPerDepth);
    const vec4 seen = integrator_->trace(sample, first);
    rays += sample.rays;
    return seen.a < 1 ? seen + (1 - seen.a) * behindScene(shot_, camera, ndc) : seen;
}

void Tracer::advance(Progress& progress) {
    const ivec2 size = shot_.settings.output.size;
    std::atomic<int> rowsDone = 0;
    parallelFor(size.y, 1, [&](int y) {
        progress.report("Tracing",
                        (samplesDone_ + static_cast<double>(rowsDone++) / size.y) / context_.options.samples);
        uint64_t rays = 0;
        for (int x = 0; x < size.x; ++x) {
            const vec4 sample = samplePixel({x, y}, rays);
            // Absurd inputs, such as a light of 1e30, can overflow a float.
            sums_[static_cast<size_t>(y) * size.x + x] +=
                std::isfinite(sample.r + sample.g + sample.b) ? sample : vec4(0, 0, 0, 1);
        }
        rayCount_ += rays;
    });
    ++samplesDone_;
}

Image Tracer::picture() const {
    std::vector<vec4> light(sums_.size());
    parallelFor(light.size(), 1 << 14,
                [&](size_t i) { light[i] = sums_[i] / static_cast<double>(samplesDone_); });
    return postProcess(light, shot_.settings, desc_.encoding);
}

RenderStatus Tracer::status() const {
    return {.text = fmt::format("{} of {}", samplesDone_, counted(context_.options.samples, "sample")),
            .samples = samplesDone_,
            .counts = {.rays = desc_.countsRays ? rayCount_.load() : 0}};
}

} // namespace shadelab::trace

#include "engines/trace/tracer.h"

#include "base/parallel.h"
#include "base/text.h"
#include "engines/trace/recursive_integrator.h"
#include "render/post_process.h"
#include <fmt/format.h>

namespace shadelab::trace {

namespace {

dmat3 linearIn(const Camera& camera, dvec3 Ray::*part) {
    const dvec3 center = camera.rayThrough({0, 0}).*part;
    return {camera.rayThrough({1, 0}).*part - center, camera.rayThrough({0, 1}).*part - center, center};
}

} // namespace

int sampleCount(const Settings& settings) {
    if (settings.engine.samples > 0) {
        return settings.engine.samples;
    }
    const bool smoothsEdges = settings.post.antiAliasing != AntiAliasing::Off;
    switch (settings.engine.id) {
        case Engine::Path: return 64;
        case Engine::Photon: return 14;
        case Engine::Radiosity: return smoothsEdges ? 8 : 1;
        default: return smoothsEdges ? 16 : 1;
    }
}

Tracer::Tracer(Shot shot, Groundwork groundwork)
    : shot_(std::move(shot)), groundwork_(std::move(groundwork)), context_(shot_, *groundwork_.world),
      axes_(context_.camera.axes()), origins_(linearIn(context_.camera, &Ray::origin)),
      directions_(linearIn(context_.camera, &Ray::direction)),
      pixelWidth_(2 * context_.camera.halfHeight() / shot_.settings.output.size.y /
                  (context_.camera.isParallel() ? 1 : context_.camera.distance())),
      sums_(static_cast<size_t>(shot_.settings.output.size.x) * shot_.settings.output.size.y, dvec4(0)) {
    context_.samples = sampleCount(shot_.settings);
    context_.radiosity = groundwork_.radiosity.get();
    context_.photons = groundwork_.photons.get();
    caustics_.resize(context_.photons != nullptr ? sums_.size() : 0);
    if ((shot_.settings.engine.id == Engine::Path || context_.photons != nullptr) &&
        shot_.settings.output.view == View::Shaded) {
        paths_.emplace(context_);
    }
}

/// The engines that take few samples spread them evenly. Radiosity's only smooth edges, which one pattern for
/// all pixels does best.
Random Tracer::randomFor(uint64_t pixel) const {
    const int seed = shot_.settings.engine.seed;
    if (context_.radiosity != nullptr || context_.photons != nullptr) {
        return Random::evenlySpread(context_.photons != nullptr ? pixel : 0, samplesDone_, seed);
    }
    return {pixel, static_cast<uint64_t>(samplesDone_), static_cast<uint64_t>(seed)};
}

vec4 Tracer::samplePixel(ivec2 pixel, uint64_t& rays) {
    const Settings& settings = shot_.settings;
    const Camera& camera = context_.camera;
    // Several samples each stand for less of the pixel, and can take a finer mipmap.
    const double share = context_.samples > 1 ? 0.35 : 1;
    const double width = share * pixelWidth_;

    const uint64_t number = pixel.y * settings.output.size.x + pixel.x;
    PixelSample sample{context_, randomFor(number)};
    sample.caustics = caustics_.empty() ? nullptr : &caustics_[number];
    const dvec2 inPixel = context_.samples > 1 ? dvec2(sample.random.pair()) : dvec2(0.5);
    const dvec2 ndc = pixelToNdc(dvec2(pixel) + inPixel, settings.output.size);

    Ray ray{origins_ * dvec3(ndc, 1), directions_ * dvec3(ndc, 1)};
    if (paths_ && settings.camera.aperture > 0) {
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
    const vec4 seen = paths_ ? paths_->trace(sample, first) : traceWhitted(sample, first);
    rays += sample.rays;
    return seen.a < 1 ? seen + (1 - seen.a) * behindScene(shot_, camera, ndc) : seen;
}

void Tracer::advance(Progress& progress) {
    const ivec2 size = shot_.settings.output.size;
    std::atomic<int> rowsDone = 0;
    parallelFor(size.y, 1, [&](int y) {
        progress.report("Tracing",
                        (samplesDone_ + static_cast<double>(rowsDone++) / size.y) / context_.samples);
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

Image Tracer::picture(Encoding encoding) const {
    std::vector<vec4> light(sums_.size());
    parallelFor(light.size(), 1 << 14,
                [&](size_t i) { light[i] = sums_[i] / static_cast<double>(samplesDone_); });
    return postProcess(light, shot_.settings, encoding);
}

RenderStatus Tracer::state() const {
    return {.status = fmt::format("{} of {}", samplesDone_, counted(context_.samples, "sample")),
            .samples = samplesDone_,
            .rays = rayCount_};
}

} // namespace shadelab::trace

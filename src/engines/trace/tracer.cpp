#include "engines/trace/tracer.h"

#include "base/parallel.h"
#include "base/text.h"
#include "engines/trace/fragment_at.h"
#include "engines/trace/world/own_tree.h"
#include "render/post_process.h"
#include "shading/file_model.h"

#include <fmt/format.h>
#include <mutex>

namespace shadelab::trace {

namespace {

dmat3 linearIn(const Camera& camera, dvec3 Ray::*part) {
    const dvec3 center = camera.rayThrough({0, 0}).*part;
    return {camera.rayThrough({1, 0}).*part - center, camera.rayThrough({0, 1}).*part - center, center};
}

void addRays(RenderCounts& counts, uint64_t rays, const SearchCounts& searches) {
    counts.rays += rays;
    counts.searches.rays += searches.rays;
    counts.searches.tests += searches.tests;
}

} // namespace

Tracer::Tracer(Shot shot, Desc desc)
    : opening_(shot), shot_(std::move(shot)), desc_(std::move(desc)),
      size_(desc_.output.onlyPixel ? ivec2(1) : shot_.settings.output.size),
      sums_(static_cast<size_t>(size_.x) * size_.y, dvec4(0)),
      evenSums_(desc_.output.keepsHalf ? sums_.size() : 0, dvec4(0)) {
    prepare();
    if (desc_.output.logsRays) {
        constexpr int kShownPaths = 6;
        // Without random bounces, a pixel's samples all take much the same way.
        log_ = std::make_unique<RayLog>(integrator_->lightsLocally() ? 1 : kShownPaths);
    }
}

void Tracer::prepare() {
    const Camera& camera = context_.emplace(shot_, *desc_.world, desc_.options).camera;
    integrator_ = desc_.makeIntegrator(*context_);
    axes_ = camera.axes();
    origins_ = linearIn(camera, &Ray::origin);
    directions_ = linearIn(camera, &Ray::direction);
    pixelWidth_ = 2 * camera.halfHeight() / shot_.settings.output.size.y /
                  (camera.isParallel() ? 1 : camera.distance());
}

/// All the pixels of one sample share a moment, as each pose needs a world of its own.
void Tracer::moveWithinShutter(Progress& progress) {
    const Settings& settings = opening_.settings;
    const float share = Random::lowDiscrepancy(0, samplesDone_, settings.engine.seed).next();
    Shot moved = movedInTime(opening_, share * settings.animation.shutter);
    std::shared_ptr<const World> world = desc_.makeWorld(moved, progress);
    integrator_.reset();
    shot_ = std::move(moved);
    desc_.world = std::move(world);
    prepare();
}

PixelSample Tracer::beginSample(ivec2 pixel, int index, int count, uint64_t seed) const {
    const uint64_t number = pixel.y * shot_.settings.output.size.x + pixel.x;
    return {.context = *context_,
            .random = desc_.minimizesNoise ? Random::lowDiscrepancy(number, index, seed, count)
                                           : integrator_->randomFor(number, index, seed),
            .pixel = number};
}

TraceRay Tracer::cameraRay(PixelSample& sample, const dvec2& ndc, const vec2& onLens) const {
    const Camera& camera = context_->camera;
    const dvec3 offset = axes_ * dvec3(onLens, 0) * shot_.settings.camera.aperture;
    const Ray ray{origins_ * dvec3(ndc, 1) + offset * camera.distance(),
                  directions_ * dvec3(ndc, 1) - offset};
    const double lengthPerDepth = glm::length(ray.direction);

    // With several samples, each covers less of the pixel, and can take a finer mipmap.
    const double share = !desc_.options.readsMipmaps ? 0 : desc_.options.samples > 1 ? 0.35 : 1;
    const double width = camera.isParallel() ? pixelWidth_ : pixelWidth_ / lengthPerDepth;
    sample.acrossX = axes_[0] * (share * width);
    sample.acrossY = axes_[1] * (share * width);
    sample.pixelWidth = static_cast<float>(width);
    // Starting at the near plane keeps a float ray accurate however far away the eye is.
    sample.start = static_cast<float>(camera.nearPlane * lengthPerDepth);
    TraceRay first{ray.origin + ray.direction * camera.nearPlane, ray.direction / lengthPerDepth};
    // An automatic far plane hugs the polygons, and a displaced surface can lie behind it.
    if (shot_.settings.camera.farPlane) {
        first.far = static_cast<float>((camera.farPlane - camera.nearPlane) * lengthPerDepth);
    }
    return first;
}

vec4 Tracer::traceSample(PixelSample& sample, ivec2 pixel) const {
    const Settings& settings = shot_.settings;
    const dvec2 inPixel = desc_.options.samples > 1 ? dvec2(sample.random.pair()) : dvec2(0.5);
    const dvec2 ndc =
        pixelToNdc(dvec2(pixel) + inPixel + shot_.sampleOffset * dvec2(1, -1), settings.output.size);
    const bool hasLens = integrator_->hasLens() && settings.camera.aperture > 0;
    const TraceRay first = cameraRay(sample, ndc, hasLens ? sample.random.inDisc() : vec2(0));
    const vec4 seen = integrator_->trace(sample, first);
    const vec4 behind = seen.a < 1 ? (1 - seen.a) * behindScene(shot_, context_->camera, ndc) : vec4(0);
    if (sample.log != nullptr) {
        sample.log->endSample(seen + behind, behind);
    }
    return seen + behind;
}

void Tracer::planRates(Progress& progress) {
    const Settings& settings = shot_.settings;
    const float exposure = exposureGain(settings);
    const auto trial = [&](ivec2 pixel, int index) {
        PixelSample sample = beginSample(pixel, 0, 1, uint64_t{1} << (40 + index) | settings.engine.seed);
        const vec3 light = traceSample(sample, pixel);
        return SampleRates::Trial{exposure * light, sample.rays};
    };
    const SampleRates rates(settings.output.size, trial, progress);
    rates_.resize(sums_.size());
    parallelFor(rates_.size(), 1 << 14, [&](size_t i) {
        rates_[i] = rates.at(desc_.output.onlyPixel.value_or(ivec2(i % size_.x, i / size_.x)));
    });
}

int Tracer::samplesAt(size_t place, int steps) const {
    // Each half gets a sample as soon as it would without rates.
    return rates_.empty()
               ? steps
               : glm::max(static_cast<int>(rates_[place] * static_cast<float>(steps)), glm::min(steps, 2));
}

void Tracer::addSamples(ivec2 place, RenderCounts& counts) {
    const ivec2 pixel = desc_.output.onlyPixel.value_or(place);
    const size_t at = static_cast<size_t>(place.y) * size_.x + place.x;
    const int end = samplesAt(at, samplesDone_ + 1);
    for (int index = samplesAt(at, samplesDone_); index < end; ++index) {
        PixelSample sample =
            beginSample(pixel, index, samplesAt(at, desc_.options.samples), shot_.settings.engine.seed);
        sample.log = log_.get();
        const vec4 found = traceSample(sample, pixel);
        addRays(counts, sample.rays, sample.searches);
        // Absurd inputs, such as a light of 1e30, can overflow a float too.
        const vec4 light =
            std::isfinite(found.r + found.g + found.b) ? found : vec4(shot_.brdf ? kInvalidMark : vec3(0), 1);
        sums_[at] += light;
        if (!evenSums_.empty() && index % 2 == 0) {
            evenSums_[at] += light;
        }
    }
}

void Tracer::advance(Progress& progress) {
    // Under a shutter each step is a moment, of which every pixel must see as much.
    if (desc_.makeWorld && opening_.motion.sceneAt && opening_.settings.animation.shutter > 0) {
        moveWithinShutter(progress);
    } else if (desc_.minimizesNoise && rates_.empty() &&
               SampleRates::payFor(shot_.settings.output.size, desc_.options.samples)) {
        planRates(progress);
    }
    std::atomic<int> rowsDone = 0;
    std::mutex ofCounts;
    parallelFor(size_.y, 1, [&](int y) {
        progress.report("Tracing",
                        (samplesDone_ + static_cast<double>(rowsDone++) / size_.y) / desc_.options.samples);
        RenderCounts counts;
        for (int x = 0; x < size_.x; ++x) {
            addSamples({x, y}, counts);
        }
        const std::lock_guard lock(ofCounts);
        addRays(counts_, counts.rays, counts.searches);
    });
    ++samplesDone_;
}

Image Tracer::meanOf(const std::vector<dvec4>& sums, int stride) const {
    std::vector<vec4> light(sums.size());
    parallelFor(light.size(), 1 << 14, [&](size_t i) {
        const int samples = (samplesAt(i, samplesDone_) + stride - 1) / stride;
        light[i] = sums[i] / static_cast<double>(samples);
    });
    return postProcess(light, shot_.settings, desc_.output.encoding);
}

Image Tracer::picture() const {
    return meanOf(sums_, 1);
}

std::optional<Image> Tracer::halfPicture() const {
    return evenSums_.empty() || samplesDone_ < 2 ? std::nullopt : std::optional(meanOf(evenSums_, 2));
}

Inspection Tracer::inspection() const {
    const ivec2 pixel = desc_.output.onlyPixel.value();
    const int samples = samplesAt(0, samplesDone_);
    Inspection found{.traced = TracedPixel{sums_.front() / static_cast<double>(samples), samples}};
    if (log_) {
        found.report.pixel = log_->result();
    }
    PixelSample sample = beginSample(pixel, 0, 1, shot_.settings.engine.seed);
    const TraceRay ray =
        cameraRay(sample, pixelToNdc(dvec2(pixel) + 0.5, shot_.settings.output.size), vec2(0));
    if (std::optional<Hit> hit = sample.intersect(ray, RayPurpose::Sight)) {
        found.fragments.push_back(fragmentAt(sample, *hit, ray.direction, integrator_->lightsLocally()));
    }
    return found;
}

RenderStatus Tracer::status() const {
    const int goal = desc_.options.samples;
    const OwnTree* tree = desc_.world->ownTree();
    return {.text = goal == kUnlimitedSamples
                        ? counted(samplesDone_, "sample")
                        : fmt::format("{} of {}", samplesDone_, counted(goal, "sample")),
            .samples = samplesDone_,
            .counts = {.rays = desc_.countsRays ? counts_.rays : 0, .searches = counts_.searches},
            .tree = tree != nullptr ? std::optional(tree->figures()) : std::nullopt};
}

} // namespace shadelab::trace

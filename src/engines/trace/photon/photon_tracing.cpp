#include "engines/trace/photon/photon_tracing.h"

#include "base/parallel.h"
#include "engines/trace/bsdf.h"
#include "engines/trace/photon/photon_sources.h"
#include "engines/trace/scatter_event.h"

#include <atomic>
#include <numeric>

namespace shadelab::trace {

namespace {

/// The photons that one source sends at one target.
struct Beam {
    size_t source;
    BoundingSphere target;
    /// Only photons that hit this instance first count, so that targets may overlap. kNoIndex for any.
    uint32_t instance;
    size_t count = 0;
};

BoundingSphere boundingSphereOf(const Bounds& bounds) {
    return {bounds.center(), static_cast<float>(1.001 * bounds.radius())};
}

BoundingSphere boundingSphereOf(const World::Object& object, const Placement& placement) {
    const std::span<const uint32_t> indices =
        std::span(object.part.mesh->indices)
            .subspan(object.part.batch.firstIndex, object.part.batch.indexCount);
    const auto at = [&](uint32_t index) {
        return vec3(placement.transform * vec4(object.positions()[index], 1));
    };
    BoundingSphere sphere{Bounds::of(indices, at).center(), 0};
    for (const uint32_t index : indices) {
        sphere.radius = glm::max(sphere.radius, 1.001F * glm::distance(at(index), sphere.center));
    }
    return sphere;
}

class PhotonTracer {
public:
    PhotonTracer(const Context& context, PhotonKind kind)
        : context_(context), settings_(context.settings), isCaustic_(kind == PhotonKind::Caustic),
          scene_(boundingSphereOf(context.shot.scene->inSpace(drawnBounds(*context.shot.scene, settings_)))),
          sources_(context, scene_) {}

    std::vector<Photon> run(Progress& progress) const {
        constexpr size_t kChunk = 2048;
        std::vector<std::pair<const Beam*, size_t>> chunks;
        const std::vector<Beam> beams = shareOutPhotons(listBeams());
        for (const Beam& beam : beams) {
            for (size_t first = 0; first < beam.count; first += kChunk) {
                chunks.emplace_back(&beam, first);
            }
        }
        std::vector<std::vector<Photon>> landed(chunks.size());
        std::atomic<size_t> done = 0;
        parallelFor(chunks.size(), 1, [&](size_t i) {
            progress.report(isCaustic_ ? "Tracing caustics" : "Tracing photons",
                            static_cast<double>(done++) / static_cast<double>(chunks.size()));
            const auto [beam, first] = chunks[i];
            for (size_t photon = first; photon < std::min(first + kChunk, beam->count); ++photon) {
                follow(*beam, photon, landed[i]);
            }
        });
        std::vector<Photon> photons;
        for (const std::vector<Photon>& some : landed) {
            photons.insert(photons.end(), some.begin(), some.end());
        }
        return photons;
    }

private:
    /// A few mirrors and glasses are aimed at one by one, and many all together.
    std::vector<Beam> listBeams() const {
        constexpr size_t kMostTargets = 32;
        const World& world = context_.world;
        std::vector<Beam> targets;
        for (const World::Object& object : world.objects()) {
            const size_t count = isCaustic_ && canBeSpecular(object.part) ? object.placements.size() : 0;
            for (uint32_t i = 0; i < count && targets.size() <= kMostTargets; ++i) {
                targets.push_back(
                    {0, boundingSphereOf(object, object.placements[i]), object.firstInstance + i});
            }
        }
        if (!isCaustic_ || targets.size() > kMostTargets) {
            targets = {{0, scene_, kNoIndex}};
        }
        std::vector<Beam> beams;
        for (size_t source = 0; source < sources_.count(); ++source) {
            for (size_t i = 0; i < targets.size() && (!isCaustic_ || sources_.castsShadows(source)); ++i) {
                beams.emplace_back(targets[i]).source = source;
            }
        }
        return beams;
    }

    Random randomFor(const Beam& beam, size_t photon) const {
        return Random::evenlySpread(uint64_t{beam.source} << 32 | beam.instance, photon,
                                    settings_.engine.seed);
    }

    /// By the light that a trial finds each to bring, so that all photons carry about the same.
    std::vector<Beam> shareOutPhotons(std::vector<Beam> beams) const {
        constexpr size_t kTrials = 1024;
        std::vector<double> powers(beams.size());
        parallelFor(beams.size(), 1, [&](size_t i) {
            for (size_t trial = 0; trial < kTrials; ++trial) {
                Random random = randomFor(beams[i], trial);
                const Emission emission = sources_.emit(beams[i].source, beams[i].target, random);
                const std::optional<Hit> hit =
                    emission.flux == vec3(0) ? std::nullopt : context_.world.intersect(emission.ray);
                powers[i] += hit ? maxComponent(emission.fluxAt(hit->position)) : 0;
            }
        });
        const double total = std::accumulate(powers.begin(), powers.end(), 0.0);
        for (size_t i = 0; i < beams.size(); ++i) {
            const double share = powers[i] / total;
            beams[i].count = share > 0 ? static_cast<size_t>(std::ceil(share * settings_.engine.photons)) : 0;
        }
        return beams;
    }

    void follow(const Beam& beam, size_t photon, std::vector<Photon>& landed) const {
        Random random = randomFor(beam, photon);
        const Emission emission = sources_.emit(beam.source, beam.target, random);
        // The final gather adds a bounce of its own to what the global map holds.
        const int mostBounces =
            settings_.engine.bounces - (isCaustic_ || !settings_.engine.finalGather ? 0 : 1);
        TraceRay ray = emission.ray;
        vec3 flux = emission.flux;
        Medium medium;
        for (int bounces = 0, steps = 0; bounces <= mostBounces && steps < 1024 && flux != vec3(0); ++steps) {
            const std::optional<Hit> hit = context_.world.intersect(ray);
            if (!hit) {
                return;
            }
            flux = bounces == 0 ? emission.fluxAt(hit->position) / static_cast<float>(beam.count) : flux;
            flux *= medium.transmittanceTo(*hit);
            const bool isGlass =
                hit->point.part->material.type == MaterialType::Glass || hit->point.part->transmits();
            if (!isCaustic_ || (bounces > 0 && !isGlass)) {
                landed.push_back({hit->position, hit->faceNormal, flux});
            }
            const Surface surface = surfaceAt(hit->point, settings_);
            const Brdf brdf(*hit->point.part, surface, -ray.direction, settings_);
            ScatterEvent event = chooseScatterEvent(*hit, surface, brdf, medium, settings_, random);
            const bool isStray = bounces == 0 && event.kind != ScatterEvent::Kind::Through &&
                                 beam.instance != kNoIndex && hit->instance != beam.instance;
            if (isStray || (event.kind == ScatterEvent::Kind::Scattered &&
                            (isCaustic_ || !scatter(*hit, brdf, event, random)))) {
                return;
            }
            bounces += event.kind == ScatterEvent::Kind::Through ? 0 : 1;
            flux *= event.weight;
            medium.leave(*hit, event.direction);
            ray = hit->leaving(event.direction);
            ray.bulb = bounces == 0 ? emission.ray.bulb : nullptr;
        }
    }

    /// A photon survives by the share that is reflected, and so keeps its power.
    static bool scatter(const Hit& hit, const Brdf& brdf, ScatterEvent& event, Random& random) {
        const Bsdf bsdf(brdf, event.hasHighlights);
        event.direction = bsdf.sample(random);
        const float density = bsdf.density(event.direction);
        if (!hit.point.part->isLit() || !(density > 0) || !bsdf.canGo(event.direction, hit.faceNormal)) {
            return false;
        }
        event.weight *= bsdf.timesCosine(event.direction) / density;
        const float survival = glm::min(maxComponent(event.weight), 1.0F);
        event.weight /= survival;
        return random.next() < survival;
    }

    const Context& context_;
    const Settings& settings_;
    bool isCaustic_;
    BoundingSphere scene_;
    PhotonSources sources_;
};

} // namespace

std::vector<Photon> tracePhotons(const Context& context, PhotonKind kind, Progress& progress) {
    return PhotonTracer(context, kind).run(progress);
}

} // namespace shadelab::trace

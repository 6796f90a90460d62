#include "engines/trace/probes/grid_bake.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "engines/trace/path_integrator.h"

namespace shadelab::trace {
namespace {

constexpr int kDistanceRays = 512;
constexpr int kPaths = 768;
/// In spacings: no surface that is further away reads the probe.
constexpr float kReach = 2.2F;

/// The finest with no more than `most` probes whose outermost ones lie outside the box, for its outer faces.
ProbeGrid gridRound(const Bounds& box, int most) {
    const vec3 extent(box.extent());
    ProbeGrid grid{.spacing = glm::max(maxComponent(extent), 1e-6F) / 128};
    for (;; grid.spacing *= 1.01F) {
        grid.counts = ivec3(glm::ceil(extent / grid.spacing + 0.5F)) + 1;
        if (grid.size() <= most) {
            break;
        }
    }
    // A little off the middle, so that no probe lies exactly in a wall of a symmetrical scene.
    grid.origin = vec3(box.center()) - grid.spacing * (vec3(grid.counts - 1) / 2.0F + 0.0137F);
    return grid;
}

/// What lies round a point, with distances in spacings.
struct Neighbourhood {
    std::vector<vec3> directions;
    std::vector<float> distances; ///< No more than kReach.
    float nearest = kReach;
    vec3 nearestNormal{0};
    float gloss = 0;
    bool isBuried = false;
};

Neighbourhood lookRound(const World& world, const vec3& point, float spacing, int rays, uint64_t seed) {
    Neighbourhood around{.directions = latticeOnSphere(rays, seed)};
    int backs = 0;
    int close = 0;
    for (const vec3& direction : around.directions) {
        const std::optional<Hit> hit = look(world, point, direction).hit;
        const float distance = hit ? glm::min(glm::distance(point, hit->position) / spacing, kReach) : kReach;
        around.distances.push_back(distance);
        backs += hit && hit->point.isBehind ? 1 : 0;
        close += distance < 1 ? 1 : 0;
        if (distance < around.nearest) {
            around.nearest = distance;
            around.nearestNormal = hit->faceNormal;
        }
        if (distance < 1.5F && mirrorsShapes(hit->point.part->material, hit->point.part->lighting->traits)) {
            around.gloss += 1 / static_cast<float>(rays);
        }
    }
    // A room's walls may face outwards too, but they are further off.
    around.isBuried = 10 * backs > 8 * rays && 2 * close > rays;
    return around;
}

/// Out of any solid, and clear of the surfaces, within half a spacing.
vec3 relocated(const World& world, const vec3& home, float spacing, uint64_t seed) {
    constexpr float kClearance = 0.2F;
    vec3 offset(0);
    for (int step = 0; step < 3; ++step) {
        const Neighbourhood around = lookRound(world, home + spacing * offset, spacing, 64, seed);
        if (!around.isBuried && around.nearest >= 0.9F * kClearance) {
            break;
        }
        const float move = around.isBuried ? -around.nearest - kClearance : kClearance - around.nearest;
        offset = glm::clamp(offset + move * around.nearestNormal, -0.45F, 0.45F);
    }
    return home + spacing * offset;
}

SphereMap distanceMapOf(const Neighbourhood& around) {
    constexpr float kCosineOfLobe = 0.965F; // Some nine rays lie within it.
    // Near surfaces count for more, so that a probe beside a wall's edge is not taken to see round it.
    const std::vector<float> nearness =
        mapToVector(around.distances, [](float distance) { return std::exp(-3 * distance); });
    SphereMap map(LightProbes::kDistanceSide);
    for (int i = 0; i < map.size(); ++i) {
        const vec3 axis = map.directionOf(i);
        vec3 sums(1e-20F, 0, 0);
        for (size_t ray = 0; ray < around.directions.size(); ++ray) {
            const float weight = glm::max(glm::dot(axis, around.directions[ray]) - kCosineOfLobe, 0.0F);
            const float distance = around.distances[ray];
            sums += weight * weight * nearness[ray] * vec3(1, distance, distance * distance);
        }
        sums /= sums.x;
        map[i] = {sums.y, std::sqrt(glm::max(sums.z - sums.y * sums.y, 0.0F)), 0, 0};
    }
    return map;
}

/// One sample of the light that arrives at a probe.
struct Arrival {
    vec3 direction;
    vec3 light{0};    ///< Radiance, over the density of its direction.
    float sky = 0;    ///< How bright the sky is that way,
    float passed = 0; ///< and how much of that gets through.
};

/// A sun would swamp the rest of the sky, and a shadow map hides it better.
float skyBrightness(const Shot& shot, const vec3& direction, float solidAngle) {
    if (!shot.environment) {
        return 1;
    }
    const vec3 turned = toEnvironment(shot.settings) * direction;
    const std::vector<Irradiance::Sun>& suns = shot.environment->irradiance().suns();
    const bool isNearSun = !suns.empty() && glm::dot(turned, glm::normalize(suns[0].direction)) >
                                                0.96F * glm::length(suns[0].direction);
    return 1e-9F + (isNearSun ? 0 : luminance(shot.environment->averaged(turned, solidAngle)));
}

std::vector<Arrival> gather(const Context& context, const PathIntegrator& paths, const vec3& point, int count,
                            uint64_t seed) {
    constexpr float kDensity = 1 / (4 * kPiF);
    std::vector<Arrival> arrivals;
    uint64_t index = 0;
    for (const vec3& direction : latticeOnSphere(count, seed)) {
        PixelSample sample{.context = context, .random = Random::lowDiscrepancy(seed, index++, 0, count)};
        const Sight sight = look(context.world, point, direction);
        Arrival arrival{.direction = direction,
                        .sky = skyBrightness(context.shot, direction, 4 * kPiF / static_cast<float>(count))};
        if (const LightSample lamp = paths.emitters().empty()
                                         ? LightSample()
                                         : paths.emitters().sample(point, context.settings, sample.random);
            lamp.density > 0) {
            const vec3 passed =
                context.world.transmittance({point, lamp.direction, 0.9999F * lamp.distance}, true);
            arrivals.push_back({lamp.direction,
                                passed * lamp.radiance * (misWeight(lamp.density, kDensity) / lamp.density)});
        }
        if (sight.hit) {
            const Path path{.ray = sight.ray,
                            .bounces = 1,
                            .hasScattered = true,
                            .scatteredAt = point,
                            .density = kDensity,
                            .isSight = false};
            arrival.light = sight.tint * vec3(paths.follow(sample, path)) / kDensity;
        } else {
            arrival.passed = luminance(sight.tint);
        }
        arrivals.push_back(arrival);
    }
    return arrivals;
}

/// A path that finds a sun by way of glass or a mirror would leave one probe far brighter than the next.
void limitOutliers(std::vector<Arrival>& arrivals) {
    float total = 0;
    for (Arrival& arrival : arrivals) {
        arrival.light =
            std::isfinite(maxComponent(arrival.light) + luminance(arrival.light)) ? arrival.light : vec3(0);
        total += glm::sqrt(maxComponent(arrival.light));
    }
    // The mean of the roots is hardly moved by a few of them.
    const float typical = total / static_cast<float>(arrivals.size());
    const float most = 400 * typical * typical;
    for (Arrival& arrival : arrivals) {
        arrival.light *= maxComponent(arrival.light) > most ? most / maxComponent(arrival.light) : 1;
    }
}

SphereMap irradianceOf(std::span<const Arrival> arrivals, int count) {
    SphereMap map(LightProbes::kIrradianceSide);
    for (int i = 0; i < map.size(); ++i) {
        const vec3 normal = map.directionOf(i);
        vec3 light(0);
        vec2 sky(1e-30F);
        for (const Arrival& arrival : arrivals) {
            const float cosine = glm::max(glm::dot(normal, arrival.direction), 0.0F);
            light += cosine * arrival.light;
            sky += cosine * arrival.sky * vec2(arrival.passed, 1);
        }
        map[i] = vec4(light / (kPiF * static_cast<float>(count)), sky.x / sky.y);
    }
    return map;
}

bool isUnderGround(const Context& context, const vec3& point) {
    const Scene& scene = *context.shot.scene;
    const UpAxis up = context.settings.geometry.upAxis;
    return showsGround(context.settings) &&
           point[indexOf(up)] < scene.inSpace(scene.ground(up).bounds).max[indexOf(up)];
}

IrradianceProbe bakeProbe(const Context& context, const PathIntegrator& paths, const ProbeGrid& grid,
                          int index) {
    IrradianceProbe probe{.position = relocated(context.world, grid.positionOf(index), grid.spacing, index)};
    const Neighbourhood around = lookRound(context.world, probe.position, grid.spacing, kDistanceRays, index);
    probe.isBuried = around.isBuried || isUnderGround(context, probe.position);
    probe.gloss = probe.isBuried ? 0 : around.gloss;
    probe.distances = probe.isBuried ? SphereMap(LightProbes::kDistanceSide) : distanceMapOf(around);
    // One in the open is read only by things too small for the rays to have found.
    const int count = probe.isBuried ? 1 : around.nearest > 1.3F ? kPaths / 8 : kPaths;
    std::vector<Arrival> arrivals = gather(context, paths, probe.position, count, index);
    limitOutliers(arrivals);
    probe.irradiance = irradianceOf(probe.isBuried ? std::span<const Arrival>() : arrivals, count);
    return probe;
}

} // namespace

GridBake bakeGrid(const Context& context, Progress& progress) {
    const Scene& scene = *context.shot.scene;
    GridBake bake{gridRound(scene.inSpace(scene.bounds()), context.settings.indirect.probeCount)};
    bake.probes.resize(bake.grid.size());
    const PathIntegrator paths(context);
    std::atomic<int> done = 0;
    parallelFor(bake.grid.size(), 1, [&](int index) {
        progress.report(kBaking, static_cast<double>(done++) / bake.grid.size());
        bake.probes[index] = bakeProbe(context, paths, bake.grid, index);
    });
    return bake;
}

} // namespace shadelab::trace

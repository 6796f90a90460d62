#include "engines/trace/probes/reflection_bake.h"

#include "base/algorithm.h"
#include "base/parallel.h"

namespace shadelab::trace {
namespace {

/// In the scene's unit space, where a side of a room that is open to the sky is taken to be.
constexpr float kFarAway = 16;

/// How badly a reflection probe at one place would serve each of the grid's probes.
std::vector<float> misfitsOf(const World& world, std::span<const IrradianceProbe* const> served,
                             const vec3& place) {
    constexpr float kUnseen = 2;
    return mapToVector(served, [&](const IrradianceProbe* probe) {
        const float distance = glm::min(glm::distance(probe->position, place), kUnseen / 2);
        return probe->gloss * (seeEachOther(world, probe->position, place) ? distance : kUnseen);
    });
}

/// Each new place is the one that lessens the sum of the misfits most.
std::vector<vec3> choosePlaces(const World& world, const GridBake& grid) {
    constexpr size_t kMostCandidates = 128;
    std::vector<const IrradianceProbe*> served;
    for (const IrradianceProbe& probe : grid.probes) {
        if (probe.gloss > 0) {
            served.push_back(&probe);
        }
    }
    const size_t count = std::min(served.size(), kMostCandidates);
    const auto candidate = [&](size_t i) { return served[i * served.size() / count]->position; };
    std::vector<std::vector<float>> misfits(count);
    parallelFor(count, 1, [&](size_t i) { misfits[i] = misfitsOf(world, served, candidate(i)); });

    std::vector<float> least =
        mapToVector(served, [](const IrradianceProbe* probe) { return 2 * probe->gloss; });
    const auto gainOf = [&](const std::vector<float>& own) {
        float gain = 0;
        for (size_t i = 0; i < own.size(); ++i) {
            gain += glm::max(least[i] - own[i], 0.0F);
        }
        return gain;
    };
    const float leastGain = 0.005F * gainOf(std::vector<float>(served.size()));
    std::vector<vec3> places;
    while (count > 0 && places.size() < LightProbes::kMostReflections) {
        const std::vector<float>& best =
            minBy(misfits, [&](const std::vector<float>& own) { return -gainOf(own); });
        if (gainOf(best) <= leastGain) {
            break;
        }
        places.push_back(candidate(&best - misfits.data()));
        std::transform(least.begin(), least.end(), best.begin(), least.begin(),
                       [](float a, float b) { return glm::min(a, b); });
    }
    return places;
}

/// Each side stands where most of the surfaces are that face the probe from that side.
ReflectionProbe boxRound(const World& world, const vec3& position) {
    std::array<std::vector<float>, 6> distances;
    for (const vec3& direction : latticeOnSphere(2048, 0)) {
        const std::optional<Hit> hit = look(world, position, direction).hit;
        const vec3 outwards = hit ? -hit->faceNormal : direction;
        for (int axis = 0; axis < 3; ++axis) {
            if (outwards[axis] * glm::sign(direction[axis]) > 0.8F) {
                distances[2 * axis + (direction[axis] > 0 ? 1 : 0)].push_back(
                    hit ? std::abs(hit->position[axis] - position[axis]) : kFarAway);
            }
        }
    }
    ReflectionProbe probe{position, position, position};
    for (int side = 0; side < 6; ++side) {
        std::vector<float>& found = distances[side];
        std::sort(found.begin(), found.end());
        const float distance = found.empty() ? kFarAway : found[found.size() * 2 / 3];
        (side % 2 == 0 ? probe.low : probe.high)[side / 2] += side % 2 == 0 ? -distance : distance;
    }
    return probe;
}

/// From one of the grid's probes that the point sees, chosen by how near it is.
vec4 gridLightAt(const World& world, const GridBake& bake, const Hit& hit, const vec3& normal,
                 Random& random) {
    const ProbeGrid& grid = bake.grid;
    const vec3 point = hit.leaving(hit.faceNormal).origin;
    const vec3 place = (point - grid.origin) / grid.spacing + 0.3F * hit.faceNormal;
    const ivec3 low = glm::clamp(ivec3(glm::floor(place)), ivec3(0), grid.counts - 2);
    const ivec3 first(glm::step(vec3(random.pair(), random.next()), place - vec3(low)));
    for (const int flips : {0, 1, 2, 4, 3, 5, 6, 7}) {
        const IrradianceProbe& probe =
            bake.probes[grid.indexOf(low + (first ^ (ivec3(flips, flips >> 1, flips >> 2) & 1)))];
        if (!probe.isBuried && seeEachOther(world, point, probe.position)) {
            return probe.irradiance.at(normal);
        }
    }
    return vec4(0);
}

/// As white matte shows it. `open` is the share of the sky that is seen, but for its first sun.
vec3 skyLightAt(const Context& context, const Hit& hit, const vec3& normal, float open) {
    if (context.settings.environment.mode != EnvMode::Ibl || !context.shot.environment) {
        return vec3(0);
    }
    const mat3 turn = toEnvironment(context.settings);
    const Irradiance& irradiance = context.shot.environment->irradiance();
    vec3 light = open * irradiance.at(turn * normal);
    if (!irradiance.suns().empty()) {
        const Irradiance::Sun& sun = irradiance.suns().front();
        const vec3 seen = context.world.transmittance(
            {hit.leaving(hit.faceNormal).origin, glm::normalize(sun.direction * turn)}, true);
        light += (seen - open) * sun.color * glm::max(glm::dot(turn * normal, sun.direction), 0.0F);
    }
    return environmentIntensity(context.settings) * glm::max(light, 0.0F);
}

/// The grid stands in for the rest of the path, so that a few samples have little noise.
vec4 radianceAlong(PixelSample& sample, const GridBake& grid, const vec3& from, const vec3& direction) {
    const Context& context = sample.context;
    Sight sight = look(context.world, from, direction);
    if (!sight.hit) {
        return {0, 0, 0, luminance(sight.tint)};
    }
    Hit& hit = *sight.hit;
    const Surface surface = sample.surfaceOf(hit, direction, hit.distance);
    vec3 light = hit.point.isBehind ? vec3(0) : surface.material.emission;
    if (hit.point.part->isLit()) {
        const ShadingPoint at = sample.shadingPoint(hit, surface, direction, 1, {}, false);
        const vec4 stored = gridLightAt(context.world, grid, hit, surface.normal, sample.random);
        const vec3 arriving = vec3(stored) + skyLightAt(context, hit, surface.normal, stored.a);
        const Reflection direct = sample.directLight(at, hit);
        light += direct.diffuse + direct.specular +
                 (at.brdf.diffuseAlbedo() + at.brdf.lobe().reflectance) * arriving;
    } else {
        light += surface.material.albedo;
    }
    return std::isfinite(light.r + light.g + light.b) ? vec4(sight.tint * light, 0) : vec4(0);
}

/// The mean over a disc of that angular radius.
SphereMap blurred(const SphereMap& source, int side, float radius) {
    constexpr int kTaps = 32;
    SphereMap map(side);
    parallelFor(map.size(), 256, [&](int i) {
        const mat3 frame = frameAround(map.directionOf(i));
        for (int tap = 0; tap < kTaps; ++tap) {
            const vec2 disc = Random::evenlySpread(0, tap, 0).inDisc();
            map[i] += source.at(frame * vec3(radius * disc, 1)) / float{kTaps};
        }
    });
    return map;
}

std::vector<SphereMap> mapsFrom(const Context& context, const GridBake& grid, const vec3& position) {
    constexpr int kSamples = 2;
    constexpr float kSharpest = LightProbes::kSharpestAlpha;
    std::vector<SphereMap> levels(1, SphereMap(LightProbes::kReflectionSides[0]));
    parallelFor(levels[0].size(), 256, [&](int i) {
        const mat3 frame = frameAround(levels[0].directionOf(i));
        for (int index = 0; index < kSamples; ++index) {
            PixelSample sample{.context = context, .random = Random::lowDiscrepancy(i, index, 0, kSamples)};
            const vec3 direction = glm::normalize(frame * vec3(kSharpest * sample.random.inDisc(), 1));
            levels[0][i] += radianceAlong(sample, grid, position, direction) / float{kSamples};
        }
    });
    for (size_t level = 1; level < LightProbes::kReflectionSides.size(); ++level) {
        const float alpha = kSharpest * static_cast<float>(1 << level);
        levels.push_back(blurred(levels.back(), LightProbes::kReflectionSides[level], 2.5F * alpha));
    }
    return levels;
}

} // namespace

ReflectionBake bakeReflections(const Context& context, const GridBake& grid, Progress& progress) {
    const std::vector<vec3> places = choosePlaces(context.world, grid);
    ReflectionBake bake{.nearest = std::vector(grid.probes.size(), LightProbes::kMostReflections)};
    for (const vec3& place : places) {
        progress.report(kBaking,
                        static_cast<double>(bake.probes.size()) / static_cast<double>(places.size()));
        bake.probes.push_back({boxRound(context.world, place), mapsFrom(context, grid, place)});
    }
    parallelFor(grid.probes.size(), 64, [&](size_t i) {
        float least = std::numeric_limits<float>::infinity();
        for (size_t place = 0; place < places.size(); ++place) {
            const float distance = glm::distance(grid.probes[i].position, places[place]);
            if (distance < least && seeEachOther(context.world, grid.probes[i].position, places[place])) {
                least = distance;
                bake.nearest[i] = place;
            }
        }
    });
    return bake;
}

} // namespace shadelab::trace

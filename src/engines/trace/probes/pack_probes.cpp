#include "engines/trace/probes/pack_probes.h"

#include <numeric>

namespace shadelab::trace {
namespace {

float brightestOf(const SphereMap& map) {
    float brightest = 0;
    for (int i = 0; i < map.size(); ++i) {
        brightest = glm::max(brightest, maxComponent(vec3(map[i])));
    }
    return brightest;
}

float scaleFor(const GridBake& grid, const ReflectionBake& reflections) {
    constexpr float kLargestStored = 30000;
    float brightest = 1e-20F;
    for (const IrradianceProbe& probe : grid.probes) {
        brightest = glm::max(brightest, brightestOf(probe.irradiance));
    }
    for (const ReflectionBake::Probe& probe : reflections.probes) {
        brightest = glm::max(brightest, brightestOf(probe.levels.front()));
    }
    return brightest / kLargestStored;
}

void paste(const SphereMap& map, float scale, ivec2 corner, Image& image) {
    for (int i = 0; i < map.size(); ++i) {
        image.set(corner.x + i % map.side(), corner.y + i / map.side(), map[i] / vec4(vec3(scale), 1));
    }
}

} // namespace

LightProbes packProbes(const GridBake& grid, const ReflectionBake& reflections) {
    constexpr int kColumns = 64;
    constexpr auto& kSides = LightProbes::kReflectionSides;
    LightProbes packed{.grid = grid.grid, .scale = scaleFor(grid, reflections)};
    const int count = grid.grid.size();
    packed.tiles =
        Image(LightProbes::kTile * ivec2(kColumns, (count + kColumns - 1) / kColumns), 4, SampleType::Float);
    for (int i = 0; i < count; ++i) {
        const IrradianceProbe& probe = grid.probes[i];
        const ivec2 corner = LightProbes::kTile * ivec2(i % kColumns, i / kColumns);
        const ivec2 right = corner + ivec2(LightProbes::kDistanceSide, 0);
        paste(probe.distances, 1, corner, packed.tiles);
        paste(probe.irradiance, packed.scale, right, packed.tiles);
        packed.tiles.set(right.x, right.y + LightProbes::kIrradianceSide,
                         vec4((probe.position - grid.grid.positionOf(i)) / grid.grid.spacing,
                              probe.isBuried ? -1 : static_cast<float>(reflections.nearest[i])));
    }
    const int rows = kSides[0] * static_cast<int>(reflections.probes.size());
    packed.reflectionMaps =
        Image({std::accumulate(kSides.begin(), kSides.end(), 0), glm::max(rows, 1)}, 4, SampleType::Float);
    for (const ReflectionBake::Probe& probe : reflections.probes) {
        ivec2 corner(0, kSides[0] * static_cast<int>(packed.reflections.size()));
        for (const SphereMap& level : probe.levels) {
            paste(level, packed.scale, corner, packed.reflectionMaps);
            corner.x += level.side();
        }
        packed.reflections.push_back(probe.place);
    }
    return packed;
}

} // namespace shadelab::trace

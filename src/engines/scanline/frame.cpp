#include "engines/scanline/frame.h"

#include "base/limits.h"
#include "render/bsp_order.h"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::scanline {

Frame::Frame(const Shot& drawn, const dvec2& shift)
    : shot(drawn), settings(drawn.settings), parts(partsOf(drawn, {.blendsGlass = true})) {
    requirePlacedAtMost(placedPrimitives(parts), limits::kTriangles, "rasterise on the CPU");
    const Camera outer = resolveCamera(*shot.scene, settings);
    camera = outer.inSpace(shot.scene->space());
    lights = bareLightsOf(shot, outer);
    fog = Fog(shot, camera);
    depthFormat = simulatedDepthFormat(settings, camera);
    const auto drawOrderOf = [](const Part& part) { return part.isSeeThrough() ? 2 : part.isGround ? 1 : 0; };
    std::vector<uint32_t> order = numbersUpTo(parts.size());
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t a, uint32_t b) { return drawOrderOf(parts[a]) < drawOrderOf(parts[b]); });
    const dmat4 toClip = glm::translate(dmat4(1), dvec3(-2.0 * shift / dvec2(settings.output.size), 0)) *
                         camera.projectionMatrix() * camera.viewMatrix();
    size_t drawCount = 0;
    for (const Part& part : parts) {
        if (const auto [entry, isNew] = placements.try_emplace(part.group); isNew) {
            for (const Placement& placement : placementsOf(*shot.scene, *part.group)) {
                entry->second.push_back({placement, toClip * dmat4(placement.transform)});
            }
        }
        drawCount += part.group->instances.size();
    }
    draws.reserve(drawCount);
    firstDraws.resize(parts.size());
    for (const uint32_t index : order) {
        const Part& part = parts[index];
        firstDraws[index] = draws.size();
        const Cull cull = sideToCull(part, shot, settings.visibility, camera);
        for (const ViewedPlacement& viewed : placements[part.group]) {
            draws.push_back({&part, &viewed, cull});
        }
    }
}

} // namespace shadelab::scanline

#include "engines/scanline/frame.h"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::scanline {

namespace {

Cull sideToCull(const Part& part, const Frame& frame) {
    const Settings& settings = frame.settings;
    if (part.isGround || (part.batch.isBacked && settings.visibility.cull != Cull::Front)) {
        return Cull::Back;
    }
    if (settings.visibility.cull != Cull::Auto) {
        return settings.visibility.cull;
    }
    if (!part.material.isDoubleSided) {
        return Cull::Back;
    }
    const bool hidesBacks = part.isSealed && settings.visibility.method == Visibility::ZBuffer &&
                            settings.output.view != View::Wireframe;
    return hidesBacks && seesFromOutside(frame.camera, frame.shot.scene->inSpace(part.group->bounds))
               ? Cull::Back
               : Cull::Off;
}

} // namespace

Frame::Frame(const Shot& drawn, const dvec2& shift)
    : shot(drawn), settings(drawn.settings), parts(partsOf(drawn)) {
    const Camera outer = resolveCamera(*shot.scene, settings);
    camera = outer.inSpace(shot.scene->space());
    lights = lightsInSpace(*shot.scene, settings, outer);
    const auto drawOrderOf = [](const Part& part) { return part.isSeeThrough() ? 2 : part.isGround ? 1 : 0; };
    std::stable_sort(parts.begin(), parts.end(),
                     [&](const Part& a, const Part& b) { return drawOrderOf(a) < drawOrderOf(b); });
    const dmat4 toClip = glm::translate(dmat4(1), dvec3(-2.0 * shift / dvec2(settings.output.size), 0)) *
                         camera.projectionMatrix() * camera.viewMatrix();
    for (const Part& part : parts) {
        const Cull cull = sideToCull(part, *this);
        for (const Placement& placement : placementsOf(*shot.scene, *part.group)) {
            draws.push_back({&part, placement, toClip * dmat4(placement.transform), cull});
        }
    }
}

} // namespace shadelab::scanline

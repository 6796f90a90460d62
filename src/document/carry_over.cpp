#include "document/carry_over.h"

#include <algorithm>

namespace shadelab {
namespace {

/// Resets the settings that are given in one scene's coordinates or names, which do not apply to another.
Settings withoutSceneCoordinates(Settings settings, const Settings& baseline) {
    settings.camera.nearPlane = baseline.camera.nearPlane;
    settings.camera.farPlane = baseline.camera.farPlane;
    settings.camera.views = baseline.camera.views;
    settings.geometry.controlPoints = baseline.geometry.controlPoints;
    settings.geometry.file = baseline.geometry.file;
    settings.animation = baseline.animation;
    settings.parts = baseline.parts;
    settings.materials.edits = baseline.materials.edits;
    settings.materials.variant = baseline.materials.variant;
    settings.overlays.gridSpacing = baseline.overlays.gridSpacing;
    settings.overlays.ruler = baseline.overlays.ruler;
    settings.overlays.diagram = baseline.overlays.diagram;
    settings.engine.tree = baseline.engine.tree; // The next model may be too large for it.
    settings.indirect.occlusionRadius = baseline.indirect.occlusionRadius;
    settings.geometry.subdivide =
        baseline.geometry.subdivide; // What suits a cube would take minutes on a scan.
    if (std::any_of(settings.lighting.lights.begin(), settings.lighting.lights.end(),
                    std::mem_fn(&Light::hasPosition))) {
        settings.lighting.lights = baseline.lighting.lights;
    }
    return withViewpoint(settings, baseline);
}

} // namespace

Settings carryOver(const Settings& current, const Settings& baseline, const Document& next) {
    return withEdits(withEdits({}, differences(baseline, withoutSceneCoordinates(current, baseline))),
                     next.settings);
}

} // namespace shadelab

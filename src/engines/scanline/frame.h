#pragma once

#include "render/depth_format.h"
#include "render/part.h"
#include "render/placement.h"
#include "render/shading/fog.h"
#include "render/shading/placed_light.h"
#include "render/view/camera.h"

namespace shadelab::scanline {

/// Where an instance of a group stands.
struct ViewedPlacement {
    Placement placement;
    dmat4 toClip; ///< From the mesh's positions.
};

/// One instance of a part.
struct Draw {
    const Part* part;
    const ViewedPlacement* viewed;
    Cull cull; ///< Never Auto.

    dvec4 clipOf(uint32_t index) const {
        return viewed->toClip * dvec4(part->mesh->positions[part->mesh->indices[index]], 1);
    }
};

/// The parts, camera and lights of one pass over the picture. The camera and the lights are in the scene's
/// unit space.
struct Frame {
    /// `shift` moves each pixel's sample from its centre, in pixels and with y upwards. Throws InputError.
    Frame(const Shot& drawn, const dvec2& shift);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;

    const Shot& shot;
    const Settings& settings;
    Camera camera;
    std::vector<PlacedLight> lights;
    Fog fog;
    std::optional<DepthFormat> depthFormat;
    std::vector<Part> parts;
    std::map<const InstanceGroup*, std::vector<ViewedPlacement>> placements;
    std::vector<Draw> draws; ///< The opaque ones, then the ground, and then those that are see-through.
    std::vector<size_t> firstDraws; ///< For each part.
};

} // namespace shadelab::scanline

#pragma once

#include "engines/raster/item_drawer.h"
#include "render/shadow_volume.h"

#include <map>

namespace shadelab::raster {

/// Counts the lights' shadow volumes in the stencil buffer, and leaves a mask for the surface shaders.
class ShadowVolumePass {
public:
    /// Sets `frame.shadowMask`, which is empty unless the frame uses volumes. The view's uniform block must
    /// be bound.
    void draw(Frame& frame, const Viewpoint& viewpoint, int samples, gl::PassTimer& timer);

private:
    struct Caster {
        Caster(const Mesh& mesh, const Batch& batch);

        ShadowCaster triangles;
        gl::Buffer vertices; ///< Each position twice: with a w of 1, and with 0 for where it is swept to.
        gl::VertexArray vertexArray;
    };

    const Caster& casterOf(const DrawItem& item);
    void countVolumes(Frame& frame, const PlacedLight& light);
    static void markShadows(Frame& frame, size_t light);

    /// By mesh, and by their batches' first indices.
    std::map<std::weak_ptr<const Mesh>, std::map<uint32_t, Caster>, std::owner_less<>> casters_;
    std::optional<gl::RenderTarget> mask_;
    std::optional<gl::Buffer> indices_;
};

} // namespace shadelab::raster

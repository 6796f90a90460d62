// Everitt and Kilgard 2002, "Practical and Robust Stenciled Shadow Volumes for Hardware-Accelerated
// Rendering". Counting the faces behind a surface, and not those in front, is right wherever the eye is.
#include "engines/raster/shadows/shadow_volume_pass.h"

#include "base/limits.h"

namespace shadelab::raster {

namespace {

/// The closed hull of a volume. Vertex 2i is the caster's `i`th, and 2i + 1 is where that is swept to.
std::vector<uint32_t> hullOf(const ShadowCaster::Volume& volume) {
    std::vector<uint32_t> indices;
    indices.reserve(2 * volume.cap.size() + 3 * volume.outline.size());
    for (size_t i = 0; i < volume.cap.size(); i += 3) {
        const glm::uvec3 cap = 2U * glm::uvec3(volume.cap[i], volume.cap[i + 1], volume.cap[i + 2]);
        indices.insert(indices.end(), {cap.x, cap.y, cap.z, cap.z + 1, cap.y + 1, cap.x + 1});
    }
    for (size_t i = 0; i < volume.outline.size(); i += 2) {
        const uint32_t from = 2 * volume.outline[i];
        const uint32_t to = 2 * volume.outline[i + 1];
        indices.insert(indices.end(), {to, from, from + 1, to, from + 1, to + 1});
    }
    return indices;
}

void drawReceivers(Frame& frame, const Viewpoint& viewpoint) {
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.fragment = "depth.frag";
    drawer.draw(drawer.select([](const DrawItem& item) { return item.isSurface() && !item.isSeeThrough(); }),
                {.depthTest = GL_LEQUAL, .depthWrite = true, .colorWrite = false});
}

} // namespace

ShadowVolumePass::Caster::Caster(const Mesh& mesh, const Batch& batch) : triangles(mesh, batch) {
    std::vector<vec4> doubled;
    for (const vec3& position : triangles.positions()) {
        doubled.insert(doubled.end(), {vec4(position, 1), vec4(position, 0)});
    }
    vertices.uploadAll(doubled);
    glBindVertexArray(vertexArray.id());
    glBindBuffer(GL_ARRAY_BUFFER, vertices.id());
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
}

const ShadowVolumePass::Caster& ShadowVolumePass::casterOf(const DrawItem& item) {
    return casters_[item.mesh].try_emplace(item.batch.firstIndex, *item.mesh, item.batch).first->second;
}

void ShadowVolumePass::draw(Frame& frame, const Viewpoint& viewpoint, int samples, gl::PassTimer& timer) {
    frame.shadowMask = {};
    if (!frame.castsVolumes) {
        casters_.clear();
        mask_.reset();
        indices_.reset();
        return;
    }
    requirePlacedAtMost(frame.scene.triangleCount(), limits::kTriangles, "cast shadow volumes");
    const gl::PassTimer::Scope scope = timer.pass("shadows");
    std::erase_if(casters_, [](const auto& entry) { return entry.first.expired(); });
    gl::ensure(mask_, {viewpoint.size, GL_R8, GL_DEPTH24_STENCIL8, samples}).clear(vec4(0));
    drawReceivers(frame, viewpoint);

    int lights = 0;
    for (size_t i = 0; i < frame.lights.size(); ++i) {
        if (frame.lights[i].castsShadow) {
            glClear(GL_STENCIL_BUFFER_BIT);
            countVolumes(frame, frame.lights[i]);
            markShadows(frame, i);
            lights |= 1 << i;
        }
    }
    frame.shadowMask = {&*mask_, lights};
}

void ShadowVolumePass::countVolumes(Frame& frame, const PlacedLight& light) {
    const gl::Program& program =
        frame.resources.programs().use({.vertex = "shadow_volume.vert", .fragment = "nothing.frag"});
    const double reach = 4 * frame.scene.inSpace(drawnBounds(frame.scene, frame.settings)).radius();
    program.set("uLight",
                vec4(light.hasPosition() ? dvec4(light.position, 1) : dvec4(-reach * light.direction, 0)));
    gl::Buffer& buffer = indices_ ? *indices_ : indices_.emplace();

    for (const DrawItem& item : frame.items) {
        for (const Placement& placement :
             item.placements.first(castsVolume(item) ? item.placements.size() : 0)) {
            // A cap lies in its caster. Set back, it shadows that surface only from the side that is turned
            // from the light.
            gl::apply({.depthTest = GL_LESS,
                       .colorWrite = false,
                       .clockwiseFronts = item.group->mirrored,
                       .depthSlopeOffset = 0.0625F,
                       .depthUnitsOffset = 8,
                       .clampsDepth = true,
                       .stencil = gl::Stencil::CountHidden});
            const Caster& caster = casterOf(item);
            const std::vector<uint32_t> indices = hullOf(volumeOf(caster.triangles, item, placement, light));
            buffer.uploadAll(indices, GL_STREAM_DRAW);
            glBindVertexArray(caster.vertexArray.id());
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer.id());
            program.set("uTransform", placement.transform);
            glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(indices.size()), GL_UNSIGNED_INT, nullptr);
            frame.pace(indices.size());
            ++frame.counts.drawCalls;
            frame.counts.triangles += indices.size() / 3;
        }
    }
}

void ShadowVolumePass::markShadows(Frame& frame, size_t light) {
    gl::apply({.blend = gl::Blend::Add, .stencil = gl::Stencil::WhereCounted});
    frame.resources.programs()
        .use({.vertex = "screen.vert", .fragment = "fill.frag"})
        .set("uColor", vec4(static_cast<float>(1 << light) / 255));
    frame.resources.drawScreen();
}

} // namespace shadelab::raster

#include "engines/raster/user_shader/shader_pass.h"

#include "base/error.h"

namespace shadelab::raster {
namespace {

/// One view. A light among the casters would need six, and gets a wide one: along its beam, or at their
/// middle.
ShadowView viewOfFirstLight(const Frame& frame, const Light& light) {
    constexpr double kWideSlope = 2.75; // 70 degrees each way.
    constexpr double kNearShare = 0.02; // Any nearer, and a user's constant bias would swallow the shadows.
    ShadowScene scene = shadowSceneOf(frame);
    scene.fit = ShadowFit::Uniform;
    if (const std::vector<ShadowView> views = fitShadowViews(light, scene); views.size() == 1) {
        return views.front();
    }
    const dvec3 toMiddle = scene.casters.center() - light.position;
    const dvec3 direction = light.hasDirection() ? light.direction : normalizeOr(toMiddle, dvec3(0, -1, 0));
    return {wideView(light.position, direction, kWideSlope, glm::length(toMiddle) + scene.casters.radius(),
                     kNearShare)};
}

/// The first and the last of the vertices that a batch uses.
std::pair<uint32_t, uint32_t> vertexRangeOf(const DrawItem& item) {
    const std::span indices =
        std::span(item.mesh->indices).subspan(item.batch.firstIndex, item.batch.indexCount);
    if (item.mesh->batches.size() == 1 || indices.empty()) {
        return {0, item.mesh->positions.size() - 1};
    }
    const auto [first, last] = std::minmax_element(indices.begin(), indices.end());
    return {*first, *last};
}

/// Runs the vertex shader in use on some vertices, and returns each gl_Position.
std::vector<vec4> capturedPositions(gl::Buffer& buffer, uint32_t first, uint32_t count) {
    std::vector<vec4> positions(count);
    buffer.uploadAll(positions, GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.id());
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, static_cast<GLint>(first), static_cast<GLsizei>(count));
    glEndTransformFeedback();
    glDisable(GL_RASTERIZER_DISCARD);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, static_cast<GLsizeiptr>(count * sizeof(vec4)),
                       positions.data());
    return positions;
}

} // namespace

Bounds ShaderPass::capture(Frame& frame, const DrawItem& item) {
    constexpr uint32_t kMostAtOnce = 1 << 20;
    const UserProgram& program = frame.resources.programs(frame.shot.shader).shape();
    const ShaderInputs::Binding binding =
        inputs_.bind(program, frame, {.purpose = Viewpoint::Purpose::Shadow}, item);
    program.program.set("uProjection", mat4(1));
    const dmat4 toWorld = glm::inverse(frame.worldCamera.viewMatrix());
    // A vertex that is flung far away must not take the depth buffer's precision from the rest.
    const Bounds limit = frame.scene.bounds().grownBy(100 * frame.scene.bounds().radius());
    const auto [first, last] = vertexRangeOf(item);
    Bounds bounds;
    for (size_t instance = 0; instance < item.placements.size(); ++instance) {
        binding.place(instance);
        for (uint32_t from = first; from <= last; from += kMostAtOnce) {
            for (const vec4& inEye :
                 capturedPositions(captured_, from, std::min(kMostAtOnce, last + 1 - from))) {
                if (const dvec3 point = toWorld * dvec4(inEye) / double{inEye.w}; limit.contains(point)) {
                    bounds.add(point);
                }
            }
        }
    }
    return bounds;
}

Bounds ShaderPass::movedBounds(const Shot& shot, GpuResources& resources, gl::PassTimer& timer) {
    resources.programs(shot.shader).whole(); // It throws before any target is touched.
    inputs_.releaseUnused();
    if (!shot.shader->vertex()) {
        return {};
    }
    if (movedOf_ != shot) {
        const gl::PassTimer::Scope scope = timer.pass("moved bounds");
        Frame frame(planFrame(shot), resources, timer);
        inputs_.setShadow(nullptr, dmat4(1));
        unused_.bind();
        moved_ = {};
        for (const DrawItem& item : frame.items) {
            moved_.add(item.hasUserShader ? capture(frame, item) : Bounds());
        }
        // Rounding must not widen what has not moved, or its picture would differ from the built-in one.
        const Bounds unmoved = shot.scene->bounds().grownBy(1e-4 * shot.scene->bounds().radius());
        moved_ = unmoved.contains(moved_.min) && unmoved.contains(moved_.max) ? Bounds() : moved_;
        movedOf_ = shot;
    }
    return moved_;
}

void ShaderPass::draw(Frame& frame) {
    const Settings& settings = frame.settings;
    std::vector<PlacedLight> lights = bareLightsOf(frame.shot, frame.worldCamera);
    lights.resize(std::min<size_t>(lights.size(), 1));
    const ShadowView view = viewOfFirstLight(frame, lights.empty() ? Light() : lights.front());
    const dmat4 toClip = worldToClip(frame.scene, view.viewProjection);
    inputs_.setShadow(nullptr, toClip);
    if (!frame.resources.programs(frame.shot.shader).report().inputs.contains("uShadowMap") ||
        lights.empty() || !lights.front().castsShadow || settings.shadows.filter == Shadows::Off) {
        shadow_.reset();
        shadowOf_.reset();
        return;
    }
    if (const std::pair key(ShadowPass::keyOf(frame), view);
        shadowOf_ != key || shadow_->desc().size.x != settings.shadows.size) {
        const gl::PassTimer::Scope scope = frame.timer.pass("shadows");
        const Viewpoint viewpoint = shadowViewpoint(view.viewProjection, settings.shadows.size);
        shadowOf_.reset();
        findBulbs(lights, frame.shot);
        uniforms_.bind(frame, viewpoint);
        gl::ensure(shadow_, {viewpoint.size, GL_R8, GL_DEPTH_COMPONENT32F}).bind();
        drawCasters(frame, viewpoint, castsShadows, lights.front().bulb);
        ++frame.counts.maps;
        shadowOf_ = key;
    }
    inputs_.setShadow(&shadow_->depth(), toClip);
}

} // namespace shadelab::raster

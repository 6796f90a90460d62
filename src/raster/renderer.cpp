#include "raster/renderer.h"

namespace shadelab::raster {
namespace {

vec4 encodedBackground(const Settings& settings) {
    return {linearToSrgb(glm::min(vec3(settings.background), 1.0F)), 1};
}

} // namespace

DrawCounts Renderer::draw(const Shot& shot, gl::PassTimer& timer) {
    const Settings& settings = shot.settings;
    resources_.releaseUnused();
    Frame frame(shot, resources_);
    viewUniforms_.bind(frame, frame.camera);
    clipToWorld_ = shot.scene->space().toOuterMatrix() *
                   glm::inverse(frame.camera.projectionMatrix() * frame.camera.viewMatrix());

    depthSource_ = &gl::ensure(picture_, {.size = settings.size, .depth = GL_DEPTH_COMPONENT24});
    if (settings.view == View::Overdraw) {
        drawOverdraw(frame, timer);
    } else {
        const gl::PassTimer::Scope scope = timer.pass("surface");
        picture_->clear(encodedBackground(settings));
        surfacePass_.draw(frame);
    }
    return frame.counts;
}

void Renderer::drawOverdraw(Frame& frame, gl::PassTimer& timer) {
    {
        const gl::PassTimer::Scope scope = timer.pass("surface");
        depthSource_ = &gl::ensure(
            layerCounts_, {.size = frame.settings.size, .color = GL_R16F, .depth = GL_DEPTH_COMPONENT24});
        layerCounts_->clear(vec4(0));
        surfacePass_.draw(frame);
    }
    const gl::PassTimer::Scope scope = timer.pass("heat map");
    picture_->bind();
    gl::apply({});
    const gl::Program& program =
        resources_.programs().use({.vertex = "screen.vert", .fragment = "overdraw.frag"});
    program.bind("uLayerCounts", layerCounts_->color(), resources_.sampler({.minFilter = GL_NEAREST}));
    program.set("uBackground", encodedBackground(frame.settings));
    resources_.drawScreen();
}

std::optional<dvec3> Renderer::surfaceAt(const dvec2& ndc) const {
    if (depthSource_ == nullptr || std::abs(ndc.x) >= 1 || std::abs(ndc.y) >= 1) {
        return std::nullopt;
    }
    const double depth = depthSource_->readDepth(ivec2((ndc + 1.0) / 2.0 * dvec2(depthSource_->desc().size)));
    return depth < 1 ? std::optional(transformPoint(clipToWorld_, dvec3(ndc, 2 * depth - 1))) : std::nullopt;
}

} // namespace shadelab::raster

#include "engines/raster/view_uniforms.h"

#include "render/shading/lights.h"

#include <algorithm>

namespace shadelab::raster {

namespace {

// These follow the std140 layout.
struct alignas(16) LightBlock {
    shared::LightSource source;
};

struct alignas(16) ShadowViewBlock {
    mat4 matrix;
    float depthRatio;
};

struct SampledViewBlock {
    mat4 matrix;
    vec3 direction;
    float texel;
    vec4 weight;
    vec4 origin;
};

struct ViewBlock {
    mat4 viewProjection;
    vec4 eye;
    vec4 depthPlane;
    vec3 ambient;
    float pixelsPerUnit;
    vec2 pixelOrigin;
    std::array<LightBlock, kMostMainLights> lights;
    std::array<ShadowViewBlock, kMostShadowMaps> shadowViews;
    std::array<SampledViewBlock, IndirectLight::kSkyViews> skyViews;
    std::array<SampledViewBlock, IndirectLight::kEmitterViews> emitterViews;
};

LightBlock toLightBlock(const Light& light) {
    return {sourceOf(light)};
}

mat4 toMap(const dmat4& viewProjection) {
    dmat4 clipToMap(0.5);
    clipToMap[3] = {0.5, 0.5, 0.5, 1};
    return clipToMap * viewProjection;
}

ShadowViewBlock toShadowBlock(const ShadowView& view) {
    return {toMap(view.viewProjection), static_cast<float>(view.depthRatio)};
}

void fillViews(const SampledMaps& maps, std::span<SampledViewBlock> blocks) {
    std::transform(maps.views.begin(), maps.views.end(), blocks.begin(), [](const SampledView& view) {
        return SampledViewBlock{toMap(view.viewProjection), view.direction, view.texel, view.weight,
                                vec4(view.origin, 1)};
    });
}

} // namespace

void ViewUniforms::bind(Frame& frame, const Viewpoint& viewpoint) {
    if (frame.binnedLights.empty()) {
        binned_ = {};
    } else if (viewpoint.purpose != Viewpoint::Purpose::Shadow) {
        const gl::PassTimer::Scope scope = frame.timer.cpuPass("binning");
        frame.lightTable = binned_.upload(frame, viewpoint);
    }
    const Camera& camera = viewpoint.camera;
    const dvec3 back = camera.axes()[2];
    const dvec4 depthPlane(-back, glm::dot(back, camera.eye) - camera.nearPlane);
    ViewBlock block{
        .viewProjection = viewpoint.viewProjection,
        .eye = camera.isParallel() ? dvec4(-camera.rayThrough(dvec2(0)).direction, 0) : dvec4(camera.eye, 1),
        .depthPlane = depthPlane / (camera.farPlane - camera.nearPlane),
        .ambient = frame.settings.lighting.ambient,
        .pixelsPerUnit = static_cast<float>(viewpoint.pixelsPerUnit),
        .pixelOrigin = viewpoint.pixelOrigin,
    };
    std::transform(frame.lights.begin(), frame.lights.end(), block.lights.begin(), toLightBlock);
    std::transform(frame.shadows.views.begin(), frame.shadows.views.end(), block.shadowViews.begin(),
                   toShadowBlock);
    fillViews(frame.indirect.sky, block.skyViews);
    fillViews(frame.indirect.emitters, block.emitterViews);

    buffer_.upload(std::as_bytes(std::span(&block, 1)), GL_STREAM_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer_.id());
}

} // namespace shadelab::raster

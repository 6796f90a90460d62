#include "raster/view_uniforms.h"

namespace shadelab::raster {
namespace {

// Made of vec4 and mat4 alone, these have the std140 layout.
struct LightBlock {
    vec4 position;
    vec4 direction;
    vec4 color;
    vec4 attenuation;
    vec4 cone;
};

struct ViewBlock {
    mat4 viewProjection;
    vec4 eye;
    vec4 depthPlane;
    vec4 ambient;
    std::array<LightBlock, kMostLights> lights;
};

LightBlock toBlock(const Light& light) {
    const dvec2 cosines = glm::cos(glm::radians(light.cone));
    return {.position = vec4(light.position, 1),
            .direction = vec4(light.direction, 0),
            .color = vec4(light.color, 0),
            .attenuation = vec4(light.attenuation, 0),
            // smoothstep is undefined for equal edges, which a cone with a hard edge has.
            .cone = vec4(glm::min(cosines.y, cosines.x - 1e-6), cosines.x, 0, 0)};
}

} // namespace

void ViewUniforms::bind(const Frame& frame, const Camera& camera) {
    const dvec3 back = camera.axes()[2];
    const dvec4 depthPlane(-back, glm::dot(back, camera.eye) - camera.nearPlane);
    ViewBlock block{
        .viewProjection = camera.projectionMatrix() * camera.viewMatrix(),
        .eye = camera.isParallel() ? dvec4(-camera.rayThrough(dvec2(0)).direction, 0) : dvec4(camera.eye, 1),
        .depthPlane = depthPlane / (camera.farPlane - camera.nearPlane),
        .ambient = vec4(frame.settings.ambient, 0),
    };
    std::transform(frame.lights.begin(), frame.lights.end(), block.lights.begin(), toBlock);
    buffer_.upload(std::as_bytes(std::span(&block, 1)), GL_STREAM_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer_.id());
}

} // namespace shadelab::raster

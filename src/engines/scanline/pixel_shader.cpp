#include "engines/scanline/pixel_shader.h"

#include "shading/file_model.h"

#include <utility>

namespace shadelab::scanline {

PixelShader::PixelShader(const Frame& frame) : frame_(frame), cornerWeights_(frame.lights.size()) {}

vec4 PixelShader::shade(const Interpolator& triangle, int x, int y) {
    const Settings& settings = frame_.settings;
    const TrianglePoint point = triangle.pointAt(x, y);
    Surface surface = surfaceAt(point, settings);
    if (settings.textures.interpolation == Interpolation::Affine &&
        !point.part->isGround) { // It warps only the maps.
        const Surface correct =
            std::exchange(surface, surfaceAt(triangle.pointAt(x, y, Interpolation::Affine), settings));
        surface.position = correct.position;
        surface.normal = point.part->relief == Relief::None ? correct.normal : surface.normal;
    }
    return shade(point, surface);
}

vec4 PixelShader::shade(const TrianglePoint& point, const Surface& surface) {
    const View view = frame_.settings.output.view;
    if (view == View::Wireframe) {
        return {wireColor(frame_.settings), 1};
    }
    if (const std::optional<DepthFormat>& format = frame_.depthFormat; format && view == View::Depth) {
        const double even = 1 - viewedData(view, surface, false, frame_.camera).x;
        return vec4(dvec3(1 - format->stored(even)), 1) * surface.material.opacity;
    }
    if (!showsLight(view)) {
        return vec4(view == View::ShadowMask ? vec3(1)
                                             : viewedData(view, surface, point.isBehind, frame_.camera),
                    1) *
               surface.material.opacity;
    }
    const vec3 v = towardsEye(frame_.camera, surface.position);
    const LocalLight local = lightAt(point, surface, v);
    if (frame_.shot.brdf && !isFinite(local.diffuse)) {
        return {kInvalidMark, 1};
    }
    return view == View::Shaded
               ? frame_.fog.over(withSurroundings({surfaceColor(local, *point.part, surface.material.opacity),
                                                   surface.material.opacity},
                                                  *point.part, surface, v),
                                 surface.position)
               : vec4(termOf(local, view), 1) * surface.material.opacity;
}

LocalLight PixelShader::lightAt(const TrianglePoint& point, const Surface& surface, const vec3& v) {
    const Part& part = *point.part;
    const Settings& settings = frame_.settings;
    ShadingPoint at{point, surface.position, Brdf(part, surface, v, settings), settings.lighting.shading,
                    &frame_.camera};
    // A file's weights hold the pixel's albedo.
    const bool variesInTriangle = part.lighting->traits.isFromFile && part.hasVaryingAlbedo();
    if (part.isLit() && at.isLitAtCorners() && !variesInTriangle) {
        if (const std::pair triangle(point.placement, point.corners);
            std::exchange(litTriangle_, triangle) != triangle) {
            std::transform(frame_.lights.begin(), frame_.lights.end(), cornerWeights_.begin(),
                           [&](const Light& light) { return cornerWeights(at, light); });
        }
        at.knownCorners = cornerWeights_;
    }
    const Reflection fromLights = directLight(at, frame_.lights, [](size_t) { return 1.0F; });
    LocalLight local = localLight(frame_.shot, part, surface, at.brdf, fromLights);
    if (part.material.type == MaterialType::Mirror && isGlossy(part)) {
        local.specular += specularFromEnvironment(frame_.shot, at.brdf);
    }
    return local;
}

vec4 PixelShader::withSurroundings(vec4 color, const Part& part, const Surface& surface,
                                   const vec3& v) const {
    const auto reflection = [&] { return environmentLight(frame_.shot, glm::reflect(-v, surface.normal)); };
    const float cosine = glm::dot(surface.normal, v);
    if (part.envMode == EnvMode::Ibl && part.material.type == MaterialType::Glass) {
        return shared::withGlassReflection(color, reflection(), cosine, part.material.values.ior);
    }
    if (!mixesEnvironment(part.envMode)) {
        return color;
    }
    const auto ior = static_cast<float>(frame_.settings.environment.ior);
    const float reflected = part.envMode == EnvMode::Fresnel
                                ? shared::fresnelReflectance(std::abs(cosine), ior)
                            : part.envMode == EnvMode::Reflect ? 1
                                                               : 0;
    const vec3 seen = glm::mix(environmentLight(frame_.shot, shared::refractedRay(surface.normal, v, ior)),
                               reflection(), reflected);
    return {vec3(color) + part.environmentMix * seen * color.a, color.a};
}

} // namespace shadelab::scanline

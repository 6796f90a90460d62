#include "trace/whitted.h"

namespace shadelab::trace {

namespace {

/// How a ray came to be.
struct Lineage {
    int bounces = 0;
    int layers = 0;
    float weight = 1; ///< The most that it can add to the pixel.
    float travelled = 0;
};

struct LocalLight {
    vec3 ambient{0};
    vec3 diffuse{0};
    vec3 specular{0};
};

class Whitted {
public:
    explicit Whitted(Walk& walk) : walk_(walk), context_(walk.context), settings_(walk.context.settings) {}

    vec4 trace(const TraceRay& ray, Lineage lineage) {
        std::optional<Hit> hit = walk_.intersect(ray);
        if (!hit) {
            return lineage.bounces == 0 ? vec4(0) : vec4(walk_.missed(ray.direction), 1);
        }
        lineage.travelled += hit->distance;
        const Surface surface = walk_.surfaceOf(*hit, ray.direction, lineage.travelled);
        const float alpha = surface.opacity;
        vec4 color = settings_.view == View::Shaded
                         ? vec4(shaded(*hit, surface, ray.direction, lineage), alpha)
                         : vec4(viewed(*hit, surface, ray.direction), 1) * alpha;
        if (alpha < 1 && hit->point.part->material.finish == Finish::Glass &&
            settings_.view == View::Shaded) {
            color += vec4(
                beyond(*hit, boundaryAt(*hit, surface.normal, ray.direction, hit->point.part->material.ior),
                       1 - alpha, lineage),
                1 - alpha);
        } else if (alpha < 1 && ++lineage.layers < 256) {
            lineage.weight *= 1 - alpha;
            color += (1 - alpha) * trace(hit->leaving(ray.direction), lineage);
        }
        return color;
    }

private:
    /// What a reflected or refracted ray adds, given its `share` of the surface's colour.
    vec3 follow(const Hit& hit, const vec3& direction, const vec3& share, Lineage lineage) {
        constexpr float kUnnoticeable = 1e-3F;
        lineage.weight *= maxComponent(share);
        if (++lineage.bounces > settings_.bounces || lineage.weight < kUnnoticeable) {
            return vec3(0);
        }
        return share * vec3(trace(hit.leaving(direction), lineage));
    }

    vec3 beyond(const Hit& hit, const Boundary& boundary, float share, const Lineage& lineage) {
        const vec3 reflected = follow(hit, boundary.reflected, vec3(share * boundary.reflectance), lineage);
        return reflected + follow(hit, boundary.refracted, vec3(share * (1 - boundary.reflectance)), lineage);
    }

    LocalLight localLight(const Hit& hit, const Surface& surface, const vec3& direction, bool isFirst) {
        const Part& part = *hit.point.part;
        if (!part.isLit) {
            return {.diffuse = surface.albedo};
        }
        const Layers layers = layersOf(surface, settings_);
        LocalLight local{.ambient = vec3(settings_.ambient) * part.material.ambient * surface.albedo};
        const std::function<vec3(const vec3&)> toEye = [&](const vec3& position) {
            return isFirst ? towardsEye(context_.camera, position) : -direction;
        };
        for (const Light& light : context_.lights) {
            const Terms terms = termsAt(hit.point, surface, light, settings_, toEye);
            const vec3 arriving =
                terms == Terms(0) ? vec3(0) : vec3(light.color) * walk_.visibility(hit, light);
            local.diffuse += arriving * layers.diffuseOf(terms);
            local.specular += arriving * layers.specularOf(terms);
        }
        if (part.envMode == EnvMode::Ibl) {
            local.diffuse += matteFromEnvironment(context_.shot, surface, layers, -direction);
        }
        if (isGlossy(part, settings_) && part.material.finish != Finish::Mirror) {
            const auto [share, alpha] =
                glossyLobe(part.material.finish, surface, layers, -direction, settings_);
            local.specular +=
                share * environmentLight(context_.shot, glm::reflect(direction, surface.normal), alpha);
        }
        return local;
    }

    vec3 shaded(const Hit& hit, const Surface& surface, const vec3& direction, const Lineage& lineage) {
        const Part& part = *hit.point.part;
        const float alpha = surface.opacity;
        const float mixed = mixesEnvironment(part.envMode) ? static_cast<float>(settings_.reflectivity) : 0;
        vec3 color = mixed > 0 ? beyond(hit, envModeBoundary(hit, surface.normal, direction, settings_),
                                        mixed * alpha, lineage)
                               : vec3(0);
        if (mixed == 1) {
            return color;
        }
        const LocalLight local = localLight(hit, surface, direction, lineage.bounces == 0);
        const float highlights = part.material.finish == Finish::Glass ? 1 : alpha;
        color += (1 - mixed) *
                 ((surface.ke + local.ambient + local.diffuse) * alpha + local.specular * highlights);
        if (part.material.finish == Finish::Mirror && part.isLit) {
            const auto [share, blur] = glossyLobe(part.material.finish, surface, layersOf(surface, settings_),
                                                  -direction, settings_);
            const vec3 facet =
                context_.samples > 1 ? walk_.random.facetAround(surface.normal, blur) : surface.normal;
            color += follow(hit, boundaryAt(hit, facet, direction, 1).reflected, share * (1 - mixed) * alpha,
                            lineage);
        }
        return color;
    }

    float shadowMask(const Hit& hit, const Surface& surface) {
        vec2 total(0);
        for (const Light& light : context_.lights) {
            const bool faces = glm::dot(surface.normal, incidence(light, hit.position).l) > 0;
            total += light.castsShadow ? vec2(faces ? walk_.visibility(hit, light) : 0, 1) : vec2(0);
        }
        return total.y > 0 ? total.x / total.y : 1;
    }

    vec3 viewed(const Hit& hit, const Surface& surface, const vec3& direction) {
        const Camera& camera = context_.camera;
        switch (settings_.view) {
            case View::Normals: return surface.normal * 0.5F + 0.5F;
            case View::Tangents: return normalizeOr(surface.tangent, vec3(0)) * 0.5F + 0.5F;
            case View::Uv: return {glm::fract(surface.uv), 0};
            case View::Depth:
                return dvec3((camera.farPlane - camera.depthOf(hit.position)) /
                             (camera.farPlane - camera.nearPlane));
            case View::ShadowMask: return vec3(shadowMask(hit, surface));
            case View::Ambient: return localLight(hit, surface, direction, true).ambient;
            case View::Diffuse: return localLight(hit, surface, direction, true).diffuse;
            default: return localLight(hit, surface, direction, true).specular;
        }
    }

    Walk& walk_;
    const Context& context_;
    const Settings& settings_;
};

} // namespace

vec4 traceWhitted(Walk& walk, const TraceRay& ray) {
    return Whitted(walk).trace(ray, {});
}

} // namespace shadelab::trace

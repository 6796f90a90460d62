#include "engines/trace/recursive_integrator.h"
#include "engines/trace/radiosity/radiosity.h"
#include "render/shading/local_light.h"

namespace shadelab::trace {

namespace {

/// How a ray came to be.
struct RayHistory {
    int bounces = 0;
    int layers = 0;
    float weight = 1; ///< The most that it can add to the pixel.
    float travelled = 0;
};

class Whitted {
public:
    explicit Whitted(PixelSample& sample)
        : sample_(sample), context_(sample.context), settings_(sample.context.settings) {}

    vec4 trace(const TraceRay& ray, RayHistory history) {
        std::optional<Hit> hit = sample_.intersect(ray);
        if (!hit) {
            return history.bounces == 0 ? vec4(0) : vec4(sample_.missed(ray.direction), 1);
        }
        history.travelled += hit->distance;
        Surface surface = sample_.surfaceOf(*hit, ray.direction, history.travelled);
        if (context_.radiosity != nullptr && hit->point.isBehind) {
            surface.ke = vec3(0); // Only the front emits.
        }
        const float alpha = surface.opacity;
        vec4 color = settings_.output.view == View::Shaded
                         ? vec4(shaded(*hit, surface, ray.direction, history), alpha)
                         : vec4(viewed(*hit, surface, ray.direction), 1) * alpha;
        if (alpha < 1 && hit->point.part->material.type == MaterialType::Glass &&
            settings_.output.view == View::Shaded) {
            color += vec4(
                beyond(*hit, boundaryAt(*hit, surface.normal, ray.direction, hit->point.part->material.ior),
                       1 - alpha, history),
                1 - alpha);
        } else if (alpha < 1 && ++history.layers < 256) {
            history.weight *= 1 - alpha;
            color += (1 - alpha) * trace(hit->leaving(ray.direction), history);
        }
        return color;
    }

private:
    /// What a reflected or refracted ray adds, given its `share` of the surface's colour.
    vec3 follow(const Hit& hit, const vec3& direction, const vec3& share, RayHistory history) {
        constexpr float kUnnoticeable = 1e-3F;
        history.weight *= maxComponent(share);
        if (++history.bounces > settings_.engine.bounces || history.weight < kUnnoticeable) {
            return vec3(0);
        }
        return share * vec3(trace(hit.leaving(direction), history));
    }

    vec3 beyond(const Hit& hit, const Boundary& boundary, float share, const RayHistory& history) {
        const vec3 reflected = follow(hit, boundary.reflected, vec3(share * boundary.reflectance), history);
        return reflected + follow(hit, boundary.refracted, vec3(share * (1 - boundary.reflectance)), history);
    }

    LocalLight lightAt(const Hit& hit, const Surface& surface, const vec3& direction, bool isFirst) {
        if (context_.radiosity != nullptr) {
            return {.diffuse = surface.albedo * context_.radiosity->lightAt(hit)};
        }
        const std::function<vec3(const vec3&)> toEye = [&](const vec3& position) {
            return isFirst ? towardsEye(context_.camera, position) : -direction;
        };
        const auto termsOf = [&](size_t i) {
            const Terms terms = termsAt(hit.point, surface, context_.lights[i], settings_, toEye);
            return terms == Terms(0) ? terms : terms * sample_.visibility(hit, context_.lights[i]);
        };
        return localLight(context_.shot, *hit.point.part, surface, -direction, context_.lights,
                          std::cref(termsOf));
    }

    /// Within about half a pixel of an edge of radiosity's mesh.
    bool isOnPatchEdge(const Hit& hit, float travelled) const {
        return context_.radiosity != nullptr && settings_.engine.showPatches &&
               context_.radiosity->distanceToEdge(hit) < 0.4F * sample_.pixelAt(travelled);
    }

    vec3 shaded(const Hit& hit, const Surface& surface, const vec3& direction, const RayHistory& history) {
        const Part& part = *hit.point.part;
        const float alpha = surface.opacity;
        const float mixed =
            mixesEnvironment(part.envMode) ? static_cast<float>(settings_.environment.reflectivity) : 0;
        vec3 color = mixed > 0 ? beyond(hit, envModeBoundary(hit, surface.normal, direction, settings_),
                                        mixed * alpha, history)
                               : vec3(0);
        if (mixed == 1) {
            return color;
        }
        color += (1 - mixed) * lightAt(hit, surface, direction, history.bounces == 0).sum(part, surface);
        if (isOnPatchEdge(hit, history.travelled)) {
            color = luminance(color) > 0.02F ? 0.25F * color : vec3(0.08F * alpha);
        }
        if (part.material.type == MaterialType::Mirror && part.isLit) {
            const auto [share, blur] =
                glossyLobe(part.material.type, surface, layersOf(surface, settings_), -direction, settings_);
            // Radiosity's pixels share their random numbers, which would show a blur as ghosts.
            const vec3 facet = context_.samples > 1 && context_.radiosity == nullptr
                                   ? sample_.random.facetAround(surface.normal, blur)
                                   : surface.normal;
            color += follow(hit, boundaryAt(hit, facet, direction, 1).reflected, share * (1 - mixed) * alpha,
                            history);
        }
        return color;
    }

    float shadowMask(const Hit& hit, const Surface& surface) {
        vec2 total(0);
        for (const Light& light : context_.lights) {
            const bool faces = glm::dot(surface.normal, incidence(light, hit.position).l) > 0;
            total += light.castsShadow ? vec2(faces ? sample_.visibility(hit, light) : 0, 1) : vec2(0);
        }
        return total.y > 0 ? total.x / total.y : 1;
    }

    vec3 viewed(const Hit& hit, const Surface& surface, const vec3& direction) {
        if (showsLight(settings_.output.view)) {
            return lightAt(hit, surface, direction, true).term(settings_.output.view);
        }
        return settings_.output.view == View::ShadowMask
                   ? vec3(shadowMask(hit, surface))
                   : viewedData(settings_.output.view, surface, context_.camera);
    }

    PixelSample& sample_;
    const Context& context_;
    const Settings& settings_;
};

} // namespace

vec4 traceWhitted(PixelSample& sample, const TraceRay& ray) {
    return Whitted(sample).trace(ray, {});
}

} // namespace shadelab::trace

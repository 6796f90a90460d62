#include "measure/probe.h"

#include "base/error.h"
#include "engines/engine_support.h"
#include "measure/probe_lobes.h"
#include "render/shading/fog.h"
#include "shading/file_model.h"

namespace shadelab {

namespace {

/// The triangle of the part that lies nearest to the position, and the position's place in it.
TrianglePoint locate(const Fragment& fragment, const Placement& placement) {
    const Part& part = fragment.part;
    const dvec3 position =
        transformPoint(glm::inverse(dmat4(placement.transform)), fragment.surface.position);
    TrianglePoint best{&part, &placement, &part.mesh->indices[part.batch.firstIndex], {1, 0, 0}};
    double nearest = std::numeric_limits<double>::infinity();
    for (size_t first = part.batch.firstIndex; first < part.batch.firstIndex + part.batch.indexCount;
         first += 3) {
        const uint32_t* corners = &part.mesh->indices[first];
        const dmat3 points(part.mesh->positions[corners[0]], part.mesh->positions[corners[1]],
                           part.mesh->positions[corners[2]]);
        const dvec3 normal = glm::cross(points[1] - points[0], points[2] - points[0]);
        const auto share = [&](int i) {
            return glm::max(
                glm::dot(glm::cross(points[(i + 1) % 3] - position, points[(i + 2) % 3] - position), normal),
                0.0);
        };
        dvec3 weights(share(0), share(1), share(2));
        weights /= weights.x + weights.y + weights.z;
        if (const double distance = glm::distance(points * weights, position); distance < nearest) {
            nearest = distance;
            best.corners = corners;
            best.weights = weights;
        }
    }
    best.isBehind = fragment.isBehind;
    return best;
}

ProbedCorner follow(const dvec3& object, const dmat4& toWorld, const Camera& camera, ivec2 size) {
    const dvec4 eye = camera.viewMatrix() * toWorld * dvec4(object, 1);
    const dvec4 clip = camera.projectionMatrix() * eye;
    const dvec3 ndc = dvec3(clip) / clip.w;
    return {object, transformPoint(toWorld, object),
            eye,    clip,
            ndc,    dvec3(ndcToPixel(ndc, size), (ndc.z + 1) / 2)};
}

/// Returns what each lobe shows of them.
LobeLight addLights(ProbedSurface& probed, const Fragment& fragment, const TrianglePoint& point,
                    const Shot& shot, const Camera& camera) {
    const Camera inSpace = camera.inSpace(shot.scene->space());
    const ShadingPoint at{point, fragment.surface.position, probed.brdf, shot.settings.lighting.shading,
                          &inSpace};
    const std::vector<PlacedLight> lights = bareLightsOf(shot, camera);
    LobeLight ofLobes{};
    for (size_t i = 0; i < lights.size(); ++i) {
        const Incidence arriving = incidence(lights[i], fragment.surface.position);
        const vec3 color = lights[i].colorAt(fragment.surface.position);
        const Reflection base = unshadowedBase(at, lights[i], 0).value_or(Reflection{});
        if (const LayeredLobes* lobes = probed.brdf.lobes()) {
            addLobeLight(ofLobes, lobes->lightOf(probed.brdf.input(), arriving, base),
                         color * fragment.visibility[i]);
        }
        const Reflection reflection =
            directLight(at, {&lights[i], 1}, [&](size_t) { return fragment.visibility[i]; });
        const vec3 weights = lightWeights(at, lights[i]);
        const float scale = arriving.strength > 0 ? 1 / arriving.strength : 0;
        probed.lights.push_back({.light = lights[i],
                                 .color = color,
                                 .l = arriving.L,
                                 .r = glm::reflect(-arriving.L, fragment.surface.normal),
                                 .h = halfway(probed.brdf.input(), arriving.L),
                                 .strength = arriving.strength,
                                 .visibility = fragment.visibility[i],
                                 .weights = scale * weights,
                                 .base = base * (color * fragment.visibility[i]),
                                 .diffuse = reflection.diffuse,
                                 .specular = reflection.specular});
        probed.diffuse += reflection.diffuse;
        probed.specular += reflection.specular;
    }
    return ofLobes;
}

ProbedSurface explain(const Fragment& f, const Shot& shot, const Camera& camera) {
    const Part& part = f.part;
    const Instance& instance = part.group->instances[f.instance];
    Surface surface = f.surface;
    surface.material.opacity = part.coverage == Coverage::Blended ? surface.material.opacity : 1;
    const vec3 v = towardsEye(camera.inSpace(shot.scene->space()), f.surface.position);
    ProbedSurface probed{.part = part,
                         .object = instance.node->name,
                         .material = authoredMaterial(part, shot),
                         .position = shot.scene->space().toOuter(f.surface.position),
                         .surface = surface,
                         .brdf = Brdf(part, surface, v, shot.settings),
                         .v = v,
                         .diffuse = f.environmentDiffuse,
                         .specular = f.environmentSpecular};
    if (part.isSurface()) {
        const Placement placement = placementsOf(*shot.scene, *part.group)[f.instance];
        const TrianglePoint point = locate(f, placement);
        for (const uint32_t corner : std::span(point.corners, 3)) {
            probed.corners.push_back(
                follow(part.group->model->polygons().space.toOuter(part.mesh->positions[corner]),
                       instance.toWorld, camera, shot.settings.output.size));
        }
        if (part.isLit()) {
            probed.ambient = f.ambient;
            probed.environmentDiffuse = f.environmentDiffuse;
            probed.environmentSpecular = f.environmentSpecular;
            probed.lobes = probeLobes(probed, f, shot, addLights(probed, f, point, shot, camera));
        }
    }
    const LocalLight light{surface.material.emission, probed.ambient, probed.diffuse, probed.specular};
    probed.color = f.mirrored + vec4(surfaceColor(light, part, surface.material.opacity), 0);
    const Fog fog(shot, camera.inSpace(shot.scene->space()));
    probed.clearness = fog.clearnessAt(f.surface.position);
    probed.color = fog.over(probed.color, f.surface.position);
    return probed;
}

} // namespace

Probe probePixel(Engine& engine, const Shot& shot, ivec2 pixel) {
    const Settings& settings = shot.settings;
    if (glm::any(glm::lessThan(pixel, ivec2(0))) ||
        glm::any(glm::greaterThanEqual(pixel, settings.output.size))) {
        throw InputError("pixel {},{} is outside the picture; give one from 0,0 to {},{}", pixel.x, pixel.y,
                         settings.output.size.x - 1, settings.output.size.y - 1);
    }
    const Camera camera = resolveCamera(*shot.scene, settings);
    Probe probe{pixel};
    float uncovered = 1;
    const Inspection found = engine.inspect(shot, pixel);
    for (const Fragment& fragment : found.fragments) {
        const ProbedSurface layer = explain(fragment, shot, camera);
        (probe.hit ? probe.behind : probe.color) += uncovered * vec3(layer.color);
        uncovered *= 1 - layer.color.a;
        probe.hit = probe.hit ? probe.hit : layer;
    }
    if (found.shaded) {
        const vec3 output = found.shaded->output;
        (probe.hit ? probe.behind : probe.color) +=
            uncovered * (isFinite(output) ? glm::max(output, 0.0F) : output);
        probe.shaded = probe.hit ? std::nullopt : found.shaded;
        uncovered = 0;
    }
    probe.behind +=
        uncovered * vec3(behindScene(shot, camera, pixelToNdc(dvec2(pixel) + 0.5, settings.output.size)));
    if (found.traced) {
        probe.behind = probe.hit ? vec3(0) : probe.behind; // Rays go on through the surface themselves.
        probe.rest =
            settings.output.view == View::Shaded ? found.traced->color - probe.color - probe.behind : vec3(0);
        probe.samples = found.traced->samples;
    }
    probe.color = found.traced ? found.traced->color : probe.color + probe.behind;
    const vec3 toned = toneMapped(
        (isFinite(probe.color) ? probe.color : kInvalidMark) * exposureGain(settings), settings.post.toneMap);
    probe.displayed =
        glm::round(255.0F * (showsColor(settings.output.view) ? linearToSrgb(toned)
                                                              : glm::clamp(probe.color, 0.0F, 1.0F)));
    if (shot.shader && !isFinite(probe.color)) {
        probe.displayed = {255, 0, 255};
    }
    return probe;
}

Settings probedSettings(Settings settings) {
    if (!runsShader(settings)) { // The picture that is probed was drawn without it.
        settings.shader = {};
    }
    if (!engineOf(settings).explainsPixels) {
        settings.engine.id = firstEngine([](const EngineTraits& engine) { return engine.explainsPixels; });
    }
    if (engineOf(settings).usesOpenGl) {
        settings.output.view = View::Shaded;
    }
    settings.engine.showPhotons = false;
    return settings;
}

} // namespace shadelab

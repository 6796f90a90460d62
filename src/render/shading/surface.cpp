#include "render/shading/surface.h"

#include "render/part_maps.h"

#include <algorithm>

namespace shadelab {

namespace {

Charts chartsAt(const TrianglePoint& point) {
    const Part& part = *point.part;
    const Mesh& mesh = *part.mesh;
    const mat3& toScene = point.placement->normalTransform;
    if (part.mapping == Mapping::Uv) {
        Chart chart{.weight = 1};
        if (!mesh.uvs.empty()) {
            chart.uv = point.blend(mesh.uvs, point.weights);
            chart.uvPerX = point.blend(mesh.uvs, point.weightsPerX);
            chart.uvPerY = point.blend(mesh.uvs, point.weightsPerY);
        }
        if (!mesh.tangents.empty()) {
            chart.uGradient = toScene * point.blend(mesh.uGradients, point.weights);
            chart.vGradient = toScene * point.blend(mesh.vGradients, point.weights);
        }
        return {chart};
    }
    const auto inObject = [&](const vec3& by) { return part.toObject * point.blend(mesh.positions, by); };
    Charts charts = generatedCharts(part.mapping, inObject(point.weights),
                                    part.toObject * point.blend(mesh.normals, point.weights));
    const mat3 gradientToScene = toScene * glm::transpose(part.toObject);
    for (Chart& chart : charts) {
        chart =
            chartInScene(chart, inObject(point.weightsPerX), inObject(point.weightsPerY), gradientToScene);
    }
    return charts;
}

/// The chart, for the uv set that a map reads.
Chart chartFor(const TextureMap& map, const TrianglePoint& point, Chart chart) {
    if (const size_t set = uvSetOf(map, *point.part); set != 0) {
        const std::vector<vec2>& uvs = point.part->mesh->moreUvs.at(set);
        chart.uv = point.blend(uvs, point.weights);
        chart.uvPerX = point.blend(uvs, point.weightsPerX);
        chart.uvPerY = point.blend(uvs, point.weightsPerY);
    }
    return chart;
}

/// 1 where the role has no map.
vec3 readRole(const TrianglePoint& point, MapRole role, const Charts& charts, const Settings& settings) {
    const TextureMap& map = point.part->material.maps[role];
    if (!map) {
        return vec3(1);
    }
    const TextureFilter filter = point.part->isGround ? TextureFilter::Bilinear : settings.textures.filter;
    vec3 sum(0);
    for (const Chart& chart : charts) {
        if (chart.weight > 0) {
            Chart own = chartFor(map, point, chart);
            if (isReadAtPoints(role, *point.part)) {
                own.uvPerX = own.uvPerY = vec2(0);
            }
            sum += chart.weight * readMap(map, own, filter);
        }
    }
    return map.inRange(sum);
}

/// The relief's depth in the scene's units.
float reliefDepthAt(const TrianglePoint& point) {
    const Part& part = *point.part;
    const float volume = std::abs(glm::determinant(mat3(point.placement->transform)));
    const vec3 normal = normalizeOr(point.blend(part.mesh->normals, point.weights), vec3(0, 0, 1));
    const float uvUnit = part.mapping != Mapping::Uv  ? 1 / glm::length(part.toObject[0])
                         : part.mesh->uvUnits.empty() ? 0
                                                      : point.blend(part.mesh->uvUnits, point.weights);
    return part.reliefDepth * uvUnit *
           std::sqrt(volume * glm::length(point.placement->normalTransform * normal));
}

vec3 bumpNormal(const TextureMap& heights, const Chart& chart, const vec3& n, float depth) {
    const vec2 texels =
        glm::max(vec2(heights.texture->image().size()) * glm::abs(heights.transform.scale), 1e-6F);
    const float level = heightLevel(chart, texels);
    const vec2 reach = std::exp2(level) / texels;
    const auto rise = [&](vec2 step) {
        return readLevel(heights, chart.uv + step, level).r - readLevel(heights, chart.uv - step, level).r;
    };
    return bumpedNormal(chart, n, depth / 2 * vec2(rise({reach.x, 0}), rise({0, reach.y})) / reach);
}

mat3 tangentFrame(const TrianglePoint& point, const Chart& chart, const vec3& blendedNormal) {
    const Mesh& mesh = *point.part->mesh;
    if (point.part->mapping != Mapping::Uv || mesh.tangents.empty()) {
        return generatedTangentFrame(chart, normalizeOr(blendedNormal, vec3(0, 0, 1)));
    }
    vec3 tangent(0);
    for (int i = 0; i < 3; ++i) {
        tangent +=
            point.weights[i] *
            normalizeOr(mat3(point.placement->transform) * vec3(mesh.tangents[point.corners[i]]), vec3(0));
    }
    const bool flips = (point.blend(mesh.tangents, point.weights).w < 0) != point.part->group->mirrored;
    return {tangent, (flips ? -1.0F : 1.0F) * glm::cross(blendedNormal, tangent), blendedNormal};
}

void applyRelief(Surface& surface, const TrianglePoint& point, const Charts& charts,
                 const Settings& settings) {
    const TextureMap& normals = point.part->material.maps[MapRole::Normal];
    const TextureMap& heights = point.part->material.maps[MapRole::Height];
    const vec3 blended =
        mat3(point.cornerNormal(0), point.cornerNormal(1), point.cornerNormal(2)) * point.weights;
    const vec3 n = normalizeOr(blended, point.cornerNormal(0));
    vec3 sum(0);
    for (const Chart& chart : charts) {
        if (!(chart.weight > 0)) {
            continue;
        }
        const bool hasFrame = normals || !point.part->mesh->tangents.empty() ||
                              point.part->lighting->traits.isFromFile ||
                              settings.output.view == View::Tangents;
        const mat3 frame = hasFrame ? tangentFrame(point, chart, blended) : mat3(0);
        surface.tangent += chart.weight * frame[0];
        if (normals) {
            const vec3 texel = readMap(normals, chartFor(normals, point, chart), settings.textures.filter);
            const vec3 mapped = shared::mappedNormal(texel, normalMapAxes(normals, settings), frame);
            sum += chart.weight * glm::mix(n, mapped, normals.strength);
        } else if (heights) {
            sum += chart.weight * bumpNormal(heights, chart, n, reliefDepthAt(point));
        }
    }
    surface.normal = normalizeOr(sum, n) * (point.isBehind ? -1.0F : 1.0F);
}

/// The base's relief lies under the coat, and does not shape it.
void applyLobes(Surface& surface, const TrianglePoint& point, const Charts& charts,
                const Settings& settings) {
    const ShadingMaterial& material = point.part->material;
    const TextureMap& normals = material.maps[MapRole::ClearcoatNormal];
    const bool isAnisotropic = material.lobes.has(Lobe::Anisotropy);
    const vec3 blended =
        mat3(point.cornerNormal(0), point.cornerNormal(1), point.cornerNormal(2)) * point.weights;
    mat3 meanFrame(0);
    vec3 mapped(0);
    for (const Chart& chart : charts) {
        if (chart.weight > 0 && (normals || isAnisotropic)) {
            const mat3 frame = tangentFrame(point, chart, blended);
            meanFrame += chart.weight * frame;
            const vec3 texel =
                normals ? readMap(normals, chartFor(normals, point, chart), settings.textures.filter)
                        : vec3(0.5F);
            mapped += chart.weight * shared::mappedNormal(texel, normalMapAxes(normals, settings), frame);
        }
    }
    surface.coatNormal =
        normalizeOr(normals ? mapped : blended, point.cornerNormal(0)) * (point.isBehind ? -1.0F : 1.0F);
    surface.tangent = isAnisotropic ? anisotropyDirection(surface.material, meanFrame) : surface.tangent;
    if (material.lobes.has(Lobe::Volume)) {
        surface.material.thickness *= std::cbrt(std::abs(glm::determinant(mat3(point.placement->transform))));
    }
}

/// `mapped` is the material's opacity, times its map.
float coverageOf(const TrianglePoint& point, float mapped) {
    const Part& part = *point.part;
    const std::vector<float>& alphas = part.mesh->alphas;
    const float opacity =
        mapped *
        (alphas.empty() || part.coverage == Coverage::Opaque ? 1 : point.blend(alphas, point.weights));
    return part.coverage == Coverage::CutOut ? glm::step(part.material.alphaCutoff, opacity) : opacity;
}

MaterialValues mappedValues(const TrianglePoint& point, const Charts& charts, const Settings& settings) {
    MaterialValues values = point.part->material.values;
    for (const MappedValue& value : kMappedValues) {
        if (value.role && point.part->material.maps[*value.role]) {
            const vec3 texel = readRole(point, *value.role, charts, settings);
            value.set(values, value.isReplacedByMap() ? texel : value.in(values)*texel);
        }
    }
    values.opacity = coverageOf(point, values.opacity);
    return values;
}

/// What surfaceAt() comes to for a plain part.
Surface plainSurfaceAt(const TrianglePoint& point) {
    const Part& part = *point.part;
    const Mesh& mesh = *part.mesh;
    const vec3 first = point.cornerNormal(0);
    const bool isFlat = mesh.normals[point.corners[0]] == mesh.normals[point.corners[1]] &&
                        mesh.normals[point.corners[0]] == mesh.normals[point.corners[2]];
    const vec3 normal =
        isFlat
            ? first
            : normalizeOr(mat3(first, point.cornerNormal(1), point.cornerNormal(2)) * point.weights, first);
    return {.position = point.inScene(point.blend(mesh.positions, point.weights)),
            .normal = point.isBehind ? -normal : normal,
            .uv = mesh.uvs.empty() ? vec2(0) : point.blend(mesh.uvs, point.weights),
            .material = part.material.values};
}

} // namespace

Surface surfaceAt(const TrianglePoint& point, const Settings& settings) {
    const Part& part = *point.part;
    if (part.isPlain) {
        return plainSurfaceAt(point);
    }
    const Charts charts = chartsAt(point);
    const vec3 inMesh = point.blend(part.mesh->positions, point.weights);
    Surface surface{.position = point.inScene(inMesh),
                    .uv = std::max_element(charts.begin(), charts.end(),
                                           [](const Chart& a, const Chart& b) { return a.weight < b.weight; })
                              ->uv,
                    .material = mappedValues(point, charts, settings)};
    surface.material.albedo *=
        part.mesh->colors.empty() ? vec3(1) : point.blend(part.mesh->colors, point.weights);
    if (part.solid != Procedural::None) {
        surface.material.albedo *= (part.solid == Procedural::Wood ? shared::woodColor : shared::marbleColor)(
            part.toObject * inMesh);
    }
    applyRelief(surface, point, charts, settings);
    if (part.material.lobes.any()) {
        applyLobes(surface, point, charts, settings);
    }
    return surface;
}

float opacityAt(const TrianglePoint& point, const Settings& settings) {
    if (point.part->coverage == Coverage::Opaque) {
        return 1;
    }
    return coverageOf(point, point.part->material.values.opacity *
                                 readRole(point, MapRole::Opacity, chartsAt(point), settings).r);
}

vec3 displacedVertex(const Part& part, uint32_t vertex) {
    const Placement unmoved;
    const std::array corners = {vertex, vertex, vertex};
    const TrianglePoint point{&part, &unmoved, corners.data(), {1, 0, 0}};
    float height = 0;
    for (const Chart& chart : chartsAt(point)) {
        height += chart.weight > 0
                      ? chart.weight * readLevel(part.material.maps[MapRole::Height], chart.uv, 0).r
                      : 0;
    }
    return part.mesh->positions[vertex] -
           part.mesh->displacementDirections[vertex] * (1 - height) * reliefDepthAt(point);
}

} // namespace shadelab

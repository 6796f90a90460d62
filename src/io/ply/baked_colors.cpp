#include "io/ply/baked_colors.h"

namespace shadelab::ply {
namespace {

/// In sRGB.
struct ColorPair {
    vec3 ofVertex;
    vec3 ofMap;
};

/// At some thousand corners. Empty if any of them has no map.
std::vector<ColorPair> sampleCorners(const PolygonMesh& mesh, std::span<const Material> materials) {
    constexpr size_t kMostFaces = 2048;
    constexpr float kInset = 0.02F; // A corner may lie on the very edge of its chart.
    std::vector<ColorPair> pairs;
    for (size_t i = 0; i < mesh.faces.size(); i += mesh.faces.size() / kMostFaces + 1) {
        const CornerRun corners = mesh.cornersOf(mesh.faces[i]);
        const TextureMap& map = materials[mesh.subsets[mesh.faces[i].subset].material].maps[MapRole::Diffuse];
        vec2 center(0);
        for (const Corner& corner : corners) {
            if (!map || corner.uv == kNoIndex) {
                return {};
            }
            center += mesh.uvs[corner.uv] / static_cast<float>(corners.size());
        }
        const Image& image = map.texture->image();
        for (const Corner& corner : corners) {
            const vec2 uv = glm::fract(glm::mix(mesh.uvs[corner.uv], center, kInset));
            const ivec2 texel = glm::min(ivec2(vec2(uv.x, 1 - uv.y) * vec2(image.size())), image.size() - 1);
            const vec3 light = image.linearAt(texel.x, texel.y, map.texture->space());
            pairs.push_back(
                {linearToSrgb(mesh.colors[corner.position]), linearToSrgb(glm::clamp(light, 0.0F, 1.0F))});
        }
    }
    return pairs;
}

} // namespace

bool colorsRepeatMaps(const PolygonMesh& mesh, std::span<const Material> materials) {
    constexpr float kAlike = 0.08F;
    const std::vector<ColorPair> pairs =
        mesh.colors.empty() ? std::vector<ColorPair>() : sampleCorners(mesh, materials);
    if (pairs.empty()) {
        return false;
    }
    const float weight = 1 / static_cast<float>(pairs.size());
    ColorPair mean{vec3(0), vec3(0)};
    for (const ColorPair& pair : pairs) {
        mean = {mean.ofVertex + weight * pair.ofVertex, mean.ofMap + weight * pair.ofMap};
    }
    float difference = 0;
    float covariance = 0;
    vec2 variances(0);
    for (const ColorPair& pair : pairs) {
        const vec3 a = pair.ofVertex - mean.ofVertex;
        const vec3 b = pair.ofMap - mean.ofMap;
        difference += weight * maxComponent(glm::abs(pair.ofVertex - pair.ofMap));
        covariance += weight * glm::dot(a, b);
        variances += weight * vec2(glm::dot(a, a), glm::dot(b, b));
    }
    // A vertex holds the mean of a detailed map around it, so there the two only rise and fall together.
    const bool varyTogether = variances.x > 1e-4F && covariance > 0.4F * std::sqrt(variances.x * variances.y);
    return difference < kAlike ||
           (varyTogether && maxComponent(glm::abs(mean.ofVertex - mean.ofMap)) < kAlike);
}

} // namespace shadelab::ply

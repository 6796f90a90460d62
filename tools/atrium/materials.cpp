#include "tools/atrium/materials.h"

#include "io/image/image_file.h"
#include "tools/noise.h"

namespace shadelab::generate {
namespace {

using glm::mix;
using glm::smoothstep;

/// Squares of pale and dark marble, set on their corners.
vec4 marbleFloor(vec2 uv) {
    const vec2 turned = 2.0F * vec2(uv.x + uv.y, uv.x - uv.y);
    const bool isDark = (static_cast<int>(std::floor(turned.x) + std::floor(turned.y)) & 1) != 0;
    const float vein = smoothstep(0.12F, 0.0F, std::abs(fractal(uv, 4, 4, isDark ? 3 : 9)));
    const vec2 fromJoint = 0.5F - glm::abs(glm::fract(turned) - 0.5F);
    const vec3 stone = isDark ? mix(vec3(0.2F, 0.17F, 0.15F), vec3(0.27F, 0.24F, 0.21F), vein)
                              : mix(vec3(0.7F, 0.65F, 0.56F), vec3(0.6F, 0.55F, 0.48F), vein);
    return {stone * (glm::min(fromJoint.x, fromJoint.y) < 0.012F ? 0.6F : 1), 1};
}

/// A border and a row of lozenges, for the cloth's own colour to tint.
vec4 weave(vec2 uv) {
    const vec2 fromEdge = (0.5F - glm::abs(uv - 0.5F)) * vec2(1, 2);
    const float edge = glm::min(fromEdge.x, fromEdge.y);
    const float lozenge = 2.2F * std::abs(uv.x - 0.5F) + std::abs(glm::fract(4 * uv.y) - 0.5F);
    const bool isPale = std::abs(edge - 0.08F) < 0.025F || (edge > 0.15F && std::abs(lozenge - 0.4F) < 0.06F);
    return {isPale ? vec3(1) : vec3(0.55F), 1};
}

vec4 leaf(vec2 uv) {
    const float halfWidth = 0.47F * std::sin(kPiF * std::pow(uv.y, 0.7F));
    const float fromRib = std::abs(uv.x - 0.5F);
    return {vec3(fromRib < 0.025F ? 1 : 0.7F), smoothstep(0.02F, -0.02F, fromRib - halfWidth)};
}

size_t addTexture(GltfBuilder& file, const Json& image) {
    return file.add("textures", {{"source", file.add("images", image)}});
}

size_t addTexture(GltfBuilder& file, int side, vec4 (*paint)(vec2)) {
    Image image(ivec2(side), 4, SampleType::Byte);
    for (int i = 0; i < side * side; ++i) {
        const ivec2 at(i % side, i / side);
        const vec2 uv = (vec2(at.x, side - 1 - at.y) + 0.5F) / static_cast<float>(side);
        image.setLinear(at.x, at.y, paint(uv), ColorSpace::Srgb);
    }
    return addTexture(file, {{"mimeType", "image/png"}, {"bufferView", file.addView(encodePng(image))}});
}

struct Paint {
    const char* name;
    vec3 color;
    float roughness;
    float metallic = 0;
    const char* more = "{}"; ///< Merged into the material. The textures are numbered as they are added below.
};

constexpr const char* kCloth =
    R"({"doubleSided": true, "pbrMetallicRoughness": {"baseColorTexture": {"index": 1}}})";
constexpr const char* kLeaves =
    R"({"doubleSided": true, "alphaMode": "MASK", "pbrMetallicRoughness": {"baseColorTexture": {"index": 2}}})";

// clang-format off
const Paint kPaints[] = {
    {"marble floor", vec3(1), 0.16F, 0, R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}})"},
    {"brick", vec3(1), 0.9F, 0, R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 3}}, "normalTexture": {"index": 4}})"},
    {"sandstone", {0.72F, 0.6F, 0.44F}, 0.85F},
    {"limestone", {0.76F, 0.72F, 0.64F}, 0.7F},
    {"plaster", {0.78F, 0.74F, 0.66F}, 0.95F},
    {"ochre plaster", {0.7F, 0.45F, 0.2F}, 0.95F},
    {"oak", {0.24F, 0.13F, 0.06F}, 0.65F},
    {"walnut", {0.13F, 0.06F, 0.03F}, 0.35F},
    {"green marble", {0.04F, 0.13F, 0.1F}, 0.2F},
    {"water", {0.01F, 0.05F, 0.06F}, 0.03F},
    {"terracotta", {0.5F, 0.18F, 0.08F}, 0.8F},
    {"blue glaze", {0.02F, 0.1F, 0.4F}, 0.15F},
    {"soil", {0.05F, 0.035F, 0.025F}, 1},
    {"bark", {0.14F, 0.1F, 0.07F}, 0.95F},
    {"laurel leaves", {0.2F, 0.42F, 0.08F}, 0.6F, 0, kLeaves},
    {"ivy leaves", {0.1F, 0.3F, 0.09F}, 0.6F, 0, kLeaves},
    {"red cloth", {0.9F, 0.07F, 0.05F}, 1, 0, kCloth},
    {"blue cloth", {0.08F, 0.22F, 0.8F}, 1, 0, kCloth},
    {"yellow cloth", {0.95F, 0.6F, 0.08F}, 1, 0, kCloth},
    {"gold", {1, 0.77F, 0.34F}, 0.22F, 1},
    {"copper", {0.95F, 0.6F, 0.45F}, 0.35F, 1},
    {"steel", {0.8F, 0.8F, 0.82F}, 0.08F, 1},
    {"iron", {0.12F, 0.12F, 0.13F}, 0.6F, 1},
    {"glass", {0.45F, 0.8F, 0.75F}, 0, 0, R"({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})"},
    {"lamp", vec3(0), 1, 0,
     R"({"emissiveFactor": [1, 0.62, 0.28], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 5}}})"},
};
// clang-format on

} // namespace

void addAtriumMaterials(GltfBuilder& file) {
    addTexture(file, 256, marbleFloor);
    addTexture(file, 256, weave);
    addTexture(file, 64, leaf);
    addTexture(file, {{"uri", "../textures/brick-diffuse.jpg"}});
    addTexture(file, {{"uri", "../textures/brick-normal.jpg"}});
    for (const Paint& paint : kPaints) {
        Json material = {{"name", paint.name},
                         {"pbrMetallicRoughness",
                          {{"baseColorFactor", {paint.color.r, paint.color.g, paint.color.b, 1}},
                           {"metallicFactor", paint.metallic},
                           {"roughnessFactor", paint.roughness}}}};
        material.merge_patch(Json::parse(paint.more));
        file.add("materials", material);
    }
    file.json["extensionsUsed"] = {"KHR_materials_transmission", "KHR_materials_emissive_strength"};
}

} // namespace shadelab::generate

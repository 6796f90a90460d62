#include "base/math.h"
#include "tools/generators.h"
#include "tools/gltf_builder.h"

namespace shadelab::generate {

namespace {

/// One ball, as its base and its extensions.
struct Sample {
    const char* name;
    vec3 color;
    float metallic;
    float roughness;
    const char* extensions;
};

// The back row reflects, and the front row lets light through.
// clang-format off
const Sample kSamples[] = {
    {"specular and ior: glaze", {0.02F, 0.02F, 0.025F}, 0, 0.2F,
     R"({"ior": {"ior": 2.2}, "specular": {"specularColorFactor": [1, 0.6, 0.15]}})"},
    {"sheen: velvet", {0.03F, 0.01F, 0.14F}, 0, 1,
     R"({"sheen": {"sheenColorFactor": [0.7, 0.5, 1], "sheenRoughnessFactor": 0.5},
         "specular": {"specularFactor": 0}})"},
    {"clearcoat: car paint", {0.55F, 0.015F, 0.02F}, 0.8F, 0.5F,
     R"({"clearcoat": {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.03}})"},
    {"iridescence: tempered steel", {0.25F, 0.25F, 0.27F}, 1, 0.2F,
     R"({"iridescence": {"iridescenceFactor": 1, "iridescenceIor": 1.5, "iridescenceThicknessMaximum": 330}})"},
    {"anisotropy: brushed brass", {0.9F, 0.68F, 0.32F}, 1, 0.15F,
     R"({"anisotropy": {"anisotropyStrength": 0.75, "anisotropyRotation": 1.5708}})"},
    {"transmission: soap bubble", vec3(1), 0, 0,
     R"({"transmission": {"transmissionFactor": 1}, "ior": {"ior": 1},
         "iridescence": {"iridescenceFactor": 1, "iridescenceIor": 1.4, "iridescenceThicknessMaximum": 450}})"},
    {"volume: green glass", vec3(1), 0, 0,
     R"({"transmission": {"transmissionFactor": 1},
         "volume": {"thicknessFactor": 2, "attenuationColor": [0.25, 0.8, 0.5], "attenuationDistance": 2}})"},
    {"rough transmission: frosted glass", {0.85F, 0.92F, 1}, 0, 0.35F,
     R"({"transmission": {"transmissionFactor": 1}, "volume": {"thicknessFactor": 2}})"},
    {"dispersion: crystal", vec3(1), 0, 0,
     R"({"transmission": {"transmissionFactor": 1}, "volume": {"thicknessFactor": 2}, "ior": {"ior": 1.7},
         "dispersion": {"dispersion": 5}})"},
    {"diffuse transmission: paper lantern", {0.8F, 0.72F, 0.6F}, 0, 0.8F,
     R"({"diffuse_transmission": {"diffuseTransmissionFactor": 0.5,
                                  "diffuseTransmissionColorFactor": [1, 0.55, 0.2]}})"},
};
// clang-format on

size_t addMaterial(GltfBuilder& file, const Sample& sample) {
    Json material = {{"name", sample.name},
                     {"pbrMetallicRoughness",
                      {{"baseColorFactor", {sample.color.r, sample.color.g, sample.color.b, 1}},
                       {"metallicFactor", sample.metallic},
                       {"roughnessFactor", sample.roughness}}}};
    const Json extensions = Json::parse(sample.extensions);
    for (const auto& [shortName, values] : extensions.items()) {
        const std::string name = "KHR_materials_" + shortName;
        material["extensions"][name] = values;
        if (Json& used = file.json["extensionsUsed"];
            std::find(used.begin(), used.end(), name) == used.end()) {
            used.push_back(name);
        }
    }
    return file.add("materials", material);
}

/// A unit ball, as a primitive with no material.
Json ball(GltfBuilder& file) {
    constexpr uint16_t kSides = 64;
    constexpr uint16_t kRings = 32;
    std::vector<float> points;
    std::vector<float> uvs;
    std::vector<uint16_t> indices;
    for (uint16_t ring = 0; ring <= kRings; ++ring) {
        for (uint16_t side = 0; side <= kSides; ++side) {
            const vec2 uv = vec2(side, ring) / vec2(kSides, kRings);
            const float radius = ring % kRings == 0 ? 0 : std::sin(kPiF * uv.y);
            const float around = 2 * kPiF * static_cast<float>(side % kSides) / kSides;
            points.insert(points.end(),
                          {-radius * std::sin(around), std::cos(kPiF * uv.y), -radius * std::cos(around)});
            uvs.insert(uvs.end(), {uv.x, uv.y});
            const auto at = [&](int down, int round) {
                return static_cast<uint16_t>((ring + down) * (kSides + 1) + side + round);
            };
            if (side < kSides && ring + 1 < kRings) {
                indices.insert(indices.end(), {at(0, 0), at(1, 0), at(1, 1)});
            }
            if (side < kSides && ring > 0 && ring < kRings) {
                indices.insert(indices.end(), {at(0, 0), at(1, 1), at(0, 1)});
            }
        }
    }
    const size_t positions = file.addAccessor(points, 3);
    return {{"attributes",
             {{"POSITION", positions}, {"NORMAL", positions}, {"TEXCOORD_0", file.addAccessor(uvs, 2)}}},
            {"indices", file.addAccessor(indices, 1)}};
}

/// Every other square of a chequered floor, step and shelf, which give the glass something to bend.
Json tiles(GltfBuilder& file, int parity, const Sample& paint) {
    constexpr int kColumns = 40;
    constexpr float kSide = 0.6F;
    // The outline from front to back, as z and y in squares.
    const std::array<ivec2, 4> corners = {{{14, 0}, {0, 0}, {0, 4}, {-4, 4}}};
    std::vector<float> points;
    ivec2 at = corners.front();
    for (const ivec2& next : corners) {
        for (const ivec2 step = glm::sign(next - at); at != next; at += step) {
            for (int column = (at.x + at.y + parity) & 1; column < kColumns; column += 2) {
                for (const ivec2 corner : {ivec2(0, 0), {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}}) {
                    const vec2 place = kSide * vec2(at + corner.y * step);
                    const int x = column + corner.x - kColumns / 2;
                    points.insert(points.end(), {kSide * static_cast<float>(x), place.y, place.x});
                }
            }
        }
    }
    return {{"attributes", {{"POSITION", file.addAccessor(points, 3)}}},
            {"material", addMaterial(file, paint)}};
}

} // namespace

void lobes(const fs::path& folder) {
    GltfBuilder file;
    Json nodes = Json::array();
    const auto place = [&](const char* name, const Json& primitives, const vec3& at) {
        const size_t mesh = file.add("meshes", {{"primitives", primitives}});
        nodes.push_back(
            file.add("nodes", {{"name", name}, {"mesh", mesh}, {"translation", {at.x, at.y, at.z}}}));
    };
    Json primitive = ball(file);
    for (size_t i = 0; i < std::size(kSamples); ++i) {
        primitive["material"] = addMaterial(file, kSamples[i]);
        const float x = 2.5F * (static_cast<float>(i % 5) - 2);
        place(kSamples[i].name, Json::array({primitive}), i < 5 ? vec3(x, 3.41F, -1.2F) : vec3(x, 1.01F, 2));
    }
    place("stand",
          Json::array({tiles(file, 0, {"light tiles", vec3(0.4F), 0, 0.9F, "{}"}),
                       tiles(file, 1, {"dark tiles", vec3(0.16F), 0, 0.9F, "{}"})}),
          vec3(0));
    file.json["scene"] = file.add("scenes", {{"nodes", nodes}});
    writeFile(folder / "lobes.glb", file.glb());
}

} // namespace shadelab::generate

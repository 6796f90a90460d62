#include "base/math.h"
#include "tools/generators.h"
#include "tools/gltf_builder.h"

namespace shadelab::generate {

namespace {

/// A point of an outline, as its distance from the Y axis and its height, with its normal.
struct OutlinePoint {
    vec2 position;
    vec2 normal;
};

std::vector<OutlinePoint> arc(vec2 center, float radius, float from, float to, int steps) {
    std::vector<OutlinePoint> points;
    for (int i = 0; i <= steps; ++i) {
        const float angle =
            glm::radians(glm::mix(from, to, static_cast<float>(i) / static_cast<float>(steps)));
        const vec2 normal(std::cos(angle), std::sin(angle));
        points.push_back({center + radius * normal, normal});
    }
    return points;
}

Json lathe(GltfBuilder& file, const std::vector<OutlinePoint>& outline, size_t material) {
    constexpr uint16_t kSides = 64;
    std::vector<float> positions;
    std::vector<float> normals;
    std::vector<uint16_t> indices;
    for (size_t ring = 0; ring < outline.size(); ++ring) {
        for (size_t side = 0; side < kSides; ++side) {
            const float angle = 2 * kPiF * static_cast<float>(side) / kSides;
            const auto addTurned = [&](std::vector<float>& out, vec2 v) {
                out.insert(out.end(), {v.x * std::sin(angle), v.y, v.x * std::cos(angle)});
            };
            addTurned(positions, outline[ring].position);
            addTurned(normals, outline[ring].normal);
            const auto at = [&](size_t up, size_t round) {
                return static_cast<uint16_t>((ring + up) * kSides + (side + round) % kSides);
            };
            if (ring + 1 < outline.size()) {
                indices.insert(indices.end(), {at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0)});
            }
        }
    }
    const Json attributes = {{"POSITION", file.addAccessor(positions, 3)},
                             {"NORMAL", file.addAccessor(normals, 3)}};
    return {{"primitives", Json::array({{{"attributes", attributes},
                                         {"indices", file.addAccessor(indices, 1)},
                                         {"material", material}}})}};
}

struct Finish {
    const char* name;
    vec3 color;
    float metalness;
    float roughness;
};

size_t addPiece(GltfBuilder& file, const Finish& finish, const std::vector<OutlinePoint>& outline,
                const std::vector<size_t>& children = {}) {
    const Json pbr = {{"baseColorFactor", {finish.color.r, finish.color.g, finish.color.b, 1}},
                      {"metallicFactor", finish.metalness},
                      {"roughnessFactor", finish.roughness}};
    const size_t material = file.add("materials", {{"name", finish.name}, {"pbrMetallicRoughness", pbr}});
    Json node = {{"name", finish.name}, {"mesh", file.add("meshes", lathe(file, outline, material))}};
    if (!children.empty()) {
        node["children"] = children;
    }
    return file.add("nodes", node);
}

/// Turns a node about an axis, from a tilt that is its rest pose too.
void spin(GltfBuilder& file, size_t node, vec3 axis, float tiltDegrees, int turns) {
    constexpr float kSeconds = 12;
    std::vector<float> times;
    std::vector<float> rotations;
    for (int quarter = 0; quarter <= 4 * turns; ++quarter) {
        const float half = glm::radians(tiltDegrees + 90 * static_cast<float>(quarter)) / 2;
        const vec4 rotation(axis * std::sin(half), std::cos(half));
        times.push_back(kSeconds * static_cast<float>(quarter) / static_cast<float>(4 * turns));
        rotations.insert(rotations.end(), {rotation.x, rotation.y, rotation.z, rotation.w});
    }
    file.json["nodes"][node]["rotation"] = std::vector(rotations.begin(), rotations.begin() + 4);
    Json& animation = file.json["animations"][0];
    animation["name"] = "spin";
    animation["channels"].push_back(
        {{"sampler", animation["channels"].size()}, {"target", {{"node", node}, {"path", "rotation"}}}});
    const Json sampler = {{"input", file.addAccessor(times, 1)}, {"output", file.addAccessor(rotations, 4)}};
    file.json["animations"][0]["samplers"].push_back(sampler);
}

} // namespace

void gyroscope(const fs::path& folder) {
    GltfBuilder file;
    const auto ring = [](float radius) { return arc({radius, 0}, 0.075F, -180, 180, 16); };
    const size_t core =
        addPiece(file, {"lacquer", {0.02F, 0.13F, 0.42F}, 0, 0.12F}, arc({0, 0}, 0.42F, -90, 90, 24));
    const size_t inner = addPiece(file, {"copper", {0.95F, 0.54F, 0.38F}, 1, 0.35F}, ring(0.7F), {core});
    const size_t middle = addPiece(file, {"steel", {0.75F, 0.77F, 0.8F}, 1, 0.15F}, ring(0.85F), {inner});
    const size_t outer = addPiece(file, {"gold", {1, 0.77F, 0.34F}, 1, 0.25F}, ring(1), {middle});
    std::vector<OutlinePoint> disc = arc({0.7F, -1.25F}, 0.06F, -90, 90, 8);
    disc.insert(disc.begin(), {{0, -1.31F}, {0, -1}});
    disc.push_back({{0, -1.19F}, {0, 1}});
    const size_t base = addPiece(file, {"slate", vec3(0.04F), 0, 0.45F}, disc);
    spin(file, outer, {1, 0, 0}, 80, 1);
    spin(file, middle, {0, 0, 1}, 50, 2);
    spin(file, inner, {1, 0, 0}, 60, 3);
    file.json["scene"] = file.add("scenes", {{"nodes", Json::array({base, outer})}});
    writeFile(folder / "gyroscope.glb", file.glb());
}

} // namespace shadelab::generate

#pragma once

#include "tests/support/folder.h"
#include "tools/gltf_builder.h"

namespace shadelab::test {

/// kSquare as the one node of a glTF, with a white, matte material.
struct GltfSquare : generate::GltfBuilder {
    GltfSquare() {
        const size_t positions = addAccessor({-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0}, 3);
        const size_t uvs = addAccessor({0, 1, 1, 1, 1, 0, 0, 0}, 2);
        add("meshes", Json::parse(R"({"primitives": [{"mode": 6, "material": 0}]})"));
        primitive()["attributes"] = {{"POSITION", positions}, {"TEXCOORD_0", uvs}};
        add("materials", Json::parse(R"({"pbrMetallicRoughness": {"metallicFactor": 0}})"));
        add("nodes", {{"name", "square"}, {"mesh", 0}});
    }

    Json& primitive() { return json["meshes"][0]["primitives"][0]; }
    Json& material() { return json["materials"][0]; }

    void animate(size_t node, const char* path, const char* interpolation, const std::vector<float>& times,
                 const std::vector<float>& values, size_t width) {
        const Json sampler = {{"input", addAccessor(times, 1)},
                              {"output", addAccessor(values, width)},
                              {"interpolation", interpolation}};
        const Json channel = {{"sampler", 0}, {"target", {{"node", node}, {"path", path}}}};
        add("animations", {{"name", interpolation},
                           {"samplers", Json::array({sampler})},
                           {"channels", Json::array({channel})}});
    }

    /// Adds a channel of KHR_animation_pointer to the first animation. It has a key at 0 s and one at 1 s.
    template <typename Number = float>
    void animatePointer(const std::string& pointer, const std::vector<Number>& values,
                        const char* interpolation = "LINEAR") {
        const Json sampler = {{"input", addAccessor({0, 1}, 1)},
                              {"output", addAccessor(values, values.size() / 2)},
                              {"interpolation", interpolation}};
        Json& animation = json["animations"][0];
        Json channel = {{"sampler", animation["samplers"].size()}, {"target", {{"path", "pointer"}}}};
        channel["target"]["extensions"]["KHR_animation_pointer"]["pointer"] = pointer;
        animation["samplers"].push_back(sampler);
        animation["channels"].push_back(channel);
    }

    /// Returns its node.
    size_t addLight(const Json& light, const dvec3& position) {
        Json& lights = json["extensions"]["KHR_lights_punctual"]["lights"];
        Json node = {{"translation", {position.x, position.y, position.z}}};
        node["extensions"]["KHR_lights_punctual"]["light"] = lights.size();
        lights.push_back(light);
        return add("nodes", node);
    }

    std::string writeTo(const Folder& folder) { return folder.write("model.glb", glb()); }
};

} // namespace shadelab::test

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

    std::string writeTo(const Folder& folder) { return folder.write("model.glb", glb()); }
};

} // namespace shadelab::test

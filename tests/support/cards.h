#pragma once

#include "tests/support/gltf.h"

namespace shadelab::test {

/// A glTF of flat rectangles.
struct GltfCards : generate::GltfBuilder {
    /// Its front is where `right` and `up` say. Returns the primitive's mesh.
    size_t addCard(const vec3& center, const vec3& right, const vec3& up, const Json& material) {
        std::vector<float> positions;
        for (const vec2 corner : {vec2(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
            const vec3 at = center + corner.x * right + corner.y * up;
            positions.insert(positions.end(), {at.x, at.y, at.z});
        }
        const Json attributes = {{"POSITION", addAccessor(positions, 3)},
                                 {"TEXCOORD_0", addAccessor({0, 1, 1, 1, 1, 0, 0, 0}, 2)}};
        const Json primitive = {
            {"mode", 6}, {"attributes", attributes}, {"material", add("materials", material)}};
        const size_t mesh = add("meshes", {{"primitives", Json::array({primitive})}});
        add("nodes", {{"mesh", mesh}});
        return mesh;
    }

    /// One that faces +z.
    size_t addSquare(const vec3& center, float reach, const Json& material) {
        return addCard(center, {reach, 0, 0}, {0, reach, 0}, material);
    }

    std::string writeTo(const Folder& folder) { return folder.write("cards.glb", glb()); }
};

inline Json unlitMaterial(const vec3& color, float alpha = 1) {
    Json material = Json::parse(R"({"extensions": {"KHR_materials_unlit": {}}})");
    material["pbrMetallicRoughness"]["baseColorFactor"] = {color.r, color.g, color.b, alpha};
    material["alphaMode"] = alpha < 1 ? "BLEND" : "OPAQUE";
    return material;
}

/// Looks down -z at the square from -1 to 1, with parallel rays and no light.
inline const std::string kAtCards =
    " --eye 0,0,8 --target 0,0,0 --projection orthographic --fov 14.25 --size 32x32 "
    "--lighting auto --light none --ambient 0 --background 0 ";

} // namespace shadelab::test

#include "io/gltf/animation/morph_targets.h"

namespace shadelab::gltf {

namespace {

void appendSteps(const Values& changes, const vec4& factors, uint32_t firstVertex,
                 std::vector<AttributeStep>& steps) {
    for (uint32_t i = 0; i < changes.count(); ++i) {
        if (const vec4 change = changes.at(i) * factors; change != vec4(0)) {
            steps.push_back({firstVertex + i, change});
        }
    }
}

} // namespace

void readMorphTarget(const StoredPrimitive& primitive, const Json& json, uint32_t firstVertex,
                     MorphTarget& target) {
    const Values moves = primitive.stored(json, "POSITION");
    const Values turns = primitive.stored(json, "NORMAL");
    for (uint32_t i = 0; i < std::max(moves.count(), turns.count()); ++i) {
        const MorphStep step{firstVertex + i, i < moves.count() ? vec3(moves.at(i)) : vec3(0),
                             i < turns.count() ? vec3(turns.at(i)) : vec3(0)};
        if (step.position != vec3(0) || step.normal != vec3(0)) {
            target.shape.push_back(step);
        }
    }
    appendSteps(primitive.stored(json, "TANGENT"), {1, 1, 1, 0}, firstVertex, target.tangents);
    appendSteps(primitive.stored(json, "COLOR_0"), vec4(1), firstVertex, target.colors);
    for (const auto& item : json.items()) {
        if (const size_t set = uvSetOf(item.key()); set > 0 || item.key() == "TEXCOORD_0") {
            // glTF counts v from the top.
            appendSteps(primitive.stored(json, item.key()), {1, -1, 0, 0}, firstVertex, target.uvs[set]);
        }
    }
}

} // namespace shadelab::gltf

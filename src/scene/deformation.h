#pragma once

#include "scene/model.h"

#include <map>

namespace shadelab {

struct Influence {
    uint32_t vertex = 0;
    uint32_t joint = 0;
    float weight = 0;
};

/// What a morph target adds to one vertex.
struct MorphStep {
    uint32_t vertex = 0;
    vec3 position{0};
    vec3 normal{0};
};

/// What it adds to another of a vertex's attributes.
struct AttributeStep {
    uint32_t vertex = 0;
    vec4 change{0};
};

/// Each list leaves out the vertices that it does not change.
struct MorphTarget {
    std::string name; ///< Its number, if the file gives none.
    std::vector<MorphStep> shape;
    std::vector<AttributeStep> tangents;
    std::vector<AttributeStep> colors;
    std::map<size_t, std::vector<AttributeStep>> uvs; ///< By the number of their set.
};

/// How the vertices of a model can move. Each has the same index among its positions and its normals.
struct VertexMotion {
    std::vector<Influence> influences;
    std::vector<MorphTarget> targets;
};

struct Joint {
    uint32_t node = 0; ///< Its id.
    dmat4 inverseBind{1};
};

/// What a node's model is made from, by morphing and then skinning.
struct Deformer {
    std::shared_ptr<const Model> stored;
    std::shared_ptr<const VertexMotion> motion;
    std::vector<Joint> joints; ///< Empty without a skin.
};

/// `jointMatrices` lead from the stored model into its file's space.
std::shared_ptr<const Model> deformed(const Deformer& deformer, std::span<const float> weights,
                                      std::span<const dmat4> jointMatrices);

} // namespace shadelab

#pragma once

#include "io/gltf/package/package.h"

#include <assimp/scene.h>
#include <map>

/// Turns what assimp has read into glTF. io/assimp/ runs this program, and reads its result.
namespace shadelab::importer {

inline dmat4 toMatrix(const aiMatrix4x4& m) {
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

inline vec3 toVector(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

struct Conversion {
    const aiScene& scene;
    std::string format; ///< "fbx".
    gltf::Package package;
    std::map<std::string, size_t> nodesByName; ///< The first of each name.
};

/// To metres and +Y up.
dmat4 rootTransformOf(const Conversion& conversion);

/// The scene's nodes, with their meshes and cameras.
void addNodes(Conversion& conversion);

/// Gives the package's node a mesh, and any skin, for all the meshes of `node`.
void addMesh(Conversion& conversion, const aiNode& node, size_t number);

/// The most that a mesh of the node has.
size_t morphTargetCount(const aiScene& scene, const aiNode& node);

/// Each as "extras" that io/assimp/materials.cpp reads, and the embedded images.
void addMaterials(Conversion& conversion);
/// False for the one that assimp gives to faces that have none.
bool isAuthored(const aiMaterial& material);

void addAnimations(Conversion& conversion);

} // namespace shadelab::importer

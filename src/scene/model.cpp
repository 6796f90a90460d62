#include "scene/model.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/polygons/subdivide.h"
#include "geometry/solid/boundary.h"

namespace shadelab {
namespace {

bool hasFaceWithoutNormals(const PolygonMesh& mesh, bool evenInSmoothingGroup) {
    return mesh.corners.normals.contains(kNoIndex) && anyOf(mesh.faces, [&](const Element& face) {
               return (evenInSmoothingGroup || face.smoothingGroup == kNoIndex) &&
                      anyOf(mesh.cornersOf(face), [](const Corner& c) { return c.normal == kNoIndex; });
           });
}

} // namespace

Model::Model(PolygonMesh polygons, std::vector<Material> materials)
    : polygons_(std::move(polygons)), materials_(std::move(materials)), measures_(measure(polygons_)),
      needsCreaseAngle_(hasFaceWithoutNormals(polygons_, false)),
      lacksNormals_(needsCreaseAngle_ || hasFaceWithoutNormals(polygons_, true)) {}

Model::Model(FreeFormSource source, int tessellation, std::vector<Material> materials)
    : Model(withTessellated(source.polygons, source.freeForm, tessellation), std::move(materials)) {
    source_ = std::move(source);
}

Model::Model(std::shared_ptr<const Model> base, std::vector<Material> materials, Derivation derive)
    : base_(std::move(base)), derive_(std::move(derive)), materials_(std::move(materials)),
      measures_(base_->measures_), needsCreaseAngle_(base_->needsCreaseAngle_),
      lacksNormals_(base_->lacksNormals_) {}

Model::Model(std::shared_ptr<const Solid> solid, int tessellation, std::vector<Material> materials)
    : Model(boundaryOf(*solid, tessellation), std::move(materials)) {
    solid_ = std::move(solid);
}

std::shared_ptr<const Model> Model::refined(const ModelRefinement& refinement) const {
    return refinements_.findOrMake(refinement, [&] { return makeRefined(refinement); });
}

Model Model::makeRefined(const ModelRefinement& refinement) const {
    if (base_) {
        return {base_->refined(refinement), materials_, derive_};
    }
    if (solid_ && refinement.subdivisions == 0) {
        return {solid_, refinement.tessellation, materials_};
    }
    PolygonMesh polygons = source_  ? source_->polygons
                           : solid_ ? boundaryOf(*solid_, refinement.tessellation)
                                    : polygons_;
    // The first step makes a quad of each corner, and each later one four of each quad.
    const uint64_t triangles = (uint64_t{polygons.corners.size()} << 2 * refinement.subdivisions) / 2;
    if (refinement.subdivisions > 0 && triangles > limits::kSubdividedTriangles) {
        throw InputError("subdivide {} would make {}, and the limit is {}; choose a lower level",
                         refinement.subdivisions, counted(triangles, "triangle"),
                         withThousands(limits::kSubdividedTriangles));
    }
    for (int step = 0; step < refinement.subdivisions; ++step) {
        polygons = subdivided(polygons);
    }
    if (!source_) {
        return {std::move(polygons), materials_};
    }
    FreeFormSource source{source_->file, std::move(polygons), source_->freeForm};
    forEachElement(source.freeForm, [&](auto& element) {
        for (ControlPoint& control : element.controls) {
            control = afterMoving(control, refinement.moved);
        }
    });
    return {std::move(source), refinement.tessellation, materials_};
}

std::shared_ptr<const Mesh> Model::mesh(const MeshOptions& options) const {
    const MeshOptions key = withoutIrrelevant(options);
    if (base_) {
        return derive_ ? meshes_.findOrMake(key, [&] { return derive_(*base_, key); }) : base_->mesh(key);
    }
    return meshes_.findOrMake(key, [&] {
        MeshOptions whole = key;
        whole.detail = 1;
        return key == whole ? buildMesh(polygons_, key) : simplified(*mesh(whole), key.detail);
    });
}

const Shells& Model::shells() const {
    return base_ ? base_->shells() : shells_.get([&] { return Shells(polygons_); });
}

bool Model::hasMesh(const MeshOptions& options) const {
    return meshes_.find(withoutIrrelevant(options)) != nullptr ||
           (base_ && !derive_ && base_->hasMesh(options));
}

MeshOptions Model::withoutIrrelevant(MeshOptions options) const {
    if (!options.tangents) {
        options.tangentSets.clear();
    }
    if (options.perFace) {
        options.normals = NormalMode::Faceted;
    }
    if (options.normals != NormalMode::Auto || !needsCreaseAngle_) {
        options.creaseDegrees = 0;
    }
    if (options.normals == NormalMode::Faceted || (options.normals == NormalMode::Auto && !lacksNormals_)) {
        options.weights = NormalWeights::Angle;
    }
    return options;
}

} // namespace shadelab

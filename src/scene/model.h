#pragma once

#include "base/lazy.h"
#include "base/lru_cache.h"
#include "geometry/mesh/mesh.h"
#include "geometry/polygons/shells.h"
#include "geometry/solid/solid.h"
#include "geometry/spline/tessellate.h"
#include "material/material.h"
#include "settings/control_points.h"

#include <functional>

namespace shadelab {

/// What a model with curves or surfaces is tessellated from.
struct FreeFormSource {
    fs::path file;
    PolygonMesh polygons; ///< The ordinary ones that the file has besides.
    FreeForm freeForm;
};

/// What the settings ask of a model's shape.
struct ModelRefinement {
    int tessellation = kDefaultTessellation;
    int subdivisions = 0;
    MovedPoints moved;

    bool operator==(const ModelRefinement&) const = default;
};

/// Geometry with its materials and its named parts. It never changes, and may be used from any thread.
class Model {
public:
    Model(PolygonMesh polygons, std::vector<Material> materials);
    Model(FreeFormSource source, int tessellation, std::vector<Material> materials);
    Model(std::shared_ptr<const Solid> solid, int tessellation, std::vector<Material> materials);

    /// Makes a model's mesh from another model.
    using Derivation = std::function<Mesh(const Model& base, const MeshOptions&)>;
    /// Shares the polygons of `base`, and its meshes too unless `derive` is given.
    Model(std::shared_ptr<const Model> base, std::vector<Material> materials, Derivation derive = {});

    const PolygonMesh& polygons() const { return base_ ? base_->polygons() : polygons_; }
    const std::vector<Material>& materials() const { return materials_; }
    const MeshMeasures& measures() const { return measures_; }

    /// True if some face has neither normals nor a smoothing group.
    bool needsCreaseAngle() const { return needsCreaseAngle_; }
    /// True if some face has no normals.
    bool lacksNormals() const { return lacksNormals_; }

    /// The polygons as triangles. Builds them on first use, and keeps the few most recent.
    std::shared_ptr<const Mesh> mesh(const MeshOptions& options) const;

    /// True if mesh() has no polygons left to triangulate, which is the slow step.
    bool hasMesh(const MeshOptions& options) const;

    /// Finds them on first use.
    const Shells& shells() const;

    /// Null for a model of polygons alone.
    const FreeFormSource* source() const { return source_ ? &*source_ : nullptr; }
    /// Null unless it is the surface of one.
    const Solid* solid() const { return base_ ? base_->solid() : solid_.get(); }
    /// This model in another shape. Keeps the few most recent. Throws InputError if it would be too large.
    std::shared_ptr<const Model> refined(const ModelRefinement& refinement) const;

private:
    Model makeRefined(const ModelRefinement& refinement) const;
    MeshOptions withoutIrrelevant(MeshOptions options) const;

    std::shared_ptr<const Model> base_;
    Derivation derive_;
    PolygonMesh polygons_;
    std::vector<Material> materials_;
    MeshMeasures measures_;
    bool needsCreaseAngle_ = false;
    bool lacksNormals_ = false;
    std::shared_ptr<const Solid> solid_;
    std::optional<FreeFormSource> source_;
    mutable LruCache<ModelRefinement, Model> refinements_{3};

    mutable LruCache<MeshOptions, Mesh> meshes_{6};
    Lazy<Shells> shells_;
};

} // namespace shadelab

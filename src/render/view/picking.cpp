#include "render/view/picking.h"

#include "geometry/polygons/triangulate.h"

namespace shadelab {
namespace {

struct Crossing {
    double distance = 0;
    bool isBehind = false;
    dvec3 normal{0};
};

/// Möller and Trumbore 1997.
std::optional<Crossing> crossTriangle(const Ray& ray, const dvec3& a, const dvec3& b, const dvec3& c) {
    const dvec3 p = glm::cross(ray.direction, c - a);
    const dvec3 q = glm::cross(ray.origin - a, b - a);
    const double determinant = glm::dot(b - a, p);
    const double u = glm::dot(ray.origin - a, p) / determinant;
    const double v = glm::dot(ray.direction, q) / determinant;
    return u >= 0 && v >= 0 && u + v <= 1 ? std::optional(Crossing{glm::dot(c - a, q) / determinant,
                                                                   determinant < 0, glm::cross(b - a, c - a)})
                                          : std::nullopt;
}

bool passesNear(const Ray& ray, const Bounds& bounds) {
    const dvec3 along = glm::normalize(ray.direction);
    return glm::length(glm::cross(bounds.center() - ray.origin, along)) <= bounds.radius();
}

class Picker {
public:
    Picker(const Shot& shot, const Camera& camera, const dvec2& ndc)
        : settings_(shot.settings), ray_(camera.rayThrough(ndc)), near_(camera.nearPlane),
          far_(camera.farPlane) {}

    void tryInstance(const InstanceGroup& group, const Instance& instance) {
        const PolygonMesh& mesh = group.model->polygons();
        if (!passesNear(ray_, mesh.bounds.transformed(instance.toWorld))) {
            return;
        }
        const dmat4 toWorld = instance.toWorld * mesh.space.toOuterMatrix();
        const dmat4 toMesh = glm::inverse(toWorld);
        const Ray ray{transformPoint(toMesh, ray_.origin), dmat3(toMesh) * ray_.direction};
        for (const Element& face : mesh.faces) {
            const Subset& subset = mesh.subsets[face.subset];
            const Material& material = materialsOf(group)[group.material ? 0 : subset.material];
            if (const std::optional<Crossing> crossing = crossFace(ray, mesh, face, material)) {
                far_ = crossing->distance;
                const dvec3 position = ray_.origin + far_ * ray_.direction;
                pick = {position, nearestCorner(mesh, face, toWorld, position),
                        instance.firstPart + subset.part, &material,
                        glm::normalize(crossing->normal * dmat3(toMesh))};
            }
        }
    }

    std::optional<Pick> pick;

private:
    std::optional<Crossing> crossFace(const Ray& ray, const PolygonMesh& mesh, const Element& face,
                                      const Material& material) {
        corners_.resize(3 * triangleCount(face));
        triangulate(mesh, face, corners_);
        const auto at = [&](size_t i) { return dvec3(mesh.positions[mesh.corners[corners_[i]].position]); };
        for (size_t i = 0; i < corners_.size(); i += 3) {
            if (const auto crossing = crossTriangle(ray, at(i), at(i + 1), at(i + 2));
                crossing && isSeen(*crossing, material)) {
                return crossing;
            }
        }
        return std::nullopt;
    }

    bool isSeen(const Crossing& crossing, const Material& material) const {
        const std::optional<dvec4>& section = settings_.parts.section;
        const bool isCut =
            section && glm::dot(*section, dvec4(ray_.origin + crossing.distance * ray_.direction, 1)) > 0;
        const bool showsBack = material.isDoubleSided || settings_.output.view == View::Facing;
        return crossing.distance >= near_ && crossing.distance < far_ && !isCut &&
               (!crossing.isBehind || showsBack);
    }

    static dvec3 nearestCorner(const PolygonMesh& mesh, const Element& face, const dmat4& toWorld,
                               const dvec3& point) {
        dvec3 nearest(std::numeric_limits<double>::infinity());
        for (const Corner& corner : mesh.cornersOf(face)) {
            const dvec3 candidate = transformPoint(toWorld, mesh.positions[corner.position]);
            nearest = glm::distance(candidate, point) < glm::distance(nearest, point) ? candidate : nearest;
        }
        return nearest;
    }

    const Settings& settings_;
    Ray ray_;
    double near_;
    double far_;
    std::vector<uint32_t> corners_;
};

} // namespace

std::optional<Pick> pickAt(const Shot& shot, const Camera& camera, const dvec2& ndc) {
    Picker picker(shot, camera, ndc);
    for (const InstanceGroup& group : shot.scene->groups()) {
        for (const Instance& instance :
             group.isGuide ? std::span<const Instance>() : std::span(group.instances)) {
            picker.tryInstance(group, instance);
        }
    }
    return picker.pick;
}

} // namespace shadelab

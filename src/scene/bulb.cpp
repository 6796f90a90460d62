#include "scene/bulb.h"

#include "base/algorithm.h"

namespace shadelab {

namespace {

constexpr double kEnclosed = 0.85; // Of all directions: a bulb is open at its neck, and a shade far more so.
constexpr double kLargestShare = 0.25; // Of the scene's radius.
constexpr double kWidestLamp = 1;      // In glTF's metres.

/// The shares of all directions from a light in which it sees a shell's faces. Each layer counts.
struct Enclosure {
    double backs = 0;
    double fronts = 0;
    double glowing = 0;
    double clear = 0;
    Bounds bounds; ///< In the world.

    bool glows() const { return 2 * glowing > backs + fronts; }
    bool passesLight() const { return glows() || 2 * clear > backs + fronts; }
    /// Glass may be modelled with both of its sides.
    bool isClosed() const {
        return (passesLight() ? glm::max(backs, fronts) : std::abs(backs - fronts)) >= kEnclosed;
    }
};

/// A map that is mostly dark holds windows or signs.
bool glowsAllOver(const Material& material) {
    return maxComponent(material.emission) * material.emissiveStrength.value_or(1) > 0 &&
           maxComponent(material.maps[MapRole::Emissive].mean()) > 0.25F;
}

/// `light` is among the mesh's positions, which `toWorld` places.
Enclosure enclosureOf(const InstanceGroup& group, const Shell& shell, const dvec3& light,
                      const dmat4& toWorld) {
    const PolygonMesh& mesh = group.model->polygons();
    Enclosure sums;
    for (const uint32_t index : shell.faces) {
        const Element face = mesh.faces[index];
        const Material& material =
            materialsOf(group)[group.material ? 0 : mesh.subsets[face.subset].material];
        const double share = windingNumber(mesh, face, light);
        (share > 0 ? sums.backs : sums.fronts) += std::abs(share);
        sums.glowing += glowsAllOver(material) ? std::abs(share) : 0;
        sums.clear += material.transmission > 0 || material.opacity < 1 ? std::abs(share) : 0;
        for (const Corner& corner : mesh.cornersOf(face)) {
            sums.bounds.add(transformPoint(toWorld, mesh.positions[corner.position]));
        }
    }
    return sums;
}

class BulbFinder {
public:
    BulbFinder(const Scene& scene, const dvec3& position)
        : position_(position), mostRadius_(kLargestShare * scene.frame().radius()),
          isOwn_(anyOf(scene.lights(), [&](const Light& light) {
              return light.hasPosition() && light.position == position;
          })) {}

    void search(const InstanceGroup& group) {
        if (group.isGuide || !group.bounds.contains(position_) ||
            !(isOwn_ || anyOf(materialsOf(group), glowsAllOver))) {
            return;
        }
        const PolygonMesh& mesh = group.model->polygons();
        for (const Instance& instance : group.instances) {
            const dvec3 inFile =
                glm::inverse(dmat3(instance.toWorld)) * (position_ - dvec3(instance.toWorld[3]));
            if (mesh.bounds.contains(inFile)) {
                searchShells(group, mesh.space.fromOuter(inFile),
                             instance.toWorld * mesh.space.toOuterMatrix());
            }
        }
    }

    /// The innermost, and those round it that let light out, such as a globe. An opaque one is a housing.
    Bounds bulb() {
        std::sort(found_.begin(), found_.end(),
                  byKey([](const Enclosure& one) { return one.bounds.radius(); }));
        Bounds bounds;
        for (size_t i = 0; i < found_.size() && (i == 0 || found_[i].passesLight()); ++i) {
            bounds.add(found_[i].bounds);
        }
        return bounds;
    }

private:
    void searchShells(const InstanceGroup& group, const dvec3& light, const dmat4& toWorld) {
        const PolygonMesh& mesh = group.model->polygons();
        for (const Shell& shell : group.model->shells()) {
            if (!shell.bounds.contains(light)) {
                continue;
            }
            // A room may have millions of faces. Turning a box grows it by less than 3.
            const uint32_t material =
                group.material ? 0 : mesh.subsets[mesh.faces[shell.faces[0]].subset].material;
            if (shell.bounds.transformed(toWorld).radius() < 3 * mostRadius_ ||
                glowsAllOver(materialsOf(group)[material])) {
                add(enclosureOf(group, shell, light, toWorld));
            }
        }
    }

    void add(const Enclosure& shell) {
        const bool isSmall = shell.bounds.radius() <= mostRadius_;
        const bool facesOutwards = shell.backs - shell.fronts >= kEnclosed;
        const bool isLamp = isOwn_ && isSmall && maxComponent(shell.bounds.extent()) <= kWidestLamp;
        if (shell.isClosed() && (isLamp || (shell.glows() && (isSmall || facesOutwards)))) {
            found_.push_back(shell);
        }
    }

    dvec3 position_;
    double mostRadius_;
    bool isOwn_;
    std::vector<Enclosure> found_;
};

} // namespace

Bounds findBulb(const Scene& scene, const dvec3& lightPosition) {
    BulbFinder finder(scene, lightPosition);
    for (const InstanceGroup& group : scene.groups()) {
        finder.search(group);
    }
    return finder.bulb();
}

} // namespace shadelab

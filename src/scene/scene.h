#pragma once

#include "scene/animation.h"
#include "scene/deformation.h"
#include "scene/model.h"
#include "settings/light.h"
#include "settings/techniques.h"

#include <glm/gtc/quaternion.hpp>
#include <map>

namespace shadelab {

/// A file's camera, which looks along its node's -Z.
struct Lens {
    std::string name;
    double fov = 0;
    std::optional<double> halfHeight; ///< Only for a parallel view.
    std::string nodeName;
    size_t order = 0; ///< Its number in its file.
};

struct PlacedLens {
    std::shared_ptr<const Lens> lens;
    dmat4 toWorld{1};
};

/// How a node turns its +Z to the camera.
enum class Billboard {
    Off,
    Free,
    Upright, ///< Only about its parent's Y, as a tree would.
};

/// A node that is a billboard, as it now stands in the world.
struct PlacedBillboard {
    Billboard kind;
    dvec3 center;
    dmat3 axes; ///< A rotation: at first, its parent's.
};

/// The material that takes the place of one of a model's, in one of its file's variants.
struct VariantMaterial {
    size_t variant = 0;
    size_t replaced = 0;
    std::shared_ptr<const Material> material;
};

/// A node of the scene graph. Its model is scaled, then rotated, then translated.
struct Node {
    std::string name;
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Material> material; ///< Replaces the materials of this node and those below it.
    dvec3 translation{0};
    glm::dquat rotation{1, 0, 0, 0};
    dvec3 scale{1};
    std::vector<Node> children;
    Billboard billboard = Billboard::Off;

    std::optional<dmat4> matrix;     ///< Takes the place of the translation, rotation and scale.
    uint32_t id = kNoIndex;          ///< What the animations and skins of its file call it.
    uint32_t lightNumber = kNoIndex; ///< What those animations call its light.
    bool isVisible = true;           ///< Otherwise its model and light are left out, and all those below it.
    bool isPosed = false;            ///< A track of an animation has set one of its properties.
    bool isCopy = false;        ///< One of its parent's instances, whose model the parent's deformer makes.
    std::vector<float> weights; ///< Of its morph targets.
    std::shared_ptr<const Deformer> deformer;
    std::shared_ptr<const Lens> camera;
    std::shared_ptr<const Light> light; ///< In the node's own space.
    std::shared_ptr<const std::vector<VariantMaterial>> variantMaterials;
    /// The numbers of its model's materials that are toon outlines.
    std::shared_ptr<const std::vector<uint32_t>> outlines;
    /// Marks the top of a file whose nodes have ids.
    std::shared_ptr<const std::vector<Animation>> animations;
    std::shared_ptr<const std::vector<std::string>> variantNames; ///< Only at the top of a file.

    dmat4 transform() const;
};

/// Where a node stands in a tree, and whether it shows there.
struct NodePlace {
    dmat4 toWorld{1};
    dmat4 fileToWorld{1};
    dmat4 modelToWorld{1}; ///< The joints alone place a skin, so there it is the file's.
    bool isVisible = true;
    bool isSkinned = false;
    bool isPosed = false; ///< It is, or a node above it.

    NodePlace ofChild(const Node& child) const;
    /// A scale of 0 hides a model too.
    bool showsModel() const { return isVisible && glm::determinant(dmat3(modelToWorld)) != 0; }
};

/// Calls `visit(node, place)` for a node and for all below it, parents first.
template <typename AnyNode, typename Visit>
void forEachNode(AnyNode& node, const Visit& visit, const NodePlace& parent = {}) {
    const NodePlace place = parent.ofChild(node);
    visit(node, place);
    for (AnyNode& child : node.children) {
        forEachNode(child, visit, place);
    }
}

/// A node that has a model.
struct Instance {
    const Node* node = nullptr;
    dmat4 toWorld{1};              ///< From the model's file coordinates.
    uint32_t firstPart = 0;        ///< The scene's parts are numbered through its tree, in the file's order.
    uint32_t billboard = kNoIndex; ///< The scene's billboard that it turns with.
    bool isStatic = true;          ///< No animation or billboard moves it.
};

/// The nodes that can be drawn together: one model, one material override, one handedness.
struct InstanceGroup {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Material> material;
    bool mirrored = false;
    std::vector<Instance> instances;
    Bounds bounds;        ///< In the world.
    bool isGuide = false; ///< A control net or an overlay, which keeps its colour whatever the settings.
};

inline InstanceGroup withoutInstances(const InstanceGroup& group) {
    return {.model = group.model,
            .material = group.material,
            .mirrored = group.mirrored,
            .isGuide = group.isGuide};
}

/// A group like this one for each value that `keyOf` gives its instances.
template <typename KeyOf>
auto splitBy(const InstanceGroup& group, const KeyOf& keyOf) {
    std::map<std::invoke_result_t<KeyOf, const Instance&>, InstanceGroup> groups;
    for (const Instance& instance : group.instances) {
        groups.try_emplace(keyOf(instance), withoutInstances(group))
            .first->second.instances.push_back(instance);
    }
    return groups;
}

/// A tree of nodes, and the same flattened into groups for drawing. It never changes, and may be used from
/// any thread.
class Scene {
public:
    /// Throws InputError if it is too large.
    explicit Scene(Node root);
    /// The same scene with other models in its groups. Their bounds are worked out anew.
    Scene withGroups(std::vector<InstanceGroup> groups) const;

    /// The same scene in another pose, with the same frame, space and ground.
    Scene withRoot(Node root) const;
    /// The same scene with the frame, the space and the ground of another box.
    Scene withFrame(const Bounds& frame) const;
    /// The same scene with each of its billboards turned to these axes.
    Scene withBillboardAxes(std::span<const dmat3> axes) const;

    const std::vector<const Animation*>& animations() const { return animations_; }
    const std::vector<PlacedLens>& cameras() const { return cameras_; }
    const std::vector<PlacedBillboard>& billboards() const { return billboards_; }
    /// The file's own, in the world, and no more than can be drawn.
    const std::vector<Light>& lights() const { return lights_; }
    /// True if it has lights, or may have at some time of an animation.
    bool bringsLights() const;
    /// The names of its files' material variants.
    const std::vector<std::string>& variants() const { return variants_; }

    /// As the file has it, or as it is posed: no other setting refines its models.
    const Node& root() const { return *root_; }

    const std::vector<InstanceGroup>& groups() const { return groups_; }
    const Bounds& bounds() const { return bounds_; }
    /// What an automatic camera takes in: the bounds as the file has them, so that no setting moves the view.
    const Bounds& frame() const { return frame_; }
    uint64_t triangleCount() const { return triangleCount_; }

    /// The way an open surface, such as a sheet or a room, faces: length 1 if flat, 0 if closed.
    const dvec3& facing() const { return facing_; }

    /// The floor that the `ground` setting puts under the scene. It is no part of groups() or bounds().
    const InstanceGroup& ground(UpAxis up) const { return grounds_[up == UpAxis::Y ? 0 : 1]; }
    /// True if a material of the scene has a map in this slot.
    bool hasMap(MapRole role) const { return hasMap_[role]; }

    /// The space in which engines work.
    const UnitSpace& space() const { return space_; }

    /// A box of the world, in space().
    Bounds inSpace(const Bounds& bounds) const {
        return {space_.fromOuter(bounds.min), space_.fromOuter(bounds.max)};
    }
    /// Takes an instance's mesh positions into space().
    dmat4 meshToSpace(const InstanceGroup& group, const Instance& instance) const;

private:
    void flatten();
    void collect(const Node& node, const NodePlace& place);
    void setFrame(const Bounds& frame);
    void updateTotals();

    std::shared_ptr<const Node> root_; ///< Shared, as instances point into it.
    std::vector<InstanceGroup> groups_;
    std::vector<const Animation*> animations_;
    std::vector<PlacedLens> cameras_;
    std::vector<PlacedBillboard> billboards_;
    std::vector<Light> lights_;
    std::vector<std::string> variants_;
    bool hasHiddenLights_ = false;
    std::array<InstanceGroup, 2> grounds_;
    ByRole<bool> hasMap_{};
    Bounds bounds_;
    Bounds frame_;
    UnitSpace space_;
    uint64_t triangleCount_ = 0;
    dvec3 facing_{0};
};

/// A batch is one material of one group. Throws InputError if a scene would have too many.
void requireFewBatches(uint64_t batches);

/// The group's own materials: its override, or else its model's.
inline std::span<const Material> materialsOf(const InstanceGroup& group) {
    return group.material ? std::span(group.material.get(), 1) : std::span(group.model->materials());
}

} // namespace shadelab

#include "session/selection.h"

#include <algorithm>

namespace shadelab {
namespace {

std::optional<std::string> firstMaterialOf(const Scene& scene, uint32_t part) {
    for (const InstanceGroup& group : scene.groups()) {
        for (const Instance& instance : group.instances) {
            const PolygonMesh& mesh = group.model->polygons();
            if (part < instance.firstPart || part - instance.firstPart >= mesh.parts.size()) {
                continue;
            }
            for (const Subset& subset : mesh.subsets) {
                if (instance.firstPart + subset.part == part) {
                    return materialsOf(group)[group.material ? 0 : subset.material].name;
                }
            }
        }
    }
    return std::nullopt;
}

} // namespace

void Selection::setScene(std::shared_ptr<const Scene> scene, bool keeps) {
    const std::optional<std::string> name = keeps && index_ ? std::optional(entry()->name) : std::nullopt;
    scene_ = std::move(scene);
    tree_.reset();
    shownFor_.reset();
    if (!name || *index_ >= tree().entries().size() || entry()->name != name) {
        index_.reset();
    }
    material = keeps ? material : std::nullopt;
}

const PartTree& Selection::tree() {
    return tree_ ? *tree_ : tree_.emplace(*scene_);
}

const PartMask& Selection::shownUnder(const PartSettings& settings) {
    if (!shownFor_ || shownFor_->hidden != settings.hidden || shownFor_->only != settings.only) {
        shownFor_ = settings;
        shown_ = tree().shownUnder(settings);
    }
    return shown_;
}

void Selection::selectWithMaterial(size_t entry) {
    index_ = entry;
    material = firstMaterialOf(*scene_, tree().entries()[entry].parts.begin);
}

void Selection::selectPicked(const std::optional<Pick>& pick, bool withMaterial) {
    // The picture may still show the previous document.
    index_ =
        pick && pick->part < tree().partCount() ? std::optional(tree().entryOf(pick->part)) : std::nullopt;
    if (index_ && withMaterial) {
        material = pick->material->name;
    }
}

void Selection::setShown(size_t entry, bool isShown, PartSettings& settings) {
    const PartRange parts = tree().entries()[entry].parts;
    const auto with = [&](const std::vector<std::string>& names, bool value) {
        PartMask mask = tree().maskOf(names);
        std::fill(mask.begin() + parts.begin, mask.begin() + parts.end, value);
        return tree().namesFor(mask);
    };
    settings.hidden = with(settings.hidden, !isShown);
    if (isShown && !settings.only.empty()) {
        settings.only = with(settings.only, true);
    }
}

void Selection::isolate(PartSettings& settings) {
    settings.only = {tree().nameFor(*index_)};
    setShown(*index_, true, settings);
}

std::optional<PartSettings> Selection::partsToOutline(const PartSettings& settings) {
    if (!index_ || tree().partCount() == 1) {
        return std::nullopt;
    }
    PartMask mask = shownUnder(settings);
    std::fill(mask.begin(), mask.begin() + entry()->parts.begin, false);
    std::fill(mask.begin() + entry()->parts.end, mask.end(), false);
    PartSettings outlined{.only = tree().namesFor(mask), .section = settings.section};
    return outlined.only.empty() ? std::nullopt : std::optional(std::move(outlined));
}

} // namespace shadelab

#pragma once

#include "render/view/picking.h"
#include "scene/edits/part_tree.h"

namespace shadelab {

/// The selected part or node, and the selected material.
class Selection {
public:
    /// With `keeps`, the selection stays if the new scene has an entry of the same name in its place.
    void setScene(std::shared_ptr<const Scene> scene, bool keeps);

    /// Made on first use.
    const PartTree& tree();
    /// Which parts these settings show; kept until they change.
    const PartMask& shownUnder(const PartSettings& settings);

    void select(std::optional<size_t> entry) { index_ = entry; }
    /// Selects the entry, and the first material of its first part.
    void selectWithMaterial(size_t entry);
    /// Selects the part that was clicked, or nothing.
    void selectPicked(const std::optional<Pick>& pick, bool withMaterial);
    std::optional<size_t> index() const { return index_; }
    /// Null if nothing is selected.
    const PartTree::Entry* entry() const { return index_ ? &tree_->entries()[*index_] : nullptr; }

    void setShown(size_t entry, bool isShown, PartSettings& settings);
    /// Something must be selected.
    void isolate(PartSettings& settings);
    /// `settings` narrowed to the visible parts of the selection; absent if there are none.
    std::optional<PartSettings> partsToOutline(const PartSettings& settings);

    std::optional<std::string> material; ///< By its name.

private:
    std::shared_ptr<const Scene> scene_;
    std::optional<PartTree> tree_;
    std::optional<PartSettings> shownFor_;
    PartMask shown_;
    std::optional<size_t> index_;
};

} // namespace shadelab

#pragma once

#include "scene/edits/part_tree.h"

namespace shadelab {

/// The part or node, and the material, that the user has chosen, and what can be done with them.
class Selection {
public:
    /// With `keeps`, the entry of the same name stays selected.
    void setScene(std::shared_ptr<const Scene> scene, bool keeps);

    /// Made on first use.
    const PartTree& tree();
    /// Which parts these settings show; kept until they change.
    const PartMask& shownUnder(const PartSettings& settings);

    void select(std::optional<size_t> entry) { index_ = entry; }
    std::optional<size_t> index() const { return index_; }
    /// Null if nothing is selected.
    const PartTree::Entry* entry() const { return index_ ? &tree_->entries()[*index_] : nullptr; }

    void setShown(size_t entry, bool isShown, PartSettings& settings);
    /// Something must be selected.
    void isolate(PartSettings& settings);
    /// `settings` with only what is shown of the selection; absent if that is nothing.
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

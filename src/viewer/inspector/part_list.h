#pragma once

#include "session/selection.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The tree of nodes and parts, with a search. Only the rows in view are laid out.
class PartList {
public:
    void draw(Selection& selection, const PanelContext& context, float mostHeight);

private:
    void listRows(const PartTree& tree);
    void reveal(const PartTree& tree, size_t entry);
    void drawRow(size_t index, Selection& selection, const PanelContext& context);

    const Scene* scene_ = nullptr; ///< Only compared.
    std::string search_;
    std::vector<bool> isFolded_;
    std::vector<uint32_t> rows_; ///< The entries that are listed.
    bool isStale_ = true;
    std::optional<size_t> revealed_;
};

} // namespace shadelab

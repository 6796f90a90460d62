#pragma once

#include "session/check/asset_check.h"
#include "session/comparison.h"
#include "viewer/check/map_card.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The panel's page for the model's faults, its textures and its totals.
class CheckPanel {
public:
    CheckPanel(AssetCheck& check, Comparison& comparison, const Wake& wake)
        : check_(check), comparison_(comparison), map_(wake) {}

    void draw(const PanelContext& context);
    /// The key to the check view's colours, or a texture.
    void drawOverPicture(const Settings& settings, const ui::Rect& picture);
    void closeCard() { map_.close(); }

private:
    void drawFindings(const AssetCheck::Result& result, size_t first, size_t count);
    void drawTextures(const AssetCheck::Result& result, const PanelContext& context);
    void drawOtherModel(const PanelContext& context);

    AssetCheck& check_;
    Comparison& comparison_;
    MapCard map_;
    std::weak_ptr<const AssetCheck::Result> listed_;
    std::optional<size_t> chosen_; ///< Among its findings.
};

} // namespace shadelab

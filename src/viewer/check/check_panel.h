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
    /// Over the picture.
    void drawCard(const ui::Rect& picture) { map_.draw(picture); }
    void closeCard() { map_.close(); }

private:
    void drawFindings(const AssetCheck::Result& result);
    void drawTextures(const AssetCheck::Result& result, const PanelContext& context);
    void drawOtherModel(const PanelContext& context);

    AssetCheck& check_;
    Comparison& comparison_;
    MapCard map_;
    std::weak_ptr<const AssetCheck::Result> listed_;
    std::optional<size_t> chosen_; ///< Among its findings.
};

void askForOtherModel(FileChooser& files, const std::function<void(const std::string&)>& accept);

} // namespace shadelab

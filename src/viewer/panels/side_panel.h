#pragma once

#include "session/brdf_files.h"
#include "session/user_shaders.h"
#include "viewer/check/check_panel.h"
#include "viewer/inspector/model_page.h"
#include "viewer/panels/timing_panel.h"

namespace shadelab {

/// The Shading page has the settings, which scroll, above the timing, which stays in view. The other pages
/// are the model's, its check's and the lesson's.
class SidePanel {
public:
    SidePanel(Selection& selection, Saving& saving, BrdfFiles& brdfs, UserShaders& shaders,
              PreferenceStore& preferences, CheckPanel& check, Lessons& lessons, Comparison& comparison)
        : modelPage_(selection, saving), check_(check), brdfs_(brdfs), shaders_(shaders),
          preferences_(preferences), lessons_(lessons), comparison_(comparison) {}

    /// `context` is null while nothing is open. Returns true if it has only now measured its footer, and must
    /// be laid out again.
    bool draw(const ui::Rect& area, const PanelContext* context, std::span<const Menu> menus,
              const Timing& timing);

private:
    void drawShadingPage(const ui::Rect& area, const PanelContext& context, std::span<const Menu> menus,
                         const Timing& timing);
    void drawGroups(const PanelContext& context);

    ModelPage modelPage_;
    CheckPanel& check_;
    BrdfFiles& brdfs_;
    UserShaders& shaders_;
    PreferenceStore& preferences_;
    Lessons& lessons_;
    Comparison& comparison_;
    const SettingGroup* shownGroup_ = nullptr;
    std::optional<float> timingHeight_; ///< As it was in the last frame.
};

} // namespace shadelab

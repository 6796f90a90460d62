#include "viewer/panels/list_controls.h"

#include "base/unicode.h"
#include "render/view/camera_path.h"
#include "scene/rig.h"
#include "viewer/widgets/number_fields.h"

#include <imgui_stdlib.h>

namespace shadelab {

using ui::em;

void drawMorphSliders(const PanelContext& context) {
    std::map<std::string, double>& given = context.settings.animation.morphs;
    const std::vector<MorphWeight> targets =
        morphTargetsOf(context.shown != nullptr ? *context.shown->scene : context.scene);
    if (!targets.empty()) {
        ui::text("Morph targets", theme::kDimText);
    }
    for (const auto& [name, posed] : targets) {
        const ui::Scope id = ui::withId(name);
        ui::label(ui::elided(printable(name), em(6.2F)), printable(name));
        double weight = given.contains(name) ? given.at(name) : posed;
        if (ui::slider("##weight", &weight, 0, 1, "%.2f")) {
            given[name] = weight;
        }
        ui::tooltip("Its weight. Once you have moved it, the animation no longer does.");
    }
}

void drawNamedViews(const Setting& setting, const PanelContext& context) {
    std::vector<NamedView>& views = context.settings.camera.views;
    ui::text(views.empty() ? "No named views yet" : setting.label, theme::kDimText);
    ui::tooltip(setting.help, "Camera > Keep this view adds one.");
    for (size_t i = 0; i < views.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (ui::button("Go", "Moves the camera there.")) {
            lookThrough(views[i], context.settings);
        }
        ImGui::SameLine();
        if (const ui::Scope disabled = ui::disabledIf(i == 0);
            ui::button("Earlier", "Moves it one place up the camera path.")) {
            std::swap(views[i - 1], views[i]);
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-em(1.6F));
        ImGui::InputText("##name", &views[i].name);
        if (ui::closeButton("Removes this view.")) {
            views.erase(views.begin() + static_cast<ptrdiff_t>(i));
        }
    }
}

} // namespace shadelab

#include "viewer/export_dialog.h"

#include "base/error.h"
#include "lab/comparison.h"
#include "lab/sheet.h"
#include "viewer/desk.h"

namespace shadelab {

namespace {

/// "Nothing", and then each setting that has a list of values and that OpenGL can draw.
std::vector<Choice> possibleAxes() {
    std::vector<Choice> axes = {{"", "Nothing", "One row is enough."}};
    for (const Setting* setting : allSettings()) {
        if (std::holds_alternative<field::Enum>(setting->field) && setting->key != "engine") {
            axes.push_back({setting->key, setting->label, setting->help});
        }
    }
    return axes;
}

} // namespace

void ExportDialog::draw(Desk& desk, const ui::Rect& area) {
    if (!goal_) {
        return;
    }
    const std::vector<Choice> axes = possibleAxes();
    const ui::Scope card = ui::card("export", area.center(), vec2(0.5F), ui::em(22));
    ui::text(goal_ == Goal::Sheet ? "Contact sheet" : "Screenshot at a size", theme::kText,
             theme::Font::Title);
    bool done = ui::closeButton("Closes this and saves nothing.");
    const auto axisRow = [&](const char* name, std::span<const Choice> choices, size_t& chosen) {
        const ui::Scope id = ui::withId(name);
        ui::label(name, "The setting whose values are tried in turn.");
        ui::dropDown(choices, chosen, "The setting whose values are tried in turn.");
    };
    if (goal_ == Goal::Sheet) {
        size_t across = across_ - 1;
        axisRow("Across", std::span(axes).subspan(1), across);
        across_ = across + 1;
        axisRow("Down", axes, down_);
    } else {
        ui::label("Pixels", "The picture's width and height.");
        ImGui::InputInt2("##size", &pictureSize_.x);
        ui::tooltip("The picture's width and height.");
    }
    if (ui::accentButton("Save", "Draws it, and saves it in the screenshot folder.",
                         ImGui::GetContentRegionAvail().x)) {
        try {
            save(desk, axes);
        } catch (const InputError& error) {
            desk.notices.setError(error.what());
        }
        done = true;
    }
    if (done) {
        close();
    }
}

void ExportDialog::save(Desk& desk, std::span<const Choice> axes) const {
    Painter painter([&]() -> raster::Resources& { return desk.easel.resources(); });
    const auto makeShot = [&](const Settings& wanted) {
        if (wanted.engine != Engine::Gl) {
            throw InputError("tracing this would hold up the window; use Copy as command, and run it with "
                             "render or sheet");
        }
        return desk.workspace.shotNow(wanted);
    };
    Settings settings = desk.workspace.settings;
    if (goal_ == Goal::Picture) {
        applyEdit(settings, {"size", {fmt::format("{}x{}", pictureSize_.x, pictureSize_.y)}});
        std::optional<Versus> versus = currentVersus(desk);
        const Image picture = versus ? paintComparison(painter, makeShot, settings, *versus)
                                     : painter.paint(makeShot(settings));
        desk.captures.save(desk, picture, settings, versus);
        return;
    }
    settings.size = kSheetCell;
    SheetPlan plan{desk.workspace.document()->name, settings};
    for (const size_t axis : {across_, down_}) {
        if (axis != 0) {
            const std::vector<std::string_view> values =
                choiceNames(std::get<field::Enum>(findSetting(axes[axis].name).field).choices);
            plan.axes.push_back({std::string(axes[axis].name), {values.begin(), values.end()}});
        }
    }
    desk.captures.save(desk, paintSheet(painter, makeShot, plan), settings, std::nullopt, "-sheet");
}

} // namespace shadelab

#include "viewer/panels/export_dialog.h"

#include "analysis/comparison.h"
#include "analysis/sheet.h"
#include "base/error.h"
#include "image/resample.h"
#include "viewer/viewer_state.h"
#include "viewer/widgets/thumbnails.h"

#include <deque>

namespace shadelab {

namespace {

/// "Nothing", and then each kind of truth.
std::vector<Choice> possibleTruths() {
    std::vector<Choice> truths = std::get<field::Enum>(findSetting("truth").field).choices;
    truths.insert(truths.begin(), {"", "Nothing", "Each cell gives only its cost."});
    return truths;
}

/// "Nothing", and then each setting that has a list of values. Away from the panel, a label such as "Fit"
/// needs its group's title.
std::span<const Choice> possibleAxes() {
    static std::deque<std::string> labels;
    static const std::vector<Choice> kAxes = [] {
        std::vector<Choice> axes = {{"", "Nothing", "One row is enough."}};
        for (const SettingGroup& group : settingGroups()) {
            const std::string prefix =
                &group == settingGroups().data() ? "" : fmt::format("{}: ", group.title);
            for (const Setting& setting : group.settings) {
                if (std::holds_alternative<field::Enum>(setting.field)) {
                    axes.push_back(
                        {setting.key, labels.emplace_back(prefix).append(setting.label), setting.help});
                }
            }
        }
        return axes;
    }();
    return kAxes;
}

} // namespace

void ExportDialog::drawSheet(const ui::Rect& area) {
    const vec2 texels = sheet_->desc().size;
    const vec2 room = glm::max(area.size() - vec2(ui::em(3), ui::em(12)), 1.0F) / texels;
    const vec2 size = glm::round(texels * glm::min(room.x, room.y));
    const ui::Scope card =
        ui::card("sheet", area.center(), vec2(0.5F), size.x + 2 * ImGui::GetStyle().WindowPadding.x);
    ui::text("Contact sheet", theme::kText, theme::Font::Title);
    showsSheet_ = !ui::closeButton("Closes the preview (Esc).");
    ImGui::Image(imguiId(*sheet_), size);
}

void ExportDialog::draw(const ui::Rect& area) {
    if (showsSheet_) {
        drawSheet(area);
    }
    if (!goal_) {
        return;
    }
    const std::span<const Choice> axes = possibleAxes();
    const ui::Scope card = ui::card("export", area.center(), vec2(0.5F), ui::em(25));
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
        axisRow("Across", axes.subspan(1), across);
        across_ = across + 1;
        axisRow("Down", axes, down_);
        constexpr std::string_view kHelp = "Prints under each cell how far it is from this truth.";
        ui::label("Error against", kHelp);
        ui::dropDown(possibleTruths(), truth_, kHelp);
    } else {
        ui::label("Pixels", "The picture's width and height.");
        ImGui::InputInt2("##size", &pictureSize_.x);
        ui::tooltip("The picture's width and height.");
    }
    if (ui::accentButton("Save", "Draws it, and saves it in the screenshot folder.",
                         ImGui::GetContentRegionAvail().x)) {
        asked_ = goal_;
        done = true;
    }
    if (done) {
        close();
    }
}

void ExportDialog::saveIfAsked(ViewerState& viewer, const OfflineRenderer::Supervisor& whileTracing) {
    const std::optional<Goal> goal = std::exchange(asked_, std::nullopt);
    if (!goal) {
        return;
    }
    // Tracing in the background would slow the frames that are timed. It goes on by itself afterwards.
    viewer.comparison.a().background().pauseAndWait();
    viewer.comparison.b().background().pauseAndWait();
    OfflineRenderer renderer([&]() -> GpuResources& { return viewer.comparison.resources(); }, whileTracing);
    try {
        goal == Goal::Picture ? savePicture(viewer, renderer) : saveSheet(viewer, renderer);
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    } catch (const GraphicsError& error) {
        viewer.notices.setError(error.what());
    } catch (const Cancelled&) {
        viewer.notices.toast("Nothing was saved");
    }
}

void ExportDialog::savePicture(ViewerState& viewer, OfflineRenderer& renderer) const {
    const auto makeShot = [&](const Settings& wanted) { return viewer.workspace.shotNow(wanted); };
    const Settings settings = withEdits(viewer.workspace.settings,
                                        {{"size", {fmt::format("{}x{}", pictureSize_.x, pictureSize_.y)}}});
    std::optional<Versus> versus = currentVersus(viewer);
    const Image picture = versus ? renderComparison(renderer, makeShot, settings, *versus)
                                 : renderer.render(makeShot(settings));
    viewer.captures.save(viewer, picture, settings, versus);
}

void ExportDialog::saveSheet(ViewerState& viewer, OfflineRenderer& renderer) {
    const std::span<const Choice> axes = possibleAxes();
    MeasurementPlan plan{viewer.workspace.settings};
    plan.settings.output.size = kSheetCell;
    for (const size_t axis : {across_, down_}) {
        if (axis != 0) {
            const std::vector<std::string_view> values =
                choiceNames(std::get<field::Enum>(findSetting(axes[axis].name).field).choices);
            plan.axes.push_back({std::string(axes[axis].name), {values.begin(), values.end()}});
        }
    }
    if (truth_ != 0) {
        plan.reference = againstTruth();
        plan.reference.push_back({"truth", {std::string(possibleTruths()[truth_].name)}});
    }
    requireSheetFits(plan);
    const auto makeShot = [&](const Settings& wanted) { return viewer.workspace.shotNow(wanted); };
    const Image sheet =
        composeSheet(viewer.workspace.document()->name, plan, measureVariants(renderer, makeShot, plan));
    viewer.captures.save(viewer, sheet, plan.settings, std::nullopt, "-sheet");
    sheet_ = uploadForPanel(
        shrink(sheet, fitWithin(sheet.size(), viewer.window.framebufferSize().x), ColorSpace::Srgb));
    showsSheet_ = true;
}

} // namespace shadelab

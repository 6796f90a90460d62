#include "viewer/panels/export_dialog.h"

#include "viewer/menus/saving.h"
#include "viewer/panels/save_buttons.h"

namespace shadelab {
namespace {

constexpr std::array<Choice, 2> kTurntableFormats = {
    {{".gif", "GIF", "One file that plays anywhere, with 255 colours in each frame."},
     {".png", "Numbered PNGs", "A file for each frame, in full colour."}}};

PictureJob pictureJob(ViewerState& viewer, ivec2 size) {
    Work work = viewer.workspace.work;
    work.settings = atSize(work.settings, size);
    return [&viewer, work](const PictureExport& pictures, const fs::path& path) mutable {
        const Image picture = pictures.draw(work.settings, work.versus);
        viewer.captures.save(viewer, picture,
                             {.settings = work.settings, .versus = work.versus, .path = path});
    };
}

} // namespace

void ExportDialog::draw(ViewerState& viewer, const ui::Rect& area) {
    if (!goal_) {
        return;
    }
    const bool turns = goal_ == Goal::Turntable;
    const ui::Scope card = ui::card("export", area.center(), vec2(0.5F), ui::em(25));
    ui::text(turns ? "Turntable" : "Screenshot at a size", theme::kText, theme::Font::Title);
    bool done = ui::closeButton("Closes this and saves nothing.");
    ui::label("Pixels", "The picture's width and height.");
    ImGui::InputInt2("##size", turns ? &frameSize_.x : &pictureSize_.x);
    ui::tooltip("The picture's width and height.");
    if (turns) {
        ui::label("Frames", "How many pictures make one turn.");
        ImGui::SliderInt("##frames", &frames_, 4, 360, "%d",
                         ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
        ui::label("Format", "");
        ui::segmented(kTurntableFormats, format_, kTurntableFormats.size());
        if (ui::accentButton("Save…", "Asks where, and draws it.", ImGui::GetContentRegionAvail().x)) {
            reportingErrors(viewer, [&] {
                saveTurntable(viewer);
                done = true;
            });
        }
    } else {
        done = drawSaveButtons(viewer, false, [&] { return pictureJob(viewer, pictureSize_); }) || done;
    }
    if (done) {
        close();
    }
}

void ExportDialog::saveTurntable(ViewerState& viewer) const {
    Work work = viewer.workspace.work;
    work.settings = atSize(work.settings, frameSize_);
    const std::string_view extension = kTurntableFormats[format_].name;
    FileBrowser::Request request =
        saveRequest(viewer, "Save the turntable",
                    fmt::format("{}-turntable{}", fileStem(*viewer.workspace.document()), extension));
    request.extensions = {extension};
    request.files = [frames = frames_](const fs::path& path) { return turntableFiles(path, frames); };
    request.accept = [&viewer, work, frames = frames_](const fs::path& path) {
        viewer.exportJob = [=, &viewer](const PictureExport& pictures) {
            pictures.writeTurntable(path, frames, work.settings, work.versus);
            viewer.notices.toast("Saved " + toString(turntableFiles(path, frames).front()));
        };
    };
    viewer.browser.open(std::move(request));
}

} // namespace shadelab

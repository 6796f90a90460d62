#include "viewer/panels/export_dialog.h"

#include "viewer/widgets/number_fields.h"

namespace shadelab {

bool drawSaveButtons(bool savesCopy, Notices& notices, const std::function<void(bool asksName)>& save) {
    const float half = (ui::widthLeft() - ImGui::GetStyle().ItemSpacing.x) / 2;
    const bool saves =
        ui::accentButton(savesCopy ? "Save a copy" : "Save",
                         "Draws it, and saves it under a new name in the screenshot folder.", half);
    ImGui::SameLine();
    const bool asksName = ui::button("Save as…", "Asks where, and draws it.", half);
    return (saves || asksName) && notices.attempt([&] { save(asksName); });
}

void ExportDialog::draw(Exports& exports, Notices& notices, const ui::Rect& area) {
    constexpr std::array<Choice, 4> kFormats = {
        {{".gif", "GIF", "One file that plays anywhere, with 255 colours in each frame."},
         {".mp4", "MP4", "A video that plays anywhere. It needs the program ffmpeg."},
         {".webm", "WebM",
          "A video for the web, which can have a transparent background. It needs the program ffmpeg."},
         {".png", "PNGs", "A numbered file for each frame, in full colour."}}};
    constexpr std::array kTitles = {"Screenshot at a size", "Turntable", "Camera path", "Animation"};
    if (!goal_) {
        return;
    }
    const bool moves = goal_ != Goal::Picture;
    const Movie::Kind kind = goal_ == Goal::CameraPath  ? Movie::Kind::CameraPath
                             : goal_ == Goal::Animation ? Movie::Kind::Animation
                                                        : Movie::Kind::Turntable;
    const ui::Scope card = ui::card("export", area.center(), vec2(0.5F), ui::em(25));
    ui::text(kTitles[static_cast<size_t>(*goal_)], theme::kText, theme::Font::Title);
    bool done = ui::closeButton("Closes this and saves nothing.");
    ui::label("Pixels", "The picture's width and height.");
    ImGui::InputInt2("##size", moves ? &frameSize_.x : &pictureSize_.x);
    ui::tooltip("The picture's width and height.");
    if (moves) {
        ui::label("Frames", "How many pictures it is made of.");
        ui::slider("##frames", &frames_, 4, 360, "%d",
                   ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
        ui::label("Format", "");
        ui::segmented(kFormats, format_);
        done |=
            ui::accentButton("Save…", "Asks where, and draws it.", ui::widthLeft()) && notices.attempt([&] {
                exports.saveMovie(frameSize_, {kind, frames_}, kFormats[format_].name);
            });
    } else {
        done |= drawSaveButtons(exports.isOpenAlready(false), notices,
                                [&](bool asksName) { exports.savePicture(pictureSize_, asksName); });
    }
    if (done) {
        close();
    }
}

} // namespace shadelab

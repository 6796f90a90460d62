#include "viewer/panels/save_buttons.h"

#include "viewer/menus/saving.h"

namespace shadelab {
namespace {

bool isOpenAlready(const Document& document, bool isSheet) {
    return document.isScreenshot() && document.sheet.has_value() == isSheet;
}

void askForPictureName(ViewerState& viewer, bool isSheet, std::function<void(const fs::path&)> accept) {
    const Document& document = *viewer.workspace.document();
    FileBrowser::Request request = saveRequest(viewer, isSheet ? "Save the sheet" : "Save the picture",
                                               isOpenAlready(document, isSheet)
                                                   ? document.name
                                                   : fileStem(document) + (isSheet ? "-sheet.png" : ".png"));
    request.extensions = {".png"};
    request.accept = std::move(accept);
    viewer.browser.open(std::move(request));
}

} // namespace

Settings atSize(Settings settings, ivec2 size) {
    resize(settings, withEdits({}, {{"size", {fmt::format("{}x{}", size.x, size.y)}}}).output.size);
    return settings;
}

bool drawSaveButtons(ViewerState& viewer, bool isSheet, const std::function<PictureJob()>& makeJob) {
    const float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    const bool saves =
        ui::accentButton(isOpenAlready(*viewer.workspace.document(), isSheet) ? "Save a copy" : "Save",
                         "Draws it, and saves it under a new name in the screenshot folder.", half);
    ImGui::SameLine();
    const bool asks = ui::button("Save as…", "Asks where, and draws it.", half);
    if (!saves && !asks) {
        return false;
    }
    bool isMade = false;
    reportingErrors(viewer, [&] {
        const auto start = [&viewer, job = makeJob()](const fs::path& path) {
            viewer.exportJob = [=](const PictureExport& pictures) { job(pictures, path); };
        };
        asks ? askForPictureName(viewer, isSheet, start) : start({});
        isMade = true;
    });
    return isMade;
}

} // namespace shadelab

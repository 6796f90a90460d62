#include "session/brdf_files.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/report.h"
#include "base/unicode.h"
#include "session/files/folder_listing.h"

namespace shadelab {

void BrdfFiles::use(const std::string& name) {
    const Settings before = editor_.settingsOfSide();
    Settings after = withEdits(before, {{"brdf", {name}}, {"brdf-param", {"none"}}});
    if (before.overlays.diagram.hasFigure()) { // A figure has no surface to show a lighting model on.
        after.overlays.diagram = {};
        if (const Document* document = workspace_.document();
            document != nullptr && document->scene->triangleCount() == 0) {
            workspace_.open(std::string(kDefaultSource));
            forNextDocument_ = name;
            return;
        }
    }
    applyChange(workspace_.work(), before, after, editor_.side == Side::Auto ? Side::B : editor_.side);
    tools_.page = Page::Shading;
}

void BrdfFiles::noteOpened() {
    if (const std::optional<std::string> name = std::exchange(forNextDocument_, {})) {
        notices_.attempt([&] { use(*name); });
    }
}

void BrdfFiles::create(const TextEditor& textEditor) {
    notices_.attempt([&] {
        const fs::path path = copyBuiltIn("");
        // A lesson about another topic would mix its own difference into the comparison.
        if (lessons_.shown() != nullptr && workspace_.work().settings.lighting.model != Lighting::File) {
            comparison_.end();
        }
        use(toString(path));
        lessons_.close(); // Its text and its buttons are about another model.
        openForEditing(textEditor, path, notices_);
    });
}

void BrdfFiles::edit(const TextEditor& textEditor) {
    notices_.attempt([&] {
        std::string& name = editor_.settings.lighting.brdf;
        name = name.empty() || isBuiltInBrdf(name) ? toString(copyBuiltIn(name)) : name;
        openForEditing(textEditor, toPath(name), notices_);
    });
}

fs::path BrdfFiles::copyBuiltIn(const std::string& name) const {
    const std::string text = readFile(brdfPath(name), limits::kBrdfBytes);
    const std::string stem = name.empty() || name == builtInBrdfs().front().name ? "lighting" : name;
    try {
        return writeNumberedFile(toPath(workspace_.work().settings.output.screenshotDir), stem, ".brdf",
                                 text);
    } catch (const InputError&) {
        return writeNumberedFile(homeFolder(), stem, ".brdf", text);
    }
}

void BrdfFiles::compareWithGgx() {
    comparison_.compareWith({{"lighting", {"ggx"}}});
    comparison_.setLayout(Layout::SideBySide);
}

void BrdfFiles::update() {
    LightingSettings& lighting = editor_.settings.lighting;
    if (lighting.model != Lighting::File) {
        return;
    }
    if (!lighting.brdf.empty() && !isBuiltInBrdf(lighting.brdf)) {
        std::erase(recent_, lighting.brdf);
        recent_.push_back(lighting.brdf);
    } else if (lighting.brdf.empty() && editor_.unedited().lighting.model != Lighting::File &&
               !recent_.empty()) {
        lighting.brdf = recent_.back();
    }
}

std::vector<std::string> BrdfFiles::faults() {
    const Work& work = workspace_.work();
    BrdfLibrary& library = workspace_.brdfs();
    std::vector<std::string> faults;
    std::vector<std::string> shown;
    for (const Settings& side : {work.settings, sideA(work).value_or(Settings())}) {
        const std::string fault = library.faultOf(side.lighting);
        if (fault.empty() || std::count(faults.begin(), faults.end(), fault) > 0) {
            continue;
        }
        if (std::count(printedFaults_.begin(), printedFaults_.end(), fault) == 0) {
            reportError(fault);
        }
        faults.push_back(fault);
        shown.push_back(printable(fault) + (library.modelFor(side.lighting)
                                                ? "\nThe last version that compiled is drawing meanwhile."
                                                : "\nA matte grey is drawing meanwhile."));
    }
    printedFaults_ = std::move(faults);
    return shown;
}

} // namespace shadelab

#include "viewer/lighting/brdf_check.h"

#include "base/report.h"
#include "base/unicode.h"
#include "measure/lighting/invalid_pixels.h"
#include "viewer/viewer_state.h"

namespace shadelab {

std::vector<std::string> BrdfCheck::faults(ViewerState& viewer) {
    const Work& work = viewer.workspace.work;
    BrdfLibrary& brdfs = viewer.workspace.brdfs();
    std::vector<std::string> faults;
    std::vector<std::string> shown;
    for (const Settings& side : {work.settings, sideA(work).value_or(Settings())}) {
        const std::string fault = brdfs.faultOf(side.lighting);
        if (fault.empty() || std::count(faults.begin(), faults.end(), fault) > 0) {
            continue;
        }
        if (std::count(faults_.begin(), faults_.end(), fault) == 0) {
            reportError(fault);
        }
        faults.push_back(fault);
        shown.push_back(printable(fault) + (brdfs.modelFor(side.lighting)
                                                ? "\nThe last version that compiled is drawing meanwhile."
                                                : "\nA matte grey is drawing meanwhile."));
    }
    faults_ = std::move(faults);
    return shown;
}

void BrdfCheck::update(ViewerState& viewer) {
    ComparisonView& comparison = viewer.comparison;
    std::vector<Shot> shots;
    for (const Shot* shot :
         {comparison.b().shot(), sideA(viewer.workspace.work) ? comparison.a().shot() : nullptr}) {
        if (shot != nullptr && shot->brdf) {
            shots.push_back(*shot);
        }
    }
    if (std::exchange(checked_, shots) == shots) {
        return;
    }
    std::vector<std::string> warnings;
    for (const Shot& shot : shots) {
        warnings.push_back(
            describeInvalidPixels(shot, [&]() -> GpuResources& { return comparison.resources(); }));
        // The sides of a comparison share their parameters, whatever their files.
        for (const auto& entry : misfitParams(
                 shot.brdf->file(), shots.size() == 1 ? shot.settings.lighting.brdfParams : BrdfParams())) {
            warnings.push_back(printable(entry.second));
        }
    }
    std::erase(warnings, "");
    warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
    if (warnings_.empty()) { // The count changes with every move of the camera.
        std::for_each(warnings.begin(), warnings.end(), reportWarning);
    }
    warnings_ = std::move(warnings);
}

} // namespace shadelab

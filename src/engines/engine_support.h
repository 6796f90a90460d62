#pragma once

#include "engines/engine_list.h"
#include "render/view/camera.h"

namespace shadelab {

/// The names of the engines that honour a setting.
std::vector<std::string_view> enginesHonouring(const Setting& setting);

bool isHonoured(const Setting& setting, const Settings& settings);

/// True if a user's shader draws the surfaces.
inline bool runsShader(const Settings& settings) {
    return asksForShader(settings) && engineOf(settings).has(Feature::UserShaders);
}

/// Says why the settings' engine can do nothing with a setting, whatever its value; empty if it can.
std::string whyEngineIgnores(const Setting& setting, const Settings& settings);

/// One sentence for each choice that the engine will not honour. Defaults, and values that `unasked` has too,
/// pass in silence.
std::vector<std::string> engineWarnings(const Settings& settings, const Settings& unasked);

/// The settings as their engine draws them: each value that it cannot show is replaced by the nearest that it
/// can.
Settings asDrawn(Settings settings);

/// The settings that draw the truth about the same subject. Two that differ only in technique give the same.
Settings truthOf(Settings settings);

/// If the engine needs fixed lights, fixes those that follow the camera where they are. True if there were
/// any.
bool fixLightsIfNeeded(Settings& settings, const Camera& camera);

/// "llvmpipe (LLVM 15.0.6, 256 bits)" or "Embree on the CPU".
std::string rendererName(const Settings& settings);

} // namespace shadelab

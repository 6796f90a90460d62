#pragma once

#include "settings/setting.h"

/// When a setting applies. A row that names `unless::lit` is unused unless the scene is lit; each
/// function returns the reason that the panel shows, or null.
namespace shadelab::unless {

const char* showingLight(const Settings& settings, const Scene& scene);
const char* lit(const Settings& settings, const Scene& scene);
const char* phongOrBlinn(const Settings& settings, const Scene& scene);
const char* usingVertexNormals(const Settings& settings, const Scene& scene);
const char* usingCreaseAngle(const Settings& settings, const Scene& scene);
const char* freeForm(const Settings& settings, const Scene& scene);
const char* polygonal(const Settings& settings, const Scene& scene);
const char* replaying(const Settings& settings, const Scene& scene);
const char* hidingSurfaces(const Settings& settings, const Scene& scene);

const char* shaded(const Settings& settings, const Scene& scene);
const char* textured(const Settings& settings, const Scene& scene);
const char* usingHeights(const Settings& settings, const Scene& scene);
const char* usingNormalMap(const Settings& settings, const Scene& scene);
const char* marchingRelief(const Settings& settings, const Scene& scene);
const char* shadowing(const Settings& settings, const Scene& scene);
const char* mappingShadows(const Settings& settings, const Scene& scene);
const char* fittingShadows(const Settings& settings, const Scene& scene);
const char* groundShows(const Settings& settings, const Scene& scene);
const char* hasEnvironment(const Settings& settings, const Scene& scene);
const char* usingEnvironment(const Settings& settings, const Scene& scene);
const char* skyShows(const Settings& settings, const Scene& scene);
const char* backgroundShows(const Settings& settings, const Scene& scene);
const char* mixing(const Settings& settings, const Scene& scene);
const char* refracting(const Settings& settings, const Scene& scene);
const char* reflecting(const Settings& settings, const Scene& scene);
const char* seeThrough(const Settings& settings, const Scene& scene);
const char* supersampling(const Settings& settings, const Scene& scene);

const char* castingShadows(const Settings& settings, const Scene& scene);
const char* softeningShadows(const Settings& settings, const Scene& scene);

} // namespace shadelab::unless

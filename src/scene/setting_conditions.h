#pragma once

#include "scene/setting.h"

/// When a setting applies. A row that names `unless::lit` is unused unless the scene is lit; each
/// function returns the reason that the panel shows, or null.
namespace shadelab::unless {

const char* showingLight(const Settings& settings, const Scene& scene);
const char* lit(const Settings& settings, const Scene& scene);
const char* phongOrBlinn(const Settings& settings, const Scene& scene);
const char* usingVertexNormals(const Settings& settings, const Scene& scene);
const char* usingCreaseAngle(const Settings& settings, const Scene& scene);
const char* hidingSurfaces(const Settings& settings, const Scene& scene);

} // namespace shadelab::unless

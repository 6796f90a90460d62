#pragma once

#include "settings/setting.h"

/// When a setting applies. A row that names `unless::lit` is unused unless the scene is lit; each
/// function returns the reason that the panel shows, or null.
namespace shadelab::unless {

const char* showingLight(const Settings& settings, const SceneSummary& scene);
const char* lit(const Settings& settings, const SceneSummary& scene);
const char* normalizing(const Settings& settings, const SceneSummary& scene);
const char* usingMicrofacets(const Settings& settings, const SceneSummary& scene);
const char* usingVertexNormals(const Settings& settings, const SceneSummary& scene);
const char* usingCreaseAngle(const Settings& settings, const SceneSummary& scene);
const char* averagingNormals(const Settings& settings, const SceneSummary& scene);
const char* freeForm(const Settings& settings, const SceneSummary& scene);
const char* tessellated(const Settings& settings, const SceneSummary& scene);
const char* polygonal(const Settings& settings, const SceneSummary& scene);
const char* replaying(const Settings& settings, const SceneSummary& scene);
const char* hidingSurfaces(const Settings& settings, const SceneSummary& scene);
const char* testingDepth(const Settings& settings, const SceneSummary& scene);

const char* shaded(const Settings& settings, const SceneSummary& scene);
const char* textured(const Settings& settings, const SceneSummary& scene);
const char* usingHeights(const Settings& settings, const SceneSummary& scene);
const char* usingNormalMap(const Settings& settings, const SceneSummary& scene);
const char* marchingRelief(const Settings& settings, const SceneSummary& scene);
const char* shadowing(const Settings& settings, const SceneSummary& scene);
const char* mappingShadows(const Settings& settings, const SceneSummary& scene);
const char* fittingShadows(const Settings& settings, const SceneSummary& scene);
const char* groundShows(const Settings& settings, const SceneSummary& scene);
const char* hasEnvironment(const Settings& settings, const SceneSummary& scene);
const char* usingEnvironment(const Settings& settings, const SceneSummary& scene);
const char* skyShows(const Settings& settings, const SceneSummary& scene);
const char* backgroundShows(const Settings& settings, const SceneSummary& scene);
const char* foggy(const Settings& settings, const SceneSummary& scene);
const char* mixing(const Settings& settings, const SceneSummary& scene);
const char* refracting(const Settings& settings, const SceneSummary& scene);
const char* reflecting(const Settings& settings, const SceneSummary& scene);
const char* seeThrough(const Settings& settings, const SceneSummary& scene);
const char* supersampling(const Settings& settings, const SceneSummary& scene);
const char* oneFrame(const Settings& settings, const SceneSummary& scene);
const char* keepingHistory(const Settings& settings, const SceneSummary& scene);
const char* usingAmbient(const Settings& settings, const SceneSummary& scene);
const char* occluding(const Settings& settings, const SceneSummary& scene);
const char* occludingOnScreen(const Settings& settings, const SceneSummary& scene);

const char* gridShows(const Settings& settings, const SceneSummary& scene);
const char* observing(const Settings& settings, const SceneSummary& scene);
const char* throughCamera(const Settings& settings, const SceneSummary& scene);
const char* hasAnimations(const Settings& settings, const SceneSummary& scene);
const char* animated(const Settings& settings, const SceneSummary& scene);
const char* posed(const Settings& settings, const SceneSummary& scene);
const char* hasCameras(const Settings& settings, const SceneSummary& scene);

} // namespace shadelab::unless

#pragma once

#include "material/map_role.h"

#include <map>
#include <string>
#include <vector>

namespace shadelab {

/// What decides whether a setting applies, besides the other settings. It describes the scene as those make
/// it: with their material, maps and lighting model.
struct SceneSummary {
    bool hasFaces = false;
    bool hasPolygons = false;
    bool hasFreeForm = false;
    bool hasSolids = false;
    bool lacksNormals = false;
    bool needsCreaseAngle = false;
    bool hasMirrorsOrGlass = false;
    bool hasTransparency = false;
    bool hasGloss = false;   ///< Some opaque material may be smooth enough to mirror the scene.
    bool isLit = false;      ///< Some material's lighting model uses light.
    bool isAllUnlit = false; ///< Every material says itself that it is, whatever the setting.
    bool hasSkin = false;
    bool hasMorphTargets = false;
    bool hasMicrofacets = false;
    bool canNormalize = false; ///< Some material's lighting model has a highlight to normalise.
    Lobes lobes;               ///< Those that some material has, and its lighting model can draw.
    ByRole<bool> hasMap{};
    std::vector<std::string> animations;
    double mapSeconds = 0; ///< How long its longest moving map plays. Only a shot knows.
    std::vector<std::string> cameras;
    std::vector<std::string> variants;
    std::map<std::string_view, int> materialsByLighting; ///< By the label of their lighting model.
};

} // namespace shadelab

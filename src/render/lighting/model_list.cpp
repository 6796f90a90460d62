#include "render/lighting/lighting_model.h"

#include <algorithm>
#include <array>

namespace shadelab {

// Each is defined in its own file.
const LightingModel& unlitModel();
const LightingModel& lambertModel();
const LightingModel& phongModel();
const LightingModel& blinnModel();
const LightingModel& cookTorranceModel();
const LightingModel& ggxModel();
const LightingModel& toonModel();
const LightingModel& orenNayarModel();
const LightingModel& fileModel();

namespace {

/// In the order in which the panel shows them.
constexpr std::array kModels = {
    unlitModel, lambertModel, phongModel,     blinnModel, cookTorranceModel,
    ggxModel,   toonModel,    orenNayarModel, fileModel,
};

/// The models' ids follow that of `auto`.
LightingId idOf(const LightingModel& (*model)()) {
    return static_cast<LightingId>(1 + std::find(kModels.begin(), kModels.end(), model) - kModels.begin());
}

} // namespace

std::vector<Choice> lightingChoices() {
    std::vector<Choice> choices = {
        {"auto", "Auto",
         "GGX for a material that was authored with roughness or metalness, and Blinn for any other."}};
    for (const auto model : kModels) {
        choices.push_back(model().traits.choice);
    }
    return choices;
}

const LightingModel& lightingModel(LightingId id, bool isPhysicallyBased) {
    if (id == kAutoLighting) {
        return isPhysicallyBased ? ggxModel() : blinnModel();
    }
    return kModels[static_cast<size_t>(id) - 1]();
}

LightingId classicLighting() {
    return idOf(blinnModel);
}

LightingId noLighting() {
    return idOf(unlitModel);
}

LightingId fileLighting() {
    return idOf(fileModel);
}

LightingId matteLighting() {
    return idOf(lambertModel);
}

} // namespace shadelab

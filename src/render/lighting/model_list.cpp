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

namespace {

/// In the order in which the panel shows them.
constexpr std::array kModels = {
    unlitModel, lambertModel, phongModel, blinnModel, cookTorranceModel, ggxModel, toonModel, orenNayarModel,
};

LightingId idOf(const LightingModel& (*model)()) {
    return static_cast<LightingId>(std::find(kModels.begin(), kModels.end(), model) - kModels.begin());
}

} // namespace

std::vector<Choice> lightingChoices() {
    std::vector<Choice> choices(kModels.size());
    std::transform(kModels.begin(), kModels.end(), choices.begin(),
                   [](auto model) { return model().traits.choice; });
    return choices;
}

const LightingModel& lightingModel(LightingId id) {
    return kModels[static_cast<size_t>(id)]();
}

LightingId defaultLighting() {
    return idOf(blinnModel);
}

LightingId noLighting() {
    return idOf(unlitModel);
}

LightingId matteLighting() {
    return idOf(lambertModel);
}

} // namespace shadelab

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

} // namespace

const LightingModel& lightingModel(Lighting id, bool isPhysicallyBased) {
    if (id == Lighting::Auto) {
        return isPhysicallyBased ? ggxModel() : blinnModel();
    }
    return kModels[static_cast<size_t>(id) - 1]();
}

} // namespace shadelab

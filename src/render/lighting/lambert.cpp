// Lambert 1760, "Photometria".

#include "render/lighting/lighting_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

class Lambert final : public LightingModel {
public:
    Lambert() : LightingModel({.id = Lighting::Lambert}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        return {.diffuse = in.diffuse * glm::dot(in.n, l)};
    }

    SpecularLobe lobe(const BrdfInput& /*in*/) const override { return {}; }

    Equations explain(const BrdfInput& /*in*/, const vec3& /*l*/,
                      const ReflectionWeights& weights) const override {
        return {fmt::format("N·L {:.3f}", weights.diffuse), "0, as Lambert has no highlight"};
    }
};

} // namespace

const LightingModel& lambertModel() {
    static const Lambert model;
    return model;
}

} // namespace shadelab

// No lighting at all: a surface shows its albedo.

#include "render/lighting/lighting_model.h"

namespace shadelab {
namespace {

class Unlit final : public LightingModel {
public:
    Unlit() : LightingModel({.id = Lighting::Unlit, .isLit = false}) {}

    Reflection evaluate(const BrdfInput& /*in*/, const vec3& /*l*/) const override { return {}; }

    SpecularLobe lobe(const BrdfInput& /*in*/) const override { return {}; }

    Equations explain(const BrdfInput& /*in*/, const vec3& /*l*/,
                      const ReflectionWeights& /*weights*/) const override {
        return {"0", "0"};
    }
};

} // namespace

const LightingModel& unlitModel() {
    static const Unlit model;
    return model;
}

} // namespace shadelab

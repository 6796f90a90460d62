#include "shading/energy_table.h"

#include "base/parallel.h"
#include "shading/lighting_model.h"
#include "shading/lobe_set.h"

namespace shadelab {
namespace {

float squareAt(int index) {
    const float root = static_cast<float>(index) / (EnergyTable::kSide - 1);
    return root * root;
}

vec3 reflectedOnce(const LightingModel& model, float cosine, float alpha) {
    BrdfInput in = inputSeenFrom({std::sqrt(1 - cosine * cosine), 0, cosine});
    in.specular = {1, 0, 0};
    in.alpha = alpha;
    in.grazing = 1;
    vec3 sum(0);
    for (const LobeSet::Sample& sample : LobeSet({{vec2(alpha), 1}}).quadrature(in.V, 1024)) {
        sum += model.evaluate(in, sample.direction).specular * (sample.solidAngle / kPiF);
    }
    return {sum.r, sum.g, 0};
}

} // namespace

EnergyTable::EnergyTable(const LightingModel& model) : entries_(size_t{kSide} * kSide) {
    constexpr int kSteps = 256;
    parallelFor(kSide * kSide, 16, [&](int i) {
        entries_[i] =
            reflectedOnce(model, glm::max(squareAt(i % kSide), 1e-3F), glm::max(squareAt(i / kSide), 0.002F));
    });
    Image image(ivec2(kSide), 3, SampleType::Float);
    for (int row = 0; row < kSide; ++row) {
        float mean = 0;
        for (int step = 0; step < kSteps; ++step) { // Even steps in its square weigh the cosine by itself.
            mean +=
                glm::min(at(std::sqrt((static_cast<float>(step) + 0.5F) / kSteps), squareAt(row)).x, 1.0F) /
                kSteps;
        }
        for (int column = 0; column < kSide; ++column) {
            vec3& entry = entries_[row * kSide + column];
            entry.z = mean;
            image.set(column, kSide - 1 - row, vec4(entry, 1));
        }
    }
    texture_ = std::make_shared<const Texture>(fs::path(), std::make_shared<const Image>(std::move(image)),
                                               ColorSpace::Linear);
}

vec3 EnergyTable::at(float cosine, float alpha) const {
    const vec2 place = glm::sqrt(glm::clamp(vec2(cosine, alpha), 0.0F, 1.0F)) * float{kSide - 1};
    const ivec2 low = glm::clamp(ivec2(place), 0, kSide - 2);
    const vec2 t = place - vec2(low);
    const vec3* first = &entries_[low.y * kSide + low.x];
    return glm::mix(glm::mix(first[0], first[1], t.x), glm::mix(first[kSide], first[kSide + 1], t.x), t.y);
}

vec3 shared::singleScatterAlbedo(EnergyTableRef table, float cosine, float alpha) {
    return table->at(cosine, alpha);
}

} // namespace shadelab

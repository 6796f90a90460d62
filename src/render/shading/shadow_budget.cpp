#include "render/shading/shadow_budget.h"

#include "base/algorithm.h"
#include "render/shading/shadow_fit.h"

namespace shadelab {

double importanceOf(const Light& light) {
    const double brightness = light.color.r + light.color.g + light.color.b;
    if (!light.hasPosition()) {
        return brightness;
    }
    // The scene spans about -1 to 1.
    const double outside = glm::max(glm::length(light.position) - 1, 0.0);
    const double reach = light.isBounded() ? glm::clamp(light.range - outside, 0.0, 1.0) : 1;
    const double distance = outside + reach / 2;
    const double beam = light.type == LightType::Spot ? (1 - std::cos(glm::radians(light.cone.y))) / 2 : 1;
    const double litShare = glm::min(reach * reach * beam * (1 + 4 * outside * outside), 1.0);
    return brightness * litShare /
           glm::max(glm::dot(light.attenuation, dvec3(1, distance, distance * distance)), 1e-30);
}

std::vector<size_t> shadowedLights(std::span<const Light> lights, const Settings& settings) {
    std::vector<std::pair<double, size_t>> ranked;
    for (size_t i = 0; i < lights.size() && settings.shadows.filter != Shadows::Off; ++i) {
        if (lights[i].castsShadow) {
            ranked.emplace_back(-importanceOf(lights[i]), i);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    // A projector is a main light, with a shadow or without.
    size_t places =
        kMostMainLights - countIf(lights, [](const Light& light) { return !light.image.empty(); });
    int maps = settings.shadows.filter == Shadows::Volume ? kMostShadowMaps : settings.shadows.budget;
    std::vector<size_t> chosen;
    for (const auto& [rank, number] : ranked) {
        const size_t place = lights[number].image.empty() ? 1 : 0;
        if (const int cost = mostShadowViews(lights[number], settings.shadows.fit);
            cost <= maps && place <= places) {
            maps -= cost;
            places -= place;
            chosen.push_back(number);
        }
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

} // namespace shadelab

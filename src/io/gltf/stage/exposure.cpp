#include "io/gltf/stage/exposure.h"

#include "base/algorithm.h"

namespace shadelab::gltf {

namespace {

/// Blender writes so many lumens for each watt, which is meant for a camera that adapts.
constexpr double kLumensPerWatt = 683;

/// What a white surface shows under the brightest light.
struct LightLevels {
    double atRim = 0;    ///< No nearer to it than the scene's radius.
    double atCenter = 0; ///< In the middle of the scene, or on the nearest wall if the light hangs there.
};

/// The brightest that each animated light gets, by its number.
std::map<size_t, double> animatedPeaks(std::span<const Animation> animations) {
    constexpr int kSteps = 32;
    std::map<size_t, double> peaks;
    for (const Animation& animation : animations) {
        for (const auto& [index, animator] : animation.lights) {
            for (int step = 0; step <= kSteps; ++step) {
                Light light;
                animator(light, animation.seconds * step / kSteps);
                peaks[index] = glm::max(peaks[index], maxComponent(light.color));
            }
        }
    }
    return peaks;
}

LightLevels levelsOf(const Node& file, std::span<const Animation> animations, const Bounds& bounds) {
    const bool mayAppear = anyOf(animations, &Animation::changesVisibility);
    const double nearestWall = glm::max(-maxComponent(-bounds.extent()) / 2, bounds.radius() / 20);
    std::map<size_t, double> peaks = animatedPeaks(animations);
    LightLevels levels;
    forEachNode(file, [&](const Node& node, const NodePlace& place) {
        if (!node.light || !(place.isVisible || mayAppear)) {
            return;
        }
        const double strength = glm::max(maxComponent(node.light->color), peaks[node.lightNumber]);
        const auto levelBeyond = [&](double nearest) {
            const double distance =
                glm::max(glm::distance(dvec3(place.toWorld[3]), bounds.center()), nearest);
            return node.light->hasPosition() ? strength / (distance * distance) : strength;
        };
        levels.atRim = glm::max(levels.atRim, levelBeyond(bounds.radius()));
        levels.atCenter = glm::max(levels.atCenter, levelBeyond(nearestWall));
    });
    return levels;
}

/// Dividing by 683 gives Blender's own picture, and is kept to wherever that can be seen.
double divisorFor(const LightLevels& levels, bool isFromBlender) {
    constexpr double kBlinding = 30;
    constexpr double kBright = 3;
    constexpr double kWellLit = 0.8;
    constexpr double kDark = 0.1;
    const bool isOff = isFromBlender
                           ? levels.atCenter > kBright || (levels.atCenter < kDark && levels.atCenter > 1e-9)
                           : levels.atRim > kBlinding;
    return isOff ? glm::max(glm::min(kLumensPerWatt, levels.atCenter / kWellLit), levels.atRim / kBright) : 1;
}

void divideLights(Node& file, std::span<Animation> animations, double divisor) {
    forEachNode(file, [&](Node& node, const NodePlace&) {
        if (node.light) {
            Light light = *node.light;
            light.color = glm::min(light.color / divisor, 1e9);
            node.light = std::make_shared<const Light>(light);
        }
    });
    for (Animation& animation : animations) {
        for (auto& entry : animation.lights) {
            entry.second = [authored = entry.second, divisor](Light& light, double time) {
                authored(light, time);
                light.color = glm::min(light.color / divisor, 1e9);
            };
        }
    }
}

} // namespace

void exposeLights(Node& file, std::vector<Animation>& animations, const Bounds& bounds, const Asset& asset) {
    const Json& generator = member(member(asset.json(), "asset"), "generator");
    const bool isFromBlender =
        generator.is_string() && generator.get<std::string>().find("Blender") != std::string::npos;
    const double divisor = divisorFor(levelsOf(file, animations, bounds), isFromBlender);
    if (divisor == 1) {
        return;
    }
    Warnings& warnings = asset.context().warnings;
    divisor > 1
        ? warnings.add(asset.where(), "its lights would blind, and were all divided by {:.0f}", divisor)
        : warnings.add(asset.where(), "its lights would not show, and were all multiplied by {:.0f}",
                       1 / divisor);
    divideLights(file, animations, divisor);
}

} // namespace shadelab::gltf

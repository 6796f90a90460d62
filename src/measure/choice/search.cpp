#include "measure/choice/search.h"

#include "base/algorithm.h"
#include "render/scene_summary.h"

namespace shadelab {
namespace {

constexpr size_t kMostVariants = 36;

/// Those that usually change the error most come first, and their values go from cheap to costly.
const std::vector<Axis>& searchedAxes() {
    static const std::vector<Axis> axes = {{"shadows", {"off", "hard", "pcf", "pcss"}},
                                           {"ao", {"off", "ssao", "gtao", "sampled"}},
                                           {"bounce", {"off", "bundles"}},
                                           {"aa", {"off", "fxaa", "msaa"}},
                                           {"accumulate", {"1", "4", "16", "64"}},
                                           {"relief", {"none", "normal", "parallax-occlusion"}},
                                           {"env-dynamic", {"off", "on"}},
                                           {"texture-filter", {"bilinear", "auto", "anisotropic"}},
                                           {"shadow-size", {"512", "2048"}},
                                           {"shading", {"gouraud", "phong"}}};
    return axes;
}

double framesIn(const Settings& settings) {
    return std::max(settings.engine.frames, 1);
}

} // namespace

TechniqueSearch::TechniqueSearch(Settings given, const Scene& scene, double budgetMs)
    : given_(std::move(given)), scene_(summarize(scene, given_)), budgetMs_(budgetMs) {}

bool TechniqueSearch::matters(const Axis& axis, const Settings& settings) const {
    if (axis.key == "relief") {
        return scene_.hasMap[MapRole::Height] || scene_.hasMap[MapRole::Normal];
    }
    if (axis.key == "shadows" && noneOf(settings.lighting.lights, &Light::castsShadow)) {
        return false;
    }
    const WhyUnused whyUnused = findSetting(axis.key).whyUnused;
    return whyUnused == nullptr || whyUnused(settings, scene_) == nullptr;
}

std::vector<Settings> TechniqueSearch::neighboursOf(const Settings& settings) const {
    std::vector<Settings> neighbours;
    // Each technique gets its turn before any gets a second.
    for (size_t rank = 0; rank < 4; ++rank) {
        for (const Axis& axis : searchedAxes()) {
            const std::string own = formatSetting(settings, findSetting(axis.key)).front();
            std::vector<std::string> others = axis.values;
            // Costlier values first, in rising order; then the cheaper ones, going down.
            const auto at = std::find(others.begin(), others.end(), own);
            std::reverse(others.begin(), at);
            std::rotate(others.begin(), at, others.end());
            std::erase(others, own);
            if (rank < others.size() && matters(axis, settings)) {
                neighbours.push_back(withEdits(settings, {{axis.key, {others[rank]}}}));
            }
        }
    }
    return neighbours;
}

/// With each technique at its cheapest or its costliest, in one frame.
Settings TechniqueSearch::withEach(Settings settings, bool isCostliest) const {
    settings.engine.frames = 1;
    for (const Axis& axis : searchedAxes()) {
        if (axis.key != "accumulate" && matters(axis, settings) &&
            (isCostliest || (axis.key != "shading" && axis.key != "shadow-size"))) {
            applyEdit(settings, {axis.key, {isCostliest ? axis.values.back() : axis.values.front()}});
        }
    }
    return settings;
}

std::optional<SettingEdits> TechniqueSearch::next(std::span<const Variant> measured, double mostMs) const {
    const auto editsIfNew = [&](const Settings& settings) {
        SettingEdits edits = differences(given_, settings);
        const bool isNew = findBy(measured, &Variant::edits, edits) == nullptr;
        return isNew && measured.size() < kMostVariants ? std::optional(std::move(edits)) : std::nullopt;
    };
    for (const Settings& start : {given_, withEach(given_, false), withEach(given_, true)}) {
        if (std::optional<SettingEdits> edits = editsIfNew(start)) {
            return edits;
        }
    }
    // The choice so far goes first, and then the efficient ones by how near they are to the budget.
    const Variant* choice = chooseWithin(budgetMs_, measured);
    std::vector<std::pair<double, const Variant*>> parents;
    for (const Variant* variant : efficientOnes(measured)) {
        parents.emplace_back(variant == choice ? 0 : std::abs(std::log(variant->cost.median / budgetMs_)),
                             variant);
    }
    std::sort(parents.begin(), parents.end());
    for (const auto& [distance, parent] : parents) {
        const Settings settings = withEdits(given_, parent->edits);
        for (const Settings& neighbour : neighboursOf(settings)) {
            const double expectedMs = parent->cost.median * framesIn(neighbour) / framesIn(settings);
            const bool isAffordable = expectedMs <= mostMs && (framesIn(neighbour) <= framesIn(settings) ||
                                                               expectedMs <= 2 * budgetMs_);
            if (std::optional<SettingEdits> edits = isAffordable ? editsIfNew(neighbour) : std::nullopt) {
                return edits;
            }
        }
    }
    return std::nullopt;
}

} // namespace shadelab

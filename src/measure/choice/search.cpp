#include "measure/choice/search.h"

#include "base/algorithm.h"
#include "render/scene_summary.h"

namespace shadelab {
namespace {

constexpr size_t kMostVariants = 48;

/// Those that usually change the error most come first, and their values go from cheap to costly.
const std::vector<Axis>& searchedAxes() {
    static const std::vector<Axis> axes = {{"bounce", {"off", "probes", "bundles"}},
                                           {"shadows", {"off", "hard", "pcf", "pcss"}},
                                           {"ao", {"off", "ssao", "gtao", "sampled"}},
                                           {"reflections", {"off", "screen"}},
                                           {"aa", {"off", "taa", "fxaa", "msaa"}},
                                           {"render-scale", {"0.5", "0.75", "1", "1.5"}},
                                           {"pipeline", {"auto", "deferred", "prepass", "forward"}},
                                           {"accumulate", {"1", "4", "16", "64"}},
                                           {"relief", {"none", "normal", "parallax-occlusion"}},
                                           {"shadow-fit", {"uniform", "cascaded"}},
                                           {"env-dynamic", {"off", "on"}},
                                           {"texture-filter", {"bilinear", "auto", "anisotropic"}},
                                           {"shadow-size", {"512", "2048"}},
                                           {"shading", {"gouraud", "phong"}}};
    return axes;
}

std::string valueIn(const Settings& settings, const Axis& axis) {
    return formatSetting(settings, findSetting(axis.key)).front();
}

/// True for an axis whose ends are not the cheapest and the best.
bool isLeftAsGiven(const Axis& axis) {
    return axis.key == "render-scale" || axis.key == "pipeline" || axis.key == "shadow-fit" ||
           axis.key == "accumulate";
}

/// Roughly how many plain frames it costs, for the techniques that draw the scene again and again.
double framesIn(const Settings& settings) {
    const double each = 1 + (settings.indirect.bounce == Bounce::Bundles ? 5 : 0) +
                        (settings.indirect.occlusion == AmbientOcclusion::Sampled ? 2 : 0) +
                        (settings.environment.isDynamic ? 3 : 0);
    return each * std::max(settings.engine.frames, 1);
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

std::vector<std::string> TechniqueSearch::valuesOf(const Axis& axis) const {
    std::vector<std::string> values = axis.values;
    if (!scene_.hasMap[MapRole::Height]) {
        std::erase(values, "parallax-occlusion");
    }
    return values;
}

std::vector<Settings> TechniqueSearch::neighboursOf(const Settings& settings,
                                                    std::span<const Variant> measured) const {
    const std::vector<Settings> tried =
        mapToVector(measured, [&](const Variant& variant) { return withEdits(given_, variant.edits); });
    std::vector<std::pair<size_t, Settings>> neighbours;
    // Each technique gets its turn before any gets a second.
    for (size_t rank = 0; rank < 4; ++rank) {
        for (const Axis& axis : searchedAxes()) {
            const std::string own = valueIn(settings, axis);
            std::vector<std::string> others = valuesOf(axis);
            // Costlier values first, in rising order; then the cheaper ones, going down.
            const auto at = std::find(others.begin(), others.end(), own);
            std::reverse(others.begin(), at);
            std::rotate(others.begin(), at, others.end());
            std::erase(others, own);
            if (rank < others.size() && matters(axis, settings)) {
                Settings changed = withEdits(settings, {{axis.key, {others[rank]}}});
                if (accumulates(changed)) { // It would be ignored, and warned of.
                    changed.post.antiAliasing = given_.post.antiAliasing;
                }
                const auto hasValue = [&](const Settings& some) {
                    return valueIn(some, axis) == others[rank];
                };
                neighbours.emplace_back(rank + countIf(tried, hasValue), std::move(changed));
            }
        }
    }
    std::stable_sort(neighbours.begin(), neighbours.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    return mapToVector(neighbours, [](const auto& neighbour) { return neighbour.second; });
}

bool TechniqueSearch::isWorthTrying(const Settings& settings, const Variant& parent, double mostMs) const {
    constexpr double kQuickMs = 300; // So quick a frame is tried for the plot's sake, whatever the budget.
    const Settings own = withEdits(given_, parent.edits);
    const double expectedMs = parent.cost.median * framesIn(settings) / framesIn(own);
    const bool addsFrames = settings.engine.frames > own.engine.frames;
    return expectedMs <= mostMs &&
           (expectedMs <= glm::max(parent.cost.median, (addsFrames ? 2 : 1.5) * budgetMs_) ||
            (!addsFrames && expectedMs <= kQuickMs));
}

/// With each technique at its cheapest or its costliest, in one frame.
Settings TechniqueSearch::withEach(Settings settings, bool isCostliest) const {
    settings.engine.frames = 1;
    for (const Axis& axis : searchedAxes()) {
        if (!isLeftAsGiven(axis) && matters(axis, settings) &&
            (isCostliest || (axis.key != "shading" && axis.key != "shadow-size"))) {
            applyEdit(settings, {axis.key, {isCostliest ? valuesOf(axis).back() : axis.values.front()}});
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
        if (std::optional<SettingEdits> edits = editsIfNew(start);
            edits && (measured.empty() || isWorthTrying(start, measured.front(), mostMs))) {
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
        for (const Settings& neighbour : neighboursOf(withEdits(given_, parent->edits), measured)) {
            if (std::optional<SettingEdits> edits = editsIfNew(neighbour);
                edits && isWorthTrying(neighbour, *parent, mostMs)) {
                return edits;
            }
        }
    }
    return std::nullopt;
}

std::optional<Ablation::Pair> TechniqueSearch::nearestPair(const Ablation& ablation, const Settings& chosen,
                                                           std::span<const Variant> measured) const {
    std::optional<Ablation::Pair> nearest;
    for (size_t i = 0; i < measured.size(); ++i) {
        const Settings with = withEdits(given_, measured[i].edits);
        const Variant* without =
            findBy(measured, &Variant::edits, differences(given_, withEdits(with, {ablation.without})));
        const size_t otherChanges = differences(chosen, with).size();
        if (without != nullptr && withEdits(with, {ablation.technique}) == with &&
            (!nearest || otherChanges < nearest->otherChanges)) {
            nearest = {i, static_cast<size_t>(without - measured.data()), otherChanges};
        }
    }
    return nearest;
}

std::vector<Ablation> TechniqueSearch::ablations(std::span<const Variant> measured) const {
    const Variant* choice = chooseWithin(budgetMs_, measured);
    if (choice == nullptr) {
        return {};
    }
    const Settings chosen = withEdits(given_, choice->edits);
    std::vector<Ablation> all;
    for (const Axis& axis : searchedAxes()) {
        // What cannot be switched off is held against the value that was given.
        const SettingEdit without{axis.key, {axis.values.front() == "off" ? "off" : valueIn(given_, axis)}};
        if (const std::string own = valueIn(chosen, axis);
            own != without.values.front() && matters(axis, chosen)) {
            all.push_back({{axis.key, {own}}, without, differences(given_, withEdits(chosen, {without}))});
            all.back().pair = nearestPair(all.back(), chosen, measured);
        }
    }
    return all;
}

std::optional<SettingEdits> TechniqueSearch::nextAblation(std::span<const Variant> measured) const {
    const auto doubtOf = [](const Ablation& ablation) {
        return ablation.pair ? ablation.pair->otherChanges : std::numeric_limits<size_t>::max();
    };
    const std::vector<Ablation> all = ablations(measured);
    if (all.empty() || doubtOf(maxBy(all, doubtOf)) == 0) {
        return std::nullopt;
    }
    return maxBy(all, doubtOf).edits;
}

} // namespace shadelab

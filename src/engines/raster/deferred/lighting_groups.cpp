#include "engines/raster/deferred/lighting_groups.h"

#include "base/algorithm.h"
#include "engines/raster/deferred/pipeline_choice.h"

namespace shadelab::raster {

namespace {

constexpr size_t kGBufferSamplers = 3;

bool variesOverSurface(const MappedValue& value, const Part& part) {
    return value.role == MapRole::Diffuse     ? part.hasVaryingAlbedo()
           : value.role == MapRole::Thickness ? part.material.lobes.has(Lobe::Volume)
                                              : value.role && part.material.maps[*value.role];
}

/// What an item would store if it were alone in its group.
GBufferLayout layoutOf(const DrawItem& item, const SurfaceKey& key, const Settings& settings) {
    GBufferLayout layout =
        isInGBuffer(settings.output.buffer) ? GBufferLayout::ofShownValues() : GBufferLayout();
    for (size_t i = 0; i < kMappedValues.size(); ++i) {
        const bool isRead = kMappedValues[i].role != MapRole::Opacity;
        layout.values[i] = layout.values[i] || (isRead && variesOverSurface(kMappedValues[i], item));
    }
    const SurfaceKey::EnvironmentStage& environment = key.environment;
    const Lobes& lobes = item.material.lobes;
    const bool blursSharpCube = environment.mayBeSharp || environment.isDynamic;
    layout.hasFrame =
        lobes.has(Lobe::Clearcoat) || lobes.has(Lobe::Anisotropy) || item.lighting->traits.isFromFile;
    layout.hasReflectedSpread = blursSharpCube || environment.isGlass || mixesEnvironment(environment.mode);
    layout.hasCoatSpread = blursSharpCube && lobes.has(Lobe::Clearcoat);
    layout.hasRefractedSpread = environment.mode == EnvMode::Refract || environment.mode == EnvMode::Fresnel;
    layout.reliefShadows = key.shadows.hasSelfShadows ? key.lights.count : 0;
    return layout;
}

/// The group's layout, with `own` and with whatever tells the item's material from the first one's.
GBufferLayout joinedLayout(const LightingGroup& group, const DrawItem& item, const GBufferLayout& own) {
    const ShadingMaterial& first = group.items.front()->material;
    GBufferLayout layout = group.layout();
    layout.values |= own.values;
    for (size_t i = 0; i < kMappedValues.size(); ++i) {
        const MappedValue& value = kMappedValues[i];
        layout.values[i] = layout.values[i] || value.in(first.values) != value.in(item.material.values);
    }
    layout.hasAmbient = layout.hasAmbient || first.ambient != item.material.ambient;
    return layout;
}

bool fits(const GBufferLayout& layout) {
    return layout.valueLayers() <= GBufferLayout::kMostValueLayers;
}

/// Returns false, and changes nothing, if the item needs another pass. Its key has no layout yet.
bool join(LightingGroup& group, const DrawItem& item, SurfaceKey key, const GBufferLayout& own) {
    key.variant = group.key.variant;
    const DrawItem& first = *group.items.front();
    if (key != group.key || item.lighting != first.lighting || item.reflection != first.reflection) {
        return false;
    }
    const GBufferLayout layout = joinedLayout(group, item, own);
    if (fits(layout)) {
        group.key.variant.gBuffer = layout;
        group.items.push_back(&item);
    }
    return fits(layout);
}

} // namespace

std::vector<LightingGroup> lightingGroupsOf(const FramePlan& plan, const PassResults& results,
                                            const Viewpoint& viewpoint, const ItemList& items) {
    std::vector<LightingGroup> groups;
    for (const DrawItem* item : items) {
        if (!isDeferrable(*item, plan.settings) || samplersLeftForMaps(plan, *item) < kGBufferSamplers) {
            continue;
        }
        SurfaceKey key = lightingKeyOf({plan, results, viewpoint, *item});
        const GBufferLayout own = layoutOf(*item, key, plan.settings);
        const bool hasJoined = std::any_of(
            groups.begin(), groups.end(), [&](LightingGroup& group) { return join(group, *item, key, own); });
        if (!hasJoined && fits(own) && groups.size() < kMostLightingGroups) {
            key.variant = {.twoSided = false, .fragment = "deferred/light.frag", .gBuffer = own};
            groups.push_back({key, {item}});
        }
    }
    return groups;
}

} // namespace shadelab::raster

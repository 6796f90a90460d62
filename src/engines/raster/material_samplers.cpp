#include "engines/raster/material_samplers.h"

#include "base/algorithm.h"
#include "render/part_maps.h"

namespace shadelab::raster {
namespace {

bool shapesShadow(MapRole role, const Part& part) {
    return part.material.letsLightBy(role) ||
           (role == MapRole::Height && part.relief == Relief::Displacement);
}

GLenum toGl(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

GLenum minFilterOf(const Filtering& filtering) {
    constexpr std::array<std::array<GLenum, 2>, 3> kByMipmaps = {
        {{GL_LINEAR, GL_NEAREST},
         {GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
         {GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR}}};
    return kByMipmaps[static_cast<size_t>(filtering.mipmaps)][filtering.minifiesNearest ? 1 : 0];
}

/// Heights are geometry, and need a slope; the ground's fade is no texture to the user.
TextureFilter filterFor(MapRole role, const Part& part, const Settings& settings) {
    return part.isGround             ? TextureFilter::Bilinear
           : role == MapRole::Height ? TextureFilter::Trilinear
                                     : settings.textures.filter;
}

gl::SamplerDesc samplerFor(const TextureMap& map, TextureFilter filter, int levelBias) {
    const Filtering filtering = filteringOf(map, filter);
    return {.minFilter = minFilterOf(filtering),
            .wrapU = toGl(map.wrap[0]),
            .wrapV = toGl(map.wrap[1]),
            .anisotropic = filter == TextureFilter::Anisotropic,
            .levelBias = static_cast<float>(levelBias),
            .magFilter = static_cast<GLenum>(filtering.magnifiesNearest ? GL_NEAREST : GL_LINEAR)};
}

/// What is left of the 16 for maps and projectors, after all else that the draw may read. It is the same in
/// each pass of a frame, so that they share one array.
size_t freeSamplers(const FramePlan& plan, const Part& part) {
    const Settings& settings = plan.settings;
    const std::pair<bool, size_t> others[] = {
        {true, 4}, // Shadows and the environment.
        {settings.shadows.filter == Shadows::Pcss, 1},
        {settings.lighting.energyCompensation || part.lighting->traits.isFromFile, 1},
        {plan.has(Pass::ScreenOcclusion) || plan.has(Pass::SkyViews), 1},
        {plan.has(Pass::Bounces), 2},
        {plan.has(Pass::Probes), part.isSeeThrough() ? 2 : 3},
        {plan.reflectsOnScreen && !part.isSeeThrough(), 2},
        {part.isSeeThrough() && settings.visibility.transparency == Transparency::Peeling, 2},
        {part.transmits(), 2},
        {!plan.binnedLights.empty(), 1},
        {!part.mesh->moreUvs.empty(), 1}};
    size_t free = 16;
    for (const auto& [isRead, count] : others) {
        free -= isRead ? count : 0;
    }
    return free;
}

TextureList projectedImages(const FramePlan& plan) {
    TextureList images;
    for (const PlacedLight& light : plan.lights) {
        if (light.projected) {
            images.push_back(light.projected.texture);
        }
    }
    return images;
}

} // namespace

gl::SamplerDesc samplerOf(MapRole role, const Part& part, const Settings& settings,
                          const PassResults& results) {
    // Samples that lie closer than pixels can take a finer mipmap.
    const int levelBias = results.isSupersampled && role != MapRole::Height ? -1 : 0;
    return samplerFor(part.material.maps[role], filterFor(role, part, settings), levelBias);
}

size_t samplersLeftForMaps(const FramePlan& plan, const Part& part) {
    const size_t free = freeSamplers(plan, part);
    return free - std::min(free, projectedImages(plan).size());
}

bool readsRipMaps(const Settings& settings, const Part& part) {
    return settings.textures.filter == TextureFilter::Ripmap && !part.isGround;
}

MaterialSamplers::MaterialSamplers(const FramePlan& plan, const PassResults& results, const Part& part,
                                   bool forShadow)
    : part_(part) {
    std::vector<std::pair<MapRole, Sampler>> wanted;
    for (const MapRoleInfo& info : kMapRoles) {
        const TextureMap& map = part.material.maps[info.role];
        if (map && (!forShadow || shapesShadow(info.role, part))) {
            const TextureFilter filter = filterFor(info.role, part, plan.settings);
            wanted.emplace_back(info.role,
                                Sampler{map.texture, samplerOf(info.role, part, plan.settings, results),
                                        filter == TextureFilter::Ripmap, info.role == MapRole::Height});
            if (!contains(samplers_, wanted.back().second)) {
                samplers_.push_back(wanted.back().second);
            }
        }
    }
    if (!forShadow) {
        fitInto(freeSamplers(plan, part), part.isLit() ? projectedImages(plan) : TextureList());
    }
    if (const TextureFilter filter = plan.settings.textures.filter; !layers_.empty()) {
        pack_.isAnisotropic = filter == TextureFilter::Anisotropic || filter == TextureFilter::Ripmap;
        pack_.levelBias = results.isSupersampled ? -1 : 0;
    }
    for (const auto& [role, sampler] : wanted) {
        maps_[role] = keyOf(role, sampler, filterFor(role, part, plan.settings));
    }
}

void MaterialSamplers::fitInto(size_t free, TextureList projectors) {
    if (samplers_.size() + projectors.size() <= free) {
        return;
    }
    // Relief marches through its heights, so they keep their sampler. Each layer is as large as the largest.
    std::stable_sort(samplers_.begin(), samplers_.end(), [](const Sampler& a, const Sampler& b) {
        return std::pair(a.holdsHeights, a.texture->image().shape().pixels()) >
               std::pair(b.holdsHeights, b.texture->image().shape().pixels());
    });
    pack_.holdsProjectors = projectors.size() + 2 > free; // With the array and the heights.
    const size_t kept = free - 1 - (pack_.holdsProjectors ? 0 : projectors.size());
    if (pack_.holdsProjectors) {
        layers_ = std::move(projectors);
    }
    for (; samplers_.size() > kept; samplers_.pop_back()) {
        if (!contains(layers_, samplers_.back().texture)) {
            layers_.push_back(samplers_.back().texture);
        }
    }
    for (const std::shared_ptr<const Texture>& layer : layers_) {
        const bool isSrgb = layer->space() == ColorSpace::Srgb && layer->image().type() != SampleType::Float;
        pack_.srgbLayers |= isSrgb ? 1 << pack_.layers : 0;
        ++pack_.layers;
    }
}

MapKey MaterialSamplers::keyOf(MapRole role, const Sampler& sampler, TextureFilter filter) const {
    const TextureMap& map = part_.material.maps[role];
    MapKey key{.source = findIndex(samplers_, sampler),
               .channel = map.channel,
               .hasRange = map.range != TextureMap().range,
               .isAtPoints = isReadAtPoints(role, part_)};
    if (key.source == samplers_.size()) {
        key.source = findIndex(layers_, map.texture);
        key.packed = filteringOf(map, filter);
    }
    if (key.packed || sampler.isRipMap) {
        key.wrap = map.wrap;
    }
    if (const size_t set = uvSetOf(map, part_); set != 0) {
        key.uvLayer = std::distance(part_.mesh->moreUvs.begin(), part_.mesh->moreUvs.find(set));
    }
    return key;
}

// The compiler drops a sampler whose value is not needed, and its texture is then never uploaded.
void MaterialSamplers::bindTextures(const gl::Program& program, GpuResources& resources) const {
    for (size_t i = 0; i < samplers_.size(); ++i) {
        if (const std::string& name = mapUniforms(i).sampler; program.uses(name)) {
            const Sampler& own = samplers_[i];
            program.bind(name, own.isRipMap ? resources.ripMap(own.texture) : resources.texture(own.texture),
                         resources.sampler(own.desc));
        }
    }
    if (!layers_.empty() && program.uses("uPackedMaps")) {
        program.bind("uPackedMaps", resources.packed(layers_),
                     resources.sampler({.minFilter = GL_NEAREST_MIPMAP_NEAREST}));
        program.set("uPackedSizes", mapToVector(layers_, [](const std::shared_ptr<const Texture>& layer) {
                        const ivec2 size = uploadedSize(layer->image());
                        return vec4(size, gl::mipLevelCount(size) - 1, 0);
                    }));
    }
    if (!part_.mesh->moreUvs.empty()) {
        program.bind("uMoreUvs", *resources.mesh(part_.mesh).moreUvs(),
                     resources.sampler({.minFilter = GL_NEAREST}));
    }
}

void MaterialSamplers::bind(const gl::Program& program, GpuResources& resources) const {
    bindTextures(program, resources);
    for (const MapRoleInfo& info : kMapRoles) {
        if (const TextureMap& map = part_.material.maps[info.role]; maps_[info.role]) {
            const MapUniforms& names = mapUniforms(static_cast<size_t>(info.role));
            const UvTransform& transform = map.transform;
            program.set(names.transform, glm::mat3x2(transform.applyToStep({1, 0}),
                                                     transform.applyToStep({0, 1}), transform.offset));
            program.set(names.range, map.range);
        }
    }
}

} // namespace shadelab::raster

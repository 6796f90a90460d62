#include "engines/raster/material_samplers.h"

#include <algorithm>
#include <cctype>
#include <fmt/format.h>

namespace shadelab::raster {
namespace {

bool isRead(MapRole role, const DrawItem& item, bool forShadow) {
    if (forShadow) {
        return role == MapRole::Opacity || (role == MapRole::Height && item.relief == Relief::Displacement);
    }
    switch (role) {
        case MapRole::Specular: return item.reflectance.specular != vec3(0);
        case MapRole::Shininess: return !item.lighting->traits.isMicrofacet || item.reflectance.roughness < 0;
        case MapRole::Metalness: return item.reflectance.metalness > 0;
        default: return true;
    }
}

GLenum toGl(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

GLenum toGl(TextureFilter filter) {
    return filter == TextureFilter::Nearest    ? GL_NEAREST
           : filter == TextureFilter::Bilinear ? GL_LINEAR
                                               : GL_LINEAR_MIPMAP_LINEAR;
}

gl::SamplerDesc samplerFor(MapRole role, const DrawItem& item, const Frame& frame) {
    const TextureMap& map = item.material.maps[role];
    // Heights are geometry, and need a slope; the ground's fade is no texture to the user.
    const TextureFilter filter = item.isGround             ? TextureFilter::Bilinear
                                 : role == MapRole::Height ? TextureFilter::Trilinear
                                                           : frame.settings.textures.filter;
    // Samples that lie closer than pixels can take a finer mipmap.
    return {.minFilter = toGl(filter),
            .wrapU = toGl(map.wrap[0]),
            .wrapV = toGl(map.wrap[1]),
            .anisotropic = filter == TextureFilter::Anisotropic,
            .levelBias = frame.isSupersampled && role != MapRole::Height ? -1.0F : 0.0F};
}

std::string_view swizzleOf(Channel channel) {
    switch (channel) {
        case Channel::Red: return "rrr";
        case Channel::Green: return "ggg";
        case Channel::Blue: return "bbb";
        case Channel::Alpha: return "aaa";
        case Channel::Rgb: break;
    }
    return "rgb";
}

std::string samplerName(size_t index) {
    return fmt::format("uMap{}", index);
}

/// What is left of the 16, after all else that the draw may read.
size_t samplersForMaps(const Frame& frame, const DrawItem& item) {
    const Settings& settings = frame.settings;
    const IndirectLight& indirect = frame.indirect;
    const std::array extras = {indirect.screenOcclusion, indirect.sky.texture, indirect.emitters.texture,
                               indirect.bundles.texture};
    const bool peels = item.isSeeThrough() && settings.visibility.transparency == Transparency::Peeling;
    const size_t projectors = std::count_if(frame.lights.begin(), frame.lights.end(),
                                            [](const PlacedLight& light) { return !!light.projected; });
    constexpr size_t kShadowsAndEnvironment = 4;
    return 16 - kShadowsAndEnvironment - (settings.lighting.energyCompensation ? 1 : 0) - (peels ? 2 : 0) -
           projectors - (extras.size() - std::count(extras.begin(), extras.end(), nullptr));
}

/// The maps that are missed least come last.
std::vector<const MapRoleInfo*> rolesByImportance() {
    std::vector<const MapRoleInfo*> roles;
    roles.reserve(kMapRoles.size());
    for (const MapRoleInfo& info : kMapRoles) {
        roles.push_back(&info);
    }
    for (const MapRole last : {MapRole::Shininess, MapRole::Specular, MapRole::Occlusion}) {
        std::stable_partition(roles.begin(), roles.end(),
                              [&](const MapRoleInfo* info) { return info->role != last; });
    }
    return roles;
}

} // namespace

MaterialSamplers::MaterialSamplers(const Frame& frame, const DrawItem& item, bool forShadow)
    : readsRipMaps_(frame.settings.textures.filter == TextureFilter::Ripmap && !item.isGround),
      isSupersampled_(frame.isSupersampled) {
    const bool hasSecondUv = item.mapping == Mapping::Uv && !item.mesh->secondUvs.empty();
    static const std::vector<const MapRoleInfo*> roles = rolesByImportance();
    for (const MapRoleInfo* info : roles) {
        const TextureMap& map = item.material.maps[info->role];
        if (map && isRead(info->role, item, forShadow)) {
            const Sampler sampler{map.texture, samplerFor(info->role, item, frame),
                                  readsRipMaps_ && info->role != MapRole::Height};
            const size_t index = std::find(samplers_.begin(), samplers_.end(), sampler) - samplers_.begin();
            if (index == samplersForMaps(frame, item)) {
                continue;
            }
            if (index == samplers_.size()) {
                samplers_.push_back(sampler);
            }
            uses_.push_back({info, &map, index, hasSecondUv && map.uvSet == 1});
        }
    }
}

void MaterialSamplers::define(gl::Defines& defines) const {
    std::string declarations;
    for (size_t i = 0; i < samplers_.size(); ++i) {
        declarations += fmt::format("uniform sampler2D {}; ", samplerName(i));
    }
    defines.set("MATERIAL_SAMPLERS", declarations)
        .flag("HAS_SECOND_UV", std::any_of(uses_.begin(), uses_.end(), std::mem_fn(&Use::readsSecondUv)));
    if (readsRipMaps_) {
        defines.set("RIP_MAPS", 1).set("LEVEL_BIAS", isSupersampled_ ? -1 : 0);
    }
    for (const Use& use : uses_) {
        std::string role(use.role->name);
        std::transform(role.begin(), role.end(), role.begin(),
                       [](char c) { return static_cast<char>(std::toupper(c)); });
        defines.set(role + "_MAP", samplerName(use.sampler))
            .set(role + "_CHANNEL", swizzleOf(use.map->channel))
            .set(role + "_UV_SET", use.readsSecondUv ? 1 : 0)
            .set(role + "_WRAP", readsRipMaps_
                                     ? fmt::format("ivec2({}, {})", static_cast<int>(use.map->wrap[0]),
                                                   static_cast<int>(use.map->wrap[1]))
                                     : "ivec2(0)");
    }
}

void MaterialSamplers::bind(const gl::Program& program, GpuResources& resources) const {
    for (size_t i = 0; i < samplers_.size(); ++i) {
        // The compiler drops a sampler whose value is not needed, and its texture is then never uploaded.
        if (const std::string name = samplerName(i); program.uses(name)) {
            const Sampler& own = samplers_[i];
            program.bind(name, own.isRipMap ? resources.ripMap(own.texture) : resources.texture(own.texture),
                         resources.sampler(own.desc));
        }
    }
    for (const Use& use : uses_) {
        const UvTransform& transform = use.map->transform;
        const std::string_view role = use.role->name;
        program.set(
            fmt::format("u{:c}{}UvTransform", std::toupper(role[0]), role.substr(1)),
            glm::mat3x2(transform.applyToStep({1, 0}), transform.applyToStep({0, 1}), transform.offset));
    }
}

} // namespace shadelab::raster

#include "engines/raster/material_samplers.h"

#include <algorithm>
#include <cctype>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <set>

namespace shadelab::raster {
namespace {

bool shapesShadow(MapRole role, const Part& part) {
    return part.material.letsLightBy(role) ||
           (role == MapRole::Height && part.relief == Relief::Displacement);
}

GLenum toGl(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

GLenum toGl(TextureFilter filter) {
    return filter == TextureFilter::Nearest    ? GL_NEAREST
           : filter == TextureFilter::Bilinear ? GL_LINEAR
                                               : GL_LINEAR_MIPMAP_LINEAR;
}

gl::SamplerDesc samplerFor(MapRole role, const Part& item, const Settings& settings, bool isSupersampled) {
    const TextureMap& map = item.material.maps[role];
    // Heights are geometry, and need a slope; the ground's fade is no texture to the user.
    const TextureFilter filter = item.isGround             ? TextureFilter::Bilinear
                                 : role == MapRole::Height ? TextureFilter::Trilinear
                                                           : settings.textures.filter;
    // Samples that lie closer than pixels can take a finer mipmap.
    return {.minFilter = toGl(filter),
            .wrapU = toGl(map.wrap[0]),
            .wrapV = toGl(map.wrap[1]),
            .anisotropic = filter == TextureFilter::Anisotropic,
            .levelBias = isSupersampled && role != MapRole::Height ? -1.0F : 0.0F};
}

std::string_view swizzleOf(Channel channel) {
    return std::array{"rgb", "rrr", "ggg", "bbb", "aaa"}[static_cast<size_t>(channel)];
}

/// The names of the uniforms that belong to a role, and of the sampler that has its number.
struct MapUniforms {
    std::string sampler;
    std::string placement;
    std::string transform;
    std::string range;
};

const MapUniforms& uniformsOf(size_t index) {
    static const std::vector<MapUniforms> names = [] {
        std::vector<MapUniforms> all;
        for (const MapRoleInfo& info : kMapRoles) {
            const std::string map =
                fmt::format("u{:c}{}Map", std::toupper(info.name[0]), info.name.substr(1));
            all.push_back({fmt::format("uMap{}", all.size()), map, map + ".transform", map + ".range"});
        }
        return all;
    }();
    return names[index];
}

/// GLSL that reads a map at `charts`.
std::string readingOf(MapRole role, const MapKey& map) {
    const MapUniforms& names = uniformsOf(static_cast<size_t>(role));
    const std::string texel =
        fmt::format("readMap({}, {}, {:d}, ivec2({}, {}), charts).{}", uniformsOf(map.sampler).sampler,
                    names.transform, map.readsSecondUv, static_cast<int>(map.wrap[0]),
                    static_cast<int>(map.wrap[1]), swizzleOf(map.channel));
    return map.hasRange ? fmt::format("mix({0}.xxx, {0}.yyy, {1})", names.range, texel) : texel;
}

/// What is left of the 16, after all else that the draw may read.
size_t samplersForMaps(const FramePlan& plan, const IndirectLight& indirect, const Part& item) {
    const Settings& settings = plan.settings;
    const std::array extras = {indirect.screenOcclusion, indirect.sky.texture, indirect.emitters.texture,
                               indirect.bundles.texture};
    const bool peels = item.isSeeThrough() && settings.visibility.transparency == Transparency::Peeling;
    const size_t projectors = std::count_if(plan.lights.begin(), plan.lights.end(),
                                            [](const PlacedLight& light) { return !!light.projected; });
    constexpr size_t kShadowsAndEnvironment = 4;
    return 16 - kShadowsAndEnvironment - (settings.lighting.energyCompensation ? 1 : 0) - (peels ? 2 : 0) -
           projectors - (extras.size() - std::count(extras.begin(), extras.end(), nullptr));
}

} // namespace

bool readsRipMaps(const Settings& settings, const Part& part) {
    return settings.textures.filter == TextureFilter::Ripmap && !part.isGround;
}

MaterialSamplers::MaterialSamplers(const FramePlan& plan, const PassResults& results, const Part& part,
                                   bool forShadow)
    : material_(part.material) {
    const bool hasSecondUv = part.mapping == Mapping::Uv && !part.mesh->secondUvs.empty();
    for (const MapRoleInfo& info : kMapRoles) {
        const MapRole role = info.role;
        const TextureMap& map = material_.maps[role];
        if (!map || (forShadow && !shapesShadow(role, part))) {
            continue;
        }
        const Sampler sampler{map.texture, samplerFor(role, part, plan.settings, results.isSupersampled),
                              readsRipMaps(plan.settings, part) && role != MapRole::Height};
        const size_t index = std::find(samplers_.begin(), samplers_.end(), sampler) - samplers_.begin();
        if (index == samplersForMaps(plan, results.indirect, part)) {
            continue;
        }
        if (index == samplers_.size()) {
            samplers_.push_back(sampler);
        }
        maps_[role] = {index, map.channel, hasSecondUv && map.uvSet == 1, map.range != TextureMap().range,
                       sampler.isRipMap ? map.wrap : MapKey().wrap};
    }
}

void MaterialSamplers::bind(const gl::Program& program, GpuResources& resources) const {
    for (size_t i = 0; i < samplers_.size(); ++i) {
        // The compiler drops a sampler whose value is not needed, and its texture is then never uploaded.
        if (const std::string& name = uniformsOf(i).sampler; program.uses(name)) {
            const Sampler& own = samplers_[i];
            program.bind(name, own.isRipMap ? resources.ripMap(own.texture) : resources.texture(own.texture),
                         resources.sampler(own.desc));
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        if (const TextureMap& map = material_.maps[info.role]; maps_[info.role]) {
            const MapUniforms& names = uniformsOf(static_cast<size_t>(info.role));
            const UvTransform& transform = map.transform;
            program.set(names.transform, glm::mat3x2(transform.applyToStep({1, 0}),
                                                     transform.applyToStep({0, 1}), transform.offset));
            program.set(names.range, map.range);
        }
    }
}

void defineMaps(gl::Defines& defines, const ByRole<std::optional<MapKey>>& maps) {
    std::set<std::string> declarations;
    bool hasSecondUv = false;
    for (const MapRoleInfo& info : kMapRoles) {
        if (const std::optional<MapKey>& map = maps[info.role]) {
            declarations.insert(fmt::format("uniform sampler2D {};", uniformsOf(map->sampler).sampler));
            declarations.insert(fmt::format("uniform MapPlacement {};",
                                            uniformsOf(static_cast<size_t>(info.role)).placement));
            hasSecondUv |= map->readsSecondUv;
        }
    }
    std::string products;
    std::vector<std::string> records;
    for (const MappedValue& value : kMappedValues) {
        if (value.role && maps[*value.role]) {
            products += fmt::format("material.{} {} {}{}; ", value.name, value.isReplacedByMap() ? "=" : "*=",
                                    readingOf(*value.role, *maps[*value.role]), value.isColor() ? "" : ".r");
        }
        records.push_back(fmt::format("vec4(vec3(material.{}), 0.0)", value.name));
    }
    defines.set("MATERIAL_UNIFORMS", fmt::format("{}", fmt::join(declarations, " ")))
        .set("APPLY_MAPS(material,charts)", products)
        .set("MATERIAL_RECORDS(material)", fmt::format("{}", fmt::join(records, ", ")))
        .flag("HAS_SECOND_UV", hasSecondUv);
    if (const std::optional<MapKey>& normals = maps[MapRole::Normal]) {
        defines.set("NORMAL_MAP(charts)", readingOf(MapRole::Normal, *normals));
    }
    if (const std::optional<MapKey>& normals = maps[MapRole::ClearcoatNormal]) {
        defines.set("COAT_NORMAL_MAP(charts)", readingOf(MapRole::ClearcoatNormal, *normals));
    }
    if (const std::optional<MapKey>& heights = maps[MapRole::Height]) {
        defines.set("HEIGHT_MAP", uniformsOf(heights->sampler).sampler)
            .set("HEIGHT_CHANNEL", swizzleOf(heights->channel));
    }
}

} // namespace shadelab::raster

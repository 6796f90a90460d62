#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// How a variant reads one of its material's maps.
struct MapKey {
    size_t sampler = 0;
    Channel channel = Channel::Rgb;
    bool readsSecondUv = false;
    bool hasRange = false;
    std::array<Wrap, 2> wrap{}; ///< Only for a rip map, which the shader wraps itself.

    bool operator==(const MapKey&) const = default;
};

/// The samplers through which one draw reads its material's maps. macOS has only 16 for a stage, so a map
/// that the draw does not read gets none, and maps that read one texture in one way share one.
class MaterialSamplers {
public:
    MaterialSamplers(const FramePlan& plan, const PassResults& results, const Part& part, bool forShadow);

    const ByRole<std::optional<MapKey>>& maps() const { return maps_; }
    void bind(const gl::Program& program, GpuResources& resources) const;

private:
    struct Sampler {
        std::shared_ptr<const Texture> texture;
        gl::SamplerDesc desc;
        bool isRipMap = false;

        bool operator==(const Sampler&) const = default;
    };

    const ShadingMaterial& material_;
    std::vector<Sampler> samplers_;
    ByRole<std::optional<MapKey>> maps_;
};

bool readsRipMaps(const Settings& settings, const Part& part);

/// The macros that lib/material_maps.glsl describes.
void defineMaps(gl::Defines& defines, const ByRole<std::optional<MapKey>>& maps);

} // namespace shadelab::raster

#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// The samplers through which one draw reads its material's maps. macOS has only 16 for a stage, so a map
/// that the draw does not read gets none, and maps that read one texture in one way share one.
class MaterialSamplers {
public:
    MaterialSamplers(const Frame& frame, const DrawItem& item, bool forShadow);

    /// The macros that lib/material.glsl describes.
    void define(gl::Defines& defines) const;
    void bind(const gl::Program& program, GpuResources& resources) const;

private:
    struct Sampler {
        std::shared_ptr<const Texture> texture;
        gl::SamplerDesc desc;
        bool isRipMap = false;

        bool operator==(const Sampler&) const = default;
    };

    struct Use {
        const MapRoleInfo* role;
        const TextureMap* map;
        size_t sampler;
        bool readsSecondUv;
    };

    std::vector<Sampler> samplers_;
    std::vector<Use> uses_;
    bool readsRipMaps_;
    bool isSupersampled_;
};

} // namespace shadelab::raster

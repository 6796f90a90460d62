#pragma once

#include "engines/raster/frame.h"
#include "engines/raster/map_macros.h"

namespace shadelab::raster {

/// The samplers through which one draw reads its material's maps. macOS has only 16 for a stage, so a map
/// that the draw does not read gets none, and maps that read one texture in one way share one. If they are
/// still too few, the smallest textures are packed into one array.
class MaterialSamplers {
public:
    MaterialSamplers(const FramePlan& plan, const PassResults& results, const Part& part, bool forShadow);

    const ByRole<std::optional<MapKey>>& maps() const { return maps_; }
    const PackKey& pack() const { return pack_; }
    void bind(const gl::Program& program, GpuResources& resources) const;

private:
    struct Sampler {
        std::shared_ptr<const Texture> texture;
        gl::SamplerDesc desc;
        bool isRipMap = false;
        bool holdsHeights = false;

        bool operator==(const Sampler&) const = default;
    };

    /// Moves textures from `samplers_` to `layers_` until `free` samplers serve them and the projectors.
    void fitInto(size_t free, TextureList projectors);
    MapKey keyOf(MapRole role, const Sampler& sampler, TextureFilter filter) const;
    void bindTextures(const gl::Program& program, GpuResources& resources) const;

    const Part& part_;
    std::vector<Sampler> samplers_;
    TextureList layers_;
    PackKey pack_;
    ByRole<std::optional<MapKey>> maps_;
};

/// How one of the part's maps is filtered and wrapped.
gl::SamplerDesc samplerOf(MapRole role, const Part& part, const Settings& settings,
                          const PassResults& results);

/// Of the 16, after the passes' textures and the lights' images.
size_t samplersLeftForMaps(const FramePlan& plan, const Part& part);

bool readsRipMaps(const Settings& settings, const Part& part);

} // namespace shadelab::raster

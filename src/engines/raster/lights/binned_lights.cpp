#include "engines/raster/lights/binned_lights.h"

#include "engines/raster/lights/light_cells.h"
#include "render/shading/lights.h"

namespace shadelab::raster {
namespace {

constexpr int kTableWidth = 2048;

/// The lights, five texels each, and then the cells, and then all their lists, four numbers to a texel.
std::vector<vec4> texelsOf(std::span<const PlacedLight> lights, const LightCells& cells) {
    std::vector<vec4> texels;
    for (const Light& light : lights) {
        const shared::LightSource source = sourceOf(light);
        texels.insert(texels.end(),
                      {vec4(light.hasPosition() ? source.position : source.direction),
                       vec4(vec3(source.color), source.radius), source.attenuation, source.direction,
                       vec4(source.cone, source.easing, light.type == LightType::Spot ? 1 : 0)});
    }
    const size_t firstCell = texels.size();
    texels.resize(firstCell + cells.cellCount() + 1);
    for (size_t cell = 0; cell <= cells.cellCount(); ++cell) {
        const std::span<const uint32_t> list =
            cell < cells.cellCount() ? cells.lightsIn(cell) : cells.everywhere();
        const size_t first = texels.size();
        texels[firstCell + cell] = vec4(first, list.size(), 0, 0);
        texels.resize(first + (list.size() + 3) / 4);
        for (size_t i = 0; i < list.size(); ++i) {
            texels[first + i / 4][static_cast<int>(i % 4)] = static_cast<float>(list[i]);
        }
    }
    return texels;
}

} // namespace

LightTable BinnedLights::upload(const Frame& frame, const Viewpoint& viewpoint) {
    const LightCells cells(frame.binnedLights, viewpoint.viewProjection);
    const std::vector<vec4> texels = texelsOf(frame.binnedLights, cells);
    Image table({kTableWidth, texels.size() / kTableWidth + 1}, 4, SampleType::Float);
    for (int i = 0; i < static_cast<int>(texels.size()); ++i) {
        table.set(i % kTableWidth, i / kTableWidth, texels[i]);
    }
    if (!texture_ || texture_->desc().size.y < table.height()) {
        texture_.emplace(gl::TextureDesc{GL_RGBA32F, table.size()});
    }
    texture_->upload(table);
    return {&*texture_, cells.slicePlane()};
}

} // namespace shadelab::raster

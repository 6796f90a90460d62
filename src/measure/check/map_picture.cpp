#include "measure/check/map_picture.h"

#include "base/algorithm.h"
#include "draw/coverage.h"
#include "draw/text_drawing.h"
#include "measure/check/checks.h"
#include "scene/edits/check_view.h"

namespace shadelab {
namespace {

/// A small texture shows its texels as squares.
Image drawTexels(const MapView& view, int side) {
    const Image& whole = view.texture->image();
    const int longest = glm::max(whole.width(), whole.height());
    const ivec2 size =
        glm::max(ivec2(dvec2(whole.size()) * static_cast<double>(side) / static_cast<double>(longest)), 1);
    const Image shrunk = longest > side ? shrink(whole, size, view.texture->space()) : Image();
    const Image& source = longest > side ? shrunk : whole;
    const TextureMap map{.channel = view.channel};
    const bool encodes = source.type() == SampleType::Float && view.channel != Channel::Alpha;
    Image picture(size, 3, SampleType::Byte);
    parallelForPixels(size, [&](int x, int y) {
        const ivec2 texel = ivec2(x, y) * source.size() / size;
        const vec3 value = map.channelOf(source.at(texel.x, texel.y));
        picture.set(x, y, vec4((encodes ? linearToSrgb(glm::min(value, 1.0F)) : value), 1));
    });
    return picture;
}

/// Null if the material's faces are no part of the view.
const TextureMap* mapInView(const Material& material, const MapView& view) {
    if (!view.texture) {
        return mainMapOf(material) ? nullptr : &mainMapOf(material);
    }
    return findIf(material.maps,
                  [&](const TextureMap& map) { return map && map.texture->path() == view.texture->path(); });
}

/// A face that lies on another tile of a repeating texture is drawn on the first.
std::vector<vec2> cornersInPixels(std::vector<vec2> uvs, const TextureMap& map, ivec2 size) {
    vec2 center(0);
    for (vec2& uv : uvs) {
        uv = map.transform.apply(uv);
        center += uv / static_cast<float>(uvs.size());
    }
    for (vec2& uv : uvs) {
        uv -= glm::floor(center);
        uv = vec2(uv.x, 1 - uv.y) * vec2(size);
    }
    return uvs;
}

/// How much of each pixel the edges cover, and the worst overlap there. Painted at once, a shared edge is no
/// darker than a border.
struct LayoutMasks {
    std::vector<float> edges;
    std::vector<FaceLayout::Overlap> overlaps;
};

void addFace(std::span<const vec2> corners, FaceLayout::Overlap overlap, ivec2 size, LayoutMasks& masks) {
    for (size_t i = 0; i < corners.size(); ++i) {
        forPixelsOfLine(corners[i], corners[(i + 1) % corners.size()], 1.2F, size,
                        [&](ivec2 pixel, float coverage, float /*t*/) {
                            float& own = masks.edges[static_cast<size_t>(pixel.y) * size.x + pixel.x];
                            own = glm::max(own, coverage);
                        });
    }
    if (overlap != FaceLayout::Overlap::None) {
        forSpansOfPolygon(corners, 1, size, [&](int row, float left, float right) {
            for (int x = static_cast<int>(std::round(left)); x < static_cast<int>(std::round(right)); ++x) {
                FaceLayout::Overlap& own = masks.overlaps[static_cast<size_t>(row) * size.x + x];
                own = std::max(own, overlap);
            }
        });
    }
}

void drawLayout(const Scene& scene, const MapView& view, Image& picture) {
    const ivec2 size = picture.size();
    LayoutMasks masks;
    masks.edges.resize(picture.shape().pixels());
    masks.overlaps.resize(picture.shape().pixels());
    for (const InstanceGroup& group : scene.groups()) {
        if (noneOf(materialsOf(group),
                   [&](const Material& material) { return mapInView(material, view) != nullptr; })) {
            continue;
        }
        const PolygonMesh& mesh = group.model->polygons();
        const std::vector<FaceLayout> layout = layoutOf(group);
        for (size_t i = 0; i < mesh.faces.size(); ++i) {
            const TextureMap* map = mapInView(materialOfFace(group, mesh.faces[i]), view);
            if (const auto uvs = map != nullptr ? uvsOf(mesh, mesh.faces[i], map->uvSet) : std::nullopt) {
                addFace(cornersInPixels(*uvs, *map, size), layout[i].overlap, size, masks);
            }
        }
    }
    parallelForPixels(size, [&](int x, int y) {
        constexpr std::array<vec4, 3> kTints = {
            {{0, 0, 0, 0.25F}, {1, 0.8F, 0.2F, 0.35F}, {1, 0.15F, 0.15F, 0.5F}}};
        const size_t at = static_cast<size_t>(y) * size.x + x;
        blend(picture, {x, y}, kTints[static_cast<size_t>(masks.overlaps[at])]);
        blend(picture, {x, y}, {0.4F, 1, 1, 0.9F * masks.edges[at]});
    });
}

} // namespace

Image drawMap(const Scene& scene, const MapView& view, int side) {
    Image picture = view.texture ? drawTexels(view, side) : Image(ivec2(side), 3, SampleType::Byte);
    if (view.showsUvs) {
        drawLayout(scene, view, picture);
    }
    return picture;
}

} // namespace shadelab

#include "scene/ground.h"

#include "settings/settings.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {

namespace {

/// Solid at u = 0 and clear at u = 1.
std::shared_ptr<const Texture> fadeTexture() {
    Image image({256, 1}, 1, SampleType::Short);
    for (int x = 0; x < image.width(); ++x) {
        const float fade =
            1 - glm::smoothstep(0.2F, 1.0F, static_cast<float>(x) / static_cast<float>(image.width() - 1));
        image.set(x, 0, vec4(fade * fade));
    }
    return std::make_shared<const Texture>("ground", std::make_shared<const Image>(std::move(image)),
                                           MapRole::Opacity);
}

/// A disc of radius 1 that faces +Y, on which u is the distance from the centre.
std::shared_ptr<const Model> makeDisc() {
    constexpr uint32_t kSides = 48;
    PolygonMesh mesh{.bounds = {{-1, 0, -1}, {1, 0, 1}},
                     .positions = std::vector{vec3(0)},
                     .uvs = {vec2(0), vec2(1, 0)},
                     .normals = {vec3(0, 1, 0)}};
    for (uint32_t i = 0; i < kSides; ++i) {
        mesh.positions.edit().emplace_back(std::sin(2 * kPi * i / kSides), 0, std::cos(2 * kPi * i / kSides));
        mesh.add(mesh.faces, {{0, 0, 0}, {i + 1, 1, 0}, {(i + 1) % kSides + 1, 1, 0}});
    }
    Material material{.name = "ground",
                      .color = {0.15F, 0.153F, 0.165F},
                      .roughness = 1.0F,
                      .alphaMode = AlphaMode::Blend,
                      .isDoubleSided = false};
    material.maps[MapRole::Opacity] = {.texture = fadeTexture(), .wrap = {Wrap::Clamp, Wrap::Clamp}};
    return std::make_shared<const Model>(std::move(mesh), std::vector{material});
}

} // namespace

InstanceGroup groundUnder(const Bounds& bounds, UpAxis up) {
    static const Node disc{.name = "ground", .model = makeDisc()};
    const int axis = indexOf(up);
    dvec3 center = bounds.center();
    center[axis] = bounds.min[axis] - 1e-3 * bounds.radius(); // Clear of a floor that the scene has itself.
    const dmat4 toWorld = glm::translate(dmat4(1), center) * dmat4(upright(up) * (2.4 * bounds.radius()));
    return {.model = disc.model,
            .instances = {{&disc, toWorld}},
            .bounds = disc.model->polygons().bounds.transformed(toWorld)};
}

} // namespace shadelab

// Materials that have more maps than a stage has samplers.

#include "engines/raster/material_samplers.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// With every lobe, and with values of 1 wherever a map multiplies them.
Material withEveryLobe() {
    Material material{.kind = MaterialKind::PhysicallyBased, .color = vec3(1), .emission = vec3(1)};
    for (std::optional<float>* value :
         {&material.roughness, &material.metallic, &material.specularFactor, &material.transmission,
          &material.thickness, &material.diffuseTransmission, &material.anisotropy, &material.iridescence,
          &material.sheenRoughness, &material.clearcoat, &material.clearcoatRoughness}) {
        *value = 1.0F;
    }
    material.sheenColor = vec3(1);
    material.iridescenceThicknessMin = 0.0F;
    material.iridescenceThicknessMax = 1.0F;
    material.alphaMode = AlphaMode::Blend;
    return material;
}

std::shared_ptr<const Texture> textureOf(Image image, ColorSpace space) {
    return std::make_shared<const Texture>("map", std::make_shared<const Image>(std::move(image)), space);
}

raster::PackKey packOf(const Shot& shot) {
    const raster::FramePlan plan = raster::planFrame(shot);
    return raster::MaterialSamplers(plan, {}, plan.items[0], false).pack();
}

/// A value for each role that no other has, which 8 bits hold exactly.
float valueFor(MapRole role) {
    return static_cast<float>(100 + 6 * static_cast<int>(role)) / 255;
}

/// Shadows, the environment, peeling and glass are on by default.
void expectEveryMapRead(const std::string& settings, bool packsProjectors) {
    Material material = withEveryLobe();
    for (const MapRoleInfo& info : kMapRoles) {
        const vec4 texel = info.content == MapContent::Normal ? vec4(0.8F, 0.5F, 0.9F, 1)
                                                              : vec4(vec3(valueFor(info.role)), 1);
        const ivec2 size(1 + static_cast<int>(info.role), 3);
        material.maps[info.role] = {
            .texture = textureOf(paint(size, [&](vec2) { return texel; }), ColorSpace::Linear),
            .uvSet = static_cast<size_t>(info.role) % 2};
    }
    const Shot shot = shotOf(squareOf(material), kHeadOn + "--size 16x16 --relief-depth 0 " + settings);
    EXPECT_EQ(packOf(shot).holdsProjectors, packsProjectors);
    OfflineRenderer renderer(graphics);
    renderer.render(shot);
    const Surface surface = renderer.engineFor(shot.settings).inspect(shot, {8, 8}).fragments.at(0).surface;
    for (const MappedValue& value : kMappedValues) {
        // A roughness takes the place of the exponent.
        if (value.role && value.role != MapRole::Shininess) {
            const double factor = value.role == MapRole::Specular    ? 0.04
                                  : value.role == MapRole::Thickness ? 1 / shot.scene->space().unit
                                                                     : 1;
            EXPECT_NEAR(value.in(surface.material).x / factor, valueFor(*value.role), 0.002) << value.name;
        }
    }
    // Both normal maps are on the second set, whose u runs along -x.
    EXPECT_TRUE(areNear(surface.normal, {-0.6, 0, 0.8}, 0.01));
    EXPECT_TRUE(areNear(surface.coatNormal, {-0.6, 0, 0.8}, 0.01));
    EXPECT_LE(graphics().programs().mostSamplers(), 16);
}

TEST(PackedMaps, SixteenSamplersServeEveryRole) {
    expectEveryMapRead("", false);
}

/// Four spots that project an image each, of which only the third lights the square.
std::string projectorsIn(const Folder& folder) {
    std::string flags;
    for (int i = 0; i < 4; ++i) {
        const std::string image = folder.write(
            fmt::format("slide-{}.png", i),
            paint({8 + i, 8}, [&](vec2 uv) { return i == 2 ? vec4(uv, 0.5F, 1) : vec4(0, 1, 0, 1); }));
        flags += fmt::format(" --light 'spot position=0,0,2 direction=0,0,{} cone=30,35 image={}'",
                             i == 2 ? -1 : 1, image);
    }
    return flags;
}

const std::string kAllPasses = " --ao gtao --bounce bundles --energy-compensation on ";

TEST(PackedMaps, TheyStillDoWithEveryPassAndProjector) {
    const Folder folder;
    expectEveryMapRead(kAllPasses + projectorsIn(folder), true);
}

/// Three ways to place and filter an image, each with an image of its own size.
TextureMap variedMap(size_t kind, ColorSpace space, SampleType type) {
    const std::array sizes = {ivec2(64, 32), ivec2(5, 7), ivec2(128, 256)};
    const auto waves = [](vec2 uv) {
        return vec4(0.5F + 0.3F * glm::sin(2 * kPiF * vec2(uv.x, 2 * uv.y)), 0.7F + 0.2F * uv.x, 1);
    };
    const std::array<std::array<Wrap, 2>, 3> wraps = {
        {{Wrap::Repeat, Wrap::Mirror}, {Wrap::Mirror, Wrap::Clamp}, {Wrap::Clamp, Wrap::Repeat}}};
    return {.texture = textureOf(paint(sizes[kind], waves, type), space),
            .transform = {.scale = vec2(2), .offset = vec2(-0.5F)},
            .wrap = wraps[kind],
            .filtering = {.magnifiesNearest = kind == 1,
                          .mipmaps = kind == 0 ? Mipmaps::Nearest : Mipmaps::Linear}};
}

/// Where roles share their images, five samplers serve them.
Shot variedShot(bool sharesImages, SampleType type, const std::string& settings) {
    Material material = withEveryLobe();
    material.emission = vec3(0.3F);
    std::map<std::pair<size_t, ColorSpace>, TextureMap> made;
    for (const MapRoleInfo& info : kMapRoles) {
        const bool isColor = info.content == MapContent::Color;
        const std::pair key(static_cast<size_t>(info.role) % (isColor ? 2 : 3),
                            isColor ? ColorSpace::Srgb : ColorSpace::Linear);
        if (!sharesImages || !made.contains(key)) {
            made[key] = variedMap(key.first, key.second, type);
        }
        material.maps[info.role] = info.role == MapRole::Height ? TextureMap() : made[key];
    }
    return shotOf(squareOf(material), kHeadOn + "--size 64x64 --aa off " + settings);
}

TEST(PackedMaps, AreFilteredWrappedAndDecodedAsTheDriverWould) {
    for (const SampleType type : {SampleType::Byte, SampleType::Short}) {
        const Shot packed = variedShot(false, type, "");
        const Shot shared = variedShot(true, type, "");
        EXPECT_GT(packOf(packed).layers, 10);
        EXPECT_EQ(packOf(shared).layers, 0);
        OfflineRenderer renderer(graphics);
        EXPECT_GT(agreement(renderer.render(packed), renderer.render(shared), 3), 0.98);
    }
}

TEST(PackedMaps, AProjectorKeepsItsImage) {
    const Folder folder;
    const auto shotWith = [&](float transmission) {
        Material material{.kind = MaterialKind::PhysicallyBased,
                          .roughness = 1.0F,
                          .metallic = 0.0F,
                          .transmission = transmission};
        material.maps[MapRole::Diffuse] = variedMap(0, ColorSpace::Srgb, SampleType::Byte);
        return shotOf(squareOf(material), "--preset plain --lighting ggx --size 64x64" + kHeadOn +
                                              kAllPasses + projectorsIn(folder));
    };
    // Glass that lets nearly nothing through still takes its samplers.
    const Shot packed = shotWith(0.0001F);
    const Shot plain = shotWith(0);
    EXPECT_TRUE(packOf(packed).holdsProjectors);
    EXPECT_FALSE(packOf(plain).holdsProjectors);
    OfflineRenderer renderer(graphics);
    EXPECT_GT(agreement(renderer.render(packed), renderer.render(plain), 2), 0.99);
}

} // namespace

} // namespace shadelab::test

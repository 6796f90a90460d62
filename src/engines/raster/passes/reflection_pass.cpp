#include "engines/raster/passes/reflection_pass.h"

#include "engines/raster/surface_uniforms.h"
#include "settings/setting.h"

#include <algorithm>

namespace shadelab::raster {

namespace {

constexpr int kCubeSide = 256;
constexpr size_t kMostCubes = 8;

/// Those that get a cube of their own: true mirrors before the rest.
std::vector<DrawItem*> chooseMirrors(Frame& frame) {
    std::vector<DrawItem*> mirrors;
    for (DrawItem& item : frame.items) {
        if (frame.settings.environment.isDynamic && isMirrorLike(item) && item.placements.size() == 1) {
            mirrors.push_back(&item);
        }
    }
    std::stable_partition(mirrors.begin(), mirrors.end(), [](const DrawItem* item) {
        return item->material.type != MaterialType::Standard || item->transmits();
    });
    mirrors.resize(std::min(mirrors.size(), kMostCubes));
    return mirrors;
}

dvec3 centerOf(const DrawItem& item) {
    Bounds bounds;
    for (const uint32_t index :
         std::span(item.mesh->indices).subspan(item.batch.firstIndex, item.batch.indexCount)) {
        bounds.add(item.mesh->positions[index]);
    }
    return transformPoint(item.placements.front().transform, bounds.center());
}

} // namespace

void ReflectionPass::draw(Frame& frame) {
    const std::vector<DrawItem*> mirrors = chooseMirrors(frame);
    Key key{cacheKey(frame.shot, Affects::Lighting)};
    if (!mirrors.empty()) {
        key.lights = frame.allLights();
        key.shadowViews = frame.shadows.views;
        key.step = variesLight(frame) ? frame.step : FrameStep();
    }
    const bool isStale = std::exchange(key_, key) != key;
    maps_.resize(1 + mirrors.size());
    const ReflectionMap fixed = staticReflection(frame);
    useStaticReflections(frame);
    if (isStale) {
        std::for_each(maps_.begin(), maps_.end(), [](Map& map) { map.unwrappedWith.reset(); });
        for (size_t i = 0; i < mirrors.size(); ++i) {
            const gl::PassTimer::Scope scope = frame.timer.pass("reflections");
            drawCube(frame, *mirrors[i], maps_[1 + i]);
        }
    }
    for (DrawItem& item : frame.items) {
        const size_t index = std::find(mirrors.begin(), mirrors.end(), &item) - mirrors.begin();
        if (index < mirrors.size()) {
            item.reflection =
                withLookup(frame, {.cube = &*maps_[1 + index].cube, .isDynamic = true}, maps_[1 + index]);
        } else if (isMirrorLike(item)) {
            item.reflection = withLookup(frame, fixed, maps_[0]);
        }
    }
}

void ReflectionPass::drawCube(Frame& frame, const DrawItem& mirror, Map& map) {
    if (!map.cube || map.cube->desc().format != frame.lightFormat) {
        map.cube.emplace(gl::TextureDesc{.format = frame.lightFormat,
                                         .size = ivec2(kCubeSide),
                                         .target = GL_TEXTURE_CUBE_MAP,
                                         .levels = gl::mipLevelCount(ivec2(kCubeSide))});
    }
    const gl::RenderTarget& target =
        gl::ensure(face_, {ivec2(kCubeSide), frame.lightFormat, GL_DEPTH_COMPONENT24});
    const dvec3 center = centerOf(mirror);
    gl::PassTimer untimed;
    for (int face = 0; face < 6; ++face) {
        Camera camera = cubeFaceCamera(center, face);
        camera.farPlane = 2 * frame.scene.inSpace(drawnBounds(frame.scene, frame.settings)).radius();
        camera.nearPlane = 5e-4 * camera.farPlane;
        Viewpoint viewpoint = Viewpoint::of(camera, ivec2(kCubeSide));
        viewpoint.purpose = Viewpoint::Purpose::Reflection;
        viewpoint.hidden = &mirror;
        scenePass_.draw(frame, viewpoint, target, untimed);
        target.bind();
        map.cube->copyFace(face);
    }
    map.cube->generateMipmaps();
    ++frame.counts.maps;
}

ReflectionMap ReflectionPass::withLookup(Frame& frame, ReflectionMap reflection, Map& map) {
    if (frame.settings.environment.lookup == EnvLookup::Cube) {
        return reflection;
    }
    // A sphere map is true only for the side it is seen from, so it turns with the camera.
    const bool isSphere = frame.settings.environment.lookup == EnvLookup::Sphere;
    const mat3 axes = frame.camera.axes();
    const mat3 toCube = isSphere ? reflection.toMap * axes : mat3(1);
    if (std::exchange(map.unwrappedWith, toCube) != toCube) {
        const gl::PassTimer::Scope scope = frame.timer.pass("reflections");
        const int side = 2 * glm::clamp(reflection.cube->desc().size.x, 256, 512);
        gl::ensure(map.unwrapped, {{isSphere ? side : 2 * side, side}, frame.lightFormat}).bind();
        gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "unwrap.frag"};
        desc.defines.choose("LOOKUP", currentChoice(frame.settings, "env-lookup").name);
        const gl::Program& program = frame.resources.programs().use(desc);
        program.bind("uSource", *reflection.cube, frame.resources.sampler({}));
        program.set("uToCube", toCube);
        gl::apply({});
        frame.resources.drawScreen();
    }
    reflection.unwrapped = &map.unwrapped->color();
    reflection.toMap = isSphere ? glm::transpose(axes) : reflection.toMap;
    return reflection;
}

} // namespace shadelab::raster

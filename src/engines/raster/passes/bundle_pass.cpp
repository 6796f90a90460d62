#include "engines/raster/passes/bundle_pass.h"

#include "engines/raster/item_drawer.h"
#include "engines/raster/surface_uniforms.h"

#include <fmt/format.h>
#include <glm/gtc/matrix_transform.hpp>
#include <utility>

namespace shadelab::raster {
namespace {

constexpr int kBundlesInBatch = 8;
constexpr int kBundlesInOneFrame = 64;
constexpr int kEarlierBatches = 3;
/// More than these would be far smaller than a bundle's texels.
constexpr float kMostTriangles = 20'000;

/// They are as wide as the scene. The ground beside it can hide nothing, and be hidden by nothing there.
Bundles fitBundles(const Frame& frame, int count, const vec2& shift) {
    const Bounds scene = frame.scene.inSpace(frame.scene.bounds());
    const Bounds drawn = frame.scene.inSpace(drawnBounds(frame.scene, frame.settings));
    return {count, shift, scene.center(), static_cast<float>(1.03 * scene.radius()),
            static_cast<float>(1.05 * drawn.radius() + glm::distance(scene.center(), drawn.center()))};
}

Viewpoint bundleViewpoint(const Bundles& bundles, int index) {
    const vec2 point = latticePoint(index, bundles.count, bundles.shift);
    const dvec3 direction = onSphere(point);
    const dvec3 up =
        glm::cross(dvec3(-std::sin(2 * kPi * point.y), 0, std::cos(2 * kPi * point.y)), direction);
    const double width = bundles.halfWidth;
    const double depth = bundles.halfDepth;
    const Camera camera{.eye = dvec3(bundles.center) - 2 * depth * direction,
                        .target = bundles.center,
                        .up = up,
                        .projection = Projection::Orthographic,
                        .nearPlane = depth,
                        .farPlane = 3 * depth};
    return {.purpose = Viewpoint::Purpose::Bundle,
            .camera = camera,
            .viewProjection =
                glm::ortho(-width, width, -width, width, depth, 3 * depth) * camera.viewMatrix(),
            .size = ivec2(Bundles::kSide),
            .pixelsPerUnit = Bundles::kSide / (2 * width)};
}

} // namespace

void BundlePass::draw(Frame& frame) {
    Shot shot = frame.shot;
    shot.detail = glm::min(shot.detail, kMostTriangles / static_cast<float>(frame.scene.triangleCount()));
    Frame coarse(planFrame(shot, {frame.step}), frame.resources, frame.timer);
    coarse.shadows = frame.shadows;
    coarse.indirect = frame.indirect;
    coarse.checkpoint = frame.checkpoint;
    useStaticReflections(coarse);

    // Later frames of an accumulation go on from the one before.
    if (!variesLight(frame) || frame.step.index == 0 || latest_.texture == nullptr) {
        latest_ = {
            .texture =
                &gl::ensure(atlases_[1], {Bundles::kSide * ivec2(5, kBundlesInBatch), GL_RGBA16F}).color()};
        nextAtlas_ = 0;
        for (int i = 0; i < kEarlierBatches; ++i) {
            drawBatch(coarse, kBundlesInBatch * (variesLight(frame) ? 1 : 2),
                      glm::fract(0.5F + static_cast<float>(i + 1) * vec2(0.755F, 0.57F)));
        }
    }
    variesLight(frame)
        ? drawBatch(coarse, kBundlesInBatch, frame.step.random(FrameStep::Series::Bundles).pair())
        : drawBatch(coarse, kBundlesInOneFrame, vec2(0.5F));
    frame.indirect.bundles = latest_;
    frame.counts.maps += coarse.counts.maps;
    frame.counts.triangles += coarse.counts.triangles;
    frame.counts.drawCalls += coarse.counts.drawCalls;
}

void BundlePass::drawBatch(Frame& frame, int count, const vec2& shift) {
    frame.indirect.bundles = std::exchange(latest_, {});
    Bundles batch = fitBundles(frame, count, shift);
    const gl::RenderTarget& atlas =
        gl::ensure(atlases_[nextAtlas_], {Bundles::kSide * ivec2(5, count), GL_RGBA16F});
    for (int i = 0; i < count; ++i) {
        peel(frame, bundleViewpoint(batch, i));
        store(frame, atlas, i);
    }
    frame.counts.maps += count;
    batch.texture = &atlas.color();
    latest_ = batch;
    nextAtlas_ = 1 - nextAtlas_;
}

void BundlePass::peel(Frame& frame, const Viewpoint& viewpoint) {
    uniforms_.bind(frame, viewpoint);
    ItemDrawer drawer(frame, viewpoint);

    const ItemList surfaces = drawer.select([](const DrawItem& item) { return item.meetsLight(); });
    for (std::optional<gl::RenderTarget>& layer : layers_) {
        gl::ensure(layer, {ivec2(Bundles::kSide), GL_RGBA16F, GL_DEPTH_COMPONENT32F});
    }
    // The last layer holds the furthest surface, so that no light gets into a room through what is left out.
    // Until it is drawn, its depth of 0 serves as the layer before the first.
    layers_.back()->clear(vec4(0), 0);
    for (size_t i = 0; i < kLayers; ++i) {
        const bool isLast = i + 1 == kLayers;
        isLast ? layers_[i]->bind() : layers_[i]->clear(vec4(0));
        drawer.onUse = [&](const gl::Program& program) {
            program.bind("uPeeledDepth", layers_[(i + kLayers - 1) % kLayers]->depth(),
                         frame.resources.sampler({.minFilter = GL_NEAREST}));
        };
        // Depths come first, so that only the layer's own surfaces are lit.
        drawer.variant.fragment = "indirect/bundle_depth.frag";
        drawer.draw(surfaces, {.depthTest = static_cast<GLenum>(isLast ? GL_GREATER : GL_LESS),
                               .depthWrite = true,
                               .colorWrite = false});
        drawer.variant.fragment = "indirect/bundle_light.frag";
        drawer.draw(surfaces, {.depthTest = GL_EQUAL});
    }
}

void BundlePass::store(Frame& frame, const gl::RenderTarget& atlas, int row) const {
    atlas.bind();
    glViewport(0, row * Bundles::kSide, atlas.desc().size.x, Bundles::kSide);
    gl::apply({});
    const gl::Program& program =
        frame.resources.programs().use({.vertex = "screen.vert", .fragment = "indirect/bundle_store.frag"});
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    for (size_t i = 0; i < kLayers; ++i) {
        program.bind(fmt::format("uDepth{}", i), layers_[i]->depth(), nearest);
        program.bind(fmt::format("uLight{}", i), layers_[i]->color(), nearest);
    }
    frame.resources.drawScreen();
}

} // namespace shadelab::raster

#include "engines/raster/shadows/shadow_pass.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "gl/context.h"

namespace shadelab::raster {

namespace {

ShadowMaps layOutMaps(const Frame& frame) {
    const ShadowScene scene = shadowSceneOf(frame);
    ShadowMaps maps;
    for (size_t i = 0; i < frame.lights.size(); ++i) {
        const Light& light = frame.lights[i];
        const std::vector<ShadowView> views =
            light.castsShadow ? fitShadowViews(light, scene) : std::vector<ShadowView>();
        maps.firstView[i] = static_cast<int>(maps.views.size());
        maps.viewCount[i] = static_cast<int>(views.size());
        maps.views.insert(maps.views.end(), views.begin(), views.end());
    }
    return maps;
}

const PlacedLight& lightOfLayer(const Frame& frame, int layer) {
    size_t light = 0;
    while (layer >= frame.shadows.firstView[light] + frame.shadows.viewCount[light]) {
        ++light;
    }
    return frame.lights[light];
}

/// The first indices of the triangles of one instance that lie in the bulb.
std::vector<uint32_t> trianglesInBulb(const DrawItem& item, const Placement& placement, const BulbBox& bulb) {
    std::vector<uint32_t> found;
    const bool mayReach = item.merged || bulb.reaches(item.group->model->polygons(), placement);
    const uint32_t count = mayReach ? item.batch.indexCount : 0;
    for (uint32_t i = item.batch.firstIndex; i < item.batch.firstIndex + count; i += 3) {
        if (bulb.holds(placement.cornersOf(item.mesh->positions, &item.mesh->indices[i]))) {
            found.push_back(i);
        }
    }
    return found;
}

/// Draws all of an item but the bulb. Returns false, and draws nothing, if it has no part in that.
bool drawAroundBulb(ItemDrawer& drawer, const DrawItem& item, const gl::DrawState& state,
                    const BulbBox& bulb) {
    std::vector<std::vector<uint32_t>> gaps =
        mapToVector(item.placements, [&](const Placement& one) { return trianglesInBulb(item, one, bulb); });
    if (allOf(gaps, [](const std::vector<uint32_t>& triangles) { return triangles.empty(); })) {
        return false;
    }
    for (size_t instance = 0; instance < gaps.size(); ++instance) {
        gaps[instance].push_back(item.batch.firstIndex + item.batch.indexCount);
        uint32_t first = item.batch.firstIndex;
        for (const uint32_t gap : gaps[instance]) {
            if (gap > first) {
                drawer.drawRange(item, state, instance, first, gap - first);
            }
            first = gap + 3;
        }
    }
    return true;
}

} // namespace

ShadowScene shadowSceneOf(const FramePlan& plan) {
    const bool displaces =
        anyOf(plan.items, [](const DrawItem& item) { return item.relief == Relief::Displacement; });
    ShadowScene scene = shadowSceneOf(plan.scene, plan.settings, plan.camera, displaces);
    if (!plan.moved.empty()) {
        scene.casters.add(plan.moved.grownBy(1e-3 * plan.moved.radius()));
        scene.receivers.add(scene.casters);
    }
    return scene;
}

bool castsShadows(const DrawItem& item) {
    return item.meetsLight() && !item.isGround;
}

Viewpoint shadowViewpoint(const dmat4& viewProjection, int side) {
    // Displaced casters are cut half as finely as the map, whose texels are mostly smaller than pixels.
    return {.purpose = Viewpoint::Purpose::Shadow,
            .viewProjection = viewProjection,
            .size = ivec2(side),
            .pixelsPerUnit = glm::length(dvec3(glm::transpose(viewProjection)[0])) * side / 4};
}

void drawCasters(Frame& frame, const Viewpoint& viewpoint, bool (*casts)(const DrawItem&),
                 const BulbBox& bulb) {
    const gl::DrawState state{.depthTest = GL_LESS, .depthWrite = true};
    gl::apply(state);
    glClearDepth(1);
    glClear(GL_DEPTH_BUFFER_BIT);
    ItemDrawer drawer(frame, viewpoint);
    ItemList whole;
    for (const DrawItem* item : drawer.select(casts)) {
        if (!bulb || !drawAroundBulb(drawer, *item, state, bulb)) {
            whole.push_back(item);
        }
    }
    drawer.draw(whole, state);
}

ShadowPass::Key ShadowPass::keyOf(const Frame& frame) {
    // A user's shader may shape the surfaces by any of its inputs.
    const bool isReshaped = frame.shot.shader && frame.shot.shader->changesShape();
    Key key{cacheKey(frame.shot, isReshaped ? Affects::Viewpoint : Affects::Shapes)};
    for (const DrawItem& item : frame.items) {
        if (item.relief == Relief::Displacement) {
            key.displaced.push_back(item.mesh);
        }
    }
    for (const PlacedLight& light : frame.lights) {
        if (light.bulb) {
            key.bulbs.push_back(light.bulb);
        }
    }
    return key;
}

void ShadowPass::draw(Frame& frame) {
    const Settings& settings = frame.settings;
    ShadowMaps maps = layOutMaps(frame);
    if (maps.views.empty()) {
        key_ = {};
        return;
    }
    try {
        allocate(settings, static_cast<int>(maps.views.size()));
    } catch (const OutOfGraphicsMemory& error) {
        constexpr int kSmallestSide = 256;
        if (settings.shadows.size <= kSmallestSide) {
            throw;
        }
        throw NoRoomForShadowMaps("{}", error.what());
    }
    if (const Key key = keyOf(frame); std::exchange(key_, key) != key) {
        forget();
    }
    frame.shadows = std::move(maps);
    for (int layer = 0; layer < std::ssize(frame.shadows.views); ++layer) {
        const ShadowView& view = frame.shadows.views[layer];
        const bool isStale = layer >= std::ssize(drawn_) || drawn_[layer] != view;
        if (isStale) {
            const gl::PassTimer::Scope scope = frame.timer.pass("shadows");
            ++frame.counts.maps;
            drawDepths(frame, layer);
            if (moments_) {
                drawMoments(frame, layer);
            }
        }
        if (clearance_) {
            clearance_->update(frame, depths_->texture(), layer,
                               penumbraSpread(lightOfLayer(frame, layer), view), isStale);
        }
    }
    drawn_ = frame.shadows.views;
    frame.shadows.depths = &depths_->texture();
    frame.shadows.moments = moments_ ? &moments_->texture() : nullptr;
    frame.shadows.clearance = clearance_ ? &clearance_->texture() : nullptr;
}

void ShadowPass::allocate(const Settings& settings, int layers) {
    const int side = settings.shadows.size;
    if (static_cast<uint64_t>(side) * side * layers > limits::kShadowTexels) {
        throw InputError("{} shadow maps of {} texels a side take too much memory; lower shadow-size", layers,
                         side);
    }
    if (!depths_ || depths_->texture().desc().size.x != side || depths_->texture().desc().layers != layers) {
        forget();
        moments_.reset();
        clearance_.reset();
        depths_.emplace(GL_DEPTH_COMPONENT32F, side, layers);
    }
    if (settings.shadows.filter != Shadows::Vsm) {
        moments_.reset();
    } else if (!moments_) {
        moments_.emplace(GL_RG32F, side / 2, layers);
    }
    if (settings.shadows.filter != Shadows::Pcss) {
        clearance_.reset();
    } else if (!clearance_) {
        clearance_.emplace(layers);
    }
}

void ShadowPass::drawDepths(Frame& frame, int layer) {
    const Viewpoint viewpoint =
        shadowViewpoint(frame.shadows.views[layer].viewProjection, frame.settings.shadows.size);
    uniforms_.bind(frame, viewpoint);
    depths_->bind(layer);
    drawCasters(frame, viewpoint, castsShadows, lightOfLayer(frame, layer).bulb);
}

void ShadowPass::drawMoments(Frame& frame, int layer) {
    const auto blur = [&](const gl::Texture& source, bool fromDepth) {
        gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "shadow_moments.frag"};
        desc.defines.flag("FROM_DEPTH", fromDepth);
        const gl::Program& program = frame.resources.programs().use(desc);
        program.bind("uSource", source, frame.resources.sampler({.minFilter = GL_NEAREST}));
        program.set("uLayer", layer);
        program.set("uDepthRatio", static_cast<float>(frame.shadows.views[layer].depthRatio));
        frame.resources.drawScreen();
    };
    gl::apply({});
    gl::ensure(halfBlurred_, {.size = moments_->texture().desc().size, .color = GL_RG32F}).bind();
    blur(depths_->texture(), true);
    moments_->bind(layer);
    blur(halfBlurred_->color(), false);
}

void drawShadowInset(Frame& frame, const gl::RenderTarget& picture) {
    const ivec2 size = picture.desc().size;
    const auto count = static_cast<int>(frame.shadows.views.size());
    const int gap = size.y / 60;
    const int side = glm::max(glm::min(size.y * 3 / 10, (size.x - gap) / count - gap), 1);
    picture.bind();
    gl::apply({});
    const gl::Program& program =
        frame.resources.programs().use({.vertex = "screen.vert", .fragment = "shadow_inset.frag"});
    program.bind("uSource", *frame.shadows.depths, frame.resources.sampler({.minFilter = GL_NEAREST}));
    for (int layer = 0; layer < count; ++layer) {
        glViewport(gap + layer * (side + gap), gap, side, side);
        program.set("uLayer", layer);
        program.set("uDepthRatio", static_cast<float>(frame.shadows.views[layer].depthRatio));
        frame.resources.drawScreen();
    }
}

} // namespace shadelab::raster

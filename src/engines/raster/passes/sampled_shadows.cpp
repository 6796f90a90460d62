#include "engines/raster/passes/sampled_shadows.h"

#include "base/limits.h"
#include "engines/raster/shadows/shadow_pass.h"
#include "render/shading/local_light.h"

namespace shadelab::raster {
namespace {

constexpr int kSampledSide = 512;

/// The ground beside the scene is left out, as it can hide nothing and be hidden by nothing there.
SampledView viewFrom(const Frame& frame, const vec3& direction) {
    Bounds drawn = frame.scene.inSpace(drawnBounds(frame.scene, frame.settings));
    const Bounds scene = frame.scene.inSpace(frame.scene.bounds());
    drawn.add(Bounds{scene.min - 0.05 * scene.radius(), scene.max + 0.05 * scene.radius()});
    const dmat4 matrix = parallelView(-direction, scene, drawn);
    const dmat4 rows = glm::transpose(matrix);
    const double widest = 2 / glm::min(glm::length(dvec3(rows[0])), glm::length(dvec3(rows[1])));
    return {
        .viewProjection = matrix, .direction = direction, .texel = static_cast<float>(widest / kSampledSide)};
}

/// Half of them follow the environment's light, and half are even, for the ambient term and for what faces
/// away from that light.
std::vector<SampledView> skyViews(const Frame& frame) {
    const Environment* environment =
        frame.settings.environment.mode == EnvMode::Ibl ? frame.shot.environment.get() : nullptr;
    const bool followsLight =
        environment != nullptr &&
        environment->distribution().density(environment->distribution().sample(vec2(0.5F))) > 0;
    const int bright = followsLight ? IndirectLight::kSkyViews / 2 : 0;
    const float evenShare = followsLight ? 0.5F : 1;
    const mat3 rotation = toEnvironment(frame.settings);
    const vec2 shift = frame.step.random(FrameStep::Series::Sky).pair();
    std::vector<SampledView> views;
    for (int i = 0; i < IndirectLight::kSkyViews; ++i) {
        const vec3 direction =
            i < bright ? environment->distribution().sample(
                             frame.step.random(FrameStep::Series::BrightSky, i, bright).pair())
                       : onSphere(latticePoint(i - bright, IndirectLight::kSkyViews - bright, shift));
        const float density =
            evenShare / (4 * kPiF) +
            (followsLight ? (1 - evenShare) * environment->distribution().density(direction) : 0);
        SampledView& view = views.emplace_back(viewFrom(frame, direction * rotation));
        view.weight = vec4(followsLight ? environment->radiance(direction) : vec3(1), 1) / density;
    }
    return views;
}

/// The triangles that emit, by their power before any map.
class Emitters {
public:
    explicit Emitters(const Frame& frame) {
        uint64_t count = 0;
        for (const DrawItem& item : frame.items) {
            count += item.isEmitter() ? item.batch.indexCount / 3 * item.placements.size() : 0;
        }
        requirePlacedAtMost(count, limits::kEmittingTriangles, "sample as lights");
        triangles_.reserve(count);
        for (const DrawItem& item : frame.items) {
            const float brightness = item.isEmitter() ? maxComponent(item.material.values.emission) : 0;
            for (const Placement& placement :
                 item.placements.first(brightness > 0 ? item.placements.size() : 0)) {
                for (uint32_t i = 0; i < item.batch.indexCount; i += 3) {
                    add({&item, &placement, &item.mesh->indices[item.batch.firstIndex + i]}, brightness);
                }
            }
        }
    }

    /// True if there are some, and most of their light comes from less than this area.
    bool areSmallerThan(double area) const {
        return byPower_.total() * byPower_.total() < area * squaredBrightness_;
    }

    /// One of `count` in a frame.
    SampledView sample(const Frame& frame, Random random, int count) const {
        constexpr double kSlope = 6; // It takes in 97% of the light.
        const size_t index = byPower_.choose(random);
        TrianglePoint point = triangles_[index];
        point.weights = random.inTriangle();
        const Surface surface = surfaceAt(point, frame.settings);
        const vec3 normal = glm::normalize(areaOf(point));
        const double reach = 2 * frame.scene.inSpace(drawnBounds(frame.scene, frame.settings)).radius();
        const vec3 origin = point.inScene(point.blend(point.part->mesh->positions, point.weights));
        const float area =
            glm::length(areaOf(point)) / (byPower_.chanceOf(index) * static_cast<float>(count));
        const auto frames = static_cast<float>(variesLight(frame) ? frame.step.count : 1);
        return {.viewProjection = wideView(origin, normal, kSlope, reach),
                .direction = normal,
                .texel = static_cast<float>(2 * kSlope / kSampledSide),
                .weight =
                    vec4(emittedLight(*point.part, surface, surface.material.opacity) * area, area / frames),
                .origin = origin};
    }

private:
    static vec3 areaOf(const TrianglePoint& point) {
        const auto edge = [&](const vec3& weights) {
            return mat3(point.placement->transform) * point.blend(point.part->mesh->positions, weights);
        };
        return glm::cross(edge({-1, 1, 0}), edge({-1, 0, 1})) * (point.part->group->mirrored ? -0.5F : 0.5F);
    }

    void add(const TrianglePoint& triangle, float brightness) {
        if (const float area = glm::length(areaOf(triangle)); area > 0) {
            triangles_.push_back(triangle);
            byPower_.add(brightness * area);
            squaredBrightness_ += double{brightness} * brightness * area;
        }
    }

    std::vector<TrianglePoint> triangles_;
    Distribution byPower_;
    double squaredBrightness_ = 0; ///< Summed over their area.
};

} // namespace

SampledMaps SampledShadows::drawSky(Frame& frame) {
    return draw(frame, skyViews(frame), [](const DrawItem& item) { return item.meetsLight(); });
}

SampledMaps SampledShadows::drawEmitters(Frame& frame) {
    constexpr int kCount = IndirectLight::kEmitterViews;
    const Emitters emitters(frame);
    const double radius = frame.scene.inSpace(frame.scene.bounds()).radius();
    if (!emitters.areSmallerThan(radius * radius)) {
        depths_.reset();
        return {};
    }
    std::vector<SampledView> views(kCount);
    for (int i = 0; i < kCount; ++i) {
        views[i] = emitters.sample(frame, frame.step.random(FrameStep::Series::Emitters, i, kCount), kCount);
    }
    return draw(frame, std::move(views), castsShadows);
}

SampledMaps SampledShadows::draw(Frame& frame, std::vector<SampledView> views,
                                 bool (*casts)(const DrawItem&)) {
    const auto count = static_cast<int>(views.size());
    if (!depths_) {
        depths_.emplace(GL_DEPTH_COMPONENT32F, kSampledSide, count);
    }
    for (int layer = 0; layer < count; ++layer) {
        Viewpoint viewpoint = shadowViewpoint(views[layer].viewProjection, kSampledSide);
        viewpoint.alwaysStipples = true;
        uniforms_.bind(frame, viewpoint);
        depths_->bind(layer);
        drawCasters(frame, viewpoint, casts);
    }
    frame.counts.maps += count;
    return {std::move(views), &depths_->texture()};
}

} // namespace shadelab::raster

#include "teach/observer/ray_guides.h"

#include "base/algorithm.h"
#include "image/metrics.h"

namespace shadelab {
namespace {

/// How far a ray is drawn that meets nothing.
constexpr float kEndlessLength = 0.9F;

void drawRay(const SceneCanvas& canvas, const TracedRay& ray, const Camera& camera, float width) {
    constexpr float kThroughSurfaces = 0.55F; // A ray inside glass is what there is to see.
    const Pen pen{ray.blockedAt ? kBlockedColor : lookOf(ray.kind).color,
                  ray.kind == RayKind::Shadow ? 0.65F * width : width};
    const bool isPrimary = ray.kind == RayKind::Primary;
    const float endless = isPrimary ? static_cast<float>(camera.farPlane - camera.nearPlane) : kEndlessLength;
    const float length =
        std::isfinite(ray.length) ? ray.length : glm::max(endless, ray.blockedAt.value_or(0) + 0.3F);
    const vec3 end = ray.from + ray.direction * ray.blockedAt.value_or(length);
    // It is traced from the near plane, and comes from the eye.
    const vec3 start =
        isPrimary
            ? ray.from - ray.direction * static_cast<float>(camera.nearPlane /
                                                            -glm::dot(dvec3(ray.direction), camera.axes()[2]))
            : ray.from;
    canvas.arrow(start, end, pen, std::isfinite(ray.length) || ray.blockedAt ? 0.6F : 1.0F, kThroughSurfaces);
    const std::optional<vec2> place = canvas.placeOf(end);
    if (ray.blockedAt) {
        canvas.line(end, ray.from + ray.direction * length, {pen.color, 0.05F, 0.5F, 0.25F},
                    kThroughSurfaces);
        for (const vec2 arm : {vec2(0.25F), vec2(0.25F, -0.25F)}) {
            canvas.flat().line(place.value_or(vec2(-9)) - arm, place.value_or(vec2(-9)) + arm,
                               {pen.color, 0.12F});
        }
    } else if (place && std::isfinite(ray.length)) {
        canvas.flat().disc(*place, 1.5F * width, pen.color);
    }
    if (ray.normal) {
        const double size = 0.1 * canvas.observation().viewer.halfHeight() * camera.distance() /
                            canvas.observation().camera.distance();
        canvas.arrow(end, dvec3(end) + size * dvec3(*ray.normal), {kPlotGreen, 0.06F}, 1, kThroughSurfaces);
    }
}

void drawDome(const SceneCanvas& canvas, const FormFactors::Patch& patch) {
    constexpr int kSteps = 48;
    constexpr float kRadius = 0.12F;
    const vec3 center = (patch.corners[0] + patch.corners[1] + patch.corners[2]) / 3.0F;
    const auto pointAt = [&](float turn, float rise) {
        const vec2 around =
            std::cos(rise * kPiF / 2) * vec2(std::cos(2 * kPiF * turn), std::sin(2 * kPiF * turn));
        return center + kRadius * (frameAround(patch.normal) * vec3(around, std::sin(rise * kPiF / 2)));
    };
    std::vector<Edge> edges;
    for (int i = 0; i < kSteps; ++i) {
        const vec2 stretch = vec2(i, i + 1) / float{kSteps};
        for (int k = 0; k < 8; ++k) {
            const auto place = static_cast<float>(k);
            edges.push_back({pointAt(place / 8, stretch.x), pointAt(place / 8, stretch.y)});
            edges.push_back({pointAt(stretch.x, std::floor(place / 3) / 3),
                             pointAt(stretch.y, std::floor(place / 3) / 3)});
        }
    }
    canvas.lines(edges, {kPlotTeal, 0.07F});
    canvas.arrow(center, center + 1.6F * kRadius * patch.normal, {kPlotGreen, 0.09F});
}

std::array<dvec3, 3> outlineOfPatch(const FormFactors::Patch& patch) {
    return {patch.corners[0], patch.corners[1], patch.corners[2]};
}

} // namespace

RayLook lookOf(RayKind kind) {
    switch (kind) {
        case RayKind::Primary: return {"primary", kPlotText};
        case RayKind::Shadow: return {"shadow", {1, 0.88F, 0.35F}};
        case RayKind::Reflected: return {"reflected", kPlotPink};
        case RayKind::Refracted: return {"refracted", kPlotTeal};
        case RayKind::Through: return {"through", kPlotText};
        case RayKind::Scattered: break;
    }
    return {"scattered", kPlotViolet};
}

void drawRays(const SceneCanvas& canvas, const PixelRays& rays, const Camera& camera) {
    constexpr size_t kMostRays = 200;
    for (const GatheredPhoton& photon : rays.photons) {
        if (const std::optional<vec2> place = canvas.placeOf(photon.position)) {
            canvas.flat().disc(*place, 0.09F, photon.isCaustic ? kPlotTeal : kPlotColorOfB,
                               canvas.isHidden(photon.position) ? 0.3F : 1);
        }
    }
    const std::span shown = std::span(rays.shown).first(std::min(rays.shown.size(), kMostRays));
    const float width = shown.empty() || shown.back().sample == 0 ? 0.14F : 0.1F;
    for (const bool isShadow : {true, false}) {
        for (const TracedRay& ray : shown) {
            if ((ray.kind == RayKind::Shadow) == isShadow) {
                drawRay(canvas, ray, camera, width);
            }
        }
    }
}

vec3 colorOfVisit(float turn) {
    return glm::mix(kPlotTeal, kPlotPink, turn);
}

void drawCells(const SceneCanvas& canvas, const TreeReport& tree, double litShare) {
    // The finer cells go first and are fainter, so that the first cuts stand out.
    for (size_t depth = tree.levels.size(); depth-- > 0;) {
        const float fading =
            glm::max(std::pow(0.8F, static_cast<float>(depth)), 0.4F) * (tree.visited.empty() ? 1 : 0.5F);
        canvas.lines(tree.levels[depth], {kPlotColorOfA, 0.06F, fading}, 0.1F);
    }
    const auto count = static_cast<float>(tree.visited.size());
    const auto lit = static_cast<size_t>(std::ceil(litShare * count));
    std::vector<vec2> numbered;
    for (size_t i = 0; i < lit; ++i) {
        const vec3 color = colorOfVisit(static_cast<float>(i) / glm::max(count - 1, 1.0F));
        for (const std::vector<dvec3>& face : tree.visited[i].faces()) {
            canvas.fill(face, color, 0.1F, 0.6F);
            canvas.outline(face, {color, 0.08F}, 0.5F);
        }
    }
    for (size_t i = 0; i < lit; ++i) {
        dvec4 sum(0);
        for (const std::vector<dvec3>& face : tree.visited[i].faces()) {
            for (const dvec3& corner : face) {
                sum += dvec4(corner, 1);
            }
        }
        const std::optional<vec2> place = canvas.placeOf(dvec3(sum) / sum.w);
        if (place && noneOf(numbered, [&](vec2 other) { return glm::distance(other, *place) < 1.1F; })) {
            numbered.push_back(*place);
            canvas.flat().disc(*place, 0.55F,
                               colorOfVisit(static_cast<float>(i) / glm::max(count - 1, 1.0F)));
            canvas.flat().text(*place, std::to_string(i + 1), {kPlotPaper, 0.8F, kCentered, true});
        }
    }
}

double largestFactor(const FormFactors& factors) {
    double largest = 1e-9;
    for (const FormFactors::Patch& patch : factors.others) {
        largest = glm::max(largest, patch.factor);
    }
    return largest;
}

vec3 colorOfFactor(float share) {
    return heatColor(0.15F + 0.85F * glm::clamp(share, 0.0F, 1.0F));
}

void drawFormFactors(const SceneCanvas& canvas, const FormFactors& factors) {
    // What the patch does not see has a form factor of 0.
    canvas.flat().fill(canvas.view(), kPlotPaper, 0.7F);
    const double largest = largestFactor(factors);
    std::vector<Edge> edges;
    for (const FormFactors::Patch& patch : factors.others) {
        const std::array<dvec3, 3> corners = outlineOfPatch(patch);
        if (canvas.facesViewer(corners[0], patch.normal)) {
            canvas.fill(
                corners,
                colorOfFactor(static_cast<float>(1 + std::log10(patch.factor / largest) / kFactorDecades)),
                1);
            edges.insert(edges.end(),
                         {{corners[0], corners[1]}, {corners[1], corners[2]}, {corners[2], corners[0]}});
        }
    }
    canvas.lines(edges, {kPlotPaper, 0.04F, 0.45F}, 0);
    canvas.fill(outlineOfPatch(factors.from), kPlotTeal, 1, 0.4F);
    drawDome(canvas, factors.from);
}

Image drawTestCounts(const TreeReport& tree) {
    Image image(tree.size, 3, SampleType::Byte);
    for (size_t i = 0; i < tree.testsByPixel.size(); ++i) {
        const float heat = glm::min(std::log10(1 + tree.testsByPixel[i]) / kTestDecades, 1.0F);
        image.set(static_cast<int>(i % tree.size.x), static_cast<int>(i / tree.size.x),
                  vec4(heatColor(heat), 1));
    }
    return image;
}

} // namespace shadelab

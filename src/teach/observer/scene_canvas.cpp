#include "teach/observer/scene_canvas.h"

#include "base/algorithm.h"
#include "draw/coverage.h"
#include "geometry/clip.h"

namespace shadelab {

SceneCanvas::SceneCanvas(Canvas& canvas, const Observation& observation, const Image& depths)
    : canvas_(&canvas), observation_(&observation), depths_(&depths) {
    setMatrices(observation.warp, dmat4(1));
}

SceneCanvas SceneCanvas::in(const UnitSpace& space) const {
    SceneCanvas other = *this;
    other.setMatrices(observation_->warp * space.toOuterMatrix(), space.toOuterMatrix());
    return other;
}

SceneCanvas SceneCanvas::in(Space space) const {
    SceneCanvas other = *this;
    other.setMatrices(observation_->placeOf(space), std::nullopt);
    return other;
}

void SceneCanvas::setMatrices(const dmat4& toShown, const std::optional<dmat4>& toWorld) {
    const Camera& viewer = observation_->viewer;
    toClip_ = viewer.projectionMatrix() * viewer.viewMatrix() * toShown;
    const dmat4 rows = glm::transpose(toClip_);
    planes_ = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]};
    if (!viewer.isParallel()) {
        planes_.push_back(rows[3] - 1e-3 * viewer.distance() * glm::transpose(toShown)[3]);
    }
    for (int side = 0; side < 6 && toWorld && observation_->reach > 0; ++side) {
        const dmat4 ofCamera = glm::transpose(worldTo(Space::Ndc, observation_->camera) * *toWorld);
        planes_.push_back(observation_->reach * ofCamera[3] +
                          (side % 2 == 0 ? 1.0 : -1.0) * ofCamera[side / 2]);
    }
}

vec3 SceneCanvas::toScreen(const dvec4& point) const {
    const dvec4 clip = toClip_ * point;
    return {ndcToPixel(dvec2(clip) / clip.w, observation_->size), clip.z / clip.w / 2 + 0.5};
}

std::vector<vec3> SceneCanvas::project(std::vector<dvec4> corners) const {
    for (const dvec4& plane : planes_) {
        clipPolygon(corners, [&](const dvec4& corner) { return glm::dot(plane, corner); });
    }
    return mapToVector(corners, [&](const dvec4& corner) { return toScreen(corner); });
}

std::optional<std::array<vec3, 2>> SceneCanvas::project(const dvec4& from, const dvec4& to) const {
    dvec2 kept(0, 1);
    for (const dvec4& plane : planes_) {
        const dvec2 heights(glm::dot(plane, from), glm::dot(plane, to));
        if (!(heights.x >= 0 || heights.y >= 0)) {
            return std::nullopt;
        }
        const double crossing = heights.x / (heights.x - heights.y);
        kept = {heights.x < 0 ? glm::max(kept.x, crossing) : kept.x,
                heights.y < 0 ? glm::min(kept.y, crossing) : kept.y};
    }
    return kept.x <= kept.y ? std::optional(std::array{toScreen(glm::mix(from, to, kept.x)),
                                                       toScreen(glm::mix(from, to, kept.y))})
                            : std::nullopt;
}

std::optional<vec2> SceneCanvas::placeOf(const dvec3& point, double w) const {
    const auto ends = project(dvec4(point, w), dvec4(point, w));
    return ends && isFinite((*ends)[0]) ? std::optional(canvas_->fromPixels((*ends)[0])) : std::nullopt;
}

/// Tests against the furthest depth around the pixel, so that what lies on a surface shows however that
/// slopes.
bool SceneCanvas::shows(ivec2 pixel, float depth) const {
    const ivec2 center = pixel * depths_->size() / observation_->size;
    float furthest = 0;
    for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1), ivec2(0)}) {
        const ivec2 at = glm::clamp(center + 2 * step, ivec2(0), depths_->size() - 1);
        furthest = glm::max(furthest, depths_->floats()[static_cast<size_t>(at.y) * depths_->width() + at.x]);
    }
    return furthest == 1 || depth <= furthest + 1e-3F * (1 - furthest) + 1e-6F;
}

bool SceneCanvas::isHidden(const dvec3& point) const {
    const vec3 onScreen = toScreen(dvec4(point, 1));
    return !placeOf(point) || !shows(onScreen, onScreen.z);
}

bool SceneCanvas::facesViewer(const dvec3& point, const dvec3& normal) const {
    const dvec4 viewer = glm::inverse(toClip_) * dvec4(0, 0, -1, 0); // Where the lines of sight meet.
    return glm::dot(normal, dvec3(viewer) - viewer.w * point) > 0;
}

void SceneCanvas::cover(const std::array<vec3, 2>& ends, const Pen& pen, float hiddenShare) const {
    canvas_->cover(ends[0], ends[1], pen, [&](ivec2 pixel, float t) {
        return shows(pixel, glm::mix(ends[0].z, ends[1].z, t)) ? 1 : hiddenShare;
    });
}

void SceneCanvas::lines(std::span<const Edge> edges, const Pen& pen, float hiddenShare) const {
    for (const Edge& edge : edges) {
        if (const auto ends = project(dvec4(edge[0], 1), dvec4(edge[1], 1))) {
            cover(*ends, pen, hiddenShare);
        }
    }
    canvas_->paint(pen.color, pen.opacity);
}

void SceneCanvas::line(const dvec3& from, const dvec3& to, const Pen& pen, float hiddenShare) const {
    const Edge edge = {from, to};
    lines({&edge, 1}, pen, hiddenShare);
}

void SceneCanvas::outline(std::span<const dvec3> corners, const Pen& pen, float hiddenShare) const {
    std::vector<Edge> edges(corners.size());
    for (size_t i = 0; i < corners.size(); ++i) {
        edges[i] = {corners[i], corners[(i + 1) % corners.size()]};
    }
    lines(edges, pen, hiddenShare);
}

void SceneCanvas::arrow(const dvec3& from, const dvec3& to, const Pen& pen, float headAt,
                        float hiddenShare) const {
    line(from, to, pen, hiddenShare);
    const auto ends = project(dvec4(from, 1), dvec4(to, 1));
    if (const vec2 along = ends ? (*ends)[1] - (*ends)[0] : vec3(0);
        glm::length(along) > canvas_->pixelsPerUnit()) {
        const vec3 tip = glm::mix((*ends)[0], (*ends)[1], headAt);
        const float opacity = pen.opacity * (shows(tip, tip.z) ? 1 : hiddenShare);
        canvas_->arrowhead(canvas_->fromPixels(tip) + 0.2F * glm::normalize(along), along,
                           {pen.color, pen.width, opacity});
    }
}

void SceneCanvas::halfLine(const dvec3& from, const dvec3& direction, const Pen& pen) const {
    if (const auto ends = project(dvec4(from, 1), dvec4(direction, 0))) {
        cover(*ends, pen, kHiddenShare);
        canvas_->paint(pen.color, pen.opacity);
    }
}

void SceneCanvas::label(const dvec3& point, vec2 offset, std::string_view words, const vec3& color) const {
    if (const std::optional<vec2> place = placeOf(point)) {
        const Lettering lettering{color, 0.9F, kCentered};
        const vec2 half(canvas_->widthOf(words, lettering) / 2 + 0.4F, 0.7F);
        canvas_->label(glm::max(glm::min(*place + offset, view().max - half), half), words, lettering);
    }
}

void SceneCanvas::forPixelsOf(std::span<const dvec3> corners,
                              const std::function<void(ivec2, bool)>& visit) const {
    const std::vector<vec3> onScreen =
        project(mapToVector(corners, [](const dvec3& corner) { return dvec4(corner, 1); }));
    dvec3 normal(0); // Of its plane among pixels and depths.
    for (size_t i = 2; i < onScreen.size(); ++i) {
        normal += glm::cross(dvec3(onScreen[i - 1] - onScreen[0]), dvec3(onScreen[i] - onScreen[0]));
    }
    if (!(std::abs(normal.z) > 1e-6)) {
        return;
    }
    const vec2 slopes = -dvec2(normal) / normal.z;
    const std::vector<vec2> pixels(onScreen.begin(), onScreen.end());
    forSpansOfPolygon(pixels, 1, observation_->size, [&](int row, float left, float right) {
        for (ivec2 pixel(std::lround(left), row); pixel.x < std::lround(right); ++pixel.x) {
            visit(pixel, shows(pixel, onScreen[0].z + glm::dot(slopes, vec2(pixel) + 0.5F - pixels[0])));
        }
    });
}

void SceneCanvas::fill(std::span<const dvec3> corners, const vec3& color, float opacity,
                       float hiddenShare) const {
    forPixelsOf(corners, [&](ivec2 pixel, bool isShown) {
        canvas_->blend(pixel, color, opacity * (isShown ? 1 : hiddenShare));
    });
}

void SceneCanvas::picture(const dvec3& topLeft, const dvec3& topRight, const dvec3& bottomLeft,
                          const Image& image, float opacity) const {
    const auto column = [&](const dvec3& vector, double w) {
        const dvec4 clip = toClip_ * dvec4(vector, w);
        return dvec3(clip.x, clip.y, clip.w);
    };
    const dmat3 toImage = glm::inverse(
        dmat3(column(topRight - topLeft, 0), column(bottomLeft - topLeft, 0), column(topLeft, 1)));
    const std::array corners = {topLeft, topRight, topRight + bottomLeft - topLeft, bottomLeft};
    forPixelsOf(corners, [&](ivec2 pixel, bool isShown) {
        vec4 sum(0);
        for (const dvec2 inPixel :
             {dvec2(0.375, 0.125), dvec2(0.875, 0.375), dvec2(0.125, 0.625), dvec2(0.625, 0.875)}) {
            const dvec3 share = toImage * dvec3(pixelToNdc(dvec2(pixel) + inPixel, observation_->size), 1);
            sum += isShown && isFinite(share / share.z) ? sampleAt(image, dvec2(share) / share.z) / 4.0F
                                                        : vec4(0);
        }
        canvas_->blend(pixel, sum, opacity * sum.a);
    });
}

} // namespace shadelab

#include "engines/scanline/band.h"

#include <algorithm>
#include <utility>

namespace shadelab::scanline {

Band::Band(const Frame& frame, const Assembly& assembly, ivec2 rows, std::span<vec4> light)
    : frame_(frame), assembly_(assembly), size_(frame.settings.output.size), rows_(rows),
      light_(light.subspan(static_cast<size_t>(rows.x) * size_.x, indexOf(0, rows.y))),
      depths_(light_.size(), 2), waiting_(light_.size(), kNoIndex), shader_(frame) {
    std::fill(light_.begin(), light_.end(), backdrop(frame.settings));
    for (int y = rows.x; y < rows.y && showsSky(frame.settings); ++y) {
        for (int x = 0; x < size_.x; ++x) {
            light_[indexOf(x, y)] =
                behindScene(frame.shot, frame.camera, pixelToNdc(dvec2(x, y) + 0.5, size_));
        }
    }
}

void Band::draw(std::span<const uint32_t> primitives, uint32_t lastPrimitive, int lastEndRow) {
    const auto rowsFor = [&](uint32_t number) {
        return ivec2(rows_.x, number == lastPrimitive ? glm::min(rows_.y, lastEndRow) : rows_.y);
    };
    for (const uint32_t number : primitives) {
        const ScreenPrimitive& primitive = assembly_.primitives[number];
        const Primitive kind = primitive.draw->part->batch.primitive;
        if (primitive.draw->part->coverage == Coverage::Blended) {
            shadeWaitingPixels();
        }
        if (kind == Primitive::Triangles) {
            fill(primitive, rowsFor(number));
        } else {
            drawSegment(primitive, 0, kind == Primitive::Lines ? 1 : 0, rowsFor(number));
        }
    }
    shadeWaitingPixels();
    blendLayers();
    // For a wireframe, the filling has left only depths, which hide the edges behind.
    for (const uint32_t number :
         frame_.settings.output.view == View::Wireframe ? primitives : primitives.first(0)) {
        for (uint32_t edge = 0; edge < 3 && assembly_.primitives[number].cornerCount > 0; ++edge) {
            drawSegment(assembly_.primitives[number], edge, (edge + 1) % 3, rowsFor(number));
        }
    }
}

double Band::stored(double ndcDepth) const {
    const std::optional<DepthFormat>& format = frame_.depthFormat;
    return format ? format->stored(format->toEven((ndcDepth + 1) / 2)) : ndcDepth;
}

bool Band::passes(const Part& part, size_t pixel, double depth) const {
    // The slack lets the later of two surfaces in one plane win throughout, as a GPU's rounding does.
    return depth <= depths_[pixel] + 1e-9 ||
           (frame_.settings.visibility.method != Visibility::ZBuffer && part.coverage != Coverage::Blended);
}

void Band::fill(const ScreenPrimitive& primitive, ivec2 rows) {
    spans_.clear();
    fillPolygon(assembly_.outlineOf(primitive), rows, spans_);
    if (std::all_of(spans_.begin(), spans_.end(), [](const Span& span) { return span.begin >= span.end; })) {
        return;
    }
    const Part& part = *primitive.draw->part;
    const Settings& settings = frame_.settings;
    const Interpolator triangle(primitive, size_);
    const bool onlyHides = part.onlyHides;
    const double setBack = onlyHides ? 1.5 * triangle.depthPerPixel() + 1e-6 : 0;
    // Surfaces that differ only by the rounding of their vertices are blended in the file's order.
    const double slack = part.isSeeThrough() ? triangle.depthPerPixel() / 64 + 3e-7 : 0;
    const bool keepsLayers = part.isSeeThrough() && settings.visibility.transparency == Transparency::Peeling;
    const auto number = static_cast<uint32_t>(triangles_.size());
    if (part.coverage != Coverage::Blended && !onlyHides) {
        triangles_.push_back(triangle);
    }
    for (const Span& span : spans_) {
        for (int x = span.begin; x < span.end; ++x) {
            const size_t pixel = indexOf(x, span.row);
            const double depth = stored(triangle.depthAt(x, span.row)) + setBack;
            if (!passes(part, pixel, depth - slack) ||
                (part.coverage == Coverage::CutOut &&
                 opacityAt(triangle.pointAt(x, span.row, settings.textures.interpolation), settings) == 0)) {
                continue;
            }
            depths_[pixel] = part.isSeeThrough() ? depths_[pixel] : depth;
            if (keepsLayers) {
                addLayer(pixel, {depth, shader_.shade(triangle, x, span.row)}, slack);
            } else if (part.coverage == Coverage::Blended) {
                blend(pixel, shader_.shade(triangle, x, span.row));
            } else if (!onlyHides) {
                waiting_[pixel] = number;
            }
        }
    }
}

void Band::shadeWaitingPixels() {
    for (int y = rows_.x; y < rows_.y && !triangles_.empty(); ++y) {
        for (int x = 0; x < size_.x; ++x) {
            if (const uint32_t number = std::exchange(waiting_[indexOf(x, y)], kNoIndex);
                number != kNoIndex) {
                light_[indexOf(x, y)] = shader_.shade(triangles_[number], x, y);
            }
        }
    }
    triangles_.clear();
}

/// A list for each pixel gives the order that peeling does. Carpenter 1984, "The A-buffer".
void Band::addLayer(size_t pixel, const Layer& layer, double slack) {
    layers_.resize(light_.size());
    std::vector<Layer>& layers = layers_[pixel];
    const auto isNearer = [&](const Layer& other) { return other.depth < layer.depth - slack; };
    layers.insert(std::find_if(layers.begin(), layers.end(), isNearer), layer);
}

void Band::blendLayers() {
    for (size_t pixel = 0; pixel < layers_.size(); ++pixel) {
        for (const Layer& layer : layers_[pixel]) {
            blend(pixel, layer.color);
        }
    }
    layers_.clear();
}

/// Between two of the piece's corners. With the same one twice, it is a point.
void Band::drawSegment(const ScreenPrimitive& primitive, uint32_t from, uint32_t to, ivec2 rows) {
    const Draw& draw = *primitive.draw;
    const std::optional<Segment> segment = segmentInView(draw.clipOf(primitive.firstIndex + from),
                                                         draw.clipOf(primitive.firstIndex + to), size_);
    if (!segment) {
        return;
    }
    const uint32_t* indices = &draw.part->mesh->indices[primitive.firstIndex];
    const std::array ends = {indices[from], indices[to], indices[to]};
    const int side = from == to ? static_cast<int>(pointSize(size_)) : 1;
    const auto pixelOf = [&](const dvec3& point) { return glm::min(ivec2(point), size_ - 1); };
    walkLine(pixelOf(segment->from), pixelOf(segment->to), [&](ivec2 center, double t, int /*decision*/) {
        const double depth = stored(glm::mix(segment->from.z, segment->to.z, t));
        const ivec2 low = glm::max(center - side / 2, ivec2(0, rows.x));
        const ivec2 high = glm::min(center - side / 2 + side, ivec2(size_.x, rows.y));
        for (int y = low.y; y < high.y; ++y) {
            for (size_t pixel = indexOf(low.x, y); pixel < indexOf(high.x, y); ++pixel) {
                if (passes(*draw.part, pixel, depth)) {
                    const TrianglePoint point{draw.part, &draw.viewed->placement, ends.data(),
                                              dvec3(1 - t, t, 0)};
                    depths_[pixel] = depth;
                    waiting_[pixel] = kNoIndex;
                    blend(pixel, shader_.shade(point, surfaceAt(point, frame_.settings)));
                }
            }
        }
    });
}

} // namespace shadelab::scanline

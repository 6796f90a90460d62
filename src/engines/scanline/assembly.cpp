#include "engines/scanline/assembly.h"

#include "base/parallel.h"
#include "geometry/clip.h"
#include "render/bsp_order.h"

#include <algorithm>
#include <functional>

namespace shadelab::scanline {

namespace {

unsigned sidesBeyond(const dvec4& clip) {
    unsigned sides = 0;
    for (int side = 0; side < 6; ++side) {
        sides |= insideView(clip, side) >= 0 ? 0U : 1U << side;
    }
    return sides;
}

dvec3 toScreen(const dvec4& clip, ivec2 size) {
    return {ndcToPixel(dvec2(clip) / clip.w, size), clip.z / clip.w};
}

class Assembler {
public:
    Assembler(const Frame& frame, const Draw& draw, Assembly& out)
        : frame_(frame), draw_(draw), size_(frame.settings.output.size), out_(out),
          depthPlane_(dvec4(-frame.camera.axes()[2], 0) * dmat4(draw.viewed->placement.transform)) {}

    void addTriangle(uint32_t first) {
        const std::array clips = {draw_.clipOf(first), draw_.clipOf(first + 1), draw_.clipOf(first + 2)};
        const std::array beyond = {sidesBeyond(clips[0]), sidesBeyond(clips[1]), sidesBeyond(clips[2])};
        // The sign of this determinant tells the side even for a triangle that reaches behind the eye.
        const auto flat = [&](size_t i) { return dvec3(clips[i].x, clips[i].y, clips[i].w); };
        const double turn = glm::determinant(dmat3(flat(0), flat(1), flat(2)));
        const bool isBehind = (turn < 0) != draw_.part->group->mirrored;
        if ((beyond[0] & beyond[1] & beyond[2]) != 0 || !(std::abs(turn) > 0) ||
            draw_.cull == (isBehind ? Cull::Back : Cull::Front)) {
            return;
        }
        polygon_.assign(clips.begin(), clips.end());
        for (int side = 0; side < 6 && (beyond[0] | beyond[1] | beyond[2]) != 0; ++side) {
            clipPolygon(
                polygon_, [&](const dvec4& clip) { return insideView(clip, side); },
                [](const dvec4& a, const dvec4& b, double t) { return glm::mix(a, b, t); });
        }
        if (polygon_.size() >= 3) {
            addPolygon({.draw = &draw_, .firstIndex = first, .depth = depthOf(first), .isBehind = isBehind});
        }
    }

    void addLineOrPoint(uint32_t first, bool isPoint) {
        if (const std::optional<Segment> segment =
                segmentInView(draw_.clipOf(first), draw_.clipOf(isPoint ? first : first + 1), size_)) {
            const double reach = isPoint ? pointSize(size_) : 1;
            const dvec2 rows(glm::min(segment->from.y, segment->to.y) - reach,
                             glm::max(segment->from.y, segment->to.y) + reach);
            out_.primitives.push_back({.draw = &draw_,
                                       .firstIndex = first,
                                       .rows = glm::clamp(ivec2(rows), 0, size_.y),
                                       .depth = -std::numeric_limits<float>::infinity()});
        }
    }

private:
    float depthOf(uint32_t first) const {
        const Mesh& mesh = *draw_.part->mesh;
        const vec3 sum = mesh.positions[mesh.indices[first]] + mesh.positions[mesh.indices[first + 1]] +
                         mesh.positions[mesh.indices[first + 2]];
        return static_cast<float>(glm::dot(depthPlane_, dvec4(sum, 3)));
    }

    void addPolygon(ScreenPrimitive primitive) {
        primitive.firstCorner = static_cast<uint32_t>(out_.corners.size());
        primitive.cornerCount = static_cast<uint32_t>(std::min(polygon_.size(), kMostCorners));
        for (const dvec4& clip : std::span(polygon_).first(primitive.cornerCount)) {
            const dvec2 pixel =
                clip.w > 0 ? glm::clamp(dvec2(toScreen(clip, size_)), dvec2(0), dvec2(size_)) : dvec2(0);
            out_.corners.emplace_back(pixel * double{kSubpixels} + 0.5);
        }
        primitive.rows = rowsOf(out_.outlineOf(primitive));
        if (frame_.settings.output.view == View::Wireframe) {
            primitive.rows =
                glm::clamp(primitive.rows + ivec2(-1, 1), 0, size_.y); // Its edges reach further.
        }
        if (primitive.rows.x < primitive.rows.y) {
            out_.primitives.push_back(primitive);
        } else {
            out_.corners.resize(primitive.firstCorner);
        }
    }

    const Frame& frame_;
    const Draw& draw_;
    ivec2 size_;
    Assembly& out_;
    dvec4 depthPlane_;
    std::vector<dvec4> polygon_;
};

/// The same stretch of indices, in some instances of one part.
struct Task {
    std::span<const Draw> draws;
    uint32_t begin;
    uint32_t end;
};

/// In the order of drawing. A large part is cut up, and the instances of a small one are taken together.
std::vector<Task> listTasks(const Frame& frame) {
    constexpr uint32_t kIndicesPerTask = 6 * 2048;
    std::vector<Task> tasks;
    for (const Draw& draw : frame.draws) {
        if (frame.shot.bspOrder && BspOrder::holds(*draw.part)) {
            continue;
        }
        const Batch& batch = draw.part->batch;
        if (Task* last = tasks.empty() ? nullptr : &tasks.back();
            last != nullptr && last->draws.front().part == draw.part &&
            (last->draws.size() + 1) * batch.indexCount <= kIndicesPerTask) {
            last->draws = {last->draws.data(), last->draws.size() + 1};
            continue;
        }
        const uint32_t end = batch.firstIndex + batch.indexCount;
        for (uint32_t begin = batch.firstIndex; begin < end; begin += kIndicesPerTask) {
            tasks.push_back({{&draw, 1}, begin, std::min(begin + kIndicesPerTask, end)});
        }
    }
    return tasks;
}

Assembly assembleSome(const Frame& frame, const Task& task) {
    Assembly some;
    for (const Draw& draw : task.draws) {
        Assembler assembler(frame, draw, some);
        const uint32_t corners = cornerCountOf(draw.part->batch.primitive);
        for (uint32_t first = task.begin; first < task.end; first += corners) {
            corners == 3 ? assembler.addTriangle(first) : assembler.addLineOrPoint(first, corners == 1);
        }
    }
    some.primitives.shrink_to_fit();
    some.corners.shrink_to_fit();
    return some;
}

void append(std::span<const Assembly> pieces, Assembly& all) {
    size_t primitives = all.primitives.size();
    size_t corners = all.corners.size();
    for (const Assembly& some : pieces) {
        primitives += some.primitives.size();
        corners += some.corners.size();
    }
    all.primitives.reserve(primitives);
    all.corners.reserve(corners);
    for (const Assembly& some : pieces) {
        for (const ScreenPrimitive& primitive : some.primitives) {
            all.primitives.emplace_back(primitive).firstCorner += static_cast<uint32_t>(all.corners.size());
        }
        all.corners.insert(all.corners.end(), some.corners.begin(), some.corners.end());
    }
}

Assembly assembleInBspOrder(const Frame& frame) {
    Assembly all;
    for (const BspOrder::Piece& piece : frame.shot.bspOrder->backToFront(frame.camera)) {
        Assembler(frame, frame.draws[frame.firstDraws[piece.part] + piece.instance], all)
            .addTriangle(piece.firstIndex);
    }
    return all;
}

void sortWhereAsked(std::vector<ScreenPrimitive>& primitives, const Settings& settings) {
    const auto firstThat = [&](const auto& holds) {
        return std::find_if(primitives.begin(), primitives.end(),
                            [&](const ScreenPrimitive& primitive) { return holds(*primitive.draw->part); });
    };
    const auto isFurther = [](const ScreenPrimitive& a, const ScreenPrimitive& b) {
        return a.depth > b.depth;
    };
    if (settings.visibility.method == Visibility::Painter) {
        std::stable_sort(primitives.begin(),
                         firstThat([](const Part& part) { return part.coverage == Coverage::Blended; }),
                         isFurther);
    }
    if (settings.visibility.transparency == Transparency::Sorted) {
        std::stable_sort(firstThat(std::mem_fn(&Part::isSeeThrough)), primitives.end(), isFurther);
    }
}

} // namespace

Assembly assemble(const Frame& frame) {
    const std::vector<Task> tasks = listTasks(frame);
    std::vector<Assembly> results(tasks.size());
    parallelFor(tasks.size(), 1, [&](size_t i) { results[i] = assembleSome(frame, tasks[i]); });
    Assembly all = frame.shot.bspOrder ? assembleInBspOrder(frame) : Assembly();
    append(results, all);
    sortWhereAsked(all.primitives, frame.settings);
    return all;
}

std::optional<Segment> segmentInView(dvec4 from, dvec4 to, ivec2 size) {
    for (const int side : {4, 5}) { // The near and far planes must be dealt with before dividing by w.
        const dvec2 inside(insideView(from, side), insideView(to, side));
        if (!(inside.x >= 0 || inside.y >= 0)) {
            return std::nullopt;
        }
        if (inside.x < 0 || inside.y < 0) {
            (inside.x < 0 ? from : to) = glm::mix(from, to, inside.x / (inside.x - inside.y));
        }
    }
    return from.w > 0 && to.w > 0 ? clipSegment({toScreen(from, size), toScreen(to, size)}, size)
                                  : std::nullopt;
}

} // namespace shadelab::scanline

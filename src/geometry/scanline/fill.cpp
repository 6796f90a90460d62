#include "geometry/scanline/fill.h"

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::scanline {

namespace {

int64_t floorOf(int64_t numerator, int64_t denominator) {
    return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
}

/// The first row or column whose centre is not before this place.
int firstCenterFrom(int place) {
    return static_cast<int>(floorOf(place + kSubpixels / 2 - 1, kSubpixels));
}

/// Follows the first column that is not left of an edge, from row to row, as a whole number and a remainder.
struct Edge {
    int firstRow = 0;
    int endRow = 0;
    int64_t column = 0;
    int64_t remainder = 0;
    int64_t columnStep = 0;
    int64_t remainderStep = 0;
    int64_t denominator = 1;

    void stepDown() {
        column += columnStep;
        remainder += remainderStep;
        if (remainder >= denominator) {
            remainder -= denominator;
            ++column;
        }
    }
};

Edge edgeBetween(ivec2 top, ivec2 bottom, ivec2 rows) {
    Edge edge{std::max(firstCenterFrom(top.y), rows.x), std::min(firstCenterFrom(bottom.y), rows.y)};
    if (edge.firstRow < edge.endRow) {
        const int64_t width = bottom.x - top.x;
        const int64_t height = bottom.y - top.y;
        const int64_t below = edge.firstRow * kSubpixels + kSubpixels / 2 - top.y;
        edge.denominator = height * kSubpixels;
        const int64_t numerator = (top.x - kSubpixels / 2) * height + width * below + edge.denominator - 1;
        edge.column = floorOf(numerator, edge.denominator);
        edge.remainder = numerator - edge.column * edge.denominator;
        edge.columnStep = floorOf(width, height);
        edge.remainderStep = width * kSubpixels - edge.columnStep * edge.denominator;
    }
    return edge;
}

/// A list of edges that is kept in order, and needs no memory from the heap.
class EdgeList {
public:
    template <typename Key>
    void insert(const Edge& edge, Key Edge::*key) {
        size_t at = count_++;
        for (; at > 0 && edges_[at - 1].*key > edge.*key; --at) {
            edges_[at] = edges_[at - 1];
        }
        edges_[at] = edge;
    }

    std::span<const Edge> edges() const { return {edges_.data(), count_}; }

    /// Drops the edges that end at `row`, and moves the rest down to it. They can change places on the way.
    void stepDownTo(int row) {
        for (size_t i = 0, before = std::exchange(count_, 0); i < before; ++i) {
            if (Edge edge = edges_[i]; edge.endRow > row) {
                edge.stepDown();
                insert(edge, &Edge::column);
            }
        }
    }

private:
    std::array<Edge, kMostCorners> edges_;
    size_t count_ = 0;
};

} // namespace

ivec2 rowsOf(std::span<const ivec2> corners) {
    const auto ends = std::minmax_element(corners.begin(), corners.end(),
                                          [](const ivec2& a, const ivec2& b) { return a.y < b.y; });
    return {firstCenterFrom(ends.first->y), firstCenterFrom(ends.second->y)};
}

void fillPolygon(std::span<const ivec2> corners, ivec2 rows, std::vector<Span>& spans) {
    EdgeList table;
    for (size_t i = 0; i < corners.size(); ++i) {
        const ivec2 a = corners[i];
        const ivec2 b = corners[(i + 1) % corners.size()];
        if (const Edge edge = a.y < b.y ? edgeBetween(a, b, rows) : edgeBetween(b, a, rows);
            edge.firstRow < edge.endRow) {
            table.insert(edge, &Edge::firstRow);
        }
    }
    std::span<const Edge> waiting = table.edges();
    EdgeList active;
    for (int row = waiting.empty() ? 0 : waiting.front().firstRow;
         !waiting.empty() || !active.edges().empty(); active.stepDownTo(++row)) {
        for (; !waiting.empty() && waiting.front().firstRow == row; waiting = waiting.subspan(1)) {
            active.insert(waiting.front(), &Edge::column);
        }
        for (std::span<const Edge> edges = active.edges(); edges.size() >= 2; edges = edges.subspan(2)) {
            spans.push_back({row, static_cast<int>(edges[0].column), static_cast<int>(edges[1].column)});
        }
    }
}

} // namespace shadelab::scanline

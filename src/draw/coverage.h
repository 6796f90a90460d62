#pragma once

#include "base/math.h"

#include <algorithm>
#include <span>
#include <vector>

namespace shadelab {

/// Calls `visit(pixel, coverage, t)` for the pixels of an image that a line with round ends touches. t runs
/// from 0 to 1 along it.
template <typename Visit>
void forPixelsOfLine(vec2 from, vec2 to, float width, ivec2 size, const Visit& visit) {
    const float radius = glm::max(width, 1.0F) / 2;
    const vec2 along = to - from;
    if (!std::isfinite(along.x + along.y)) {
        return;
    }
    const vec2 low = glm::clamp(glm::min(from, to) - radius - 1.0F, vec2(0), vec2(size));
    const vec2 high = glm::clamp(glm::max(from, to) + radius + 2.0F, vec2(0), vec2(size));
    for (int y = static_cast<int>(low.y); y < static_cast<int>(high.y); ++y) {
        vec2 columns(low.x, high.x);
        if (std::abs(along.y) > 1) {
            const float middle = from.x + along.x * (static_cast<float>(y) + 0.5F - from.y) / along.y;
            const float reach = (radius + 1) * glm::length(along) / std::abs(along.y) + 1;
            columns = glm::clamp(middle + vec2(-reach, reach), low.x, high.x);
        }
        for (int x = static_cast<int>(columns.x); x < static_cast<int>(columns.y); ++x) {
            const vec2 offset = vec2(x, y) + 0.5F - from;
            const float t =
                glm::clamp(glm::dot(offset, along) / glm::max(glm::dot(along, along), 1e-6F), 0.0F, 1.0F);
            if (const float coverage = radius + 0.5F - glm::distance(offset, t * along); coverage > 0) {
                visit(ivec2(x, y), glm::min(coverage, 1.0F), t);
            }
        }
    }
}

/// Calls `visit(row, left, right)` where a polygon covers each of `lines` level lines through each row of an
/// image.
template <typename Visit>
void forSpansOfPolygon(std::span<const vec2> corners, int lines, ivec2 size, const Visit& visit) {
    vec2 rows(size.y, 0);
    for (const vec2& corner : corners) {
        rows = {glm::min(rows.x, corner.y), glm::max(rows.y, corner.y + 1)};
    }
    const ivec2 range = glm::clamp(rows, 0.0F, static_cast<float>(size.y));
    std::vector<float> crossings;
    for (int line = range.x * lines; line < range.y * lines; ++line) {
        const float y = (static_cast<float>(line) + 0.5F) / static_cast<float>(lines);
        crossings.clear();
        for (size_t i = 0; i < corners.size(); ++i) {
            const vec2& a = corners[i];
            const vec2& b = corners[(i + 1) % corners.size()];
            if ((a.y <= y) != (b.y <= y)) {
                const float x = glm::mix(a.x, b.x, (y - a.y) / (b.y - a.y));
                crossings.push_back(x > 0 ? glm::min(x, static_cast<float>(size.x)) : 0);
            }
        }
        std::sort(crossings.begin(), crossings.end());
        for (size_t i = 0; i + 1 < crossings.size(); i += 2) {
            visit(line / lines, crossings[i], crossings[i + 1]);
        }
    }
}

} // namespace shadelab

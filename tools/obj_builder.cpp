#include "tools/obj_builder.h"

#include <fmt/core.h>
#include <set>

namespace shadelab::generate {

size_t ObjBuilder::indexOf(const std::string& keyword, const std::vector<double>& values) {
    std::string line = keyword;
    for (const double value : values) {
        line += fmt::format(" {:g}", std::round(value * 1e5) / 1e5 + 0.0); // Adding 0 turns -0 into 0.
    }
    std::map<std::string, size_t>& known = indices_[keyword];
    const auto [entry, isNew] = known.try_emplace(line, known.size() + 1);
    if (isNew) {
        statement(line);
    }
    return entry->second;
}

void ObjBuilder::polygon(const std::vector<SurfacePoint>& corners) {
    std::string face = "f";
    std::set<size_t> used;
    for (const SurfacePoint& corner : corners) {
        const size_t position = indexOf("v", {corner.position.x, corner.position.y, corner.position.z});
        if (used.insert(position).second) {
            const size_t uv = indexOf("vt", {corner.uv.x, corner.uv.y});
            face += fmt::format(" {}/{}/{}", position, uv,
                                indexOf("vn", {corner.normal.x, corner.normal.y, corner.normal.z}));
        }
    }
    if (used.size() >= 3) {
        statement(face);
    }
}

void ObjBuilder::grid(ivec2 cells, const std::function<SurfacePoint(dvec2)>& surface) {
    const auto at = [&](int u, int v) { return surface(dvec2(u, v) / dvec2(cells)); };
    for (int v = 0; v < cells.y; ++v) {
        for (int u = 0; u < cells.x; ++u) {
            polygon({at(u, v), at(u + 1, v), at(u + 1, v + 1), at(u, v + 1)});
        }
    }
}

void ObjBuilder::rectangle(const dvec3& corner, const dvec3& alongU, const dvec3& alongV,
                           const dvec2& tiles) {
    const dvec3 normal = glm::normalize(glm::cross(alongU, alongV));
    grid(ivec2(1), [&](dvec2 p) {
        return SurfacePoint{corner + p.x * alongU + p.y * alongV, normal, p * tiles};
    });
}

void ObjBuilder::prism(const std::vector<dvec2>& outline, double back, double front, double tile) {
    std::vector<SurfacePoint> ahead;
    std::vector<SurfacePoint> behind;
    for (size_t i = 0; i < outline.size(); ++i) {
        const dvec2& from = outline[i];
        const dvec2& to = outline[(i + 1) % outline.size()];
        ahead.push_back({dvec3(from, front), {0, 0, 1}, from / tile});
        behind.insert(behind.begin(), {dvec3(from, back), {0, 0, -1}, from * dvec2(-1, 1) / tile});
        const dvec3 normal = glm::normalize(dvec3(to.y - from.y, from.x - to.x, 0));
        const auto side = [&](const dvec2& point, double z) {
            const bool upright = std::abs(normal.x) > std::abs(normal.y);
            const dvec2 uv =
                upright ? dvec2(-glm::sign(normal.x) * z, point.y) : dvec2(point.x, -glm::sign(normal.y) * z);
            return SurfacePoint{dvec3(point, z), normal, uv / tile};
        };
        polygon({side(from, front), side(from, back), side(to, back), side(to, front)});
    }
    polygon(ahead);
    polygon(behind);
}

void ObjBuilder::box(const dvec3& min, const dvec3& max, double tile) {
    prism({{min.x, min.y}, {max.x, min.y}, {max.x, max.y}, {min.x, max.y}}, min.z, max.z, tile);
}

} // namespace shadelab::generate

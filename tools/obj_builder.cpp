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

} // namespace shadelab::generate

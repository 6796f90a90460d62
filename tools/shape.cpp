#include "tools/shape.h"

namespace shadelab::generate {
namespace {

template <typename Vector>
std::vector<float> numbersOf(const std::vector<Vector>& vectors, const Vector& scale = Vector(1)) {
    std::vector<float> numbers;
    for (const Vector& vector : vectors) {
        for (int i = 0; i < Vector::length(); ++i) {
            numbers.push_back(vector[i] * scale[i]);
        }
    }
    return numbers;
}

} // namespace

void Shape::addCell(uint16_t a, uint16_t b, uint16_t c, uint16_t d) {
    for (const auto& [first, second, third] : {std::array{a, b, c}, std::array{a, c, d}}) {
        const vec3 area =
            glm::cross(positions_[second] - positions_[first], positions_[third] - positions_[first]);
        if (glm::length(area) > 1e-9F) {
            indices_.insert(indices_.end(), {first, second, third});
        }
    }
}

Shape& Shape::sheet(ivec2 cells, const std::function<vec3(vec2)>& surface) {
    const size_t first = positions_.size();
    const vec2 step = 0.25F / vec2(cells);
    for (int y = 0; y <= cells.y; ++y) {
        for (int x = 0; x <= cells.x; ++x) {
            const vec2 uv = vec2(x, y) / vec2(cells);
            const vec2 inside(uv.x, glm::clamp(uv.y, step.y, 1 - step.y)); // A pole has no width.
            positions_.push_back(surface(uv));
            normals_.push_back(glm::normalize(
                glm::cross(surface(inside + vec2(step.x, 0)) - surface(inside - vec2(step.x, 0)),
                           surface(inside + vec2(0, step.y)) - surface(inside - vec2(0, step.y)))));
            uvs_.push_back(uv);
        }
    }
    const auto at = [&](int x, int y) {
        return static_cast<uint16_t>(first + static_cast<size_t>(y) * (cells.x + 1) + x);
    };
    for (int y = 0; y < cells.y; ++y) {
        for (int x = 0; x < cells.x; ++x) {
            addCell(at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1));
        }
    }
    return *this;
}

Shape& Shape::quad(const std::array<vec3, 4>& corners) {
    const vec3 normal = glm::normalize(glm::cross(corners[2] - corners[0], corners[3] - corners[1]));
    const vec3 size = glm::abs(normal);
    const auto first = static_cast<uint16_t>(positions_.size());
    for (const vec3& corner : corners) {
        positions_.push_back(corner);
        normals_.push_back(normal);
        uvs_.push_back(size.y == maxComponent(size) ? vec2(corner.x, corner.z)
                                                    : vec2(size.x > size.z ? corner.z : corner.x, corner.y));
    }
    addCell(first, first + 1, first + 2, first + 3);
    return *this;
}

Shape& Shape::box(const vec3& low, const vec3& high) {
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        const bool isHigh = face % 2 == 1;
        std::array<vec3, 4> corners{};
        for (int i = 0; i < 4; ++i) {
            vec3 share(0);
            share[axis] = isHigh ? 1 : 0;
            share[(axis + (isHigh ? 1 : 2)) % 3] = i == 1 || i == 2 ? 1 : 0;
            share[(axis + (isHigh ? 2 : 1)) % 3] = i >= 2 ? 1 : 0;
            corners[i] = glm::mix(low, high, share);
        }
        quad(corners);
    }
    return *this;
}

Shape& Shape::lathe(int sides, const std::vector<vec2>& outline) {
    const int last = static_cast<int>(outline.size()) - 1;
    return sheet({sides, last}, [&](vec2 uv) {
        const float place = uv.y * static_cast<float>(last);
        const int below = glm::clamp(static_cast<int>(place), 0, last - 1);
        const vec2 point = glm::mix(outline[below], outline[below + 1], place - static_cast<float>(below));
        const float angle = 2 * kPiF * glm::fract(uv.x);
        return vec3(point.x * std::sin(angle), point.y, point.x * std::cos(angle));
    });
}

Json Shape::addTo(GltfBuilder& file, float uvScale) const {
    Json attributes = {{"POSITION", file.addAccessor(numbersOf(positions_), 3)},
                       {"NORMAL", file.addAccessor(numbersOf(normals_), 3)}};
    if (uvScale > 0) { // glTF's v runs downwards.
        attributes["TEXCOORD_0"] = file.addAccessor(numbersOf(uvs_, vec2(uvScale, -uvScale)), 2);
    }
    return {{"attributes", attributes}, {"indices", file.addAccessor(indices_, 1)}};
}

} // namespace shadelab::generate

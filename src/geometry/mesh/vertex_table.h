#pragma once

#include "base/algorithm.h"
#include "geometry/polygons/polygon_mesh.h"

#include <utility>

namespace shadelab {

/// Which vertex each corner has. There is one for each position, and a copy wherever corners need to differ.
/// So a mesh without seams or creases shares its polygons' arrays.
struct VertexTable {
    explicit VertexTable(const PolygonMesh& mesh)
        : ofCorner(mesh.corners.positions), positionCount(mesh.positions.size()) {}

    size_t size() const { return positionCount + originals.size(); }

    /// Gives the copies that were made since `values` were their originals' values.
    template <typename Value>
    void extend(std::vector<Value>& values) const {
        values.reserve(values.empty() ? 0 : size());
        while (!values.empty() && values.size() < size()) {
            values.push_back(values[originals[values.size() - positionCount]]);
        }
    }

    SharedArray<uint32_t> ofCorner;
    size_t positionCount;
    std::vector<uint32_t> originals; ///< The vertex that each copy was made from.
};

/// Turns values of corners into values of vertices, and copies a vertex whose corners differ.
template <typename Value>
class VertexAttribute {
public:
    explicit VertexAttribute(VertexTable& table)
        : table_(table), values_(table.size()), isSet_(table.size()) {}

    /// False if the corner's vertex has another value. Threads may call it for different vertices at once.
    bool offer(uint32_t corner, const Value& value) {
        const uint32_t vertex = table_.ofCorner[corner];
        if (std::exchange(isSet_[vertex], 1) == 0) {
            values_[vertex] = value;
            return true;
        }
        return values_[vertex] == value;
    }

    /// At most once for a corner.
    void set(uint32_t corner, const Value& value) {
        if (!offer(corner, value)) {
            const uint32_t copy = copyWith(table_.ofCorner[corner], value);
            table_.ofCorner.edit()[corner] = copy;
        }
    }

    bool isSetForAll() const { return !contains(isSet_, 0); }
    std::vector<Value> take() { return std::move(values_); }

private:
    /// A vertex's copies form a chain. Following only its newest links keeps the tip of a many-sided cone
    /// from taking quadratic time, at the cost of a rare duplicate.
    uint32_t copyWith(uint32_t original, const Value& value) {
        constexpr int kLinksSearched = 12;
        next_.resize(values_.size(), kNoIndex);
        uint32_t copy = next_[original];
        for (int links = 0; copy != kNoIndex && links < kLinksSearched; ++links, copy = next_[copy]) {
            if (values_[copy] == value) {
                return copy;
            }
        }
        copy = static_cast<uint32_t>(values_.size());
        values_.push_back(value);
        table_.originals.push_back(original);
        next_.push_back(std::exchange(next_[original], copy));
        return copy;
    }

    VertexTable& table_;
    std::vector<Value> values_;
    std::vector<uint8_t> isSet_;
    std::vector<uint32_t> next_;
};

} // namespace shadelab

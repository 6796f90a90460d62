#pragma once

#include "base/index_array.h"
#include "base/shared_array.h"

#include <initializer_list>
#include <iterator>
#include <limits>

/// The lists of a polygon mesh. They hold a column for each member, and hand out values, so that a plain
/// triangle costs only its three positions' indices.
namespace shadelab {

constexpr uint32_t kNoIndex = std::numeric_limits<uint32_t>::max();

struct Corner {
    uint32_t position = 0;
    uint32_t uv = kNoIndex;
    uint32_t normal = kNoIndex;
};

/// A run of corners: a polygon, a line strip, or a set of points.
struct Element {
    static constexpr uint32_t kSmoothingOff = 0;

    uint32_t firstCorner = 0;
    uint32_t cornerCount = 0;
    uint32_t subset = 0;
    uint32_t smoothingGroup = kNoIndex; ///< kNoIndex where the file names none.
};

// NOLINTBEGIN(readability-identifier-naming): the standard containers' names.

template <typename List, typename Value>
struct ListIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Value;

    Value operator*() const { return (*list)[index]; }
    ListIterator& operator++() {
        ++index;
        return *this;
    }
    bool operator==(const ListIterator&) const = default;

    const List* list = nullptr;
    size_t index = 0;
};

struct CornerList {
    using Iterator = ListIterator<CornerList, Corner>;

    size_t size() const { return uvs.size(); }
    bool empty() const { return uvs.empty(); }
    Corner operator[](size_t index) const { return {positions[index], uvs[index], normals[index]}; }
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size()}; }

    void reserve(size_t count) {
        positions.edit().reserve(count);
        uvs.reserve(count);
        normals.reserve(count);
    }

    void push_back(const Corner& corner) {
        positions.edit().push_back(corner.position);
        uvs.push_back(corner.uv);
        normals.push_back(corner.normal);
    }

    void set(size_t index, const Corner& corner) {
        positions.edit()[index] = corner.position;
        uvs.set(index, corner.uv);
        normals.set(index, corner.normal);
    }

    SharedArray<uint32_t> positions;
    IndexArray uvs;
    IndexArray normals;
};

/// The corners of one element.
struct CornerRun {
    size_t size() const { return count; }
    Corner operator[](size_t index) const { return (*list)[first + index]; }
    CornerList::Iterator begin() const { return {list, first}; }
    CornerList::Iterator end() const { return {list, size_t{first} + count}; }

    const CornerList* list;
    uint32_t first;
    uint32_t count;
};

struct ElementList {
    using Iterator = ListIterator<ElementList, Element>;

    size_t size() const { return firstCorners.size(); }
    bool empty() const { return firstCorners.empty(); }
    Element operator[](size_t index) const {
        return {firstCorners[index], cornerCounts[index], subsets[index], smoothingGroups[index]};
    }
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size()}; }

    /// True if element i is the triangle of the corners 3i to 3i + 2.
    bool arePlainTriangles() const { return firstCorners.goesFrom(0, 3) && cornerCounts.goesFrom(3, 0); }

    void reserve(size_t count) {
        for (IndexArray* column : {&firstCorners, &cornerCounts, &subsets, &smoothingGroups}) {
            column->reserve(count);
        }
    }

    void push_back(const Element& element) {
        firstCorners.push_back(element.firstCorner);
        cornerCounts.push_back(element.cornerCount);
        subsets.push_back(element.subset);
        smoothingGroups.push_back(element.smoothingGroup);
    }

    IndexArray firstCorners;
    IndexArray cornerCounts;
    IndexArray subsets;
    IndexArray smoothingGroups;
};

// NOLINTEND(readability-identifier-naming)

/// Calls `visit(corner)` for the corners of some lists. A dropped face leaves others, which are unchecked.
template <typename Visit>
void forEachCorner(std::initializer_list<const ElementList*> lists, const Visit& visit) {
    for (const ElementList* elements : lists) {
        for (const Element& element : *elements) {
            for (uint32_t i = 0; i < element.cornerCount; ++i) {
                visit(element.firstCorner + i);
            }
        }
    }
}

} // namespace shadelab

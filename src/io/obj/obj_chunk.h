#pragma once

#include "base/math.h"
#include "base/warnings.h"

namespace shadelab {

/// What a stretch of an OBJ file says, read without regard to the rest, so that stretches can be read in
/// parallel. Indices are as written: from 1, negative from the end, and 0 where absent.
struct ObjChunk {
    static constexpr double kLargestNumber = 1e30; ///< One beyond counts as unreadable.

    enum class Kind : uint8_t {
        Position,
        Color,
        Weight,
        Uv,
        Normal,
        Face,
        Line,
        Points,
        Material,
        Library,
        MaterialStatement,
        Smoothing,
        Object,
        Group,
        FreeForm
    };

    /// One statement. Its data is the next unread item of the list for its kind.
    struct Entry {
        Kind kind;
        uint32_t line;
    };

    struct Indices {
        int position;
        int uv;
        int normal;
    };

    std::vector<Entry> entries;
    std::vector<dvec3> vectors;         ///< For Position to Normal. NaN if unreadable.
    std::vector<uint32_t> cornerCounts; ///< For Face, Line and Points.
    std::vector<Indices> corners;
    /// For the rest; MaterialStatement and FreeForm have their whole statement.
    std::vector<std::string> names;
    std::vector<vec3> polypaint;
    uint32_t lineCount = 0;
    Warnings warnings; ///< With lines counted from the chunk's start.
};

ObjChunk parseObjChunk(std::string_view text, std::string_view fileName);

} // namespace shadelab

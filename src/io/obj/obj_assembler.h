#pragma once

#include "geometry/polygons/polygon_mesh.h"
#include "io/obj/free_form_reader.h"
#include "io/obj/obj_chunk.h"
#include "io/raw_mesh.h"

#include <map>
#include <unordered_map>

namespace shadelab {

/// A name in an OBJ file, and the line on which it first stands.
struct NameUse {
    std::string name;
    uint32_t line = 0;
};

/// An OBJ file as written: its indices are not yet checked, nor its materials looked up.
struct RawObj : RawMesh {
    std::vector<NameUse> materials{{}}; ///< What Subset::material counts. The first stands for "none".
    std::vector<NameUse> libraries;
    std::string ownMaterials; ///< Any MTL statements in it, each on the line where it stood.
    std::string header;       ///< The start of its text, which may name its exporter.
    FreeForm freeForm;
};

/// An index that can never be valid, and is not kNoIndex.
constexpr uint32_t kBadIndex = kNoIndex - 1;

/// Joins the chunks of a file, in order, following the state that statements carry from one to the next.
class ObjAssembler {
public:
    ObjAssembler(std::string fileName, Warnings& warnings)
        : fileName_(std::move(fileName)), warnings_(warnings), freeForm_(fileName_, warnings) {}

    /// Makes room for what that much text is likely to hold at most. Growing step by step would copy it all,
    /// and room that is never touched takes no memory.
    void reserveFor(uint64_t bytes);
    /// Throws InputError past the limit on triangles.
    void append(const ObjChunk& chunk);

    RawObj finish();

private:
    void addVector(ObjChunk::Kind kind, const dvec3& vector);
    void addElement(ObjChunk::Kind kind, std::span<const ObjChunk::Indices> corners, uint32_t line);
    void addName(ObjChunk::Kind kind, const std::string& name, uint32_t line);
    void addSmoothingGroup(const std::string& name);
    /// That of the material, the object and the group that were last named.
    uint32_t currentSubset();

    std::string fileName_;
    Warnings& warnings_;
    RawObj obj_;
    FreeFormReader freeForm_;
    std::vector<double> weights_;
    std::vector<vec3> polypaint_;
    std::unordered_map<std::string, uint32_t> materialIndex_{{"", 0}};
    std::unordered_map<std::string, uint32_t> smoothingIndex_;
    std::map<std::pair<std::string, std::string>, uint32_t> partIndex_{{{}, 0}};
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> subsetIndex_{{{}, 0}};
    std::string object_;
    std::string group_;
    uint32_t material_ = 0;
    uint32_t subset_ = 0; ///< kNoIndex once any of those three has changed.
    uint32_t smoothingGroup_ = kNoIndex;
    uint32_t linesRead_ = 0;
    uint32_t lastMaterialLine_ = 1;
    uint64_t triangles_ = 0;
};

} // namespace shadelab

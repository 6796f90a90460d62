#include "io/obj/obj_assembler.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"

#include <utility>

namespace shadelab {
namespace {

using Kind = ObjChunk::Kind;

uint32_t resolveIndex(int written, size_t countSoFar) {
    if (written >= 0) {
        return written == 0 ? kNoIndex : written - 1;
    }
    const int64_t index = static_cast<int64_t>(countSoFar) + written;
    return index >= 0 ? static_cast<uint32_t>(index) : kBadIndex;
}

} // namespace

void ObjAssembler::reserveFor(uint64_t bytes) {
    obj_.positions.reserve(bytes / 48);
    obj_.faceLines.reserve(bytes / 32);
    obj_.mesh.faces.reserve(bytes / 32);
    obj_.mesh.corners.reserve(bytes / 10);
}

RawObj ObjAssembler::finish() {
    obj_.freeForm = freeForm_.finish();
    if (obj_.mesh.colors.empty()) {
        obj_.mesh.colors = std::move(polypaint_);
    }
    return std::move(obj_);
}

void ObjAssembler::append(const ObjChunk& chunk) {
    auto vector = chunk.vectors.begin();
    auto cornerCount = chunk.cornerCounts.begin();
    auto name = chunk.names.begin();
    std::span<const ObjChunk::Indices> corners = chunk.corners;
    for (const ObjChunk::Entry& entry : chunk.entries) {
        const uint32_t line = linesRead_ + entry.line;
        switch (entry.kind) {
            case Kind::Position:
            case Kind::Color:
            case Kind::Weight:
            case Kind::Uv:
            case Kind::Normal: addVector(entry.kind, *vector++); break;
            case Kind::Face:
            case Kind::Line:
            case Kind::Points:
                addElement(entry.kind, corners.first(*cornerCount), line);
                corners = corners.subspan(*cornerCount++);
                break;
            default: addName(entry.kind, *name++, line);
        }
    }

    polypaint_.insert(polypaint_.end(), chunk.polypaint.begin(), chunk.polypaint.end());
    warnings_.merge(chunk.warnings, linesRead_);
    linesRead_ += chunk.lineCount;
    if (triangles_ > limits::kTriangles) {
        throw InputError("{}: the model is too large; the limit is {}", fileName_,
                         counted(limits::kTriangles, "triangle"));
    }
}

void ObjAssembler::addVector(Kind kind, const dvec3& vector) {
    PolygonMesh& mesh = obj_.mesh;
    if (kind == Kind::Position) {
        obj_.positions.push_back(vector);
    } else if (kind == Kind::Weight) {
        weights_.resize(obj_.positions.size(), 1);
        weights_.back() = vector.x;
    } else if (kind == Kind::Uv) {
        mesh.uvs.emplace_back(vector);
    } else if (kind == Kind::Normal) {
        mesh.normals.emplace_back(normalizeOr(vector, dvec3(0)));
    } else {
        mesh.colors.resize(obj_.positions.size(), vec3(std::numeric_limits<float>::quiet_NaN()));
        mesh.colors.back() = vector;
    }
}

void ObjAssembler::addElement(Kind kind, std::span<const ObjChunk::Indices> corners, uint32_t line) {
    PolygonMesh& mesh = obj_.mesh;
    (kind == Kind::Face   ? mesh.faces
     : kind == Kind::Line ? mesh.lines
                          : mesh.points)
        .push_back({static_cast<uint32_t>(mesh.corners.size()), static_cast<uint32_t>(corners.size()),
                    currentSubset(), smoothingGroup_});
    (kind == Kind::Face   ? obj_.faceLines
     : kind == Kind::Line ? obj_.lineLines
                          : obj_.pointLines)
        .push_back(line);
    for (const ObjChunk::Indices& corner : corners) {
        mesh.corners.push_back({resolveIndex(corner.position, obj_.positions.size()),
                                resolveIndex(corner.uv, mesh.uvs.size()),
                                resolveIndex(corner.normal, mesh.normals.size())});
    }
    triangles_ += std::max<size_t>(corners.size(), 3) - 2;
}

void ObjAssembler::addName(Kind kind, const std::string& name, uint32_t line) {
    if (kind == Kind::Library) {
        obj_.libraries.push_back({name, line});
    } else if (kind == Kind::MaterialStatement) {
        obj_.ownMaterials.append(line - std::exchange(lastMaterialLine_, line), '\n').append(name);
    } else if (kind == Kind::FreeForm) {
        freeForm_.read(name, line, {obj_.positions, weights_, obj_.mesh.uvs}, currentSubset());
    } else if (kind == Kind::Material) {
        const auto [entry, isNew] =
            materialIndex_.try_emplace(name, static_cast<uint32_t>(obj_.materials.size()));
        if (isNew) {
            obj_.materials.push_back({name, line});
        }
        material_ = entry->second;
        subset_ = kNoIndex;
    } else if (kind == Kind::Smoothing) {
        addSmoothingGroup(name);
    } else {
        object_ = kind == Kind::Object ? toUtf8(name) : object_;
        group_ = kind == Kind::Group ? toUtf8(name) : "";
        subset_ = kNoIndex;
    }
}

uint32_t ObjAssembler::currentSubset() {
    if (subset_ != kNoIndex) {
        return subset_;
    }
    PolygonMesh& mesh = obj_.mesh;
    const MeshPart named =
        group_.empty() || group_ == object_ ? MeshPart{object_} : MeshPart{group_, object_};
    const auto [part, isNewPart] =
        partIndex_.try_emplace({named.name, named.parent}, static_cast<uint32_t>(mesh.parts.size()));
    if (isNewPart) {
        mesh.parts.push_back(named);
    }
    const auto [subset, isNewSubset] =
        subsetIndex_.try_emplace({material_, part->second}, static_cast<uint32_t>(mesh.subsets.size()));
    if (isNewSubset) {
        mesh.subsets.push_back({material_, part->second});
    }
    return subset_ = subset->second;
}

void ObjAssembler::addSmoothingGroup(const std::string& name) {
    const std::string group = toLower(name);
    const bool off = group.empty() || group == "off" || parseNumber(group) == 0;
    const auto unused = static_cast<uint32_t>(smoothingIndex_.size() + 1);
    smoothingGroup_ = off ? Element::kSmoothingOff : smoothingIndex_.try_emplace(group, unused).first->second;
}

} // namespace shadelab

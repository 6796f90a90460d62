#include "io/raw_mesh.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "image/color.h"

#include <atomic>
#include <numeric>
#include <utility>

namespace shadelab {
namespace {

/// `values` is empty, or has one for each of `isKept`.
template <typename Value>
void keepOnly(const std::vector<bool>& isKept, std::vector<Value>& values) {
    size_t count = 0;
    for (size_t i = 0; i < values.size(); ++i) {
        if (isKept[i]) {
            values[count++] = values[i];
        }
    }
    values.resize(count);
    values.shrink_to_fit();
}

class MeshRepairer {
public:
    MeshRepairer(RawMesh& raw, std::string_view fileName, Warnings& warnings)
        : raw_(raw), mesh_(raw.mesh), positions_(raw.allPositions()), file_(fileName), warnings_(warnings) {}

    void run() {
        if (mesh_.corners.empty() && raw_.isWhole) {
            drawVerticesAsPoints();
        }
        if (!areAllFacesValid()) {
            keepValid(mesh_.faces, raw_.faceLines, "face", 3);
        }
        keepValid(mesh_.lines, raw_.lineLines, "line", 2);
        keepValid(mesh_.points, raw_.pointLines, "point", 1);
        keepUsedPositions();
        if (positions_.size() > 0) {
            findBounds();
            moveIntoUnitSpace();
        }
        decodeColors();
        turnBackwardNormals();
    }

private:
    /// Calls `visit` with the index of each used corner's position.
    template <typename Visit>
    void forEachPosition(const Visit& visit) {
        uint32_t* positions = mesh_.corners.positions.edit().data();
        forEachCorner({&mesh_.faces, &mesh_.lines, &mesh_.points},
                      [&](uint32_t corner) { visit(positions[corner]); });
    }

    void drawVerticesAsPoints() {
        mesh_.corners.reserve(positions_.size());
        for (uint32_t i = 0; i < positions_.size(); ++i) {
            if (std::isnan(positions_[i].x)) {
                warnings_.add({file_}, "skipped vertex {}, whose coordinates are not numbers",
                              i + raw_.firstVertexNumber);
            } else {
                mesh_.corners.push_back({.position = i});
            }
        }
        if (!mesh_.corners.empty()) {
            mesh_.points.push_back({.cornerCount = static_cast<uint32_t>(mesh_.corners.size())});
        }
    }

    /// Most files need no repair, and that can be found on all cores.
    bool areAllFacesValid() const {
        for (size_t i = 0; i < positions_.size(); ++i) {
            if (std::isnan(positions_[i].x)) {
                return false;
            }
        }
        std::atomic<bool> areValid = true;
        const bool hasOnlyPositions =
            mesh_.corners.uvs.goesFrom(kNoIndex, 0) && mesh_.corners.normals.goesFrom(kNoIndex, 0);
        parallelFor(mesh_.faces.size(), 32768, [&](size_t i) {
            const uint32_t first = mesh_.faces.firstCorners[i];
            const std::span<const uint32_t> positions(mesh_.corners.positions.data() + first,
                                                      mesh_.faces.cornerCounts[i]);
            bool isValid = positions.size() >= 3;
            for (size_t k = 0; isValid && k < positions.size(); ++k) {
                isValid = positions[k] < positions_.size() &&
                          positions[k] != (k == 0 ? positions.back() : positions[k - 1]) &&
                          (hasOnlyPositions ||
                           !(hasBadUv(mesh_.corners[first + k]) || hasBadNormal(mesh_.corners[first + k])));
            }
            if (!isValid) {
                areValid = false;
            }
        });
        return areValid;
    }

    bool hasBadUv(const Corner& corner) const {
        return corner.uv != kNoIndex && (corner.uv >= mesh_.uvs.size() || std::isnan(mesh_.uvs[corner.uv].x));
    }

    bool hasBadNormal(const Corner& corner) const {
        return corner.normal != kNoIndex &&
               (corner.normal >= mesh_.normals.size() || mesh_.normals[corner.normal] == vec3(0));
    }

    void keepValid(ElementList& elements, IndexArray& lines, std::string_view noun, uint32_t fewestCorners) {
        ElementList kept;
        IndexArray keptLines;
        for (size_t i = 0; i < elements.size(); ++i) {
            const Location where{file_, lines.empty() ? 0 : lines[i]};
            Element element = elements[i];
            if (!hasValidPositions(element, noun, where)) {
                continue;
            }
            if (fewestCorners == 3) {
                dropRepeatedCorners(element, where);
            }
            if (element.cornerCount < fewestCorners) {
                warnings_.add(where, "skipped a {} with fewer than {} different corners", noun,
                              fewestCorners);
                mesh_.droppedFaces += fewestCorners == 3 ? 1 : 0;
                continue;
            }
            dropInvalidAttributes(element, where);
            if (!lines.empty()) {
                keptLines.push_back(lines[i]);
            }
            kept.push_back(element);
        }
        elements = std::move(kept);
        lines = std::move(keptLines);
    }

    bool hasValidPositions(const Element& element, std::string_view noun, const Location& where) {
        for (const Corner& corner : mesh_.cornersOf(element)) {
            if (corner.position >= positions_.size()) {
                warnings_.add(where,
                              "skipped a {} with a vertex index out of range; the file has vertices {} to {}",
                              noun, raw_.firstVertexNumber,
                              static_cast<int64_t>(positions_.size()) - 1 + raw_.firstVertexNumber);
                return false;
            }
            if (std::isnan(positions_[corner.position].x)) {
                warnings_.add(where, "skipped a {} that uses vertex {}, whose coordinates are not numbers",
                              noun, corner.position + raw_.firstVertexNumber);
                return false;
            }
        }
        return true;
    }

    void dropRepeatedCorners(Element& face, const Location& where) {
        const CornerRun corners = mesh_.cornersOf(face);
        uint32_t count = 0;
        for (const Corner& corner : corners) {
            if (count == 0 || corner.position != corners[count - 1].position) {
                mesh_.corners.set(face.firstCorner + count++, corner);
            }
        }
        count -= count > 1 && corners[0].position == corners[count - 1].position ? 1 : 0;
        if (count < face.cornerCount && count >= 3) {
            warnings_.add(where, "dropped a corner that a face repeats");
        }
        face.cornerCount = count;
    }

    void dropInvalidAttributes(const Element& element, const Location& where) {
        bool badUv = false;
        bool badNormal = false;
        for (uint32_t i = element.firstCorner; i < element.firstCorner + element.cornerCount; ++i) {
            const Corner corner = mesh_.corners[i];
            if (hasBadUv(corner)) {
                mesh_.corners.uvs.set(i, kNoIndex);
                badUv = true;
            }
            if (hasBadNormal(corner)) {
                mesh_.corners.normals.set(i, kNoIndex);
                badNormal = true;
            }
        }
        if (badUv) {
            warnings_.add(where, "ignored a texture coordinate that is missing or not a number");
        }
        if (badNormal) {
            warnings_.add(where, "computed a normal in place of one that is missing, zero or not a number");
        }
    }

    void keepUsedPositions() {
        mesh_.colors.resize(mesh_.colors.empty() ? 0 : positions_.size(),
                            vec3(std::numeric_limits<float>::quiet_NaN()));
        std::vector<bool> isUsed(positions_.size());
        forEachPosition([&](uint32_t position) { isUsed[position] = true; });
        if (!contains(isUsed, false)) {
            return;
        }
        std::vector<uint32_t> newIndex(isUsed.size());
        std::exclusive_scan(isUsed.begin(), isUsed.end(), newIndex.begin(), uint32_t{0});
        forEachPosition([&](uint32_t& position) { position = newIndex[position]; });
        keepOnly(isUsed, raw_.positions);
        keepOnly(isUsed, raw_.floatPositions);
        keepOnly(isUsed, mesh_.colors);
        keepOnly(isUsed, mesh_.alphas);
        positions_ = raw_.allPositions();
    }

    void findBounds() {
        for (size_t i = 0; i < positions_.size(); ++i) {
            mesh_.bounds.add(positions_[i]);
        }
        if (const std::optional<Bounds> rest =
                raw_.isWhole ? boundsWithoutStrays(mesh_, positions_) : std::nullopt) {
            warnings_.add({file_}, "a stray speck lies far from the model, and is left out of the framing");
            mesh_.boundsWithStrays = std::exchange(mesh_.bounds, *rest);
        }
    }

    void moveIntoUnitSpace() {
        mesh_.space = UnitSpace::around(mesh_.bounds);
        std::vector<vec3>& floats = raw_.floatPositions;
        floats.resize(positions_.size());
        for (size_t i = 0; i < floats.size(); ++i) {
            // Adding zero turns -0 into 0, so that equal positions have equal bits.
            floats[i] = vec3(mesh_.space.fromOuter(positions_[i])) + 0.0F;
        }
        mesh_.positions = std::move(floats);
        raw_.positions = std::vector<dvec3>();
    }

    /// Scanners and sculpting programs write sRGB.
    void decodeColors() {
        // The slack allows for a white that was rounded up.
        const bool bytes =
            anyOf(mesh_.colors, [](const vec3& color) { return maxComponent(color) > 1.001F; });
        if (bytes) {
            warnings_.add({file_}, "vertex colours above 1 were read as 0 to 255");
        }
        for (vec3& color : mesh_.colors) {
            color = std::isnan(color.r)
                        ? vec3(1)
                        : srgbToLinear(glm::clamp(bytes ? color / 255.0F : color, 0.0F, 1.0F));
        }
    }

    /// Normals that point behind their face would leave its lit side black.
    void turnBackwardNormals() {
        std::vector<uint32_t> opposite(mesh_.normals.size(), kNoIndex);
        for (size_t i = 0; i < mesh_.faces.size() && !opposite.empty(); ++i) {
            const vec3 front = normalizeOr(areaVector(mesh_, mesh_.faces[i]), dvec3(0));
            const CornerRun corners = mesh_.cornersOf(mesh_.faces[i]);
            const auto pointsBack = [&](const Corner& corner) {
                return corner.normal != kNoIndex && glm::dot(mesh_.normals[corner.normal], front) < -0.1F;
            };
            if (!allOf(corners, pointsBack)) {
                continue;
            }
            warnings_.add({file_, raw_.faceLines.empty() ? 0 : raw_.faceLines[i]},
                          "turned round normals that point behind their face");
            for (size_t k = 0; k < corners.size(); ++k) {
                const Corner corner = corners[k];
                if (opposite[corner.normal] == kNoIndex) {
                    opposite[corner.normal] = static_cast<uint32_t>(mesh_.normals.size());
                    mesh_.normals.push_back(-mesh_.normals[corner.normal]);
                }
                mesh_.corners.normals.set(corners.first + k, opposite[corner.normal]);
            }
        }
    }

    RawMesh& raw_;
    PolygonMesh& mesh_;
    PositionSpan positions_;
    std::string_view file_;
    Warnings& warnings_;
};

} // namespace

PolygonMesh repairGeometry(RawMesh& raw, std::string_view fileName, Warnings& warnings) {
    MeshRepairer(raw, fileName, warnings).run();
    return std::move(raw.mesh);
}

Material fallbackMaterial(const PolygonMesh& mesh) {
    Material material = presetMaterial(MaterialPreset::File);
    if (!mesh.colors.empty()) {
        material.color = vec3(1); // The vertex colours are the model's colour.
    }
    if (!mesh.alphas.empty()) {
        material.alphaMode = AlphaMode::Blend;
    }
    return material;
}

} // namespace shadelab

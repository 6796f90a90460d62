#include "base/algorithm.h"
#include "base/text.h"
#include "geometry/check/mesh_faults.h"
#include "material/shading_material.h"
#include "measure/check/checks.h"

namespace shadelab {
namespace {

FaultTally tallyOf(const InstanceGroup& group, std::span<const uint32_t> faces) {
    FaultTally tally(group);
    for (const uint32_t face : faces) {
        tally.add(face);
    }
    return tally;
}

FaultTally tallyOf(const InstanceGroup& group, std::initializer_list<std::span<const FaceEdge>> lists) {
    FaultTally tally(group);
    for (const std::span<const FaceEdge> edges : lists) {
        for (const FaceEdge& edge : edges) {
            tally.add(edge.face, {edge.from, edge.to});
        }
    }
    return tally;
}

void addFindings(std::vector<Finding> findings, std::string_view kind, Severity severity,
                 const std::function<std::string(uint64_t)>& describe, CheckReport& report) {
    for (Finding& finding : findings) {
        finding.kind = kind;
        finding.severity = severity;
        finding.text = describe(finding.count);
        report.findings.push_back(std::move(finding));
    }
}

/// The border of a sheet or of a cut-out is meant to be there.
void addOpenEdges(const InstanceGroup& group, const MeshFaults& faults, CheckReport& report) {
    const PolygonMesh& mesh = group.model->polygons();
    std::set<uint32_t> partsWithHoles;
    for (const FaceEdge& edge : faults.holeEdges) {
        if (alphaModeOf(materialOfFace(group, mesh.faces[edge.face])) != AlphaMode::Mask) {
            partsWithHoles.insert(group.instances.front().firstPart +
                                  mesh.subsets[mesh.faces[edge.face].subset].part);
        }
    }
    for (const Finding& finding :
         tallyOf(group, {faults.holeEdges, faults.sheetEdges}).findings(CheckView::OpenEdges)) {
        const bool hasHole = partsWithHoles.contains(*finding.partNumber);
        const auto describe = [&](uint64_t count) {
            return fmt::format("{} a face on one side only{}", countedWithVerb(count, "edge", "has", "have"),
                               hasHole ? ", so the surface has a hole." : ", as the border of a sheet does.");
        };
        addFindings({finding}, "open-edges", hasHole ? Severity::Warning : Severity::Note, describe, report);
    }
}

/// Those that the reader dropped have no place, and count with the first part.
void addDegenerateFaces(const InstanceGroup& group, const MeshFaults& faults, CheckReport& report) {
    std::vector<Finding> findings =
        tallyOf(group, faults.degenerateFaces).findings(CheckView::DegenerateFaces);
    const PolygonMesh& mesh = group.model->polygons();
    if (mesh.droppedFaces > 0 && findings.empty()) {
        const std::string& name = mesh.parts.front().name;
        findings.push_back({.count = 0,
                            .part = mesh.parts.size() > 1 ? ""
                                    : name.empty()        ? group.instances.front().node->name
                                                          : name});
    }
    if (mesh.droppedFaces > 0) {
        findings.front().count += mesh.droppedFaces;
    }
    const auto describe = [](uint64_t count) {
        return countedWithVerb(count, "face", "has", "have") + " no area, and can be deleted.";
    };
    addFindings(std::move(findings), "degenerate-faces", Severity::Warning, describe, report);
}

} // namespace

void checkGeometry(const InstanceGroup& group, CheckReport& report) {
    const MeshFaults faults = findMeshFaults(group.model->polygons());
    addOpenEdges(group, faults, report);
    addDegenerateFaces(group, faults, report);
    addFindings(
        tallyOf(group, faults.flippedFaces).findings(CheckView::FlippedFaces), "flipped-faces",
        Severity::Error,
        [](uint64_t count) {
            return countedWithVerb(count, "face", "is", "are") +
                   " turned the wrong way, and will be missing wherever back faces are culled.";
        },
        report);
    addFindings(
        tallyOf(group, {faults.nonManifoldEdges}).findings(CheckView::NonManifoldEdges), "non-manifold-edges",
        Severity::Warning,
        [](uint64_t count) {
            return countedWithVerb(count, "edge", "joins", "join") +
                   " more than two faces, which spoils subdividing, baking and printing.";
        },
        report);
}

} // namespace shadelab

#include "base/algorithm.h"
#include "base/text.h"
#include "draw/marks.h"
#include "measure/check/checks.h"
#include "measure/choice/advice.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

void addTotals(const Scene& scene, CheckReport& report) {
    report.triangles = scene.triangleCount();
    report.size = scene.groups().empty() ? dvec3(0) : scene.bounds().extent();
    for (const InstanceGroup& group : scene.groups()) {
        const std::shared_ptr<const Mesh> mesh = group.model->mesh({});
        std::set<std::pair<uint32_t, uint32_t>> calls;
        const PolygonMesh& polygons = group.model->polygons();
        for (const ElementList* elements : {&polygons.faces, &polygons.lines, &polygons.points}) {
            for (const Element& element : *elements) {
                const Subset& subset = polygons.subsets[element.subset];
                calls.emplace(subset.part, group.material ? 0 : subset.material);
            }
        }
        report.vertices += mesh->positions.size() * group.instances.size();
        report.drawCalls += calls.size() * group.instances.size();
    }
}

/// Those about images have findings of their own.
void addReadersNotes(const CheckSubject& subject, CheckReport& report) {
    for (const std::string& warning : subject.warnings) {
        const auto has = [&](std::string_view words) { return warning.find(words) != std::string::npos; };
        if (has("cannot find the material library") && !has("; using")) {
            report.findings.push_back(
                {.kind = "missing-material", .severity = Severity::Error, .text = warning});
        } else if (!has("cannot find the texture") && !has("skipped the texture")) {
            report.findings.push_back({.kind = "reader", .text = warning});
        }
    }
}

} // namespace

void FaultTally::add(uint32_t face, std::initializer_list<uint32_t> positions) {
    const PolygonMesh& mesh = group_.model->polygons();
    Count& own = parts_[mesh.subsets[mesh.faces[face].subset].part];
    ++own.count;
    for (const uint32_t position : positions) {
        own.bounds.add(mesh.positions[position]);
    }
    for (const Corner& corner : mesh.cornersOf(positions.size() == 0 ? mesh.faces[face] : Element())) {
        own.bounds.add(mesh.positions[corner.position]);
    }
}

std::vector<Finding> FaultTally::findings(CheckView view) const {
    const PolygonMesh& mesh = group_.model->polygons();
    const Instance& instance = group_.instances.front();
    return mapToVector(parts_, [&](const auto& entry) {
        const std::string& name = mesh.parts[entry.first].name;
        return Finding{.count = entry.second.count,
                       .part = name.empty() ? instance.node->name : name,
                       .view = view,
                       .partNumber = instance.firstPart + entry.first,
                       .place =
                           entry.second.bounds.transformed(instance.toWorld * mesh.space.toOuterMatrix())};
    });
}

std::string countedWithVerb(uint64_t count, std::string_view noun, std::string_view one,
                            std::string_view many) {
    return fmt::format("{} {}", counted(count, noun), count == 1 ? one : many);
}

size_t CheckReport::count(Severity severity) const {
    return countIf(findings, [&](const Finding& finding) { return finding.severity == severity; });
}

uint64_t CheckReport::textureBytes() const {
    uint64_t bytes = 0;
    for (const TextureReport& texture : textures) {
        bytes += texture.bytes;
    }
    return bytes;
}

CheckReport checkAsset(const CheckSubject& subject, Progress& progress) {
    std::vector<const InstanceGroup*> groups;
    std::set<const PolygonMesh*> seen;
    for (const InstanceGroup& group : subject.scene->groups()) {
        if (seen.insert(&group.model->polygons()).second) {
            groups.push_back(&group);
        }
    }
    CheckReport report;
    for (size_t i = 0; i < groups.size(); ++i) {
        progress.report("Checking the geometry",
                        0.5 * static_cast<double>(i) / static_cast<double>(groups.size()));
        checkGeometry(*groups[i], report);
    }
    progress.report("Checking the uvs", 0.5);
    checkUvs(groups, report);
    progress.report("Checking the materials", 0.8);
    checkTextures(subject, report);
    checkMaterials(groups, !subject.images.missing.empty() || !subject.images.unreadable.empty(), report);
    addReadersNotes(subject, report);
    addTotals(*subject.scene, report);
    std::stable_sort(report.findings.begin(), report.findings.end(), byKey([](const Finding& finding) {
                         return std::tuple(finding.severity, finding.kind, ~finding.count);
                     }));
    return report;
}

CheckReport reportOfUnreadable(const std::string& error) {
    return {.findings = {{.kind = "unreadable", .severity = Severity::Error, .text = error}},
            .isRead = false};
}

std::string describeVerdict(const CheckReport& report) {
    std::vector<std::string> counts;
    for (const Severity severity : {Severity::Error, Severity::Warning}) {
        if (report.count(severity) > 0) {
            counts.push_back(counted(report.count(severity), nameOf(severity)));
        }
    }
    return counts.empty() ? "no errors or warnings" : fmt::format("{}", fmt::join(counts, ", "));
}

std::vector<std::pair<std::string_view, std::string>> describeTotals(const CheckReport& report) {
    if (!report.isRead) {
        return {};
    }
    std::vector<std::pair<std::string_view, std::string>> totals = {
        {"Triangles", withThousands(report.triangles)},
        {"Vertices", withThousands(report.vertices)},
        {"Draw calls", withThousands(report.drawCalls)},
        {"Size", fmt::format("{} × {} × {} m", formatLength(report.size.x), formatLength(report.size.y),
                             formatLength(report.size.z))},
        {"Textures", report.textures.empty() ? "none"
                                             : fmt::format("{}, {} on the GPU", report.textures.size(),
                                                           formatMegabytes(report.textureBytes()))}};
    if (report.uvs) {
        totals.emplace_back("UV overlap", fmt::format("{:.0f}% of the area", 100 * report.uvs->overlap));
        totals.emplace_back("UV stretch", fmt::format("{:.0f}% of the area", 100 * report.uvs->stretched));
    }
    if (report.uvs && report.uvs->density > 0) {
        totals.emplace_back("Density", fmt::format("{} texels a metre", formatLength(report.uvs->density)));
    }
    return totals;
}

std::string nameOf(const Texture& texture) {
    const std::string name = toString(texture.path().filename());
    return name.substr(name.find('#') + 1);
}

std::string describeTexture(const TextureReport& texture) {
    const ivec2 size = texture.texture->image().size();
    return fmt::format("{}x{}, {}, {}", size.x, size.y, formatMegabytes(texture.bytes),
                       toLower(join(texture.uses, ", ")));
}

} // namespace shadelab

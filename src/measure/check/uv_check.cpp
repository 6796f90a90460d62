#include "base/algorithm.h"
#include "base/text.h"
#include "draw/marks.h"
#include "measure/check/checks.h"
#include "scene/edits/check_view.h"

namespace shadelab {
namespace {

using Overlap = FaceLayout::Overlap;

/// A smaller map is a palette or a gradient, whose texels have no size that matters.
bool hasDetail(const Material& material) {
    constexpr int kLeastSide = 16;
    const TextureMap& map = mainMapOf(material);
    return map && glm::min(map.texture->image().width(), map.texture->image().height()) >= kLeastSide;
}

/// The uvs of one model.
class UvChecker {
public:
    explicit UvChecker(const InstanceGroup& group)
        : group_(group), mesh_(group.model->polygons()), faces_(layoutOf(group)) {}

    const std::vector<FaceLayout>& faces() const { return faces_; }
    bool showsDetail(uint32_t face) const { return hasDetail(materialOf(face)); }

    void addMissing(CheckReport& report) const {
        const auto lacksUvs = [&](uint32_t face) {
            return mesh_.corners[mesh_.faces[face].firstCorner].uv == kNoIndex;
        };
        const std::map<uint32_t, double> mapped =
            sharesWhere([&](uint32_t face) { return lacksUvs(face) && mainMapOf(materialOf(face)); });
        for (Finding& finding : findingsWhere(lacksUvs, "uv-missing", CheckView::UvMissing)) {
            const bool hasMaps = mapped.contains(*finding.partNumber);
            finding.severity = hasMaps ? Severity::Error : Severity::Note;
            finding.text = countedWithVerb(finding.count, "face", "has", "have") +
                           (hasMaps ? " no uvs, so other programs cannot show the material's maps there."
                                    : " no uvs, which a texture would need.");
            report.findings.push_back(std::move(finding));
        }
    }

    void addMissingSets(CheckReport& report) const {
        const auto lacksSet = [&](uint32_t face) {
            return faces_[face].area > 0 && anyOf(materialOf(face).maps, [&](const TextureMap& map) {
                       return map && map.uvSet != 0 && !mesh_.moreUvs.contains(map.uvSet);
                   });
        };
        for (Finding& finding : findingsWhere(lacksSet, "uv-missing", CheckView::Off)) {
            finding.severity = Severity::Error;
            finding.text =
                countedWithVerb(finding.count, "face", "lacks", "lack") +
                " the uv set that a map names. shadelab uses the first, and other programs may not.";
            report.findings.push_back(std::move(finding));
        }
    }

    /// Sharing texels is usual. It is a fault only where they hold what was baked for one place.
    void addOverlap(CheckReport& report) const {
        const auto overlaps = [&](uint32_t face) { return faces_[face].overlap != Overlap::None; };
        const std::map<uint32_t, double> shares = sharesWhere(overlaps);
        std::map<uint32_t, double> baked = sharesWhere([&](uint32_t face) {
            const TextureMap& occlusion = materialOf(face).maps[MapRole::Occlusion];
            return faces_[face].overlap == Overlap::Partial && occlusion &&
                   occlusion.uvSet == mainMapOf(materialOf(face)).uvSet;
        });
        for (Finding& finding : findingsWhere(overlaps, "uv-overlap", CheckView::UvOverlap)) {
            const bool spoilsBake = baked[*finding.partNumber] > kNoticeableShare;
            finding.severity = spoilsBake ? Severity::Warning : Severity::Note;
            finding.text = fmt::format("{} texels with others: {:.0f}% of the area. {}",
                                       countedWithVerb(finding.count, "face", "shares", "share"),
                                       100 * shares.at(*finding.partNumber),
                                       spoilsBake ? "Its occlusion map cannot be right for both."
                                                  : "That suits tiling and mirroring, but not baking.");
            if (shares.at(*finding.partNumber) > kNoticeableShare / 10) {
                report.findings.push_back(std::move(finding));
            }
        }
    }

    void addStretch(CheckReport& report) const {
        const auto isStretched = [&](uint32_t face) {
            return faces_[face].stretch > kMostStretch && showsDetail(face);
        };
        const std::map<uint32_t, double> shares = sharesWhere(isStretched);
        for (Finding& finding : findingsWhere(isStretched, "uv-stretch", CheckView::UvStretch)) {
            if (const double share = shares.at(*finding.partNumber); share > kNoticeableShare) {
                finding.text = fmt::format(
                    "On {}, or {:.0f}% of the area, a texel is over {:g} times as long as it is wide.",
                    counted(finding.count, "face"), 100 * share, kMostStretch);
                report.findings.push_back(std::move(finding));
            }
        }
    }

    void addDensity(float usual, CheckReport& report) const {
        constexpr float kUneven = 3;
        const auto isUneven = [&](uint32_t face) {
            const float density = faces_[face].density;
            return density > 0 && showsDetail(face) &&
                   (density > kUneven * usual || density < usual / kUneven);
        };
        const std::map<uint32_t, double> shares = sharesWhere(isUneven);
        std::map<uint32_t, std::vector<FaceLayout>> uneven;
        for (uint32_t face = 0; face < faces_.size(); ++face) {
            if (isUneven(face)) {
                uneven[partOf(face)].push_back(faces_[face]);
            }
        }
        for (Finding& finding : findingsWhere(isUneven, "texel-density", CheckView::TexelDensity)) {
            const float own = medianDensity(uneven[*finding.partNumber]);
            const double share = shares.at(*finding.partNumber);
            // Finer detail on a face or a label is meant, and so is a coarse underside that is a small share.
            finding.severity =
                own < usual / (2 * kUneven) && share > 0.25 ? Severity::Warning : Severity::Note;
            finding.text = fmt::format("{} about {} texels a metre, and most of the model has {}.",
                                       countedWithVerb(finding.count, "face", "has", "have"),
                                       formatLength(own), formatLength(usual));
            if (share > kNoticeableShare / 10) {
                report.findings.push_back(std::move(finding));
            }
        }
    }

private:
    static constexpr double kNoticeableShare = 0.1;

    const Material& materialOf(uint32_t face) const { return materialOfFace(group_, mesh_.faces[face]); }
    uint32_t partOf(uint32_t face) const {
        return group_.instances.front().firstPart + mesh_.subsets[mesh_.faces[face].subset].part;
    }

    std::vector<Finding> findingsWhere(const std::function<bool(uint32_t)>& holds, std::string_view kind,
                                       CheckView view) const {
        FaultTally tally(group_);
        for (uint32_t face = 0; face < faces_.size(); ++face) {
            if (holds(face)) {
                tally.add(face);
            }
        }
        std::vector<Finding> findings = tally.findings(view);
        for (Finding& finding : findings) {
            finding.kind = kind;
        }
        return findings;
    }

    /// For each part that has such a face, their share of its area that has uvs.
    std::map<uint32_t, double> sharesWhere(const std::function<bool(uint32_t)>& holds) const {
        std::map<uint32_t, double> shares;
        std::vector<double> areas(mesh_.parts.size());
        const uint32_t firstPart = group_.instances.front().firstPart;
        for (uint32_t face = 0; face < faces_.size(); ++face) {
            areas[partOf(face) - firstPart] += faces_[face].area;
            if (holds(face)) {
                shares[partOf(face)] += faces_[face].area;
            }
        }
        for (auto& [part, share] : shares) {
            share /= glm::max(areas[part - firstPart], 1e-300);
        }
        return shares;
    }

    const InstanceGroup& group_;
    const PolygonMesh& mesh_;
    std::vector<FaceLayout> faces_;
};

std::optional<UvFigures> figuresOf(std::span<const UvChecker> models) {
    UvFigures figures;
    double area = 0;
    std::vector<FaceLayout> textured;
    for (const UvChecker& model : models) {
        for (uint32_t i = 0; i < model.faces().size(); ++i) {
            const FaceLayout& face = model.faces()[i];
            area += face.area;
            figures.overlap += face.overlap != Overlap::None ? face.area : 0;
            figures.stretched += face.stretch > kMostStretch ? face.area : 0;
            if (model.showsDetail(i)) {
                textured.push_back(face);
            }
        }
    }
    return area > 0 ? std::optional(UvFigures{figures.overlap / area, figures.stretched / area,
                                              medianDensity(std::move(textured))})
                    : std::nullopt;
}

} // namespace

void checkUvs(std::span<const InstanceGroup* const> groups, CheckReport& report) {
    const std::vector<UvChecker> models =
        mapToVector(groups, [](const InstanceGroup* group) { return UvChecker(*group); });
    report.uvs = figuresOf(models);
    for (const UvChecker& model : models) {
        model.addMissing(report);
        model.addMissingSets(report);
        if (report.uvs) {
            model.addOverlap(report);
            model.addStretch(report);
            model.addDensity(static_cast<float>(report.uvs->density), report);
        }
    }
}

} // namespace shadelab

#pragma once

#include "measure/check/check_report.h"

// The steps of checkAsset(). Each adds to the report.

namespace shadelab {

void checkGeometry(const InstanceGroup& group, CheckReport& report);
void checkUvs(std::span<const InstanceGroup* const> groups, CheckReport& report);
void checkTextures(const CheckSubject& subject, CheckReport& report);
void checkMaterials(std::span<const InstanceGroup* const> groups, bool lacksImages, CheckReport& report);

/// Gathers the faces or edges that have one fault, by the part that they belong to.
class FaultTally {
public:
    explicit FaultTally(const InstanceGroup& group) : group_(group) {}

    /// `positions` are where the fault lies; without them, it is the whole face.
    void add(uint32_t face, std::initializer_list<uint32_t> positions = {});

    /// One for each part, with all but its kind, its severity and its text.
    std::vector<Finding> findings(CheckView view) const;

private:
    struct Count {
        uint64_t count = 0;
        Bounds bounds;
    };

    const InstanceGroup& group_;
    std::map<uint32_t, Count> parts_;
};

/// "1 edge is", "3 edges are".
std::string countedWithVerb(uint64_t count, std::string_view noun, std::string_view one,
                            std::string_view many);

inline const Material& materialOfFace(const InstanceGroup& group, const Element& face) {
    return group.material ? *group.material
                          : group.model->materials()[group.model->polygons().subsets[face.subset].material];
}

} // namespace shadelab

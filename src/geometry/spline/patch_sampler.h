#pragma once

#include "geometry/spline/free_form.h"

#include <list>
#include <map>

namespace shadelab {

/// Evaluates a patch at many points of a grid. Those that share a v lie on one curve, whose control points
/// are blended once, so each costs as much as the degree and not as its square.
class PatchSampler {
public:
    explicit PatchSampler(const Patch& patch) : PatchSampler(patch, patch.controls, patch.isRational) {}
    /// With other control points, such as the patch's texture vertices.
    PatchSampler(const Patch& patch, std::span<const ControlPoint> controls, bool isRational)
        : patch_(patch), controls_(controls), isRational_(isRational) {}

    /// As Patch::at().
    PatchPoint at(const dvec2& parameters, const dvec2& inside);
    /// Of unit length. Where a derivative vanishes, as at a pole, it is the limit from `inside`.
    dvec3 normalAt(const dvec2& parameters, const dvec2& inside);

private:
    /// A span, and a parameter in it.
    using Place = std::pair<size_t, double>;

    /// The curve along u at one v, as far as it has been needed.
    struct IsoCurve {
        Place place;
        BasisValues rows;
        size_t first = 0;          ///< The column of the first control point.
        std::vector<Jet> controls; ///< Each with its derivative along v.
    };

    const BasisValues& columnsAt(const Place& place);
    IsoCurve& curveAt(const Place& place);
    void extend(IsoCurve& curve, const BasisValues& columns) const;

    const Patch& patch_;
    std::span<const ControlPoint> controls_;
    bool isRational_;
    std::map<Place, BasisValues> columns_;
    std::list<IsoCurve> curves_; ///< The most recent first.
};

} // namespace shadelab

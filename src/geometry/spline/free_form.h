#pragma once

#include "geometry/spline/spline.h"

#include <cstdint>
#include <vector>

namespace shadelab {

struct ControlPoint {
    dvec3 position{0};
    double weight = 1;
    uint32_t vertex = 0; ///< Its number in the file, from 1.
};

/// In homogeneous coordinates. Positions count from `origin`, a nearby point, so that derivatives keep their
/// digits far from the world's.
inline dvec4 homogeneous(const ControlPoint& control, const dvec3& origin, bool isRational) {
    return dvec4(control.position - origin, 1) * (isRational ? control.weight : 1);
}

struct CurvePoint {
    dvec3 position;
    dvec3 derivative;
};

/// A curve in space, or among a surface's parameters.
struct Curve {
    Basis basis;
    dvec2 range{0}; ///< The part that is drawn. A trimming curve's may run backwards.
    std::vector<ControlPoint> controls;
    bool isRational = false; ///< Otherwise the weights are not used.
    uint32_t subset = 0;

    /// At a knot, `inside` chooses the side.
    CurvePoint at(double t, double inside) const;
    CurvePoint at(double t) const { return at(t, t); }
};

/// Curves that follow each other round an area of the parameters.
using Loop = std::vector<Curve>;

struct TrimmedRegion {
    Loop outline; ///< Empty for the whole of the surface.
    std::vector<Loop> holes;
};

struct PatchPoint {
    dvec3 position;
    dvec3 alongU; ///< The derivatives.
    dvec3 alongV;

    /// From a point and its derivatives, as homogeneous() gives them.
    static PatchPoint projected(const dvec3& origin, const dvec4& value, const dvec4& alongU,
                                const dvec4& alongV);
};

/// A free-form surface. Its front is where u runs right and v up.
struct Patch {
    Basis u;
    Basis v;
    dvec2 low{0}; ///< The parameters that are drawn.
    dvec2 high{0};
    std::vector<ControlPoint> controls;        ///< Row by row along u.
    std::vector<ControlPoint> textureControls; ///< Empty where the file gives none.
    bool isRational = false;
    std::vector<TrimmedRegion> regions; ///< Empty if it is not trimmed.
    uint32_t subset = 0;

    /// On a knot, where the surface may have a crease, `inside` chooses the side.
    PatchPoint at(const dvec2& parameters, const dvec2& inside) const;
};

/// In the file's own coordinates.
struct FreeForm {
    std::vector<Curve> curves;
    std::vector<Patch> patches;

    bool empty() const { return curves.empty() && patches.empty(); }
};

/// Calls `visit` with each curve and each patch.
template <typename AnyFreeForm, typename Visit>
void forEachElement(AnyFreeForm& freeForm, const Visit& visit) {
    for (auto& curve : freeForm.curves) {
        visit(curve);
    }
    for (auto& patch : freeForm.patches) {
        visit(patch);
    }
}

} // namespace shadelab

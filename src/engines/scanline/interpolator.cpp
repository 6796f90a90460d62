#include "engines/scanline/interpolator.h"

namespace shadelab::scanline {

Interpolator::Interpolator(const ScreenPrimitive& primitive, ivec2 size) : primitive_(&primitive) {
    dmat3 corners;
    dvec3 z;
    for (int i = 0; i < 3; ++i) {
        const dvec4 clip = primitive.draw->clipOf(primitive.firstIndex + i);
        corners[i] = {((clip.x + clip.w) * size.x - clip.w) / 2, ((clip.w - clip.y) * size.y - clip.w) / 2,
                      clip.w};
        z[i] = clip.z;
        w_[i] = clip.w;
    }
    weightsOverW_ = glm::inverse(corners);
    depthPlane_ = z * weightsOverW_;
    if (glm::all(glm::greaterThan(w_, dvec3(0)))) {
        depthRange_ = {-maxComponent(-z / w_), maxComponent(z / w_)};
    }
}

TrianglePoint Interpolator::pointAt(int x, int y, Interpolation interpolation) const {
    // Leaving out the division by w is what makes a texture affine. Snapping can put a pixel just outside.
    const dvec3 scale = interpolation == Interpolation::Affine ? glm::abs(w_) : dvec3(1);
    const dvec3 shares = glm::max(weightsOverW_ * dvec3(x, y, 1) * scale, 1e-30);
    const double perSum = 1 / (shares.x + shares.y + shares.z);
    const dvec3 weights = shares * perSum;
    const auto slope = [&](const dvec3& step) {
        return (step - weights * (step.x + step.y + step.z)) * perSum;
    };
    const Draw& draw = *primitive_->draw;
    return {draw.part,
            &draw.viewed->placement,
            &draw.part->mesh->indices[primitive_->firstIndex],
            weights,
            slope(weightsOverW_[0] * scale),
            slope(weightsOverW_[1] * scale),
            primitive_->isBehind};
}

} // namespace shadelab::scanline

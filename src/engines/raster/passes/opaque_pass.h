#pragma once

#include "engines/raster/deferred/deferred_pass.h"

namespace shadelab::raster {

/// Draws the opaque surfaces that a viewpoint sees, by the plan's pipeline or its other way of hiding them.
class OpaquePass {
public:
    /// The target must be bound and cleared, and the view's uniform block bound.
    void draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target);

    /// Null unless the last drawing was deferred.
    const GBuffer* gBuffer() const { return deferred_ ? &deferred_->gBuffer() : nullptr; }

private:
    std::optional<DeferredPass> deferred_;
    gl::Buffer sortedIndices_;
};

} // namespace shadelab::raster

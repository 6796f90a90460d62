#include "engines/raster/shadows/shadow_clearance.h"

#include "gl/state.h"
#include "render/shading/lights.h"

namespace shadelab::raster {

dvec2 penumbraSpread(const Light& light, const ShadowView& view) {
    const dmat4 rows = glm::transpose(view.viewProjection);
    const dvec3 forward = rows[3];
    const double radius = sourceOf(light).radius;
    if (!light.hasPosition()) {
        const dvec2 scales(glm::length(dvec3(rows[0])), glm::length(dvec3(rows[1])));
        return forward == dvec3(0) ? radius * scales / glm::length(dvec3(rows[2]))
                                   : dvec2(std::numeric_limits<double>::infinity());
    }
    // The depth and the penumbra's width both go with one over the distance. Off the axis, a light looks
    // wider.
    constexpr double kWidestOffAxis = 2;
    const double depthPerInverse = std::abs(rows[2].w - glm::dot(dvec3(rows[2]), forward) * rows[3].w);
    const dvec2 focal(glm::length(glm::cross(dvec3(rows[0]), forward)),
                      glm::length(glm::cross(dvec3(rows[1]), forward)));
    return kWidestOffAxis * radius * focal / depthPerInverse;
}

void ShadowClearance::update(Frame& frame, const gl::Texture& depths, int layer, const dvec2& spread,
                             bool hasNewDepths) {
    if (std::exchange(spreads_[layer], spread) == spread && !hasNewDepths) {
        return;
    }
    const gl::PassTimer::Scope scope = frame.timer.pass("shadows");
    const auto begin = [&](const gl::Texture& source, bool fromDepth) -> const gl::Program& {
        gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "shadow_clearance.frag"};
        desc.defines.flag("FROM_DEPTH", fromDepth).set("CELLS", kCells);
        const gl::Program& program = frame.resources.programs().use(desc);
        program.bind("uSource", source, frame.resources.sampler({.minFilter = GL_NEAREST}));
        return program;
    };
    gl::apply({});
    nearest_.bind();
    begin(depths, true).set("uLayer", layer);
    frame.resources.drawScreen();

    for (const int axis : {0, 1}) {
        axis == 0 ? alongRows_.bind() : maps_.bind(layer);
        const gl::Program& program = begin((axis == 0 ? nearest_ : alongRows_).color(), false);
        program.set("uStep", vec2(1 - axis, axis));
        // The two steps add their distances, which is up to the root of 2 more than the straight one.
        program.set("uDepthPerCell",
                    static_cast<float>(1 / (kCells * std::sqrt(2.0) * glm::max(spread[axis], 1e-6))));
        program.set("uReach",
                    spread[axis] > 0 ? kCells / 4 + 1 : 1); // PCSS looks a quarter of the map away at most.
        frame.resources.drawScreen();
    }
}

} // namespace shadelab::raster

#include "engines/raster/passes/sky_pass.h"

#include "engines/raster/output.h"
#include "engines/raster/surface_uniforms.h"
#include "gl/state.h"

namespace shadelab::raster {

void drawSky(Frame& frame, const Viewpoint& viewpoint) {
    const Camera& camera = viewpoint.camera;
    const bool isPicture = viewpoint.purpose == Viewpoint::Purpose::Picture;
    const float alpha = isPicture ? skyAlpha(frame.settings) : 0;
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "sky.frag"};
    desc.defines.flag("SKY_IS_BLURRED", alpha > 0)
        .constant("MAY_BE_SHARP", alpha < Environment::kGlossyAlpha)
        .flag("DYNAMIC_ENVIRONMENT", false);
    OutputKey(frame.settings, {viewpoint.writesFinalColor, viewpoint.writesFinalColor}).define(desc.defines);
    const gl::Program& program = frame.resources.programs().use(desc);
    bindEnvironment(program, frame, staticReflection(frame), alpha > 0);
    bindOutput(program, frame);
    const dmat3 axes = camera.axes();
    const double slope = std::tan(glm::radians(camera.fov) / 2);
    program.set("uScreenToDirection", mat3(axes[0] * slope * camera.aspect, axes[1] * slope, -axes[2]));
    program.set("uSkyAlpha", alpha);
    // A reflection map has fewer texels than the environment may, and must not miss a small sun between them.
    const double finer =
        static_cast<double>(frame.shot.environment->sharpLevels().front().side()) / viewpoint.size.y;
    program.set("uSkyLevel", isPicture ? 0 : static_cast<float>(std::log2(glm::max(finer, 1.0))));
    gl::apply({.depthTest = GL_LEQUAL});
    frame.drawScreen();
}

} // namespace shadelab::raster

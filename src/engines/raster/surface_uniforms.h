#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Gives the surface program in use the item's values and surroundings, and the frame's shadows.
void bindSurface(const gl::Program& program, Frame& frame, const DrawItem& item);

/// The uniforms of lib/environment.glsl.
void bindEnvironment(const gl::Program& program, Frame& frame, const ReflectionMap& reflection,
                     bool withBlur);

/// The environment itself, looked up as a cube.
ReflectionMap staticReflection(Frame& frame);
/// Gives that to each item that takes up the environment.
void useStaticReflections(Frame& frame);

} // namespace shadelab::raster

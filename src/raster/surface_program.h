#pragma once

#include "raster/frame.h"

namespace shadelab::raster {

/// What a draw needs of the surface shaders, besides what the frame and the item say.
struct SurfaceVariant {
    bool instanced = false;
    bool twoSided = true; ///< False spares Gouraud shading from lighting the backs of faces.
};

/// The shaders that draw an item, specialised: a branch that is not taken still costs on some drivers.
gl::ProgramDesc describeSurfaceProgram(const Frame& frame, const DrawItem& item,
                                       const SurfaceVariant& variant);

/// Puts that program in use, with the item's material bound.
const gl::Program& useSurfaceProgram(Frame& frame, const DrawItem& item, const SurfaceVariant& variant);

} // namespace shadelab::raster

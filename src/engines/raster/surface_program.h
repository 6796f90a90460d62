#pragma once

#include "engines/raster/material_samplers.h"

namespace shadelab::raster {

/// What a draw needs of the surface shaders, besides what the frame, the viewpoint and the item say.
struct SurfaceVariant {
    bool instanced = false;
    bool twoSided = true; ///< False spares Gouraud shading from lighting the backs of faces.
    bool peels = false;
    std::string_view fragment = "surface.frag"; ///< For a shadow, always the caster's.
};

/// The shaders that draw an item, specialised: a branch that is not taken still costs on some drivers.
gl::ProgramDesc describeSurfaceProgram(const Frame& frame, const Viewpoint& viewpoint, const DrawItem& item,
                                       const SurfaceVariant& variant, const MaterialSamplers& samplers);

} // namespace shadelab::raster

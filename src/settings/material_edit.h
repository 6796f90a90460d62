#pragma once

#include "material/edit.h"

namespace shadelab {

/// Reads "name=Old gold Kd=1,0.7,0.3 roughness=0.2 map_Kd=rust.png". Throws InputError.
MaterialEdit parseMaterialEdit(std::string_view text);
std::string formatMaterialEdit(const MaterialEdit& edit);

} // namespace shadelab

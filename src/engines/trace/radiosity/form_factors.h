#pragma once

#include "engines/trace/radiosity/shooting.h"

namespace shadelab::trace {

/// Those from the patch that holds a hit, by the same rays with which it shoots its light.
FormFactors formFactorsFrom(const Hit& hit, const Context& context, const PatchMesh& mesh,
                            const Shooting& shooting);

} // namespace shadelab::trace

#pragma once

#include "render/gpu/gpu_resources.h"

#include <string>
#include <vector>

namespace shadelab {

/// One technique as OpenGL draws it, against the CPU's picture of it.
struct DriverCheck {
    std::string name;
    double error = 0; ///< The mean difference, in 8-bit steps.
    double limit = 0;
    std::string fault; ///< Why it could not be drawn; empty if it could.

    bool passed() const { return fault.empty() && error <= limit; }
};

/// Runs the checks that assets/driver-checks.json lists. Throws InputError if that cannot be read.
std::vector<DriverCheck> checkDriver(GpuResources& graphics);

} // namespace shadelab

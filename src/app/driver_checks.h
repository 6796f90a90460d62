#pragma once

#include "render/gpu/gpu_resources.h"

#include <string>
#include <vector>

namespace shadelab {

/// A picture as OpenGL draws it here, against another picture of the same thing.
struct DriverCheck {
    std::string name;
    double error = 0;
    double limit = 0;
    std::string fault; ///< Why it could not be drawn; empty if it could.

    bool passed() const { return fault.empty() && error <= limit; }
};

/// Runs the checks that assets/driver-checks.json lists. Each error is the mean difference from the CPU's
/// picture, in 8-bit steps. Throws InputError if the list cannot be read.
std::vector<DriverCheck> checkDriver(GpuResources& graphics);

/// Draws a screenshot again, which another driver may have drawn. The error is the percentage of its tiles
/// that differ by more than two right drivers would. Throws InputError if it is no screenshot.
DriverCheck checkScreenshot(GpuResources& graphics, const std::string& path);

} // namespace shadelab

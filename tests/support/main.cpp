#include "base/system.h"
#include "tests/support/system.h"

#include <gtest/gtest.h>

int main(int argc, char** argv) {
    using shadelab::test::setVariable;
    // Mesa would otherwise give 4.5, and hide any use of what macOS lacks.
    setVariable("MESA_GL_VERSION_OVERRIDE", "4.1");
    setVariable("MESA_GLSL_VERSION_OVERRIDE", "410");
    if (shadelab::environmentVariable("RC_PARAMS").empty()) {
        setVariable("RC_PARAMS", "seed=1");
    }
    setVariable("DISPLAY", "");
    setVariable("WAYLAND_DISPLAY", "");
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
}

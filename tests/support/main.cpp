#include <cstdlib>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
    // Mesa would otherwise give 4.5, and hide any use of what macOS lacks.
    setenv("MESA_GL_VERSION_OVERRIDE", "4.1", 1);
    setenv("MESA_GLSL_VERSION_OVERRIDE", "410", 1);
    setenv("RC_PARAMS", "seed=1", 0);
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
}

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(shadelab_tests ${test_sources})
target_include_directories(shadelab_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(shadelab_tests PRIVATE shadelab_core GTest::gmock rapidcheck
    dep::draco dep::gif dep::meshoptimizer dep::openexr dep::tiff dep::zip dep::zlib dep::zstd)
target_compile_definitions(shadelab_tests PRIVATE
    SHADELAB_PROGRAM="$<TARGET_FILE:shadelab>" SHADELAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Beside the program, the tests find the assets as it does.
set_target_properties(shadelab_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT MSVC)
    # Optimising GoogleTest's macros doubles the build's time, and the tests spend theirs in the libraries.
    target_compile_options(shadelab_tests PRIVATE -O0)
endif()
shadelab_configure(shadelab_tests <gmock/gmock.h>)
shadelab_unity(shadelab_tests)
add_dependencies(shadelab_tests shadelab)

if(WIN32)
    target_link_libraries(shadelab_tests PRIVATE dep::glfw)
    target_compile_definitions(shadelab_tests PRIVATE SHADELAB_STAND_IN="")
    set_source_files_properties(support/system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    return() # scripts/check-windows runs them.
endif()

target_compile_definitions(shadelab_tests PRIVATE SHADELAB_STAND_IN="$<TARGET_FILE:stand_in>")
add_dependencies(shadelab_tests stand_in)
add_library(stand_in MODULE driver/stand_in.cpp)
target_link_libraries(stand_in PRIVATE dep::egl dep::glad dep::glfw ${CMAKE_DL_LIBS})
shadelab_warnings(stand_in)

gtest_discover_tests(shadelab_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 900)

cmake_minimum_required(VERSION 3.21)
project(shadelab VERSION 0.1.0 LANGUAGES C CXX)

option(SHADELAB_TESTS "Build the tests" ON)
set(SHADELAB_SANITIZERS "" CACHE STRING "What to pass to -fsanitize=, such as address,undefined")
option(SHADELAB_UNITY "Compile each folder as one unit, which makes a full build about three times as fast" ON)
option(SHADELAB_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Relative paths let every checkout on the machine share one cache. The sloppiness is what ccache asks
    # for precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
endif()

if(SHADELAB_SANITIZERS)
    add_compile_options(-fsanitize=${SHADELAB_SANITIZERS} -fno-sanitize-recover=all -O1 -g1 -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${SHADELAB_SANITIZERS})
    add_compile_definitions(SHADELAB_SANITIZED)
endif()

if(WIN32)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
    add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa,-mbig-obj>) # A folder's unit has over 65,535 sections.
endif()

include(cmake/targets.cmake)
add_subdirectory(third_party)
add_subdirectory(src)
add_subdirectory(tools)
add_subdirectory(tests/fuzz)
include(cmake/install.cmake)

if(SHADELAB_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

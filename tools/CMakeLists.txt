# Makes the generated files under assets/. Run it with `cmake --build build --target assets`.
file(GLOB_RECURSE generator_sources CONFIGURE_DEPENDS *.cpp)
add_executable(generate_assets ${generator_sources})
target_include_directories(generate_assets PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(generate_assets PRIVATE shadelab_core dep::stb)
shadelab_warnings(generate_assets)
add_custom_target(assets COMMAND generate_assets ${PROJECT_SOURCE_DIR}/assets VERBATIM)

# A folder includes only from those below it; tests/structure_test.cpp has the order, and checks it.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB importer_sources CONFIGURE_DEPENDS importer/*.cpp)
list(REMOVE_ITEM sources ${importer_sources})
if(NOT WIN32)
    list(FILTER sources EXCLUDE REGEX "/src/.*/windows/")
endif()
set(program_sources ${sources})
list(FILTER sources EXCLUDE REGEX "^${CMAKE_CURRENT_SOURCE_DIR}/(app|viewer)/")
list(REMOVE_ITEM program_sources ${sources})

# All that needs no window, which the tests and the tools link too.
add_library(shadelab_core STATIC ${sources})
target_include_directories(shadelab_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders)
target_link_libraries(shadelab_core
    PUBLIC dep::fmt dep::glad dep::glm dep::json
    PRIVATE dep::avif dep::b64 dep::clipper dep::draco dep::egl dep::embree dep::fast_float dep::gif dep::iconv
            dep::meshoptimizer dep::nanoflann dep::openexr dep::png dep::rapidjson dep::stb dep::tbb dep::tiff
            dep::tinyobjloader dep::utf8proc dep::webp dep::zip dep::zlib dep::zstd)
shadelab_configure(shadelab_core)
shadelab_unity(shadelab_core)

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
shadelab_embed(shadelab_core builtInShaders ${PROJECT_SOURCE_DIR}/shaders ${shaders})
shadelab_embed(shadelab_core builtInFonts ${SHADELAB_FONT_DIR}
    ${SHADELAB_FONT_DIR}/Inter-Regular.otf ${SHADELAB_FONT_DIR}/Inter-SemiBold.otf)
set(tex_fonts Main-Regular AMS-Regular Caligraphic-Regular Main-Bold Math-Italic Size2-Regular Size4-Regular Typewriter-Regular)
list(TRANSFORM tex_fonts REPLACE ".+" "${SHADELAB_TEX_FONT_DIR}/KaTeX_\\0.ttf")
shadelab_embed(shadelab_core builtInTexFonts ${SHADELAB_TEX_FONT_DIR} ${tex_fonts})
set(cjk_font "")
if(SHADELAB_CJK_FONT)
    set(cjk_font ${SHADELAB_CJK_FONT})
endif()
shadelab_embed(shadelab_core builtInFallbackFonts / ${cjk_font})

add_executable(shadelab ${program_sources})
target_link_libraries(shadelab PRIVATE shadelab_core dep::cli11 dep::glfw dep::imgui)
target_compile_definitions(shadelab PRIVATE SHADELAB_VERSION="${PROJECT_VERSION}")
set_target_properties(shadelab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
shadelab_configure(shadelab)
shadelab_unity(shadelab)

# Only this program links assimp, so shadelab neither waits for that library nor crashes with it.
add_executable(shadelab-import ${importer_sources})
target_link_libraries(shadelab-import PRIVATE shadelab_core dep::assimp dep::pugixml dep::zip)
set_target_properties(shadelab-import PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
shadelab_warnings(shadelab-import)
shadelab_unity(shadelab-import)
add_dependencies(shadelab shadelab-import)

# The commands, the panels and these folders have no hot loops. With less optimisation they compile a third faster.
set(quick_compile $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
target_compile_options(shadelab PRIVATE ${quick_compile})
target_compile_options(shadelab-import PRIVATE ${quick_compile})
foreach(folder document document_lessons gl io_assimp io_gltf_export io_gltf_package measure_choice session session_files settings settings_table)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/shadelab_core.dir/Unity/unity_in_${folder}_cxx.cxx
        PROPERTIES COMPILE_OPTIONS ${quick_compile})
endforeach()
# Its operator new must not be inlined into its neighbours.
set_source_files_properties(app/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(WIN32)
    include(${PROJECT_SOURCE_DIR}/cmake/windows.cmake)
else()
    # The program writes its own man page, completion and menu entry, so they cannot fall behind its flags and formats.
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
    add_custom_command(TARGET shadelab POST_BUILD
        COMMAND shadelab settings --man > shadelab.1
        COMMAND shadelab settings --bash-completion > shadelab.bash
        COMMAND shadelab settings --desktop-entry > shadelab.desktop
        WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
endif()

# The program looks for its assets beside itself.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/assets ${PROJECT_BINARY_DIR}/assets SYMBOLIC COPY_ON_ERROR)

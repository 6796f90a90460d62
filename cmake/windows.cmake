# What the programs need on Windows. src/CMakeLists.txt includes it.

enable_language(RC)
set(windows_files ${PROJECT_SOURCE_DIR}/packaging/windows)
configure_file(${windows_files}/shadelab.rc.in shadelab.rc @ONLY)

# The macros of windows.h, such as `near`, would break the files after it in a unit.
foreach(source IN LISTS sources program_sources importer_sources)
    file(STRINGS ${source} includes_windows REGEX "^#include <windows.h>")
    if(includes_windows)
        set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
endforeach()

# shadelab.exe opens no console, so a terminal would not wait for it. A terminal prefers shadelab.com, which does.
add_executable(shadelab-console ${windows_files}/console.cpp)
set_target_properties(shadelab-console PROPERTIES OUTPUT_NAME shadelab SUFFIX .com RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    ARCHIVE_OUTPUT_NAME shadelab-console PDB_NAME shadelab-console)
shadelab_warnings(shadelab-console)
add_dependencies(shadelab shadelab-console)
set_target_properties(shadelab PROPERTIES WIN32_EXECUTABLE ON)
target_link_libraries(shadelab PRIVATE ole32 psapi shlwapi uuid)

foreach(program shadelab shadelab-console shadelab-import)
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shadelab.rc)
endforeach()

# Each thread gets the stack that it has on Linux, for which the readers' limits on nesting are set.
if(MSVC)
    target_link_options(shadelab PRIVATE /ENTRY:mainCRTStartup)
    target_link_options(shadelab_core INTERFACE /STACK:8388608 /MANIFEST:NO)
    target_link_options(shadelab-console PRIVATE /MANIFEST:NO)
else()
    target_link_options(shadelab_core INTERFACE -Wl,--stack,8388608)
endif()

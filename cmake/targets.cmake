# Helpers that give every target of the project the same warnings and layout.

function(shadelab_warnings target)
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${SHADELAB_WERROR}>:/WX>)
    else()
        # Descriptor structs leave fields at their defaults on purpose. Clang alone counts a change of
        # sign under -Wconversion; it is switched off so that both compilers accept the same code.
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers -Wno-sign-conversion
            $<$<BOOL:${SHADELAB_WERROR}>:-Werror>)
        # No code reads errno after a square root, and setting it keeps loops from being vectorised.
        target_compile_options(${target} PRIVATE -fno-math-errno)
        if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
            # It fires wherever a cache is given a temporary key, and returns a reference to what it keeps.
            target_compile_options(${target} PRIVATE -Wno-dangling-reference)
        endif()
    endif()
endfunction()

# Warnings, and a precompiled header of the libraries that nearly every file includes.
function(shadelab_configure target)
    shadelab_warnings(${target})
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.h ${ARGN})
endfunction()

# Compiles each folder's files together, so that the templates they share are instantiated once. Their private
# names must therefore differ.
function(shadelab_unity target)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
        get_filename_component(folder ${name} DIRECTORY)
        string(MAKE_C_IDENTIFIER "in/${folder}" group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    # GCC takes an included .cpp for a header, and would warn of each member whose type is private to its file.
    target_compile_options(${target} PRIVATE
        $<$<AND:$<BOOL:${SHADELAB_UNITY}>,$<CXX_COMPILER_ID:GNU>>:-Wno-subobject-linkage>)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${SHADELAB_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# shadelab_embed(TARGET FUNCTION ROOT FILES...) compiles FILES into TARGET. They are returned, named by
# their paths below ROOT, by `std::span<const EmbeddedFile> shadelab::FUNCTION()`.
function(shadelab_embed target function root)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DROOT=${root} "-DFILES=${ARGN}" -P ${script}
        DEPENDS ${ARGN} ${script}
        COMMENT "Embedding ${function}"
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
endfunction()

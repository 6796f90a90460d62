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
    endif()
endfunction()

# Warnings, and a precompiled header of the libraries that nearly every file includes.
function(shadelab_configure target)
    shadelab_warnings(${target})
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.h ${ARGN})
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

# Compiles the shaders, and builds them and the fonts into the program so that it needs no files.

function(frusta_embed symbol)
    set(output "${PROJECT_BINARY_DIR}/assets/${symbol}.c")
    string(REPLACE ";" "|" files "${ARGN}")
    add_custom_command(OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" "-DSYMBOL=${symbol}" "-DOUTPUT=${output}" "-DFILES=${files}"
                -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
        DEPENDS ${ARGN} "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
        COMMENT "Embedding ${symbol}" VERBATIM)
    target_sources(frusta_assets PRIVATE "${output}")
endfunction()

add_library(frusta_assets STATIC)
target_include_directories(frusta_assets PRIVATE "${PROJECT_SOURCE_DIR}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/assets")

file(GLOB shader_stages CONFIGURE_DEPENDS shaders/*.vert shaders/*.frag shaders/*.comp)
file(GLOB shader_includes CONFIGURE_DEPENDS shaders/*.glsl shaders/*.h)

# NAME+MACRO is that shader compiled with the macro defined.
list(TRANSFORM shader_stages REPLACE ".*/" "" OUTPUT_VARIABLE shader_names)
foreach(name IN LISTS shader_names ITEMS mesh.vert+CLIPPED mesh.vert+PROBE shadow.vert+CLIPPED
        cutout.vert+CLIPPED mesh.vert+LIT mesh.frag+LIT mesh.vert+PAINTED mesh.frag+PAINTED
        mesh.vert+QUICK mesh.frag+QUICK backdrop.vert+QUICK backdrop.frag+QUICK)
    string(REPLACE "+" ";-D" arguments "${name}")
    set(output "${PROJECT_BINARY_DIR}/assets/${name}.spv")
    add_custom_command(OUTPUT "${output}"
        COMMAND "${GLSLC}" --target-env=vulkan1.1 -Werror ${arguments} -o "${output}"
        WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/shaders"
        DEPENDS ${shader_stages} ${shader_includes}
        COMMENT "Compiling ${name}" VERBATIM)
    list(APPEND spirv "${output}")
endforeach()
frusta_embed(embedded_spirv ${spirv})
frusta_embed(embedded_glsl ${shader_stages} ${shader_includes})

file(GLOB lessons CONFIGURE_DEPENDS lessons/*.json)
frusta_embed(embedded_lessons ${lessons})

frusta_embed(embedded_fonts "${FRUSTA_TEXT_FONT}" "${FRUSTA_CODE_FONT}")

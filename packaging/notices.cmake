# Installs the licence notices of what is built into the program: the fonts, and the libraries
# that are linked statically or inlined. Each is taken from the Debian package that supplied it.

find_program(DPKG_QUERY dpkg-query)
set(built_in "${FRUSTA_TEXT_FONT}" "${FRUSTA_CODE_FONT}")
find_file(FRUSTA_IMGUI_HEADER imgui.h HINTS ${imgui_INCLUDE_DIRS} REQUIRED)
find_file(FRUSTA_CGLM_HEADER cglm/cglm.h HINTS ${cglm_INCLUDE_DIRS} REQUIRED)
list(APPEND built_in "${FRUSTA_IMGUI_HEADER}" "${FRUSTA_CGLM_HEADER}")
if(NOT SHADERC_LINKS_PLAINLY)
    list(APPEND built_in "${SHADERC_PART_shaderc_combined}" "${SHADERC_PART_glslang}"
        "${SHADERC_PART_SPIRV-Tools}")
endif()

foreach(path IN LISTS built_in)
    set(owner "")
    if(DPKG_QUERY)
        execute_process(COMMAND "${DPKG_QUERY}" --search "${path}" OUTPUT_VARIABLE owner ERROR_QUIET)
        string(REGEX REPLACE ":.*" "" owner "${owner}")
    endif()
    set(notice "/usr/share/doc/${owner}/copyright")
    if(owner AND EXISTS "${notice}")
        file(REAL_PATH "${notice}" notice)
        install(FILES "${notice}" DESTINATION "${documents}/notices" RENAME "${owner}")
    else()
        message(WARNING "No licence notice was found for ${path}, which is built into the "
            "program. Add its notice to any copy that you pass on.")
    endif()
endforeach()

# Debian's notice for JetBrains Mono names another licence than the font file itself does.
install(FILES fonts.txt DESTINATION "${documents}/notices")

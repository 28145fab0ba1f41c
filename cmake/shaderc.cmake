# Defines frusta_shaderc. Debian 12's libshaderc.so has undefined symbols, so where the plain link
# fails the static libraries are linked with the parts of glslang that they need.
include(CheckCSourceCompiles)

set(CMAKE_REQUIRED_LIBRARIES PkgConfig::shaderc)
check_c_source_compiles("#include <shaderc/shaderc.h>
    int main(void) { return !shaderc_compiler_initialize(); }" SHADERC_LINKS_PLAINLY)
unset(CMAKE_REQUIRED_LIBRARIES)

add_library(frusta_shaderc INTERFACE)
if(SHADERC_LINKS_PLAINLY)
    target_link_libraries(frusta_shaderc INTERFACE PkgConfig::shaderc)
else()
    foreach(name shaderc_combined glslang MachineIndependent OSDependent GenericCodeGen OGLCompiler
            SPIRV SPIRV-Tools-opt SPIRV-Tools)
        find_library(SHADERC_PART_${name} ${name})
        if(SHADERC_PART_${name})
            list(APPEND shaderc_parts "${SHADERC_PART_${name}}")
        endif()
    endforeach()
    target_link_libraries(frusta_shaderc INTERFACE
        -Wl,--start-group ${shaderc_parts} -Wl,--end-group stdc++)
endif()

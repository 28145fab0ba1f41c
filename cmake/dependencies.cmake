# Finds what Frusta is built with, as the targets frusta::NAME. Everything that is missing is named
# in one message.

set(frusta_missing "")
macro(frusta_require found what debian_package)
    if(NOT ${found})
        string(APPEND frusta_missing "  ${what} (on Debian and Ubuntu: ${debian_package})\n")
    endif()
endmacro()

function(frusta_add_dependency name)
    cmake_parse_arguments(PARSE_ARGV 1 "" "" "" "SOURCES;INCLUDES;LINKS")
    if(_SOURCES)
        add_library(frusta_uses_${name} STATIC ${_SOURCES})
        set(scope PUBLIC)
    else()
        add_library(frusta_uses_${name} INTERFACE)
        set(scope INTERFACE)
    endif()
    target_include_directories(frusta_uses_${name} SYSTEM ${scope} ${_INCLUDES})
    target_link_libraries(frusta_uses_${name} ${scope} ${_LINKS})
    add_library(frusta::${name} ALIAS frusta_uses_${name})
endfunction()

find_package(Threads REQUIRED)
find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
    message(FATAL_ERROR "pkg-config is missing. Install it, and run CMake again.")
endif()

macro(frusta_find_module module what debian_package)
    pkg_check_modules(${module} QUIET IMPORTED_TARGET ${module})
    frusta_require(${module}_FOUND "${what}" ${debian_package})
endmacro()
frusta_find_module(assimp Assimp libassimp-dev)
frusta_find_module(draco Draco libdraco-dev)
if(TARGET PkgConfig::draco AND NOT draco_INCLUDE_DIRS MATCHES "/")
    # The draco.pc of Debian 13 says -Iinclude, which is no folder.
    set_property(TARGET PkgConfig::draco PROPERTY INTERFACE_INCLUDE_DIRECTORIES "")
endif()
frusta_find_module(expat Expat libexpat1-dev)
frusta_find_module(glfw3 GLFW libglfw3-dev)
frusta_find_module(jansson Jansson libjansson-dev)
frusta_find_module(libpng libpng libpng-dev)
frusta_find_module(libwebp libwebp libwebp-dev)
frusta_find_module(libzip libzip libzip-dev)
frusta_find_module(shaderc "shaderc, which is also in the Vulkan SDK" libshaderc-dev)
if(WIN32)
    find_path(FRUSTA_VOLK_FOLDER volk.c)
    frusta_require(FRUSTA_VOLK_FOLDER volk libvulkan-volk-dev)
else()
    frusta_find_module(vulkan "the Vulkan loader" libvulkan-dev)
endif()

string(COMPARE EQUAL "${CMAKE_SYSTEM_NAME}" Linux FRUSTA_CAN_WATCH)
if(FRUSTA_CAN_WATCH)
    pkg_check_modules(spirv_cross QUIET IMPORTED_TARGET spirv-cross-c-shared)
    frusta_require(spirv_cross_FOUND "SPIRV-Cross's C library" libspirv-cross-c-shared-dev)
    pkg_check_modules(spirv_tools QUIET IMPORTED_TARGET SPIRV-Tools)
    frusta_require(spirv_tools_FOUND SPIRV-Tools spirv-tools)
endif()

find_package(meshoptimizer QUIET)
frusta_require(meshoptimizer_FOUND meshoptimizer libmeshoptimizer-dev)
find_program(GLSLC glslc)
frusta_require(GLSLC "glslc, which is also in the Vulkan SDK" glslc)
find_path(FRUSTA_CGLM_FOLDER cglm/cglm.h)
frusta_require(FRUSTA_CGLM_FOLDER "cglm's headers" libcglm-dev)
find_path(FRUSTA_STB_FOLDER stb_image.h PATH_SUFFIXES stb DOC "The folder with stb_image.h")
frusta_require(FRUSTA_STB_FOLDER "stb's headers, or their folder in -DFRUSTA_STB_FOLDER" libstb-dev)

set(FRUSTA_IMGUI_SOURCE "" CACHE PATH "Dear ImGui's source, to use in place of an installed one")
if(NOT FRUSTA_IMGUI_SOURCE)
    frusta_find_module(imgui "Dear ImGui, or its source folder in -DFRUSTA_IMGUI_SOURCE" libimgui-dev)
elseif(NOT EXISTS "${FRUSTA_IMGUI_SOURCE}/backends/imgui_impl_vulkan.cpp")
    string(APPEND frusta_missing
        "  backends/imgui_impl_vulkan.cpp in FRUSTA_IMGUI_SOURCE, which is ${FRUSTA_IMGUI_SOURCE}\n")
endif()

# Each system sorts its fonts into folders of its own naming, so all of them are searched.
set(FRUSTA_FONT_FOLDERS /usr/share/fonts /usr/local/share/fonts "$ENV{HOME}/.local/share/fonts"
    "$ENV{HOME}/.fonts" /Library/Fonts "$ENV{HOME}/Library/Fonts"
    CACHE STRING "Where fonts are looked for")
function(frusta_find_font variable)
    foreach(name IN LISTS ARGN)
        list(TRANSFORM FRUSTA_FONT_FOLDERS APPEND "/${name}" OUTPUT_VARIABLE patterns)
        if(NOT ${variable})
            file(GLOB_RECURSE found ${patterns})
            list(POP_FRONT found first)
            set(${variable} "${first}" CACHE FILEPATH "A font to build in" FORCE)
        endif()
    endforeach()
endfunction()
frusta_find_font(FRUSTA_TEXT_FONT Inter-Regular.otf Inter-Regular.ttf DejaVuSans.ttf)
frusta_require(FRUSTA_TEXT_FONT
    "the font Inter or DejaVu Sans, or another's file in -DFRUSTA_TEXT_FONT" fonts-inter)
frusta_find_font(FRUSTA_CODE_FONT JetBrainsMono-Regular.ttf DejaVuSansMono.ttf)
frusta_require(FRUSTA_CODE_FONT
    "the font JetBrains Mono or DejaVu Sans Mono, or another's file in -DFRUSTA_CODE_FONT"
    fonts-jetbrains-mono)

if(frusta_missing)
    message(FATAL_ERROR "Frusta needs these, which were not found:\n${frusta_missing}"
        "Install them, and run CMake again. On Debian, scripts/run does both.")
endif()

include(cmake/shaderc.cmake)
set(generated "${PROJECT_BINARY_DIR}/dependencies")

# Only its inline functions are used, so its library is not linked.
frusta_add_dependency(cglm INCLUDES "${FRUSTA_CGLM_FOLDER}")

if(WIN32)
    frusta_add_dependency(vulkan
        SOURCES "${FRUSTA_VOLK_FOLDER}/volk.c" INCLUDES "${FRUSTA_VOLK_FOLDER}")
else()
    frusta_add_dependency(vulkan LINKS PkgConfig::vulkan)
endif()

if(FRUSTA_CAN_WATCH)
    frusta_add_dependency(spirv LINKS PkgConfig::spirv_cross PkgConfig::spirv_tools stdc++)
endif()

# Debian makes a library of stb. Most systems have only the headers.
find_library(FRUSTA_STB_LIBRARY stb DOC "stb as a library, or OFF to compile its headers")
if(FRUSTA_STB_LIBRARY)
    frusta_add_dependency(stb INCLUDES "${FRUSTA_STB_FOLDER}" LINKS "${FRUSTA_STB_LIBRARY}")
else()
    foreach(part image image_write truetype)
        string(TOUPPER "${part}" macro)
        file(CONFIGURE OUTPUT "${generated}/stb_${part}.c"
            CONTENT "#define STB_${macro}_IMPLEMENTATION\n#include <stb_${part}.h>\n")
        list(APPEND stb_sources "${generated}/stb_${part}.c")
    endforeach()
    frusta_add_dependency(stb SOURCES ${stb_sources} INCLUDES "${FRUSTA_STB_FOLDER}" LINKS m)
endif()

if(FRUSTA_IMGUI_SOURCE)
    set(back_end "${FRUSTA_IMGUI_SOURCE}/backends/imgui_impl_vulkan.cpp")
    if(WIN32)
        # It then calls through volk's pointers, and makes none of its own.
        file(CONFIGURE OUTPUT "${generated}/imgui_volk.cpp"
            CONTENT "#include <volk.h>\n#undef VK_NO_PROTOTYPES\n#include \"${back_end}\"\n")
        set(back_end "${generated}/imgui_volk.cpp")
    endif()
    file(GLOB imgui_sources "${FRUSTA_IMGUI_SOURCE}/imgui*.cpp")
    frusta_add_dependency(imgui
        SOURCES ${imgui_sources} "${back_end}" "${FRUSTA_IMGUI_SOURCE}/backends/imgui_impl_glfw.cpp"
        INCLUDES "${FRUSTA_IMGUI_SOURCE}" LINKS frusta::vulkan PkgConfig::glfw3)
    target_compile_definitions(frusta_uses_imgui PRIVATE GLFW_INCLUDE_NONE)
else()
    frusta_add_dependency(imgui LINKS PkgConfig::imgui)
endif()

cmake_minimum_required(VERSION 3.22)
project(Frusta VERSION 0.1.0 LANGUAGES C CXX)

option(FRUSTA_TESTS "Build the tests" OFF)
option(FRUSTA_FUZZ "Build the libFuzzer harnesses, with clang" OFF)
option(FRUSTA_WERROR "Treat warnings as errors" OFF)
option(FRUSTA_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/assets.cmake)

add_library(frusta_warnings INTERFACE)
target_include_directories(frusta_warnings INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_options(frusta_warnings INTERFACE -Wall -Wextra -Wconversion -Wshadow -Wvla
    $<$<BOOL:${FRUSTA_WERROR}>:-Werror>)
# GCC 12's vectoriser drops the rounding in (double)(float)x, on which distant models rely.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    target_compile_options(frusta_warnings INTERFACE -fno-tree-slp-vectorize)
endif()
# Clang applies a C++ rule to C, where an enum is the usual way to name a whole number.
if(CMAKE_C_COMPILER_ID MATCHES "Clang")
    target_compile_options(frusta_warnings INTERFACE -Wno-enum-float-conversion)
endif()
# mingw's isfinite and its kin set it off.
if(MINGW)
    target_compile_options(frusta_warnings INTERFACE -Wno-float-conversion)
endif()
add_library(frusta_options INTERFACE)
target_link_libraries(frusta_options INTERFACE frusta_warnings)
if(FRUSTA_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    target_compile_options(frusta_options INTERFACE ${sanitizers} -fno-omit-frame-pointer)
    target_link_options(frusta_options INTERFACE ${sanitizers})
endif()

if(WIN32)
    set(other_system posix)
else()
    set(other_system windows)
endif()

# scripts/check-layers has the order in which these folders may include each other.
function(frusta_library name)
    cmake_parse_arguments(PARSE_ARGV 1 "" "" "" "FOLDERS;LINKS")
    add_library(frusta_${name} STATIC)
    foreach(folder IN LISTS _FOLDERS)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
        list(FILTER sources EXCLUDE REGEX "/app/main\\.c$|/app/layer/|/absent\\.c$|/os_${other_system}\\.c$")
        target_sources(frusta_${name} PRIVATE ${sources})
    endforeach()
    target_link_libraries(frusta_${name} PUBLIC frusta_options ${_LINKS})
endfunction()

frusta_library(base FOLDERS core/base LINKS m Threads::Threads PkgConfig::libpng)
frusta_library(view FOLDERS core/math core/camera core/view LINKS frusta_base frusta::cglm)
frusta_library(gpu FOLDERS core/gpu
    LINKS frusta_base frusta_assets frusta_shaderc frusta::vulkan)
frusta_library(render FOLDERS core/render
    LINKS frusta_view frusta_gpu frusta::stb meshoptimizer::meshoptimizer)
frusta_library(analysis FOLDERS core/report core/inspect core/profile core/svg core/paste
    core/explain
    LINKS frusta_render PkgConfig::jansson)
frusta_library(scenes FOLDERS scenes
    LINKS frusta_render PkgConfig::assimp PkgConfig::jansson PkgConfig::draco PkgConfig::expat
    PkgConfig::libwebp PkgConfig::libzip)
if(FRUSTA_CAN_WATCH)
    frusta_library(watch FOLDERS core/spirv core/watch LINKS frusta_analysis frusta::spirv)
else()
    frusta_library(watch FOLDERS core/watch LINKS frusta_analysis)
    target_sources(frusta_watch PRIVATE core/spirv/absent.c)
endif()
frusta_library(app FOLDERS app
    LINKS frusta_scenes frusta_watch frusta::imgui PkgConfig::glfw3)
set_source_files_properties(core/base/os_posix.c PROPERTIES
    COMPILE_DEFINITIONS "_GNU_SOURCE;_DARWIN_C_SOURCE")

add_executable(frusta app/main.c)
target_link_libraries(frusta PRIVATE frusta_app)
target_compile_definitions(frusta_app PUBLIC FRUSTA_VERSION="${PROJECT_VERSION}")

if(FRUSTA_CAN_WATCH)
    add_subdirectory(app/layer)
endif()
if(WIN32)
    add_subdirectory(packaging/windows)
else()
    add_subdirectory(packaging)
endif()

if(FRUSTA_FUZZ)
    target_compile_definitions(frusta_watch PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
    file(GLOB harnesses CONFIGURE_DEPENDS tests/fuzz/*.c)
    foreach(source IN LISTS harnesses)
        get_filename_component(name "${source}" NAME_WE)
        add_executable(fuzz_${name} "${source}")
        target_link_libraries(fuzz_${name} PRIVATE frusta_app)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()

if(FRUSTA_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

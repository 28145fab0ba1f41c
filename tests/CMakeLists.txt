pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(x11 REQUIRED IMPORTED_TARGET x11)
pkg_check_modules(wayland REQUIRED IMPORTED_TARGET wayland-client)

set(leaks
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt:print_suppressions=0")

# The rendering tests run again on a second, independent driver.
find_file(FRUSTA_SWIFTSHADER vk_swiftshader_icd.json
    PATHS /usr/lib/chromium /usr/lib64/chromium-browser /usr/share/vulkan/icd.d
    DOC "SwiftShader's driver manifest, which comes with Chromium" REQUIRED)
set(swiftshader "VK_DRIVER_FILES=${FRUSTA_SWIFTSHADER}" "VK_ICD_FILENAMES=${FRUSTA_SWIFTSHADER}")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(frusta_test_support STATIC ${support_sources})
target_link_libraries(frusta_test_support PUBLIC frusta_options frusta_view PkgConfig::cmocka
    PkgConfig::jansson frusta::stb PkgConfig::x11 PkgConfig::wayland)
target_compile_definitions(frusta_test_support PUBLIC _XOPEN_SOURCE=700
    PROGRAM_FOLDER="$<TARGET_FILE_DIR:frusta>"
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
    BUILD_FOLDER="${PROJECT_BINARY_DIR}")

add_library(frusta_keep_libraries OBJECT sanitizer/keep_libraries.c)
if(FRUSTA_SANITIZE)
    target_link_libraries(frusta_options INTERFACE $<TARGET_OBJECTS:frusta_keep_libraries>)
    add_dependencies(frusta_base frusta_keep_libraries)
endif()

foreach(module lose_device moody_display plant_cost pose_as_card weigh_heap)
    add_library(${module} MODULE preload/${module}.c)
    target_compile_definitions(${module} PRIVATE _GNU_SOURCE)
    target_include_directories(${module} PRIVATE "${PROJECT_SOURCE_DIR}")
    target_link_libraries(${module} PRIVATE ${CMAKE_DL_LIBS})
endforeach()

if(FRUSTA_CAN_WATCH)
    add_subdirectory(watched)
endif()

# Each file is a program. Those in unit/ call the code; the others run frusta as a user would.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
    unit/*.c cli/*.c render/*.c window/*.c wayland/*.c release/*.c windows/*.c watch/*.c models/*.c)
foreach(source IN LISTS test_sources)
    get_filename_component(kind "${source}" DIRECTORY)
    get_filename_component(stem "${source}" NAME_WE)
    set(name "${kind}_${stem}")
    add_executable(${name} "${source}")
    target_link_libraries(${name} PRIVATE frusta_test_support)
    # These need the Windows packages, and scripts/check-release runs them.
    if(kind STREQUAL "windows")
        continue()
    endif()
    set(launcher "")
    if(kind STREQUAL "unit")
        target_link_libraries(${name} PRIVATE frusta_app)
    elseif(kind STREQUAL "window" OR name STREQUAL "watch_programs")
        set(launcher "${CMAKE_CURRENT_SOURCE_DIR}/support/with-display")
    elseif(kind STREQUAL "wayland")
        set(launcher "${CMAKE_CURRENT_SOURCE_DIR}/support/with-wayland")
    endif()
    add_test(NAME ${name} COMMAND ${launcher} $<TARGET_FILE:${name}>)
    set_tests_properties(${name} PROPERTIES LABELS ${kind} TIMEOUT 1200 ENVIRONMENT "${leaks}")
    if(launcher)
        # They run one at a time, so they start first.
        set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display COST 1000)
    endif()
    if(kind STREQUAL "render" OR name STREQUAL "watch_planted")
        add_test(NAME swiftshader_${stem} COMMAND ${name})
        set_tests_properties(swiftshader_${stem} PROPERTIES LABELS swiftshader TIMEOUT 1200
            ENVIRONMENT "${leaks};${swiftshader}")
    endif()
endforeach()

target_sources(unit_layer_patches PRIVATE ../app/layer/patches.c ../app/layer/table.c)

# The layer again, for the tests to load into a program that has the sanitizers' libraries.
if(FRUSTA_SANITIZE)
    frusta_layer(frusta_checked_layer "${CMAKE_CURRENT_BINARY_DIR}/layer" ${sanitizers})
    target_link_options(watched PRIVATE ${sanitizers})
    target_link_libraries(watched PRIVATE frusta_keep_libraries)
    target_compile_definitions(frusta_test_support PUBLIC
        CHECKED_LAYER="${CMAKE_CURRENT_BINARY_DIR}/layer")
endif()

find_file(FRUSTA_RADV NAMES radeon_icd.${CMAKE_SYSTEM_PROCESSOR}.json radeon_icd.json
    PATHS /usr/share/vulkan/icd.d DOC "The manifest of Mesa's driver for AMD's cards" REQUIRED)
target_compile_definitions(unit_amd_compiler PRIVATE RADV_MANIFEST="${FRUSTA_RADV}")

find_library(FRUSTA_RADV_LIBRARY vulkan_radeon REQUIRED)
file(STRINGS "${FRUSTA_RADV_LIBRARY}" removal REGEX "FORCE_FAMILY.* has been removed")
if(removal)
    message(WARNING "This Mesa cannot run AMD's compiler without a card, so that test is off.")
    set_tests_properties(unit_amd_compiler PROPERTIES DISABLED ON)
endif()

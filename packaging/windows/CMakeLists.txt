# The icon, the launcher for terminals, and the folder that goes into the zip and the installer.
enable_language(RC)

find_program(RSVG_CONVERT rsvg-convert REQUIRED)
find_program(ICOTOOL icotool REQUIRED)
set(drawing "${PROJECT_SOURCE_DIR}/packaging/frusta.svg")
foreach(side 16 24 32 48 64 256)
    add_custom_command(OUTPUT icon-${side}.png DEPENDS "${drawing}"
        COMMAND "${RSVG_CONVERT}" --width ${side} --output icon-${side}.png "${drawing}" VERBATIM)
    list(APPEND sides icon-${side}.png)
endforeach()
add_custom_command(OUTPUT frusta.ico DEPENDS ${sides}
    COMMAND "${ICOTOOL}" --create --output frusta.ico ${sides} VERBATIM)

configure_file(frusta.rc.in frusta.rc @ONLY)
add_library(frusta_resources OBJECT "${CMAKE_CURRENT_BINARY_DIR}/frusta.rc")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/frusta.rc" PROPERTIES OBJECT_DEPENDS
    "${CMAKE_CURRENT_BINARY_DIR}/frusta.ico;${CMAKE_CURRENT_SOURCE_DIR}/frusta.manifest")
target_link_libraries(frusta PRIVATE frusta_resources)
set_target_properties(frusta PROPERTIES WIN32_EXECUTABLE ON)
# As much stack as Linux gives, for the importers' recursion.
target_link_options(frusta PRIVATE LINKER:--stack,8388608)

add_executable(frusta_launcher launcher.c)
target_link_libraries(frusta_launcher PRIVATE frusta_options)
set_target_properties(frusta_launcher PROPERTIES OUTPUT_NAME frusta SUFFIX .com
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

install(TARGETS frusta frusta_launcher DESTINATION .)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION . RENAME LICENSE.txt)
install(FILES README.txt DESTINATION .)
install(DIRECTORY "$ENV{FRUSTA_WINDOWS_PREFIX}/notices" DESTINATION .)
set(documents .)
include(../notices.cmake)
frusta_install_notices("${FRUSTA_TEXT_FONT}" "${FRUSTA_CODE_FONT}")

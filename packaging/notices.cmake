# frusta_install_notices(FILE...) installs the licence notices of files that are built into the
# program, into ${documents}/notices. Each is taken from the Debian package that supplied the file.

find_program(DPKG_QUERY dpkg-query)
function(frusta_install_notices)
    foreach(path IN LISTS ARGN)
        set(owner "")
        if(DPKG_QUERY)
            execute_process(COMMAND "${DPKG_QUERY}" --search "${path}"
                OUTPUT_VARIABLE owner ERROR_QUIET)
            string(REGEX REPLACE ":.*" "" owner "${owner}")
        endif()
        set(notice "/usr/share/doc/${owner}/copyright")
        if(owner AND EXISTS "${notice}")
            file(REAL_PATH "${notice}" notice)
            install(FILES "${notice}" DESTINATION "${documents}/notices" RENAME "${owner}")
        else()
            install(CODE "message(WARNING [[No licence notice was found for ${path}, which is \
built into the program. Add its notice to any copy that you pass on.]])")
        endif()
    endforeach()
endfunction()

# Debian's notice for JetBrains Mono names another licence than the font file itself does.
install(FILES "${CMAKE_CURRENT_LIST_DIR}/fonts.txt" DESTINATION "${documents}/notices")

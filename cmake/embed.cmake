# Writes a C table of files (see core/base/embedded.h).
#   cmake -DSYMBOL=name -DOUTPUT=file.c -DFILES=a|b -P embed.cmake
# A ".spv" ending is dropped from a name, so that code is found under the name of its source.
string(REPLACE "|" ";" FILES "${FILES}")
set(arrays "")
set(rows "")
set(count 0)
foreach(path IN LISTS FILES)
    get_filename_component(name "${path}" NAME)
    string(REGEX REPLACE "\\.spv$" "" name "${name}")
    file(READ "${path}" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    string(APPEND arrays "static const _Alignas(4) unsigned char FILE_${count}[] = {${bytes}0};\n")
    string(APPEND rows "    {\"${name}\", FILE_${count}, sizeof FILE_${count} - 1},\n")
    math(EXPR count "${count} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"core/base/embedded.h\"\n${arrays}"
    "static const EmbeddedFile FILES[] = {\n${rows}};\n"
    "const EmbeddedFiles ${SYMBOL} = {FILES, ${count}};\n")

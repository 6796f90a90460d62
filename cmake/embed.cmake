# Writes FILES as C++ arrays to OUTPUT. Run by shadelab_embed().
set(arrays "")
set(entries "")
set(index 0)
# A string compiles ten times faster than a list of numbers. MSVC takes one only in short pieces.
string(REPEAT "." 2000 digits)
foreach(file IN LISTS FILES)
    file(READ ${file} hex HEX)
    file(SIZE ${file} size)
    file(RELATIVE_PATH name ${ROOT} ${file})
    string(REGEX REPLACE "(${digits})" "\\1\"\n\"" lines "${hex}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" bytes "${lines}")
    string(APPEND arrays "const char kFile${index}[] = \"${bytes}\";\n")
    string(APPEND entries "{\"${name}\", {kFile${index}, ${size}}},\n")
    math(EXPR index "${index} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"base/embedded.h\"
#include <array>
namespace shadelab {
namespace {
${arrays}}
std::span<const EmbeddedFile> ${FUNCTION}() {
static const std::array<EmbeddedFile, ${index}> files = {{
${entries}}};
return files;
}
}
")

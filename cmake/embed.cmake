# Writes FILES as C++ arrays to OUTPUT. Run by shadelab_embed().
set(arrays "")
set(entries "")
set(index 0)
foreach(file IN LISTS FILES)
    file(READ ${file} hex HEX)
    file(SIZE ${file} size)
    file(RELATIVE_PATH name ${ROOT} ${file})
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    string(APPEND arrays "const unsigned char kFile${index}[] = {${bytes}0};\n")
    string(APPEND entries "{\"${name}\", {reinterpret_cast<const char*>(kFile${index}), ${size}}},\n")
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

#include "io/readers.h"
#include "tests/fuzz/input.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    return test::feed("model.mtl", data, size, [](LoadContext& context) { readObj("model.obj", context); });
}

#include "io/readers.h"
#include "tests/fuzz/input.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    return test::feed("input.obj", data, size, [&](LoadContext& context) {
        readObj("input.obj", context).model->mesh({.perFace = size % 3 == 0, .tangents = true});
    });
}

#include "base/error.h"
#include "io/image/image_file.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    try {
        shadelab::decodeImage({reinterpret_cast<const char*>(data), size});
    } catch (const shadelab::InputError&) {
        return 0; // Refusing it is a right answer.
    }
    return 0;
}

#include "shading/file_model.h"
#include "tests/fuzz/input.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    return test::feed("model.brdf", data, size, [](LoadContext& /*context*/) {
        FileModel(std::make_shared<const BrdfFile>(parseBrdfFile(readBrdfText("model.brdf"), "model.brdf")),
                  {})
            .diffuseAlbedo({});
    });
}

#include "io/readers.h"
#include "scene/pose.h"
#include "tests/fuzz/input.h"

/// The input's first bytes choose among the readers of glTF, PLY, ZIP and STL.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    const char* name = bytes.starts_with("glTF") || bytes.starts_with('{') ? "input.glb"
                       : bytes.starts_with("ply")                          ? "input.ply"
                       : bytes.starts_with("PK")                           ? "input.zip"
                                                                           : "input.stl";
    return test::feed(name, data, size, [&](LoadContext& context) {
        const Scene scene = posed(Scene(readModelFile(name, context)), "0", 0.5);
        for (const InstanceGroup& group : scene.groups()) {
            group.model->mesh({.tangents = true});
        }
    });
}

#include "io/state/scene_file.h"
#include "render/view/camera.h"
#include "tests/fuzz/input.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    return test::feed("input.json", data, size, [](LoadContext& context) {
        const SceneFile file = readSceneFile("input.json", context);
        resolveCamera(Scene(file.root), withEdits({}, file.settings));
    });
}

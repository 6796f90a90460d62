#include "io/image/image_file.h"
#include "io/state/view_state.h"
#include "tests/fuzz/input.h"

/// The input is tried as a recovery copy, and as the state in a screenshot.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadelab;
    test::feed("input.json", data, size, [](LoadContext& context) {
        withEdits({}, readRecoveryCopy("input.json", context).work.settings);
    });
    const std::string png = encodePng(Image(ivec2(1), 3, SampleType::Byte), std::string(data, data + size));
    return test::feed("input.png", reinterpret_cast<const uint8_t*>(png.data()), png.size(),
                      [](LoadContext& context) {
                          const ViewState state = readViewState("input.png", context);
                          const Settings settings = withEdits({}, state.settings);
                          if (state.sheet) {
                              withEdits(withEdits(settings, state.sheet->reference),
                                        combinations(state.sheet->axes).back());
                          }
                      });
}

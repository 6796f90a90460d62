#pragma once

#include "image/image.h"

#include <string_view>

namespace shadelab {

// One for each format. Each takes a whole file, and throws an InputError that does not name it.

Image decodeBmp(std::string_view bytes);
Image decodeDds(std::string_view bytes);
Image decodeExr(std::string_view bytes);
Image decodeGif(std::string_view bytes);
/// When each frame ends, in seconds.
std::vector<double> gifFrameEnds(std::string_view bytes);
std::vector<Image> decodeGifFrames(std::string_view bytes);
/// PBM, PGM, PPM, PAM and PFM.
Image decodeNetpbm(std::string_view bytes);
Image decodePng(std::string_view bytes);
Image decodeRadiance(std::string_view bytes);
Image decodeTga(std::string_view bytes);
Image decodeTiff(std::string_view bytes);
Image decodeWebp(std::string_view bytes);
/// JPEG, PSD and PIC, which need nothing besides stb_image.
Image decodeWithStb(std::string_view bytes);

/// TGA has no signature, so this goes by whether its header makes sense.
bool mayBeTga(std::string_view bytes);

} // namespace shadelab

#pragma once

#include "image/clip.h"
#include "io/image/packed_image.h"

#include <string_view>

namespace shadelab {

// One for each format. Each takes a whole file, and throws an InputError that does not name it. A header that
// claims more pixels than the file can hold is refused here, before any memory is taken for them.

PackedImage openAvif(std::string_view bytes);
PackedImage openBmp(std::string_view bytes);
PackedImage openDds(std::string_view bytes);
PackedImage openExr(std::string_view bytes);
/// Its first frame.
PackedImage openGif(std::string_view bytes);
PackedImage openJpeg(std::string_view bytes);
PackedImage openKtx2(std::string_view bytes);
/// PBM, PGM, PPM, PAM and PFM.
PackedImage openNetpbm(std::string_view bytes);
/// Softimage's.
PackedImage openPic(std::string_view bytes);
PackedImage openPng(std::string_view bytes);
PackedImage openPsd(std::string_view bytes);
PackedImage openRadiance(std::string_view bytes);
PackedImage openTga(std::string_view bytes);
PackedImage openTiff(std::string_view bytes);
PackedImage openWebp(std::string_view bytes);

/// All the frames of a GIF. The clip views the file's bytes.
Clip openGifFrames(std::string_view bytes);

/// AVIF may name itself among other brands, and not at a fixed place.
bool isAvif(std::string_view bytes);
bool isNetpbm(std::string_view bytes);
/// TGA has no signature, so this goes by whether its header makes sense.
bool mayBeTga(std::string_view bytes);

} // namespace shadelab

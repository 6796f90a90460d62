#pragma once

#include "base/process/child_process.h"
#include "image/image.h"

namespace shadelab {

/// True for .mp4 and .webm.
bool isVideoFile(const fs::path& path);

/// Throws InputError unless the user's ffmpeg can be found.
fs::path findFfmpeg();

/// Has the user's ffmpeg make a video, a frame at a time. All members throw InputError.
class VideoEncoder {
public:
    /// `extension` is ".mp4" for H.264, or ".webm" for VP9, which can keep an alpha.
    VideoEncoder(const std::string& extension, const ImageShape& frames, double framesPerSecond);

    void add(const Image& frame);
    /// The file's bytes. Call it once.
    std::string finish();

private:
    /// An MP4 that starts playing at once cannot be written to a pipe.
    struct PrivateFolder {
        PrivateFolder();
        PrivateFolder(const PrivateFolder&) = delete;
        PrivateFolder& operator=(const PrivateFolder&) = delete;
        ~PrivateFolder();

        fs::path path;
    };

    PrivateFolder folder_;
    fs::path file_;
    ChildProcess ffmpeg_;
};

} // namespace shadelab

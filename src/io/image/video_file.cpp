#include "io/image/video_file.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

#include <random>

namespace shadelab {
namespace {

/// Players want sides of even length, and colour at half the resolution.
std::vector<std::string> ffmpegArguments(const fs::path& file, const ImageShape& frames,
                                         double framesPerSecond) {
    const std::string codec = lowerExtension(file) == ".mp4"
                                  ? "-c:v libx264 -crf 17 -pix_fmt yuv420p -movflags +faststart"
                                  : fmt::format("-c:v libvpx-vp9 -crf 20 -b:v 0 -cpu-used 3 -pix_fmt {}",
                                                frames.hasAlpha() ? "yuva420p" : "yuv420p");
    const std::string line = fmt::format(
        "-loglevel fatal -f rawvideo -pixel_format {} -video_size {}x{} -framerate {:.6f} -i pipe:0 "
        "-vf "
        "scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709:flags=bicubic+accurate_rnd+full_chroma_inp "
        "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 {}",
        frames.hasAlpha() ? "rgba" : "rgb24", frames.size.x, frames.size.y, framesPerSecond, codec);
    const std::vector<std::string_view> words = splitWords(line);
    std::vector<std::string> arguments(words.begin(), words.end());
    arguments.push_back("file:" + toString(file));
    return arguments;
}

} // namespace

bool isVideoFile(const fs::path& path) {
    return lowerExtension(path) == ".mp4" || lowerExtension(path) == ".webm";
}

fs::path findFfmpeg() {
    if (std::optional<fs::path> program = findProgram("ffmpeg")) {
        return *program;
    }
    throw InputError(
        "a video needs the program ffmpeg, which is not on the PATH; install it, or write a .gif");
}

VideoEncoder::PrivateFolder::PrivateFolder() {
    std::error_code error;
    path = fs::temp_directory_path(error) /
           fmt::format("shadelab-{:x}{:x}", std::random_device()(), std::random_device()());
    if (error || !fs::create_directory(path, error)) {
        throw InputError("{}: cannot make this folder for the video: {}", toString(path),
                         toLower(error.message()));
    }
    fs::permissions(path, fs::perms::owner_all, error);
}

VideoEncoder::PrivateFolder::~PrivateFolder() {
    std::error_code error;
    fs::remove_all(path, error);
}

VideoEncoder::VideoEncoder(const std::string& extension, const ImageShape& frames, double framesPerSecond)
    : file_(folder_.path / toPath("video" + extension)),
      ffmpeg_(findFfmpeg(), ffmpegArguments(file_, frames, framesPerSecond), ChildProcess::Errors::InOutput) {
}

void VideoEncoder::add(const Image& frame) {
    if (!ffmpeg_.write({reinterpret_cast<const char*>(frame.bytes().data()), frame.bytes().size()})) {
        finish();
        throw InputError("ffmpeg ended before the last frame; write a .gif instead");
    }
}

std::string VideoEncoder::finish() {
    ffmpeg_.closeInput();
    while (ffmpeg_.receive()) {
    }
    if (ffmpeg_.wait() != 0) {
        throw InputError("ffmpeg could not make the video ({}); try another format",
                         split(trim(ffmpeg_.output()), '\n').front());
    }
    return readFile(file_, limits::kModelBytes);
}

} // namespace shadelab

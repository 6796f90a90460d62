#include "io/image/clip_file.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/image_file.h"
#include "io/zip/archive.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

constexpr double kFramesPerSecond = 24;

std::string readImageBytes(const fs::path& path, Archive* archive) {
    return archive != nullptr ? archive->read(path, limits::kImageBytes)
                              : readFile(path, limits::kImageBytes);
}

/// With the number in place of the name's "%d" or "%04d"; empty if it has neither.
fs::path withFrameNumber(const fs::path& path, int number) {
    std::string name = toString(path.filename());
    const size_t mark = name.rfind('%');
    const std::string_view form = mark == std::string::npos ? "" : std::string_view(name).substr(mark + 1);
    const bool isPadded = form.size() > 2 && form[0] == '0' && isDigit(form[1]) && form[2] == 'd';
    if (!isPadded && !form.starts_with('d')) {
        return {};
    }
    name.replace(mark, isPadded ? 4 : 2,
                 fmt::format("{:0{}}", number, isPadded ? std::max(form[1] - '0', 1) : 1));
    return path.parent_path() / toPath(name);
}

/// A file's name and its bytes, which are kept as an archive may be closed before they are wanted.
using StoredFiles = std::vector<std::pair<std::string, std::string>>;

/// Throws InputError if a header is bad, or they claim too much.
std::vector<PackedImage> openSequence(const StoredFiles& files) {
    std::vector<PackedImage> frames;
    uint64_t pixels = 0;
    for (const auto& [name, bytes] : files) {
        requireFewFramePixels(pixels += frames.emplace_back(openImage(bytes, name)).shape.pixels());
    }
    return frames;
}

Clip sequenceClip(const StoredFiles& files) {
    Clip clip;
    for (size_t frame = 1; frame <= files.size(); ++frame) {
        clip.ends.push_back(static_cast<double>(frame) / kFramesPerSecond);
    }
    clip.decode = [&files] {
        return mapToVector(openSequence(files), [](const PackedImage& frame) { return frame.decode(); });
    };
    try {
        for (const PackedImage& frame : openSequence(files)) {
            clip.bytes += frame.shape.bytes();
        }
    } catch (const InputError&) {
        return clip; // Its first frame may still serve. Playing it gives the error, and takes no memory.
    }
    return clip;
}

} // namespace

std::vector<fs::path> sequenceFiles(const fs::path& path, const Archive* archive) {
    constexpr int kHighestStart = 9999;
    const auto exists = [&](const fs::path& file) {
        return archive != nullptr ? archive->contains(file) : fileExists(file);
    };
    if (withFrameNumber(path, 0).empty() || exists(path)) {
        return {};
    }
    int number = 0;
    while (number < kHighestStart && !exists(withFrameNumber(path, number))) {
        ++number;
    }
    std::vector<fs::path> files;
    while (exists(withFrameNumber(path, number))) {
        files.push_back(withFrameNumber(path, number++));
    }
    return files;
}

Image readStill(const fs::path& path, Archive* archive) {
    const std::vector<fs::path> files = sequenceFiles(path, archive);
    const fs::path& first = files.empty() ? path : files.front();
    return decodeImage(readImageBytes(first, archive), toString(first));
}

Clip readClip(const fs::path& path, Archive* archive) {
    const auto files = std::make_shared<StoredFiles>();
    for (const fs::path& file : sequenceFiles(path, archive)) {
        files->emplace_back(toString(file.filename()), readImageBytes(file, archive));
    }
    const bool isGif = files->empty() && lowerExtension(path) == ".gif" &&
                       files->emplace_back("", readImageBytes(path, archive)).second.starts_with("GIF8");
    Clip clip = isGif ? openGifFrames(files->front().second) : sequenceClip(*files);
    clip.decode = [files, decode = std::move(clip.decode), name = toString(path)] {
        return prefixErrors(name, decode);
    };
    return clip.ends.size() > 1 ? clip : Clip();
}

} // namespace shadelab

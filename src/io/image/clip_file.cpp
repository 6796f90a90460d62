#include "io/image/clip_file.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/image/byte_reader.h"
#include "io/image/decoders.h"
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

std::vector<Image> decodeSequence(const StoredFiles& files) {
    std::vector<Image> frames;
    uint64_t pixels = 0;
    for (const auto& [name, bytes] : files) {
        const Image& frame = frames.emplace_back(decodeImage(bytes, name));
        requireFewFramePixels(pixels += static_cast<uint64_t>(frame.width()) * frame.height());
    }
    return frames;
}

} // namespace

std::vector<fs::path> sequenceFiles(const fs::path& path, const Archive* archive) {
    constexpr int kHighestStart = 9999;
    const auto exists = [&](const fs::path& file) {
        std::error_code error;
        return archive != nullptr ? archive->contains(file) : fs::exists(file, error);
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
    Clip clip;
    for (const fs::path& file : sequenceFiles(path, archive)) {
        files->emplace_back(toString(file.filename()), readImageBytes(file, archive));
        clip.ends.push_back(static_cast<double>(files->size()) / kFramesPerSecond);
    }
    const bool isGif = files->empty() && lowerExtension(path) == ".gif";
    if (isGif && files->emplace_back("", readImageBytes(path, archive)).second.starts_with("GIF8")) {
        clip.ends = gifFrameEnds(files->front().second);
    }
    clip.decode = [files, isGif, name = toString(path)] {
        try {
            return isGif ? decodeGifFrames(files->front().second) : decodeSequence(*files);
        } catch (const InputError& error) {
            throw InputError("{}: {}", name, error.what());
        }
    };
    return clip.ends.size() > 1 ? clip : Clip();
}

} // namespace shadelab

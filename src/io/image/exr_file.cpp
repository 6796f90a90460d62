#include "io/image/exr_file.h"

#include "base/error.h"

#include "io/image/image_file.h"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <half.h>

namespace shadelab {

namespace {

constexpr std::array<const char*, 4> kRgba = {"R", "G", "B", "A"};

Imf::FrameBuffer slicesOf(const void* pixels, std::span<const char* const> names, Imf::PixelType type,
                          const Imath::Box2i& window) {
    const size_t sample = type == Imf::HALF ? 2 : 4;
    Imf::FrameBuffer slices;
    for (size_t i = 0; i < names.size(); ++i) {
        slices.insert(names[i], Imf::Slice::Make(type, static_cast<const char*>(pixels) + i * sample, window,
                                                 names.size() * sample));
    }
    return slices;
}

} // namespace

Image readExr(const fs::path& path) {
    try {
        Imf::InputFile file(toString(path).c_str());
        const Imath::Box2i window = file.header().dataWindow();
        const Imf::ChannelList& channels = file.header().channels();
        const ivec2 size(window.max.x - window.min.x + 1, window.max.y - window.min.y + 1);
        requireImageFits(path, size);
        std::vector<const char*> names(kRgba.begin(),
                                       kRgba.end() - (channels.findChannel("A") != nullptr ? 0 : 1));
        if (channels.findChannel("G") == nullptr) {
            names = {channels.findChannel("Y") != nullptr ? "Y" : channels.begin().name()};
        }
        Image image(size, static_cast<int>(names.size()), SampleType::Float);
        file.setFrameBuffer(slicesOf(image.bytes().data(), names, Imf::FLOAT, window));
        file.readPixels(window.min.y, window.max.y);
        return image;
    } catch (const Iex::BaseExc&) {
        throw InputError("{}: the OpenEXR image is damaged or of a kind that is not supported; save it again",
                         toString(path));
    }
}

std::string encodeExr(const Image& image, ExrQuality quality) {
    const bool exact = quality == ExrQuality::Exact;
    const Imf::PixelType type = exact ? Imf::FLOAT : Imf::HALF;
    const std::span<const char* const> names(kRgba.data(), image.channels());
    Imf::Header header(image.width(), image.height());
    header.compression() = exact ? Imf::ZIP_COMPRESSION : Imf::DWAA_COMPRESSION;
    for (const char* name : names) {
        header.channels().insert(name, Imf::Channel(type));
    }
    const std::span<const float> floats = image.floats();
    const std::vector<half> halves(floats.begin(), exact ? floats.begin() : floats.end());

    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(slicesOf(exact ? static_cast<const void*>(floats.data()) : halves.data(), names,
                                     type, header.dataWindow()));
        file.writePixels(image.height());
    }
    return stream.str();
}

} // namespace shadelab

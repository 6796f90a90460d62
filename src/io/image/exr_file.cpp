#include "io/image/exr_file.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <array>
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

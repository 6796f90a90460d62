// Adobe, "Photoshop File Formats Specification". Only the merged picture at the file's end is read.

#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <cstring>

namespace shadelab {

namespace {

struct PsdHeader {
    ImageShape shape; ///< Always RGBA.
    int storedChannels = 0;
    bool hasRuns = false;

    int planes() const { return std::min(storedChannels, 4); }
    uint64_t planeBytes() const { return shape.bytes() / 4; }
};

/// Reads up to the first plane.
PsdHeader readPsdHeader(ByteReader& reader) {
    constexpr uint32_t kRgbMode = 3;
    PsdHeader header;
    const uint32_t version = reader.skip(4).bigEndian(2);
    header.storedChannels = static_cast<int>(reader.skip(6).bigEndian(2));
    const uint32_t height = reader.bigEndian(4);
    const ivec2 size = checkedImageSize(reader.bigEndian(4), height);
    const uint32_t depth = reader.bigEndian(2);
    const uint32_t mode = reader.bigEndian(2);
    for (int section = 0; section < 3; ++section) { // Colour table, resources, layers.
        reader.skip(reader.bigEndian(4));
    }
    const uint32_t compression = reader.bigEndian(2);
    if (version != 1 || (depth != 8 && depth != 16) || mode != kRgbMode || compression > 1) {
        failAsUnsupported("PSB, 32-bit, zipped and non-RGB PSD");
    }
    if (header.storedChannels == 0) {
        failAsDamaged();
    }
    header.shape = {size, 4, depth == 16 ? SampleType::Short : SampleType::Byte};
    header.hasRuns = compression == 1;
    reader.skip(header.hasRuns ? uint64_t{2} * height * header.storedChannels : 0); // The length of each row.
    return header;
}

/// Apple's PackBits.
std::string unpackPsdRuns(ByteReader& reader, uint64_t length) {
    std::string plane;
    while (plane.size() < length) {
        if (const size_t code = reader.byte(); code < 128) {
            plane += reader.take(code + 1);
        } else if (code > 128) {
            plane.append(257 - code, reader.take(1)[0]);
        }
    }
    if (plane.size() > length) {
        failAsDamaged();
    }
    return plane;
}

void copyPsdPlane(std::string_view plane, int channel, Image& image) {
    ByteReader reader(plane);
    for (size_t sample = channel; !reader.rest().empty(); sample += 4) {
        if (image.type() == SampleType::Byte) {
            image.bytes()[sample] = reader.byte();
        } else {
            const auto value = static_cast<uint16_t>(reader.bigEndian(2));
            std::memcpy(&image.bytes()[2 * sample], &value, 2);
        }
    }
}

/// The merged picture's colours are blended with white by their alpha.
void removeWhiteMatte(Image& image) {
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (const vec4 pixel = image.at(x, y); pixel.a > 0 && pixel.a < 1) {
                image.set(x, y, {(vec3(pixel) - (1 - pixel.a)) / pixel.a, pixel.a});
            }
        }
    }
}

Image decodePsd(ByteReader reader, const PsdHeader& header) {
    Image image(header.shape.size, 4, header.shape.type);
    for (int channel = 0; channel < header.planes(); ++channel) {
        copyPsdPlane(header.hasRuns ? unpackPsdRuns(reader, header.planeBytes())
                                    : std::string(reader.take(header.planeBytes())),
                     channel, image);
    }
    if (header.planes() == 4) {
        removeWhiteMatte(image);
    } else {
        copyPsdPlane(std::string(header.planeBytes(), '\xFF'), 3, image);
    }
    return image;
}

} // namespace

PackedImage openPsd(std::string_view bytes) {
    ByteReader reader(bytes);
    const PsdHeader header = readPsdHeader(reader);
    reader.require(header.planes() * header.planeBytes() / (header.hasRuns ? kPackBitsRatio : 1));
    return {header.shape, [=] { return decodePsd(reader, header); }};
}

} // namespace shadelab

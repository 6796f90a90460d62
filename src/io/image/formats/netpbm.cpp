#include "base/text.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <algorithm>
#include <bit>

namespace shadelab {

namespace {

class NetpbmReader : public ByteReader {
public:
    using ByteReader::ByteReader;

    /// Skips white space and comments. There must be more after them.
    char peek() {
        for (require(1); isBlank(rest()[0]) || rest()[0] == '#'; require(1)) {
            skip(rest()[0] == '#' ? rest().find_first_of("\r\n") : 1);
        }
        return rest()[0];
    }

    std::string_view word() {
        peek();
        return take(
            std::find_if(rest().begin(), rest().end(), [](char c) { return isBlank(c) || c == '#'; }) -
            rest().begin());
    }

    double number() {
        const std::optional<double> value = parseNumber(word());
        if (!value || std::abs(*value) > 1e15) {
            failAsDamaged();
        }
        return *value;
    }

    int64_t integer() { return static_cast<int64_t>(number()); }
};

struct NetpbmHeader {
    ivec2 size{0};
    int64_t channels = 1;
    double scale = 1; ///< The maxval; in PFM, negative for little-endian floats.
};

NetpbmHeader readPamHeader(NetpbmReader& reader) {
    NetpbmHeader header;
    glm::i64vec2 size(0);
    for (std::string_view key = reader.word(); key != "ENDHDR"; key = reader.word()) {
        if (key == "WIDTH" || key == "HEIGHT") {
            (key == "WIDTH" ? size.x : size.y) = reader.integer();
        } else if (key == "DEPTH") {
            header.channels = reader.integer();
        } else if (key == "MAXVAL") {
            header.scale = reader.number();
        } else {
            reader.takeLine();
        }
    }
    header.size = checkedImageSize(size.x, size.y);
    return header;
}

NetpbmHeader readPnmHeader(NetpbmReader& reader, char kind) {
    const int64_t width = reader.integer();
    const ivec2 size = checkedImageSize(width, reader.integer());
    return {size, kind == '3' || kind == '6' || kind == 'F' ? 3 : 1,
            kind == '1' || kind == '4' ? 1 : reader.number()};
}

/// A 1 is black.
Image readBitmap(NetpbmReader reader, const ImageShape& shape, bool isText) {
    Image image = Image::unfilled(shape);
    int bits = 0;
    for (size_t i = 0; i < image.bytes().size(); ++i) {
        if (isText) {
            reader.peek();
            bits = reader.byte() == '1' ? 0x80 : 0;
        } else {
            bits = i % shape.size.x % 8 == 0 ? reader.byte() : (bits & 0x7F) << 1;
        }
        image.bytes()[i] = (bits & 0x80) != 0 ? 0 : 255;
    }
    return image;
}

Image readFloats(NetpbmReader reader, const ImageShape& shape, bool isLittleEndian) {
    Image image = Image::unfilled(shape);
    for (float& value : image.floats()) {
        value = std::bit_cast<float>(isLittleEndian ? reader.littleEndian(4) : reader.bigEndian(4));
    }
    image.flipVertically();
    return image;
}

Image readLevels(NetpbmReader reader, const ImageShape& shape, double maxval, bool isText) {
    Image image = Image::unfilled(shape);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            vec4 pixel(0);
            for (int i = 0; i < image.channels(); ++i) {
                const double level =
                    isText ? reader.number() : reader.bigEndian(shape.type == SampleType::Short ? 2 : 1);
                pixel[image.channels() == 2 ? 3 * i : i] = static_cast<float>(level / maxval);
            }
            image.set(x, y, pixel);
        }
    }
    return image;
}

} // namespace

bool isNetpbm(std::string_view bytes) {
    return bytes.size() > 2 && bytes[0] == 'P' &&
           std::string_view("1234567fF").find(bytes[1]) != std::string_view::npos &&
           (isBlank(bytes[2]) || bytes[2] == '#') && bytes[2] != 0;
}

PackedImage openNetpbm(std::string_view bytes) {
    NetpbmReader reader(bytes);
    const char kind = reader.take(2)[1];
    const NetpbmHeader header = kind == '7' ? readPamHeader(reader) : readPnmHeader(reader, kind);
    reader.skip(1); // One blank ends the header, and the next may be a sample.
    const bool hasFloats = kind == 'f' || kind == 'F';
    if (!hasFloats &&
        (header.scale < 1 || header.scale > 65535 || header.channels < 1 || header.channels > 4)) {
        failAsDamaged();
    }
    const ImageShape shape{header.size, static_cast<int>(header.channels),
                           hasFloats            ? SampleType::Float
                           : header.scale > 255 ? SampleType::Short
                                                : SampleType::Byte};
    reader.require(kind == '4' ? static_cast<uint64_t>((shape.size.x + 7) / 8) * shape.size.y
                               : shape.bytes());
    return {shape, [=] {
                return kind == '1' || kind == '4' ? readBitmap(reader, shape, kind == '1')
                       : hasFloats                ? readFloats(reader, shape, header.scale < 0)
                                                  : readLevels(reader, shape, header.scale, kind < '4');
            }};
}

} // namespace shadelab

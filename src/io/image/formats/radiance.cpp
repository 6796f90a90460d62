// Ward 1991, "Real Pixels".

#include "base/text.h"
#include "image/primaries.h"
#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <algorithm>
#include <array>

namespace shadelab {

namespace {

/// Three mantissas and their exponent.
using Rgbe = std::array<uint8_t, 4>;

/// Each of the four components in turn, as runs and literal stretches.
void readComponentRuns(ByteReader& reader, std::span<Rgbe> line) {
    for (size_t component = 0; component < 4; ++component) {
        for (size_t x = 0; x < line.size();) {
            const size_t code = reader.byte();
            const bool isRun = code > 128;
            const size_t count = isRun ? code - 128 : code;
            if (count == 0 || count > line.size() - x) {
                failAsDamaged();
            }
            const std::string_view values = reader.take(isRun ? 1 : count);
            for (size_t i = 0; i < count; ++i) {
                line[x++][component] = values[isRun ? 0 : i];
            }
        }
    }
}

/// Whole pixels. In the old encoding, (1, 1, 1, n) repeats the one before, and several such are the digits of
/// a count.
void readWholePixels(ByteReader& reader, std::span<Rgbe> line) {
    int shift = 0;
    for (size_t x = 0; x < line.size();) {
        const Rgbe pixel = {reader.byte(), reader.byte(), reader.byte(), reader.byte()};
        if (x == 0 || pixel[0] != 1 || pixel[1] != 1 || pixel[2] != 1) {
            line[x++] = pixel;
            shift = 0;
            continue;
        }
        const size_t count = size_t{pixel[3]} << shift;
        if (count > line.size() - x || shift > 16) {
            failAsDamaged();
        }
        std::fill_n(&line[x], count, line[x - 1]);
        x += count;
        shift += 8;
    }
}

void readScanline(ByteReader& reader, std::span<Rgbe> line) {
    ByteReader afterMark = reader;
    if (line.size() < 0x8000 && afterMark.bigEndian(4) == (0x02020000 | line.size())) {
        reader = afterMark;
        readComponentRuns(reader, line);
    } else {
        readWholePixels(reader, line);
    }
}

struct RadianceLayout {
    ivec2 size; ///< As it is stored.
    Orientation orientation;
};

/// "-Y 480 +X 640" is the usual one: scanlines go down, and each goes right.
RadianceLayout parseResolution(std::string_view line) {
    const std::vector<std::string_view> words = splitWords(line);
    const auto isAxis = [&](size_t i, char letter) { return words[i].size() == 2 && words[i][1] == letter; };
    const auto count = [&](size_t i) {
        return static_cast<int64_t>(glm::clamp(parseNumber(words[i]).value_or(0), 0.0, 1e15));
    };
    if (words.size() != 4 || !((isAxis(0, 'Y') && isAxis(2, 'X')) || (isAxis(0, 'X') && isAxis(2, 'Y')))) {
        failAsDamaged();
    }
    const bool isTransposed = isAxis(0, 'X');
    return {checkedImageSize(count(3), count(1)),
            {isTransposed, words[isTransposed ? 0 : 2][0] == '-', words[isTransposed ? 2 : 0][0] == '+'}};
}

/// The numbers of a header line such as "EXPOSURE=2". Empty unless it has that key, and so many of them.
std::vector<double> radianceNumbers(std::string_view line, std::string_view key, size_t count) {
    std::vector<double> numbers;
    for (const std::string_view word : splitWords(line.starts_with(key) ? line.substr(key.size()) : "")) {
        if (const std::optional<double> number = parseNumber(word); number && numbers.size() < count) {
            numbers.push_back(*number);
        }
    }
    return numbers.size() == count ? numbers : std::vector<double>();
}

/// Reads the header's lines, and returns what turns a stored pixel into radiance in Rec. 709.
mat3 readRadianceColors(ByteReader& reader) {
    const mat3 fromXyz = glm::transpose(
        mat3(3.2405F, -1.5371F, -0.4985F, -0.9693F, 1.876F, 0.0416F, 0.0556F, -0.204F, 1.0572F));
    bool isXyz = false;
    Primaries primaries;
    dvec3 gain(1); // Each program that scaled the pixels added a line.
    for (std::string_view line = reader.takeLine(); !trim(line).empty(); line = reader.takeLine()) {
        isXyz = line.starts_with("FORMAT=") ? line.find("xyze") != std::string_view::npos : isXyz;
        if (const auto exposure = radianceNumbers(line, "EXPOSURE=", 1);
            !exposure.empty() && exposure[0] > 0) {
            gain *= exposure[0];
        }
        if (const auto rgb = radianceNumbers(line, "COLORCORR=", 3);
            !rgb.empty() && std::min({rgb[0], rgb[1], rgb[2]}) > 0) {
            gain *= dvec3(rgb[0], rgb[1], rgb[2]);
        }
        if (const auto xy = radianceNumbers(line, "PRIMARIES=", 8); !xy.empty()) {
            primaries = {{xy[0], xy[1]}, {xy[2], xy[3]}, {xy[4], xy[5]}, {xy[6], xy[7]}};
        }
    }
    mat3 transform = isXyz ? fromXyz : toRec709(primaries);
    for (int channel = 0; channel < 3; ++channel) {
        transform[channel] /= static_cast<float>(glm::clamp(gain[channel], 1e-30, 1e30));
    }
    return transform;
}

Image decodeRadiance(ByteReader reader, const RadianceLayout& layout, const mat3& colors) {
    Image image = Image::unfilled({layout.size, 3, SampleType::Float});
    std::vector<Rgbe> line(image.width());
    for (int y = 0; y < image.height(); ++y) {
        readScanline(reader, line);
        for (int x = 0; x < image.width(); ++x) {
            const Rgbe& pixel = line[x];
            const vec3 value =
                vec3(pixel[0], pixel[1], pixel[2]) * (pixel[3] == 0 ? 0 : std::ldexp(1.0F, pixel[3] - 136));
            image.set(x, y, vec4(colors * value, 1));
        }
    }
    return reoriented(std::move(image), layout.orientation);
}

} // namespace

PackedImage openRadiance(std::string_view bytes) {
    constexpr uint64_t kMostPixelsPerByte = 16; // In the usual encoding. The old one has longer runs.
    ByteReader reader(bytes);
    const mat3 colors = readRadianceColors(reader);
    const RadianceLayout layout = parseResolution(reader.takeLine());
    reader.require(uint64_t{4} * layout.size.y);
    requireFewMissingPixels(layout.size, reader.rest().size() * kMostPixelsPerByte);
    return {{layout.size, 3, SampleType::Float}, [=] { return decodeRadiance(reader, layout, colors); }};
}

} // namespace shadelab

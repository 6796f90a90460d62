#include "base/algorithm.h"
#include "base/text.h"
#include "image/primaries.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <map>

namespace shadelab {

namespace {

class ExrStream final : public Imf::IStream {
public:
    explicit ExrStream(std::string_view bytes) : Imf::IStream("image"), bytes_(bytes) {}

    bool read(char* out, int count) override {
        if (at_ > bytes_.size() || static_cast<size_t>(count) > bytes_.size() - at_) {
            ranOut = true;
            throw Iex::InputExc("early end of file");
        }
        at_ += bytes_.copy(out, count, at_);
        return at_ < bytes_.size();
    }

    uint64_t tellg() override { return at_; }
    void seekg(uint64_t at) override { at_ = at; }

    bool ranOut = false;

private:
    std::string_view bytes_;
    uint64_t at_ = 0;
};

/// The channels whose names share a prefix, such as "ViewLayer.Combined".
struct ExrLayer {
    /// The full name of the channel that has this letter or word, in any case; empty if there is none.
    std::string find(const std::string& letter, const std::string& word = "") const {
        const auto found = channels.find(channels.contains(letter) ? letter : word);
        return found == channels.end() ? "" : found->second;
    }

    bool hasColor() const { return !find("r", "red").empty() && !find("g", "green").empty(); }

    bool hasChroma() const { return !hasColor() && !find("ry").empty(); }

    /// The stored channel for each of the image's; empty where the file lacks one.
    std::vector<std::string> imageChannels() const {
        std::vector<std::string> names = {find("y").empty() ? channels.begin()->second : find("y")};
        if (hasColor()) {
            names = {find("r", "red"), find("g", "green"), find("b", "blue")};
        }
        if (const std::string alpha = find("a", "alpha"); !alpha.empty() && alpha != names[0]) {
            names.push_back(alpha);
        }
        return names;
    }

    int channelCount() const {
        return !hasChroma() ? static_cast<int>(imageChannels().size()) : find("a").empty() ? 3 : 4;
    }

    /// Higher for a layer that is more likely the picture itself.
    int rank() const {
        const std::string lower = toLower(name);
        const bool isMain = lower.ends_with("combined") || lower.ends_with("rgba") ||
                            lower.ends_with("beauty") || lower.ends_with("image");
        return (hasColor()                                ? 8
                : !find("y").empty() && find("x").empty() ? 7
                                                          : 0) +
               (name.empty() ? 4
                : isMain     ? 2
                             : 0);
    }

    std::string name;
    std::map<std::string, std::string> channels; ///< By their last parts, in lower case.
};

ExrLayer mainLayer(const Imf::ChannelList& channels) {
    std::map<std::string, ExrLayer> layers;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        const std::string name = channel.name();
        const size_t dot = name.rfind('.');
        const std::string prefix = dot == std::string::npos ? "" : name.substr(0, dot);
        layers[prefix].name = prefix;
        layers[prefix].channels[toLower(name.substr(dot + 1))] = name;
    }
    if (layers.empty()) {
        failAsDamaged();
    }
    return maxBy(layers, [](const auto& entry) { return entry.second.rank(); }).second;
}

ivec2 sizeOf(const Imath::Box2i& window) {
    return checkedImageSize(int64_t{window.max.x} - window.min.x + 1,
                            int64_t{window.max.y} - window.min.y + 1);
}

/// The data window's pixels. A channel that the file lacks is 0.
Image readExrChannels(Imf::InputFile& file, const ExrLayer& layer) {
    const std::vector<std::string> names = layer.imageChannels();
    const Imath::Box2i window = file.header().dataWindow();
    Image image = Image::unfilled({sizeOf(window), layer.channelCount(), SampleType::Float});
    Imf::FrameBuffer slices;
    for (size_t i = 0; i < names.size(); ++i) {
        // The library fills a slice whose name it does not find.
        slices.insert(names[i].empty() ? "(absent)" : names[i],
                      Imf::Slice::Make(Imf::FLOAT, &image.floats()[i], window, names.size() * sizeof(float)));
    }
    file.setFrameBuffer(slices);
    file.readPixels(window.min.y, window.max.y);
    return image;
}

/// Chroma is stored at half size, which only the library's RGBA interface puts together.
Image readLuminanceAndChroma(const ExrLayer& layer, ExrStream& stream) {
    stream.seekg(0);
    Imf::RgbaInputFile file(stream, layer.name);
    const Imath::Box2i window = file.dataWindow();
    Image image = Image::unfilled({sizeOf(window), layer.channelCount(), SampleType::Float});
    std::vector<Imf::Rgba> row(image.width());
    file.setFrameBuffer(row.data() - window.min.x, 1, 0);
    for (int y = 0; y < image.height(); ++y) {
        file.readPixels(window.min.y + y);
        for (int x = 0; x < image.width(); ++x) {
            image.set(x, y, vec4(float{row[x].r}, float{row[x].g}, float{row[x].b}, float{row[x].a}));
        }
    }
    return image;
}

/// The picture is the display window: black where there is no data, and without the data beyond it.
Image inDisplayWindow(Image data, const Imf::Header& header) {
    const Imath::Box2i& display = header.displayWindow();
    if (display == header.dataWindow()) {
        return data;
    }
    const glm::i64vec2 offset = glm::i64vec2(display.min.x, display.min.y) -
                                glm::i64vec2(header.dataWindow().min.x, header.dataWindow().min.y);
    Image image(sizeOf(display), data.channels(), SampleType::Float);
    parallelForPixels(image.size(), [&](int x, int y) {
        const glm::i64vec2 at = offset + glm::i64vec2(x, y);
        if (at.x >= 0 && at.y >= 0 && at.x < data.width() && at.y < data.height()) {
            image.set(x, y, data.at(static_cast<int>(at.x), static_cast<int>(at.y)));
        }
    });
    return image;
}

/// The library allocates whatever size an attribute claims before it reads it, which may be 2 GB.
void requireWholeHeaders(std::string_view bytes) {
    constexpr uint32_t kMultipartFlag = 0x1000;
    ByteReader reader(bytes);
    const auto takeName = [&] {
        const std::string_view name = reader.take(reader.rest().find('\0'));
        reader.skip(1);
        return name;
    };
    const bool isMultipart = (reader.skip(4).littleEndian(4) & kMultipartFlag) != 0;
    do {
        while (!takeName().empty()) {
            takeName(); // Its type.
            reader.skip(reader.littleEndian(4));
        }
    } while (isMultipart && !reader.rest().starts_with('\0'));
}

Primaries primariesOf(const Imf::Header& header) {
    if (!Imf::hasChromaticities(header)) {
        return {};
    }
    const auto xy = [](const Imath::V2f& point) { return dvec2(point.x, point.y); };
    const Imf::Chromaticities& stated = Imf::chromaticities(header);
    return {xy(stated.red), xy(stated.green), xy(stated.blue), xy(stated.white)};
}

/// Returns `read(file, stream)`, with the library's errors as ours.
template <typename Read>
auto withExrFile(std::string_view bytes, const Read& read) {
    ExrStream stream(bytes);
    try {
        Imf::InputFile file(stream);
        return read(file, stream);
    } catch (const Iex::BaseExc&) {
        if (stream.ranOut) {
            failAsCutShort();
        }
        failAsDamaged();
    }
}

/// Of the larger of its two windows.
ImageShape shapeOfExr(Imf::InputFile& file, const ExrStream& /*stream*/) {
    constexpr uint64_t kMostMargin = 64;
    const int channels = mainLayer(file.header().channels()).channelCount();
    const ImageShape data{sizeOf(file.header().dataWindow()), channels, SampleType::Float};
    const ImageShape display{sizeOf(file.header().displayWindow()), channels, SampleType::Float};
    requireFewMissingPixels(display.size, data.pixels() * kMostMargin);
    return data.pixels() > display.pixels() ? data : display;
}

Image decodeExr(Imf::InputFile& file, ExrStream& stream) {
    const ExrLayer layer = mainLayer(file.header().channels());
    Image data = layer.hasChroma() ? readLuminanceAndChroma(layer, stream) : readExrChannels(file, layer);
    transformColors(data, toRec709(primariesOf(file.header())));
    return inDisplayWindow(std::move(data), file.header());
}

} // namespace

PackedImage openExr(std::string_view bytes) {
    requireWholeHeaders(bytes);
    const ImageShape shape = withExrFile(bytes, shapeOfExr);
    // DWA packs most tightly, with a number for 64 pixels before they are deflated.
    requireFewMissingPixels(shape.size, bytes.size() * 64 * kDeflateRatio);
    return {shape, [bytes] { return withExrFile(bytes, decodeExr); }};
}

} // namespace shadelab

// Khronos Group, "KTX File Format Specification 2.0", the appendices on BasisLZ.

#include "io/image/ktx/etc1s.h"

#include "io/image/ktx/huffman.h"
#include "io/image/ktx/texel_blocks.h"

#include <optional>

namespace shadelab {

namespace {

/// An endpoint, as the four colours that a block's texels choose from.
using Etc1sColors = std::array<Rgba8, 4>;

/// A block's places in the two codebooks.
struct Etc1sBlock {
    uint16_t endpoint;
    uint16_t selector;
};

Etc1sColors etc1sColorsOf(const glm::uvec3& base, uint32_t intensity) {
    constexpr int kModifiers[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                      {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    const auto [small, large] = kModifiers[intensity];
    const glm::ivec3 middle(widened(base.r, 5), widened(base.g, 5), widened(base.b, 5));
    const auto shifted = [&](int by) { return Rgba8(glm::clamp(middle + by, 0, 255), 255); };
    return {shifted(-large), shifted(-small), shifted(small), shifted(large)};
}

/// Each is stored as its difference from the one before.
std::vector<Etc1sColors> readEtc1sEndpoints(BitReader reader, size_t count) {
    const std::array colorCodes = {HuffmanCode::read(reader), HuffmanCode::read(reader),
                                   HuffmanCode::read(reader)};
    const HuffmanCode intensityCode = HuffmanCode::read(reader);
    const bool isGrey = reader.take(1) != 0;
    std::vector<Etc1sColors> endpoints(count);
    glm::uvec3 base(16);
    uint32_t intensity = 0;
    for (Etc1sColors& endpoint : endpoints) {
        intensity = (intensity + intensityCode.decode(reader)) % 8;
        for (int channel = 0; channel < (isGrey ? 1 : 3); ++channel) {
            uint32_t& value = base[channel];
            value = (value + colorCodes[value < 10 ? 0 : value < 22 ? 1 : 2].decode(reader)) % 32;
        }
        endpoint = etc1sColorsOf(isGrey ? glm::uvec3(base.r) : base, intensity);
    }
    return endpoints;
}

/// Each has two bits for each texel, from the lowest.
std::vector<uint32_t> readEtc1sSelectors(BitReader reader, size_t count) {
    if (reader.take(2) != 0) {
        failAsUnsupported("global-codebook ETC1S");
    }
    const std::optional<HuffmanCode> changeCode =
        reader.take(1) != 0 ? std::nullopt : std::optional(HuffmanCode::read(reader));
    std::vector<uint32_t> selectors(count);
    for (size_t i = 0; i < count; ++i) {
        if (!changeCode || i == 0) {
            selectors[i] = reader.take(32);
            continue;
        }
        selectors[i] = selectors[i - 1];
        for (int row = 0; row < 4; ++row) {
            selectors[i] ^= (changeCode->decode(reader) & 0xFF) << 8 * row;
        }
    }
    return selectors;
}

/// What all the slices of a file share. The members are in the order in which they are stored.
struct Etc1sCodes {
    HuffmanCode predictions;
    HuffmanCode endpointSteps;
    HuffmanCode selectors;
    HuffmanCode selectorRuns;
    uint32_t historyLength;
};

Etc1sCodes readEtc1sCodes(BitReader reader) {
    HuffmanCode predictions = HuffmanCode::read(reader);
    HuffmanCode endpointSteps = HuffmanCode::read(reader);
    HuffmanCode selectors = HuffmanCode::read(reader);
    HuffmanCode selectorRuns = HuffmanCode::read(reader);
    const uint32_t historyLength = reader.take(13);
    return {std::move(predictions), std::move(endpointSteps), std::move(selectors), std::move(selectorRuns),
            historyLength};
}

/// Decodes the blocks of one slice, which is a picture's colour or its alpha.
class Etc1sSliceReader {
public:
    Etc1sSliceReader(std::string_view bytes, const Etc1sCodes& codes, size_t endpoints, size_t selectors)
        : reader_(bytes), codes_(codes), endpointCount_(endpoints), selectorCount_(selectors),
          history_(codes.historyLength), nextInHistory_(history_.size() / 2) {}

    std::vector<Etc1sBlock> read(ivec2 blocks) {
        std::vector<uint32_t> predictions; // For each square of four blocks in the current pair of rows.
        for (int y = 0; y < blocks.y; ++y) {
            if (y % 2 == 0) {
                predictions.clear();
            }
            for (int x = 0; x < blocks.x; ++x) {
                if (x % 2 == 0 && y % 2 == 0) {
                    predictions.push_back(readPredictions());
                }
                const uint32_t prediction = predictions[x / 2] >> (4 * (y % 2) + 2 * (x % 2)) & 3;
                const uint16_t endpoint = readEndpoint(prediction, {x, y}, blocks.x);
                blocks_.push_back({endpoint, readSelector()});
            }
        }
        return std::move(blocks_);
    }

private:
    static constexpr uint32_t kShortestRun = 3;

    /// A number in pieces, each followed by a bit that says whether there is another.
    uint64_t readInPieces(int pieceBits) {
        uint64_t value = 0;
        for (int shift = 0; shift < 32; shift += pieceBits) {
            value |= uint64_t{reader_.take(pieceBits)} << shift;
            if (reader_.take(1) == 0) {
                return value;
            }
        }
        failAsDamaged();
    }

    uint32_t readPredictions() {
        constexpr uint32_t kRunSymbol = 256;
        if (predictionRun_ > 0) {
            --predictionRun_;
        } else if (const uint32_t symbol = codes_.predictions.decode(reader_); symbol == kRunSymbol) {
            predictionRun_ = readInPieces(4) + kShortestRun - 1;
        } else {
            lastPredictions_ = symbol;
        }
        return lastPredictions_;
    }

    /// That of the block to the left, above, or above and to the left; or else a step from the last one.
    uint16_t readEndpoint(uint32_t prediction, ivec2 at, int width) {
        constexpr std::array<ivec2, 3> kNeighbours = {{{1, 0}, {0, 1}, {1, 1}}};
        if (prediction == kNeighbours.size()) {
            const uint32_t last = blocks_.empty() ? 0 : blocks_.back().endpoint;
            return static_cast<uint16_t>((last + codes_.endpointSteps.decode(reader_)) % endpointCount_);
        }
        const ivec2 from = at - kNeighbours[prediction];
        if (from.x < 0 || from.y < 0) {
            failAsDamaged();
        }
        return blocks_[static_cast<size_t>(from.y) * width + from.x].endpoint;
    }

    /// The symbols are the codebook's selectors, then the places in the history, then a run of its first.
    uint16_t readSelector() {
        constexpr uint32_t kLongRunSymbol = 63;
        if (selectorRun_ > 0) {
            --selectorRun_;
            return recall(0);
        }
        const uint32_t symbol = codes_.selectors.decode(reader_);
        if (symbol < selectorCount_) {
            return remember(static_cast<uint16_t>(symbol));
        }
        if (symbol - selectorCount_ != history_.size()) {
            return recall(symbol - selectorCount_);
        }
        const uint32_t length = codes_.selectorRuns.decode(reader_);
        selectorRun_ = (length == kLongRunSymbol ? readInPieces(7) : length) + kShortestRun - 1;
        return recall(0);
    }

    /// New selectors go round the second half of the history.
    uint16_t remember(uint16_t selector) {
        if (!history_.empty()) {
            history_[nextInHistory_] = selector;
            nextInHistory_ = nextInHistory_ + 1 < history_.size() ? nextInHistory_ + 1 : history_.size() / 2;
        }
        return selector;
    }

    /// One that is used again moves halfway to the front.
    uint16_t recall(size_t place) {
        if (place >= history_.size()) {
            failAsDamaged();
        }
        std::swap(history_[place], history_[place / 2]);
        return history_[place / 2];
    }

    BitReader reader_;
    const Etc1sCodes& codes_;
    size_t endpointCount_;
    size_t selectorCount_;
    std::vector<Etc1sBlock> blocks_;
    uint32_t lastPredictions_ = 0;
    uint64_t predictionRun_ = 0;
    uint64_t selectorRun_ = 0;
    std::vector<uint16_t> history_;
    size_t nextInHistory_;
};

std::string_view takeEtc1sSlice(ByteReader& description, std::string_view level) {
    const uint32_t offset = description.littleEndian(4);
    return ByteReader(level).skip(offset).take(description.littleEndian(4));
}

} // namespace

Image decodeEtc1s(std::string_view globalData, uint64_t imageCount, std::string_view level, ivec2 size) {
    constexpr uint64_t kDescriptionBytes = 20;
    ByteReader global(globalData);
    const size_t endpointCount = global.littleEndian(2);
    const size_t selectorCount = global.littleEndian(2);
    const std::array lengths = {global.littleEndian(4), global.littleEndian(4), global.littleEndian(4)};
    ByteReader description(global.skip(4).take(imageCount * kDescriptionBytes));
    if (endpointCount == 0 || selectorCount == 0) {
        failAsDamaged();
    }
    const std::vector<Etc1sColors> endpoints =
        readEtc1sEndpoints(BitReader(global.take(lengths[0])), endpointCount);
    const std::vector<uint32_t> selectors =
        readEtc1sSelectors(BitReader(global.take(lengths[1])), selectorCount);
    const Etc1sCodes codes = readEtc1sCodes(BitReader(global.take(lengths[2])));

    // A few bytes can hold a plain picture of any size. The slices are read first, so that a false size is
    // found before the image takes any memory.
    const auto readSlice = [&](std::string_view bytes) {
        return Etc1sSliceReader(bytes, codes, endpointCount, selectorCount).read(blocksIn(size));
    };
    const std::vector<Etc1sBlock> colors = readSlice(takeEtc1sSlice(description.skip(4), level));
    const std::string_view alphaBytes = takeEtc1sSlice(description, level);
    const std::vector<Etc1sBlock> alphas =
        alphaBytes.empty() ? std::vector<Etc1sBlock>() : readSlice(alphaBytes);

    const auto texelOf = [&](const Etc1sBlock& block, size_t texel) {
        return endpoints[block.endpoint][selectors[block.selector] >> 2 * texel & 3];
    };
    return imageOfBlocks(size, [&](size_t index) {
        TexelBlock block;
        for (size_t i = 0; i < block.size(); ++i) {
            block[i] = texelOf(colors[index], i);
            block[i].a = alphas.empty() ? 255 : texelOf(alphas[index], i).g;
        }
        return block;
    });
}

} // namespace shadelab

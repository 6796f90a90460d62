#include "image/palette.h"

#include "base/algorithm.h"

#include <unordered_map>

namespace shadelab {
namespace {

struct CountedColor {
    glm::ivec3 color;
    double count = 0;
};

/// The colours that share an entry of the palette.
struct ColorBox {
    explicit ColorBox(std::span<CountedColor> held) : colors(held) {
        double count = 0;
        for (const CountedColor& entry : colors) {
            mean += dvec3(entry.color) * entry.count;
            count += entry.count;
        }
        mean /= count;
        for (const CountedColor& entry : colors) {
            error += (dvec3(entry.color) - mean) * (dvec3(entry.color) - mean) * entry.count;
        }
    }

    std::span<CountedColor> colors;
    dvec3 mean{0};
    dvec3 error{0}; ///< Squared and summed.
};

uint32_t keyOf(const glm::ivec3& color) {
    return color.r << 16 | color.g << 8 | color.b;
}

/// Each cut is at the mean of the box and the channel that have the most error.
std::vector<ColorBox> cutIntoBoxes(std::span<CountedColor> colors, size_t most) {
    std::vector<ColorBox> boxes = {ColorBox(colors)};
    while (boxes.size() < std::min(most, colors.size())) {
        ColorBox& worst = maxBy(boxes, [](const ColorBox& box) { return maxComponent(box.error); });
        const int channel = worst.error.r == maxComponent(worst.error) ? 0
                            : worst.error.g >= worst.error.b           ? 1
                                                                       : 2;
        const auto middle =
            std::partition(worst.colors.begin(), worst.colors.end(), [&](const CountedColor& entry) {
                return entry.color[channel] < worst.mean[channel];
            });
        const ColorBox upper(std::span(middle, worst.colors.end()));
        worst = ColorBox(std::span(worst.colors.begin(), middle));
        boxes.push_back(upper);
    }
    return boxes;
}

} // namespace

IndexedImage withPalette(const Image& image, size_t mostColors) {
    const std::span<const uint8_t> bytes = image.bytes();
    const auto colorAt = [&](size_t at) { return glm::ivec3(bytes[at], bytes[at + 1], bytes[at + 2]); };
    std::unordered_map<uint32_t, uint32_t> numbers;
    std::vector<CountedColor> colors;
    for (size_t at = 0; at < bytes.size(); at += image.channels()) {
        const auto [entry, isNew] =
            numbers.try_emplace(keyOf(colorAt(at)), static_cast<uint32_t>(colors.size()));
        if (isNew) {
            colors.push_back({colorAt(at)});
        }
        ++colors[entry->second].count;
    }
    IndexedImage indexed;
    for (const ColorBox& box : cutIntoBoxes(colors, mostColors)) {
        for (const CountedColor& entry : box.colors) {
            numbers[keyOf(entry.color)] = static_cast<uint32_t>(indexed.colors.size());
        }
        indexed.colors.emplace_back(glm::round(box.mean));
    }
    for (size_t at = 0; at < bytes.size(); at += image.channels()) {
        indexed.indices.push_back(static_cast<uint8_t>(numbers[keyOf(colorAt(at))]));
    }
    return indexed;
}

} // namespace shadelab

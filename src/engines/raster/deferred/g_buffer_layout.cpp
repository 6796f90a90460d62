#include "engines/raster/deferred/g_buffer_layout.h"

#include <fmt/format.h>

namespace shadelab::raster {

namespace {

/// The colours, and the numbers that give the highlight its width and its kind.
constexpr size_t kShownValues = 6;
static_assert(kMappedValues[kShownValues].role == MapRole::Opacity);

/// The fields of a Surface that are stored, a number at a time, in the order of their channels.
std::vector<std::string> channelsOf(const GBufferLayout& layout) {
    std::vector<std::string> channels;
    const auto addIf = [&](bool isStored, const std::string& field, bool isColor = false) {
        for (int i = 0; isStored && i < (isColor ? 3 : 1); ++i) {
            channels.push_back(isColor ? fmt::format("{}[{}]", field, i) : field);
        }
    };
    for (size_t i = 0; i < kMappedValues.size(); ++i) {
        addIf(layout.values[i], fmt::format("material.{}", kMappedValues[i].name),
              kMappedValues[i].isColor());
    }
    addIf(layout.hasAmbient, "ambient", true);
    addIf(layout.hasReflectedSpread, "spreads.reflected");
    addIf(layout.hasCoatSpread, "spreads.ofCoat");
    addIf(layout.hasRefractedSpread, "spreads.refracted");
    for (int i = 0; i < layout.reliefShadows; ++i) {
        addIf(true, fmt::format("pastRelief[{}]", i));
    }
    return channels;
}

} // namespace

GBufferLayout GBufferLayout::ofShownValues() {
    return {.values = (1 << kShownValues) - 1};
}

int GBufferLayout::valueLayers() const {
    int channels = reliefShadows + (hasAmbient ? 3 : 0);
    for (const bool isStored : {hasReflectedSpread, hasCoatSpread, hasRefractedSpread}) {
        channels += isStored ? 1 : 0;
    }
    for (size_t i = 0; i < kMappedValues.size(); ++i) {
        channels += !values[i] ? 0 : kMappedValues[i].isColor() ? 3 : 1;
    }
    return (channels + 3) / 4;
}

void GBufferLayout::define(gl::Defines& defines) const {
    std::string calls;
    int index = 0;
    for (const std::string& channel : channelsOf(*this)) {
        calls += fmt::format("F({}, {}, {}) ", index / 4, index % 4, channel);
        ++index;
    }
    defines.set("FOR_EACH_CHANNEL(F)", calls)
        .set("VALUE_LAYERS", (index + 3) / 4)
        .flag("STORES_FRAME", hasFrame);
}

} // namespace shadelab::raster

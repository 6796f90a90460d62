#include "io/ply/ply_colors.h"

#include "base/algorithm.h"
#include "geometry/polygons/strays.h"

#include <array>

namespace shadelab::ply {
namespace {

using Channels = std::array<const Column*, 3>;

bool areAllThere(const Channels& channels) {
    return !contains(channels, nullptr);
}

/// The value of full strength. The type does not tell it: writers put 8-bit colours into any type.
double whiteOf(std::span<const Column* const> channels) {
    double largest = 0;
    double smallest = 0;
    for (const Column* channel : channels) {
        for (size_t i = 0, count = channel->size(); i < count; ++i) {
            const double value = (*channel)[i];
            largest = std::max(largest, value);
            smallest = std::min(smallest, value);
        }
    }
    const NumberType& type = *channels.front()->type;
    if (type.isFloat && largest <= 1.001) {
        return 1;
    }
    if (type.name == "char" && smallest >= 0 && largest <= 127) {
        return 127;
    }
    return largest <= 255 || type.bytes == 1 ? 255 : largest <= 65535 ? 65535 : 4294967295.0;
}

/// A byte above 127 in a signed type reads as negative.
float shareOfWhite(const Column& channel, size_t row, double white) {
    const double value = channel[row];
    const bool isWrapped = value < 0 && !channel.type->isFloat && channel.type->bytes <= 2;
    return static_cast<float>(std::min((isWrapped ? value + white + 1 : value) / white, 1.0));
}

std::vector<vec3> plainColors(const Channels& channels) {
    // Floats are left as they are, for the check that the colours of every format get.
    const bool areFloats = channels[0]->type->isFloat;
    const double white = areFloats ? 1 : whiteOf(channels);
    std::vector<vec3> colors(channels[0]->size());
    for (size_t i = 0; i < colors.size(); ++i) {
        for (int k = 0; k < 3; ++k) {
            colors[i][k] = areFloats ? static_cast<float>(std::clamp((*channels[k])[i], -1e30, 1e30))
                                     : shareOfWhite(*channels[k], i, white);
        }
        colors[i] =
            glm::any(glm::isnan(colors[i])) ? vec3(std::numeric_limits<float>::quiet_NaN()) : colors[i];
    }
    return colors;
}

/// Empty if they are all solid, or all 0, which means unused.
std::vector<float> plainAlphas(const Column* channel) {
    if (channel == nullptr) {
        return {};
    }
    const double white = whiteOf({&channel, 1});
    std::vector<float> alphas(channel->size());
    for (size_t i = 0; i < alphas.size(); ++i) {
        alphas[i] = std::max(0.0F, shareOfWhite(*channel, i, white));
    }
    const auto areAll = [&](float value) {
        return std::count(alphas.begin(), alphas.end(), value) == std::ssize(alphas);
    };
    return areAll(1) || areAll(0) ? std::vector<float>() : std::move(alphas);
}

Channels harmonicsOf(const Table& table) {
    return {table.scalars({"f_dc_0"}), table.scalars({"f_dc_1"}), table.scalars({"f_dc_2"})};
}

/// Kerbl et al. 2023, "3D Gaussian Splatting for Real-Time Radiance Field Rendering": the colour is the first
/// of the spherical harmonics.
std::vector<vec3> splatColors(const Channels& harmonics) {
    std::vector<vec3> colors(harmonics[0]->size());
    for (size_t i = 0; i < colors.size(); ++i) {
        const dvec3 first((*harmonics[0])[i], (*harmonics[1])[i], (*harmonics[2])[i]);
        colors[i] =
            std::isnan(first.r + first.g + first.b) ? dvec3(1) : glm::clamp(0.5 + 0.28209 * first, 0.0, 1.0);
    }
    return colors;
}

/// The opacity is stored as its logit. Empty unless some, but not next to all, are nearly clear.
std::vector<float> splatAlphas(const Column* logits) {
    std::vector<float> alphas(logits != nullptr ? logits->size() : 0);
    size_t shown = 0;
    for (size_t i = 0; i < alphas.size(); ++i) {
        alphas[i] = std::max(0.0F, static_cast<float>(1 / (1 + std::exp(-(*logits)[i]))));
        shown += alphas[i] >= kNearlyClear ? 1 : 0;
    }
    return shown > alphas.size() / 100 && shown < alphas.size() ? std::move(alphas) : std::vector<float>();
}

} // namespace

bool isSplat(const Table& table) {
    return areAllThere(harmonicsOf(table));
}

Colors colorsOf(const Table& table) {
    const Channels plain = {table.scalars({"red", "r", "diffuse_red"}),
                            table.scalars({"green", "g", "diffuse_green"}),
                            table.scalars({"blue", "b", "diffuse_blue"})};
    if (isSplat(table)) {
        return {areAllThere(plain) ? plainColors(plain) : splatColors(harmonicsOf(table)),
                splatAlphas(table.scalars({"opacity"}))};
    }
    if (areAllThere(plain)) {
        return {plainColors(plain), plainAlphas(table.scalars({"alpha", "a", "diffuse_alpha"}))};
    }
    return {};
}

} // namespace shadelab::ply

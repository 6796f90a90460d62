#include "image/flip.h"

#include "image/tone.h"

#include <algorithm>
#include <array>
#include <limits>

namespace shadelab {

namespace {

constexpr double kPixelsPerDegree = 67;

/// To XYZ, with each row divided by its sum so that white is 1, 1, 1.
const mat3 kToXyz = glm::transpose(mat3(vec3(0.412387F, 0.357591F, 0.180451F) / 0.950429F,
                                        vec3(0.212637F, 0.715183F, 0.07218F),
                                        vec3(0.019331F, 0.119197F, 0.950373F) / 1.088901F));
const mat3 kFromXyz = glm::inverse(kToXyz);

/// Luminance, red against green, and blue against yellow: the paper's YCxCz but for scale, which filters
/// ignore.
std::array<Plane, 3> opponentChannels(const Image& image) {
    const Plane empty = Plane::make(image.size(), [](size_t) { return 0.0F; });
    std::array<Plane, 3> channels = {empty, empty, empty};
    parallelForPixels(image.size(), [&](int x, int y) {
        const vec3 xyz = kToXyz * vec3(image.linearAt(x, y, ColorSpace::Srgb));
        const vec3 opponent(xyz.y, xyz.x - xyz.y, xyz.y - xyz.z);
        for (int i = 0; i < 3; ++i) {
            channels[i].values[static_cast<size_t>(y) * image.width() + x] = opponent[i];
        }
    });
    return channels;
}

/// Removes the detail that the eye cannot resolve. Each term is a Gaussian of the contrast sensitivity
/// function.
std::array<Plane, 3> asResolved(const std::array<Plane, 3>& channels) {
    const auto sigmaOf = [](double b) { return std::sqrt(b / 2) / kPi * kPixelsPerDegree; };
    const auto radius = static_cast<int>(std::ceil(3 * sigmaOf(0.04)));
    const auto blurred = [&](const Plane& plane, double b) {
        const std::vector<float> kernel = gaussianKernel(radius, sigmaOf(b));
        return plane.convolved(kernel, kernel);
    };
    const auto mass = [&](double a, double b) {
        return a * std::sqrt(kPi / b) / std::pow(gaussianKernel(radius, sigmaOf(b))[radius], 2);
    };
    const auto narrowShare = static_cast<float>(mass(13.5, 0.025) / (mass(13.5, 0.025) + mass(34.1, 0.04)));
    const Plane wide = blurred(channels[2], 0.04);
    const Plane narrow = blurred(channels[2], 0.025);
    return {blurred(channels[0], 0.0047), blurred(channels[1], 0.0053),
            Plane::make(wide.size, [&](size_t i) { return glm::mix(wide[i], narrow[i], narrowShare); })};
}

/// L*a*b*, with the Hunt effect: colours differ less where they are dark.
vec3 huntLab(const vec3& linear) {
    vec3 f = kToXyz * glm::clamp(linear, 0.0F, 1.0F);
    for (int i = 0; i < 3; ++i) {
        f[i] = f[i] > 216.0F / 24389 ? std::cbrt(f[i]) : f[i] * 841 / 108 + 4.0F / 29;
    }
    const float lightness = 116 * f.y - 16;
    return {lightness, 5 * lightness * (f.x - f.y), 2 * lightness * (f.y - f.z)};
}

float colorDistance(const vec3& a, const vec3& b) {
    const vec3 difference = huntLab(a) - huntLab(b);
    return std::pow(std::abs(difference.x) + std::hypot(difference.y, difference.z), 0.7F);
}

/// The strength of edges, from a Gaussian's first derivative, or of points, from its second.
Plane features(const Plane& luminance, int derivative) {
    constexpr double kSigma = 0.5 * 0.082 * kPixelsPerDegree;
    const auto radius = static_cast<int>(std::ceil(3 * kSigma));
    const std::vector<float> bell = gaussianKernel(radius, kSigma);
    std::vector<float> kernel = bell;
    for (int x = -radius; x <= radius; ++x) {
        kernel[x + radius] *= static_cast<float>(derivative == 1 ? -x : x * x / (kSigma * kSigma) - 1);
    }
    // Its positive and its negative weights are each scaled to sum to 1.
    float positive = 0;
    float negative = 0;
    for (const float weight : kernel) {
        positive += glm::max(weight, 0.0F);
        negative += glm::max(-weight, 0.0F);
    }
    for (float& weight : kernel) {
        weight /= weight > 0 ? positive : negative;
    }
    const Plane across = luminance.convolved(kernel, bell);
    const Plane down = luminance.convolved(bell, kernel);
    return Plane::make(luminance.size,
                       [&](size_t i) { return std::sqrt(across[i] * across[i] + down[i] * down[i]); });
}

struct Perceived {
    explicit Perceived(const std::array<Plane, 3>& channels)
        : resolved(asResolved(channels)), edges(features(channels[0], 1)), points(features(channels[0], 2)) {}

    vec3 color(size_t i) const {
        return kFromXyz * (resolved[0][i] + vec3(resolved[1][i], 0, -resolved[2][i]));
    }

    std::array<Plane, 3> resolved;
    Plane edges;
    Plane points;
};

/// The paper's tone map is Narkowicz's fit to ACES, without the exposure that he built into it.
constexpr float kAcesInput = 0.6F;

/// In stops: from where the reference's brightest pixel is shown at 0.85, to where its median is.
std::vector<float> exposuresFor(const Image& reference) {
    constexpr float kLightShownAt85 = 1.27132F / kAcesInput;
    std::vector<float> levels =
        Plane::make(reference.size(), [&](size_t i) {
            return luminance(finiteLightAt(reference, static_cast<int>(i % reference.width()),
                                           static_cast<int>(i / reference.width())));
        }).values;
    const float brightest = *std::max_element(levels.begin(), levels.end());
    if (brightest == 0) {
        return {0};
    }
    const auto middle = levels.begin() + static_cast<ptrdiff_t>(levels.size() / 2);
    std::nth_element(levels.begin(), middle, levels.end());
    // A picture that is mostly black has no median to go by.
    const float median = glm::min(glm::max(*middle, std::numeric_limits<float>::epsilon()), brightest);
    const float first = std::log2(kLightShownAt85) - std::log2(brightest);
    const float range = std::log2(brightest) - std::log2(median);
    std::vector<float> exposures(static_cast<size_t>(glm::max(std::ceil(range), 2.0F)));
    for (size_t i = 0; i < exposures.size(); ++i) {
        exposures[i] = first + range * static_cast<float>(i) / static_cast<float>(exposures.size() - 1);
    }
    return exposures;
}

Image exposedAndToned(const Image& image, float stops) {
    const float gain = kAcesInput * std::exp2(glm::min(stops, 100.0F));
    Image toned(image.size(), 3, SampleType::Float);
    parallelForPixels(image.size(), [&](int x, int y) {
        toned.set(x, y, vec4(toneMapped(finiteLightAt(image, x, y) * gain, ToneMap::Aces), 1));
    });
    return toned;
}

} // namespace

Plane flipErrors(const Image& reference, const Image& test) {
    const Perceived a(opponentChannels(reference));
    const Perceived b(opponentChannels(test));
    const float furthest = colorDistance({0, 1, 0}, {0, 0, 1});
    const float knee = 0.4F * furthest; // Large distances are squeezed into the top twentieth of the scale.
    return Plane::make(reference.size(), [&](size_t i) {
        const float distance = a.color(i) == b.color(i) ? 0 : colorDistance(a.color(i), b.color(i));
        const float color =
            distance < knee ? 0.95F * distance / knee : 0.95F + 0.05F * (distance - knee) / (furthest - knee);
        const float feature =
            std::sqrt(glm::max(std::abs(a.edges[i] - b.edges[i]), std::abs(a.points[i] - b.points[i])) /
                      std::sqrt(2.0F));
        return std::pow(color, 1 - feature);
    });
}

Plane hdrFlipErrors(const Image& reference, const Image& test) {
    Plane largest = Plane::make(reference.size(), [](size_t) { return 0.0F; });
    for (const float stops : exposuresFor(reference)) {
        const Plane errors = flipErrors(exposedAndToned(reference, stops), exposedAndToned(test, stops));
        largest = Plane::make(errors.size, [&](size_t i) { return glm::max(largest[i], errors[i]); });
    }
    return largest;
}

vec3 finiteLightAt(const Image& image, int x, int y) {
    const vec3 light = image.at(x, y);
    const auto finite = [](float value) { return value > 0 ? glm::min(value, 1e30F) : 0; };
    return {finite(light.r), finite(light.g), finite(light.b)};
}

} // namespace shadelab

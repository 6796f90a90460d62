#include "image/metrics.h"

#include "image/flip.h"

#include <array>

namespace shadelab {

namespace {

/// Wang et al. 2004, on luma, with their Gaussian window.
double structuralSimilarity(const Image& reference, const Image& test) {
    const auto luma = [](const Image& image) {
        return Plane::make(image.size(), [&](size_t i) {
            const uint8_t* rgb = &image.bytes()[3 * i];
            return glm::dot(vec3(rgb[0], rgb[1], rgb[2]), vec3(0.299F, 0.587F, 0.114F));
        });
    };
    const std::vector<float> window = gaussianKernel(5, 1.5);
    const Plane a = luma(reference);
    const Plane b = luma(test);
    const auto local = [&](const auto& value) {
        return Plane::make(a.size, value).convolved(window, window);
    };
    const Plane meanA = a.convolved(window, window);
    const Plane meanB = b.convolved(window, window);
    const Plane squares = local([&](size_t i) { return a[i] * a[i] + b[i] * b[i]; });
    const Plane products = local([&](size_t i) { return a[i] * b[i]; });
    const Plane similarity = Plane::make(a.size, [&](size_t i) {
        constexpr float kC1 = 2.55F * 2.55F;
        constexpr float kC2 = 7.65F * 7.65F;
        const float meanSquares = meanA[i] * meanA[i] + meanB[i] * meanB[i];
        const float meanProduct = meanA[i] * meanB[i];
        return (2 * meanProduct + kC1) * (2 * (products[i] - meanProduct) + kC2) /
               ((meanSquares + kC1) * (squares[i] - meanSquares + kC2));
    });
    return similarity.mean();
}

/// All but FLIP, for two 8-bit RGB images.
Metrics measureLevels(const Image& reference, const Image& test) {
    Metrics metrics;
    double squares = 0;
    for (size_t i = 0; i < test.bytes().size(); ++i) {
        const double difference = std::abs(reference.bytes()[i] - test.bytes()[i]);
        squares += difference * difference;
        metrics.max = glm::max(metrics.max, difference);
    }
    metrics.rmse = std::sqrt(squares / static_cast<double>(test.bytes().size()));
    metrics.psnr = squares > 0 ? std::optional(20 * std::log10(255 / metrics.rmse)) : std::nullopt;
    metrics.ssim = structuralSimilarity(reference, test);
    return metrics;
}

double linearRmse(const Image& reference, const Image& test) {
    double squares = 0;
    for (int y = 0; y < test.height(); ++y) {
        for (int x = 0; x < test.width(); ++x) {
            const dvec3 difference = dvec3(finiteLightAt(reference, x, y)) - dvec3(finiteLightAt(test, x, y));
            squares += glm::dot(difference, difference);
        }
    }
    return std::sqrt(squares / (3.0 * test.width() * test.height()));
}

} // namespace

Metrics measureDifference(const Image& reference, const Image& test) {
    const bool areLinear = reference.type() == SampleType::Float && test.type() == SampleType::Float;
    const Image shownReference = asDisplayed(reference);
    const Image shownTest = asDisplayed(test);
    Metrics metrics = measureLevels(shownReference, shownTest);
    if (areLinear) {
        metrics.linearRmse = linearRmse(reference, test);
    }
    const Plane errors = areLinear ? hdrFlipErrors(reference, test) : flipErrors(shownReference, shownTest);
    metrics.flip = errors.mean();
    metrics.heatMap = heatMapOf(errors);
    return metrics;
}

Image heatMapOf(const Plane& errors) {
    Image map(errors.size, 3, SampleType::Byte);
    parallelForPixels(errors.size, [&](int x, int y) {
        map.set(x, y, vec4(heatColor(errors[static_cast<size_t>(y) * errors.size.x + x]), 1));
    });
    return map;
}

Image asDisplayed(const Image& image) {
    if (image.channels() == 3 && image.type() == SampleType::Byte) {
        return image;
    }
    Image result(image.size(), 3, SampleType::Byte);
    parallelForPixels(image.size(), [&](int x, int y) {
        const vec4 color = image.linearAt(x, y, ColorSpace::Srgb);
        result.setLinear(x, y, image.type() == SampleType::Float ? color : color * color.a,
                         ColorSpace::Srgb); // EXR is premultiplied already.
    });
    return result;
}

vec3 heatColor(float error) {
    constexpr std::array<vec3, 6> kStops = {{{0, 0, 0.02F},
                                             {0.24F, 0.07F, 0.45F},
                                             {0.56F, 0.16F, 0.5F},
                                             {0.87F, 0.29F, 0.4F},
                                             {1, 0.62F, 0.42F},
                                             {1, 0.99F, 0.76F}}};
    const float place = glm::clamp(error, 0.0F, 0.9999F) * (kStops.size() - 1);
    return glm::mix(kStops[static_cast<size_t>(place)], kStops[static_cast<size_t>(place) + 1],
                    glm::fract(place));
}

} // namespace shadelab

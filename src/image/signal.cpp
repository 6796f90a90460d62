#include "image/signal.h"

#include "base/algorithm.h"
#include "base/parallel.h"

namespace shadelab {
namespace {

using Complex = std::complex<double>;

double sinc(double x) {
    return std::abs(x) < 1e-9 ? 1 : std::sin(kPi * x) / (kPi * x);
}

/// Cooley and Tukey 1965, for one length.
class FourierPlan {
public:
    explicit FourierPlan(size_t length) : roots_(length) {
        for (size_t i = 0; i < length; ++i) {
            roots_[i] = std::polar(1.0, -2 * kPi * static_cast<double>(i) / static_cast<double>(length));
        }
    }

    std::vector<Complex> operator()(std::span<const Complex> values) const {
        std::vector<Complex> result(values.size());
        std::vector<Complex> scratch(values.size());
        transform(values.data(), 1, result, scratch);
        return result;
    }

private:
    /// Of every `stride`th value. It splits them into as many parts as the length's least factor, and joins
    /// their transforms.
    void transform(const Complex* values, size_t stride, std::span<Complex> result,
                   std::span<Complex> scratch) const {
        if (result.size() <= 1) {
            std::copy_n(values, result.size(), result.begin());
            return;
        }
        size_t parts = 2;
        while (result.size() % parts != 0) {
            ++parts;
        }
        const size_t length = result.size() / parts;
        for (size_t part = 0; part < parts; ++part) {
            transform(values + part * stride, stride * parts, scratch.subspan(part * length, length),
                      result.subspan(part * length, length));
        }
        for (size_t k = 0; k < result.size(); ++k) {
            const Complex* terms = &scratch[k % length];
            result[k] = terms[0];
            for (size_t part = 1, root = 0; part < parts; ++part) {
                root += k * stride - (root + k * stride >= roots_.size() ? roots_.size() : 0);
                result[k] += roots_[root] * terms[part * length];
            }
        }
    }

    std::vector<Complex> roots_;
};

} // namespace

std::vector<Complex> fourierTransform(std::span<const Complex> values) {
    return FourierPlan(values.size())(values);
}

Image spectrumOf(const Image& picture) {
    const ivec2 size = picture.size();
    // Hann's window, as the jump from one edge to the opposite one would otherwise draw a cross. Its mean
    // is 1.
    const auto window = [](int at, int length) { return 1 - std::cos(2 * kPi * (at + 0.5) / length); };
    const FourierPlan ofRow(size.x);
    const FourierPlan ofColumn(size.y);
    std::vector<std::vector<Complex>> rows(size.y);
    parallelFor(size.y, 8, [&](int y) {
        std::vector<Complex> row(size.x);
        for (int x = 0; x < size.x; ++x) {
            row[x] =
                luminance(picture.linearAt(x, y, ColorSpace::Srgb)) * window(x, size.x) * window(y, size.y);
        }
        rows[y] = ofRow(row);
    });
    Image spectrum(size, 3, SampleType::Byte);
    parallelFor(size.x, 8, [&](int x) {
        const std::vector<Complex> column =
            ofColumn(mapToVector(rows, [&](const std::vector<Complex>& row) { return row[x]; }));
        for (int y = 0; y < size.y; ++y) {
            const double decibels = 20 * std::log10(std::abs(column[y]) / size.x / size.y + 1e-30);
            spectrum.set(
                (x + size.x / 2) % size.x, (y + size.y / 2) % size.y,
                vec4(vec3(glm::clamp(static_cast<float>(1 + decibels / kSpectrumDecibels), 0.0F, 1.0F)), 1));
        }
    });
    return spectrum;
}

double reconstruct(Reconstruction filter, const std::function<double(int)>& sample, double x) {
    constexpr int kSincReach = 256; // It never ends, and fades only slowly.
    const int nearest = static_cast<int>(std::round(x));
    const int reach = filter == Reconstruction::Box ? 0 : filter == Reconstruction::Tent ? 1 : kSincReach;
    double sum = 0;
    for (int i = nearest - reach; i <= nearest + reach; ++i) {
        const double weight = filter == Reconstruction::Box    ? 1
                              : filter == Reconstruction::Tent ? glm::max(1 - std::abs(x - i), 0.0)
                                                               : sinc(x - i);
        sum += weight * sample(i);
    }
    return sum;
}

double responseOf(Reconstruction filter, double frequency) {
    return filter == Reconstruction::Box    ? sinc(frequency)
           : filter == Reconstruction::Tent ? sinc(frequency) * sinc(frequency)
           : std::abs(frequency) == 0.5     ? 0.5
           : std::abs(frequency) < 0.5      ? 1
                                            : 0;
}

} // namespace shadelab

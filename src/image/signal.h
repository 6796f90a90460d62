#pragma once

#include "image/image.h"

#include <complex>
#include <functional>

namespace shadelab {

/// The discrete Fourier transform, of any length. It is fastest where that has only small factors.
std::vector<std::complex<double>> fourierTransform(std::span<const std::complex<double>> values);

/// How strong each frequency is in a picture's luminance, as grey over so many decibels below that of plain
/// white. Frequency 0 is at the pixel size / 2, each pixel further is one more cycle across the picture, and
/// the Nyquist limit is at the edges.
Image spectrumOf(const Image& picture);
constexpr double kSpectrumDecibels = 120;

/// What samples at `rate` make of a frequency.
inline double aliasOf(double frequency, double rate) {
    return std::abs(frequency - rate * std::round(frequency / rate));
}

enum class Reconstruction { Box, Tent, Sinc };

/// The signal at `x`, from its samples at the whole numbers.
double reconstruct(Reconstruction filter, const std::function<double(int)>& sample, double x);
/// What that multiplies a frequency by, which is given in cycles for each sample.
double responseOf(Reconstruction filter, double frequency);

} // namespace shadelab

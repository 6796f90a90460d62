#include "image/signal.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr double kHighestShown = 36;

Plot spectrumPlot(Figure& figure, const Box& box, std::string_view title, double rate) {
    const Plot plot{box, {-kHighestShown, -0.04}, {kHighestShown, 1.2}};
    figure.heading(box.min - vec2(0, 1), title);
    figure.grid(plot, {10, 10});
    for (int tick = -30; tick <= 30; tick += 10) {
        figure.canvas.text(plot({tick, 0}) + vec2(0, 1), formatFixed(tick, 0) + (tick == 30 ? " Hz" : ""),
                           {kPlotDimText, 0.85F, kCentered});
    }
    figure.canvas.fill(Box{plot({-rate / 2, 1.2}), plot({rate / 2, 0})}, kPlotGreen, 0.08F);
    figure.canvas.text(plot({0, 1.12}), "below Nyquist", {kPlotGreen, 0.8F, kCentered});
    return plot;
}

void drawSpike(Figure& figure, const Plot& plot, double frequency, double height, const Pen& pen) {
    if (std::abs(frequency) < kHighestShown && height > 0.01) {
        figure.canvas.line(plot({frequency, 0}), plot({frequency, height}), pen);
        figure.canvas.disc(plot({frequency, height}), 1.6F * pen.width, pen.color);
    }
}

} // namespace

void drawSampling(Figure& figure) {
    const double frequency = figure.slider("frequency", sliderAt({1, 32.9F}, 22), "Frequency of the signal",
                                           3, {0.5, 20, 0.1, " Hz"}, kPlotColorOfA);
    const double rate =
        figure.slider("rate", sliderAt({25, 32.9F}, 22), "Samples a second", 14, {4, 40, 1}, kPlotText);
    const auto filter = static_cast<Reconstruction>(
        figure.choice("filter", buttonsAt({49, 33.4F}, 22), {"Box", "Tent", "Sinc"}, 1));
    const auto signal = [&](double t) { return std::sin(2 * kPi * frequency * t + 0.6); };

    const Plot time{{{1, 2.6F}, {71, 17}}, {0, -1.25}, {1, 1.25}};
    const bool aliases = frequency >= rate / 2;
    figure.heading({1, 1.4F}, "One second");
    figure.canvas.text({9, 1.4F}, "the signal", {kPlotColorOfA});
    figure.canvas.text({15, 1.4F}, "rebuilt from its samples", {kPlotColorOfB});
    figure.canvas.text(
        {71, 1.4F},
        aliases ? fmt::format("Not below the Nyquist limit of {:g} Hz: it passes for {:.1f} Hz.", rate / 2,
                              aliasOf(frequency, rate))
                : fmt::format("Below the Nyquist limit of {:g} Hz: the samples hold all of it.", rate / 2),
        {aliases ? kPlotFault : kPlotGreen, 1, kRightAligned});
    figure.grid(time, {0.1, 1});
    figure.graph(time, signal, {kPlotColorOfA, 0.12F});
    figure.graph(time,
                 [&](double t) {
                     return reconstruct(
                         filter, [&](int i) { return signal(i / rate); }, t * rate);
                 },
                 {kPlotColorOfB, 0.16F});
    for (int i = 0; i <= static_cast<int>(rate); ++i) {
        figure.canvas.line(time({i / rate, 0}), time({i / rate, signal(i / rate)}), {kPlotDimText, 0.06F});
        figure.canvas.disc(time({i / rate, signal(i / rate)}), 0.28F, kPlotText);
    }

    const Plot ofSignal = spectrumPlot(figure, {{1, 20}, {35.5F, 30}}, "The signal's spectrum", rate);
    const Plot ofSamples = spectrumPlot(figure, {{36.5F, 20}, {71, 30}},
                                        "The samples' spectrum, and what the filter keeps", rate);
    figure.graph(ofSamples, [&](double at) { return std::abs(responseOf(filter, at / rate)); },
                 {kPlotColorOfB, 0.07F, 0.8F});
    for (const double own : {-frequency, frequency}) {
        drawSpike(figure, ofSignal, own, 1, {kPlotColorOfA, 0.16F});
        // Sampling repeats the spectrum at every multiple of its rate.
        for (int copy = -15; copy <= 15; ++copy) {
            const double at = own + copy * rate;
            drawSpike(figure, ofSamples, at, 1, {copy == 0 ? kPlotColorOfA : kPlotDimText, 0.11F});
            drawSpike(figure, ofSamples, at, std::abs(responseOf(filter, at / rate)), {kPlotColorOfB, 0.17F});
        }
    }
}

} // namespace shadelab

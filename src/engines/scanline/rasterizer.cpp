#include "engines/scanline/rasterizer.h"

#include "base/parallel.h"
#include "base/text.h"
#include "engines/scanline/band.h"
#include "render/post_process.h"
#include "render/supersampling.h"

#include <atomic>

namespace shadelab::scanline {

namespace {

constexpr int kBandHeight = 16;

void accumulate(std::span<const vec4> light, const SubSample& sample, ivec2 size, std::span<vec4> sum) {
    parallelFor(size.y, 16, [&](int y) {
        for (const SubSample::Tap& tap : sample.taps) {
            const vec4* row =
                &light[static_cast<size_t>(glm::clamp(y - tap.offset.y, 0, size.y - 1)) * size.x];
            for (int x = 0; x < size.x; ++x) {
                sum[static_cast<size_t>(y) * size.x + x] +=
                    tap.weight * row[glm::clamp(x + tap.offset.x, 0, size.x - 1)];
            }
        }
    });
}

/// MSAA's four samples are each shaded here. A replay shows single pixels.
std::vector<SubSample> samplesFor(const Settings& settings) {
    const AntiAliasing mode =
        settings.engine.replayTriangle > 0 ? AntiAliasing::Off : settings.post.antiAliasing;
    return multisamples(mode) ? subSamples(AntiAliasing::Rgss, AaFilter::Box)
                              : subSamples(mode, settings.post.aaFilter);
}

} // namespace

void Rasterizer::advance(Progress& progress) {
    const std::vector<SubSample> samples = samplesFor(shot_.settings);
    std::vector<vec4> sum;
    for (size_t i = 0; i < samples.size(); ++i) {
        std::vector<vec4> light = drawOnce(samples[i].shift, [&](double done) {
            progress.report("Rasterising",
                            (static_cast<double>(i) + done) / static_cast<double>(samples.size()));
        });
        if (samples.size() == 1) {
            sum = std::move(light);
        } else {
            sum.resize(light.size(), vec4(0));
            accumulate(light, samples[i], shot_.settings.output.size, sum);
        }
    }
    light_ = std::move(sum);
}

std::vector<vec4> Rasterizer::drawOnce(const dvec2& shift, const std::function<void(double)>& report) {
    const Settings& settings = shot_.settings;
    const Frame frame(shot_, shift + shot_.sampleOffset);
    const Assembly assembly = assemble(frame);
    replay_ = {static_cast<int>(assembly.primitives.size())};
    const bool isReplay =
        settings.engine.replayTriangle > 0 && settings.engine.replayTriangle <= replay_.triangles;
    const auto count = static_cast<uint32_t>(isReplay ? settings.engine.replayTriangle : replay_.triangles);
    const int endRow = isReplay && settings.engine.replayScanline > 0
                           ? assembly.primitives[count - 1].rows.x + settings.engine.replayScanline
                           : settings.output.size.y;

    std::vector<std::vector<uint32_t>> bands((settings.output.size.y + kBandHeight - 1) / kBandHeight);
    for (uint32_t i = 0; i < count; ++i) {
        const ivec2 rows = assembly.primitives[i].rows;
        for (int band = rows.x / kBandHeight; band * kBandHeight < rows.y; ++band) {
            bands[band].push_back(i);
        }
    }
    std::vector<vec4> light(static_cast<size_t>(settings.output.size.x) * settings.output.size.y);
    std::atomic<int> done = 0;
    parallelFor(static_cast<int>(bands.size()), 1, [&](int band) {
        report(done++ / static_cast<double>(bands.size()));
        Band(frame, assembly, glm::min(ivec2(band, band + 1) * kBandHeight, settings.output.size.y), light)
            .draw(bands[band], count - 1, endRow);
    });
    if (isReplay) {
        markReplay(assembly, assembly.primitives[count - 1], endRow, light);
    }
    return light;
}

/// Outlines the rows that are still to be filled, and tints the last span that was.
void Rasterizer::markReplay(const Assembly& assembly, const ScreenPrimitive& primitive, int endRow,
                            std::span<vec4> light) {
    const vec4 amber(0.91F, 0.43F, 0.05F, 1);
    const ivec2 size = shot_.settings.output.size;
    std::vector<Span> spans;
    fillPolygon(assembly.outlineOf(primitive), primitive.rows, spans);
    replay_.scanlines = primitive.rows.y - primitive.rows.x;
    replay_.focus = {size.x / 2, primitive.rows.x};
    for (const Span& span : spans) {
        const bool isLastFilled = span.row == glm::min(endRow, spans.back().row + 1) - 1;
        replay_.focus = isLastFilled ? ivec2(span.begin, span.row) : replay_.focus;
        for (int x = span.begin; x < span.end; ++x) {
            vec4& pixel = light[static_cast<size_t>(span.row) * size.x + x];
            const bool isEdgeToCome = span.row >= endRow && (x == span.begin || x + 1 == span.end);
            pixel = glm::mix(pixel, amber, isLastFilled ? 0.8F : isEdgeToCome ? 0.5F : 0.0F);
        }
    }
}

Image Rasterizer::picture() const {
    return postProcess(light_, shot_.settings, encoding_);
}

RenderStatus Rasterizer::status() const {
    return {.text = counted(replay_.triangles, "triangle"), .replay = replay_};
}

} // namespace shadelab::scanline

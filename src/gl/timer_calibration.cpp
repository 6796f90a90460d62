#include "base/stopwatch.h"
#include "gl/context.h"
#include "gl/pass_timer.h"
#include "gl/program.h"
#include "gl/render_target.h"
#include "gl/state.h"

namespace shadelab::gl {
namespace {

std::optional<std::string> testShader(std::string_view stage) {
    if (stage == "vertex") {
        return "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, "
               "1); }";
    }
    return "out vec4 color; void main() { color = sin(gl_FragCoord); }";
}

struct Trial {
    double clockMs;
    double queryMs;
};

/// Blending keeps a driver from skipping the layers that later ones cover.
Trial drawLayers(int layers) {
    PassTimer timer(TimerMethod::Query);
    glFinish();
    const Stopwatch clock;
    timer.beginFrame();
    {
        const PassTimer::Scope scope = timer.pass("test");
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, layers);
    }
    timer.endFrame();
    glFinish();
    const double clockMs = clock.milliseconds();
    return {clockMs, timer.takeFinished().value_or(FrameTimes{}).gpuMs()};
}

} // namespace

TimerMethod chooseTimerMethod() {
    // Long enough that the latency of glFinish is a small part of it.
    constexpr double kLongEnoughMs = 5;
    constexpr int kMostLayers = 1 << 16;
    constexpr int kAttempts = 3;
    if (isLlvmpipe()) {
        return TimerMethod::Clock; // Its queries miss most of a pass, and yet now and then pass the test
                                   // below.
    }

    const RenderTarget target({.size = {512, 512}});
    const Program program({.vertex = "vertex", .fragment = "fragment"}, testShader);
    const VertexArray noAttributes;
    target.clear(vec4(0));
    program.use();
    glBindVertexArray(noAttributes.id());
    apply({.blend = Blend::Add});
    drawLayers(1); // The first draw may compile.

    // A hiccup can only make the clock late, so agreeing once is enough. A hiccup can also end the search
    // for a load too soon, so each further attempt doubles it.
    int attempts = 0;
    for (int layers = 2; layers <= kMostLayers && attempts < kAttempts; layers *= 2) {
        const Trial trial = drawLayers(layers);
        if (trial.clockMs >= kLongEnoughMs) {
            if (trial.queryMs > 0.6 * trial.clockMs && trial.queryMs < 1.1 * trial.clockMs) {
                return TimerMethod::Query;
            }
            ++attempts;
        }
    }
    return TimerMethod::Clock;
}

} // namespace shadelab::gl

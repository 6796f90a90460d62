#include "engines/raster/passes/post_process_pass.h"

#include "gl/state.h"
#include "settings/setting.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab::raster {

namespace {

struct Step {
    std::string_view name;
    std::string_view fragment;
    ivec2 size;
};

void runStep(Frame& frame, std::string_view fragment, const gl::RenderTarget& source,
             const OutputSteps& steps, const SubSample& sample = {}) {
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = fragment};
    desc.defines.set("SAMPLES", source.desc().samples)
        .set("TAP_COUNT", static_cast<int>(sample.taps.size()))
        .set("POST_FILTER", fmt::format("{}Filtered", currentChoice(frame.settings, "post-filter").name));
    OutputKey(frame.settings, steps).define(desc.defines);
    const gl::Program& program = frame.resources.programs().use(desc);
    std::vector<vec4> taps;
    for (const SubSample::Tap& tap : sample.taps) {
        taps.emplace_back(tap.offset, tap.weight, 0);
    }
    program.set("uTaps", taps);
    program.set("uPictureSize", vec2(frame.settings.output.size));
    program.bind("uSource", source.color(), frame.resources.sampler({}));
    bindOutput(program, frame);
    frame.drawScreen();
}

} // namespace

void PostProcessPass::accumulate(Frame& frame, const gl::RenderTarget& hdrTarget, const SubSample& sample,
                                 bool isFirst, const OutputSteps& steps) {
    gl::ensure(sum_, {hdrTarget.desc().size, GL_RGBA32F}).bind();
    gl::apply({.blend = isFirst ? gl::Blend::Off : gl::Blend::Add});
    runStep(frame, "resolve.frag", hdrTarget, steps, sample);
}

void PostProcessPass::run(Frame& frame, const Source& first, gl::RenderTarget& picture) {
    const Settings& settings = frame.settings;
    const bool staysLinear = picture.desc().color == GL_RGBA32F;
    const bool diffusesErrors = settings.post.dither == Dither::FloydSteinberg && !staysLinear;
    // FXAA has one sample of one frame to resolve, and does that itself.
    std::vector<Step> steps = {settings.post.antiAliasing == AntiAliasing::Fxaa && !accumulates(settings)
                                   ? Step{"fxaa", "fxaa.frag", frame.size}
                                   : Step{"resolve", "resolve.frag", frame.size}};
    if (frame.size != settings.output.size) {
        steps.push_back({"rescale", "rescale.frag", settings.output.size});
    }
    if (settings.post.filter != PostFilter::None) {
        steps.push_back({"post-filter", "post_filter.frag", settings.output.size});
    }

    between_.resize(steps.size() - (diffusesErrors ? 0 : 1));
    const gl::RenderTarget* source = first.target;
    for (size_t i = 0; i < steps.size(); ++i) {
        const gl::PassTimer::Scope scope = frame.timer.pass(steps[i].name);
        const bool isLast = i + 1 == steps.size();
        const gl::RenderTarget& target =
            isLast && !diffusesErrors ? picture
                                      : gl::ensure(between_.at(i), {steps[i].size, source->desc().color});
        target.bind();
        gl::apply({});
        runStep(frame, steps[i].fragment, *source, {i == 0 && !first.isToned, isLast, staysLinear},
                {.taps = {{.weight = first.weight}}});
        source = &target;
    }
    if (diffusesErrors) {
        const gl::PassTimer::Scope scope = frame.timer.pass("dither");
        const Image exact = source->read(4, SampleType::Float);
        picture.write([&] {
            const gl::PassTimer::Scope onCpu = frame.timer.cpuPass("diffusion");
            return quantize(exact, settings.post.colorBits, settings.post.dither);
        }());
    }
}

} // namespace shadelab::raster

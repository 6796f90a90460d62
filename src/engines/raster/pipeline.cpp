#include "engines/raster/pipeline.h"

#include "base/error.h"
#include "engines/engine_list.h"

#include <algorithm>

namespace shadelab::raster {

namespace {

/// The moment that a frame shows: one within the shutter, or one of TAA's frames before.
Shot shotOfStep(const Shot& shot, FrameStep step) {
    const double seconds = step.count == 1 ? 0
                           : accumulates(shot.settings)
                               ? shot.settings.animation.shutter * step.random(FrameStep::Series::Time).next()
                               : TaaPass::kFrameSeconds * (step.index + 1 - step.count);
    return movedInTime(shot, seconds);
}

} // namespace

int frameCountOf(const Shot& shot) {
    const Settings& settings = shot.settings;
    // As another engine's stand-in, it must be quick.
    if (!engineOf(settings).usesOpenGl || settings.output.view == View::Overdraw) {
        return 1;
    }
    return accumulates(settings) ? settings.engine.frames
           : settings.post.antiAliasing == AntiAliasing::Taa && !shot.continuesHistory ? TaaPass::kFrames
                                                                                       : 1;
}

RenderCounts Pipeline::draw(const Shot& shot, FrameStep step, const RenderOptions& options) {
    const Shot moment = shotOfStep(shot, step);
    const Settings& settings = moment.settings;
    const Encoding encoding = options.encoding;
    gl::PassTimer untimed;
    gl::PassTimer& timer = options.timer != nullptr ? *options.timer : untimed;
    accumulated_.reset();
    resources_.releaseUnused();
    Frame frame(moment, resources_, timer, step);
    frame.checkpoint = options.checkpoint;
    if (settings.post.antiAliasing != AntiAliasing::Taa || variesLight(frame)) {
        taaPass_.reset();
    } else {
        TaaPass& taa = taaPass_ ? *taaPass_ : taaPass_.emplace();
        if (step.index == 0 && !shot.continuesHistory) {
            taa.restart();
        }
        frame.pixelShift = taa.nextShift();
    }
    drawMaps(frame);

    frame.isSupersampled = supersamples(settings.post.antiAliasing) || variesLight(frame) || taaPass_;
    const bool countsLayers = settings.output.view == View::Overdraw;
    const bool isDirect =
        encoding == Encoding::Display && !countsLayers && PostProcessPass::canBeSkipped(frame);
    gl::ensure(picture_, {.size = settings.output.size,
                          .color = static_cast<GLenum>(encoding == Encoding::Linear ? GL_RGBA32F : GL_RGBA8),
                          .depth = static_cast<GLenum>(isDirect ? depthAttachmentOf(frame) : GL_NONE)});
    Viewpoint viewpoint = Viewpoint::of(frame);
    clipToWorld_ = shot.scene->space().toOuterMatrix() * glm::inverse(viewpoint.viewProjection);
    hasAlpha_ = settings.output.transparentBackground;
    depthFormat_ = frame.depthFormat;
    if (isDirect) {
        hdrTarget_.reset();
        viewpoint.writesFinalColor = true;
        scenePass_.draw(frame, viewpoint, *picture_, timer);
    } else if (countsLayers) {
        drawOverdraw(frame);
    } else {
        const PostProcessPass::Source source = drawScene(frame, encoding);
        if (step.isLast() || options.showsEachStep) {
            postProcessPass_.run(frame, source, *picture_);
        }
    }
    if (settings.shadows.inset && frame.shadows.depths != nullptr) {
        const gl::PassTimer::Scope scope = timer.pass("inset");
        drawShadowInset(frame, *picture_);
    }
    if (variesLight(frame) && step.isLast()) {
        accumulated_ = shot;
    }
    return frame.counts;
}

void Pipeline::drawMaps(Frame& frame) {
    shadowPass_.draw(frame);
    indirectLightPass_.draw(frame);
    reflectionPass_.draw(frame);
}

Inspection Pipeline::inspect(const Shot& shot, ivec2 pixel) {
    Inspection found;
    if (accumulates(shot.settings) && frameCountOf(shot) > 1) {
        found.traced = {accumulatedAt(shot, pixel), shot.settings.engine.frames};
    }
    gl::PassTimer untimed;
    Frame frame(shot, resources_, untimed);
    drawMaps(frame);
    found.fragments = inspectPixel(frame, pixel);
    return found;
}

vec3 Pipeline::accumulatedAt(const Shot& shot, ivec2 pixel) {
    if (accumulated_ != shot) {
        Pipeline other(resources_); // This one's picture may be on show.
        for (int i = 0; i < frameCountOf(shot); ++i) {
            other.draw(shot, {i, frameCountOf(shot)}, {});
        }
        return other.accumulatedAt(shot, pixel);
    }
    return postProcessPass_.sum().read(3, SampleType::Float).at(pixel.x, pixel.y) /
           static_cast<float>(frameCountOf(shot));
}

void Pipeline::forgetMaps() {
    shadowPass_.forget();
    indirectLightPass_.forget();
    reflectionPass_.forget();
}

PostProcessPass::Source Pipeline::drawScene(Frame& frame, Encoding encoding) {
    const Settings& settings = frame.settings;
    const bool peels = settings.visibility.transparency == Transparency::Peeling &&
                       std::any_of(frame.items.begin(), frame.items.end(),
                                   [](const DrawItem& item) { return item.isSeeThrough(); });
    // Peeling and a simulated depth keep one depth for each pixel, so they take MSAA's four samples one after
    // another.
    const bool hasOneDepth = peels || frame.depthFormat;
    const bool isMsaa = settings.post.antiAliasing == AntiAliasing::Msaa;
    const std::vector<SubSample> samples =
        isMsaa && hasOneDepth ? subSamples(AntiAliasing::Rgss, AaFilter::Box)
                              : subSamples(settings.post.antiAliasing, settings.post.aaFilter);
    // The Laplacian would show a half float's steps.
    const bool precise = encoding == Encoding::Linear || settings.post.filter == PostFilter::Laplacian;
    gl::ensure(hdrTarget_, {settings.output.size, precise ? GL_RGBA32F : frame.lightFormat,
                            depthAttachmentOf(frame), isMsaa && !hasOneDepth ? 4 : 1});
    const bool staysLinear = encoding == Encoding::Linear;
    for (const SubSample& sample : samples) {
        scenePass_.draw(frame, Viewpoint::of(frame, sample.shift), *hdrTarget_, frame.timer);
        if (samples.size() > 1) {
            const gl::PassTimer::Scope scope = frame.timer.pass("resolve");
            postProcessPass_.accumulate(frame, *hdrTarget_, sample, &sample == samples.data(),
                                        {.tones = true, .staysLinear = staysLinear});
        }
    }
    if (variesLight(frame)) {
        // A lens and a shutter add up light, so frames are tone-mapped only afterwards.
        const gl::PassTimer::Scope scope = frame.timer.pass("accumulate");
        postProcessPass_.accumulate(frame, *hdrTarget_, {}, frame.step.index == 0, {});
        return {&postProcessPass_.sum(), false, 1 / static_cast<float>(frame.step.index + 1)};
    }
    if (taaPass_) {
        return {&taaPass_->add(frame, *hdrTarget_, staysLinear), true};
    }
    return samples.size() > 1 ? PostProcessPass::Source{&postProcessPass_.sum(), true}
                              : PostProcessPass::Source{&*hdrTarget_};
}

void Pipeline::drawOverdraw(Frame& frame) {
    const ivec2 size = frame.settings.output.size;
    scenePass_.draw(frame, Viewpoint::of(frame),
                    gl::ensure(hdrTarget_, {size, GL_R16F, GL_DEPTH_COMPONENT24}), frame.timer);
    const gl::PassTimer::Scope scope = frame.timer.pass("heat map");
    picture_->bind();
    gl::apply({});
    const gl::Program& program =
        resources_.programs().use({.vertex = "screen.vert", .fragment = "overdraw.frag"});
    program.bind("uLayerCounts", hdrTarget_->color(), resources_.sampler({.minFilter = GL_NEAREST}));
    program.set("uBackground", backdrop(frame.settings));
    resources_.drawScreen();
}

Image Pipeline::readPicture() const {
    return picture_->read(hasAlpha_ ? 4 : 3,
                          picture_->desc().color == GL_RGBA8 ? SampleType::Byte : SampleType::Float);
}

std::optional<dvec3> Pipeline::surfaceAt(const dvec2& ndc) const {
    const std::optional<gl::RenderTarget>& target = hdrTarget_ ? hdrTarget_ : picture_;
    if (!target || target->desc().depth == GL_NONE || std::abs(ndc.x) >= 1 || std::abs(ndc.y) >= 1) {
        return std::nullopt;
    }
    double depth = 1;
    try {
        depth = target->readDepth(ivec2((ndc + 1.0) / 2.0 * dvec2(target->desc().size)));
    } catch (const GraphicsError&) {
        return std::nullopt; // The camera then turns and zooms about its target.
    }
    depth = depthFormat_ ? depthFormat_->toWindow(depth) : depth;
    return depth < 1 ? std::optional(transformPoint(clipToWorld_, dvec3(ndc, 2 * depth - 1))) : std::nullopt;
}

} // namespace shadelab::raster

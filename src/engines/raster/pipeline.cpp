#include "engines/raster/pipeline.h"
#include "base/error.h"

#include <algorithm>

namespace shadelab::raster {

RenderCounts Pipeline::draw(const Shot& shot, gl::PassTimer& timer, Encoding encoding,
                            const std::function<void()>& checkpoint) {
    const Settings& settings = shot.settings;
    resources_.releaseUnused();
    Frame frame(shot, resources_, timer);
    frame.checkpoint = checkpoint;
    shadowPass_.draw(frame);
    reflectionPass_.draw(frame);

    frame.isSupersampled =
        settings.post.antiAliasing == AntiAliasing::Ssaa || settings.post.antiAliasing == AntiAliasing::Rgss;
    const bool countsLayers = settings.output.view == View::Overdraw;
    const bool isDirect =
        encoding == Encoding::Display && !countsLayers && PostProcessPass::canBeSkipped(frame);
    gl::ensure(picture_, {.size = settings.output.size,
                          .color = static_cast<GLenum>(encoding == Encoding::Linear ? GL_RGBA32F : GL_RGBA8),
                          .depth = static_cast<GLenum>(isDirect ? GL_DEPTH_COMPONENT24 : GL_NONE)});
    Viewpoint viewpoint = Viewpoint::of(frame);
    clipToWorld_ = shot.scene->space().toOuterMatrix() * glm::inverse(viewpoint.viewProjection);
    hasAlpha_ = settings.output.transparentBackground;
    if (isDirect) {
        hdrTarget_.reset();
        viewpoint.writesFinalColor = true;
        scenePass_.draw(frame, viewpoint, *picture_, timer);
    } else if (countsLayers) {
        drawOverdraw(frame);
    } else {
        drawAndPostProcess(frame, encoding);
    }
    if (settings.shadows.inset && frame.shadows.depths != nullptr) {
        const gl::PassTimer::Scope scope = timer.pass("inset");
        drawShadowInset(frame, *picture_);
    }
    return frame.counts;
}

std::vector<Fragment> Pipeline::inspect(const Shot& shot, ivec2 pixel) {
    gl::PassTimer untimed;
    Frame frame(shot, resources_, untimed);
    shadowPass_.draw(frame);
    reflectionPass_.draw(frame);
    return inspectPixel(frame, pixel);
}

void Pipeline::forgetMaps() {
    shadowPass_.forget();
    reflectionPass_.forget();
}

void Pipeline::drawAndPostProcess(Frame& frame, Encoding encoding) {
    const Settings& settings = frame.settings;
    const bool peels = settings.visibility.transparency == Transparency::Peeling &&
                       std::any_of(frame.items.begin(), frame.items.end(),
                                   [](const DrawItem& item) { return item.isSeeThrough(); });
    // Peeling keeps one depth for each pixel, so it takes MSAA's four samples one after another.
    const bool isMsaa = settings.post.antiAliasing == AntiAliasing::Msaa;
    const std::vector<SubSample> samples =
        isMsaa && peels ? subSamples(AntiAliasing::Rgss, AaFilter::Box)
                        : subSamples(settings.post.antiAliasing, settings.post.aaFilter);
    // The Laplacian would show a half float's steps.
    const bool precise = encoding == Encoding::Linear || settings.post.filter == PostFilter::Laplacian;
    gl::ensure(hdrTarget_, {settings.output.size, precise ? GL_RGBA32F : frame.lightFormat,
                            GL_DEPTH_COMPONENT24, isMsaa && !peels ? 4 : 1});
    for (const SubSample& sample : samples) {
        scenePass_.draw(frame, Viewpoint::of(frame, sample.shift), *hdrTarget_, frame.timer);
        if (samples.size() > 1) {
            const gl::PassTimer::Scope scope = frame.timer.pass("resolve");
            postProcessPass_.accumulate(frame, *hdrTarget_, sample, &sample == samples.data(),
                                        encoding == Encoding::Linear);
        }
    }
    postProcessPass_.run(frame, samples.size() > 1 ? nullptr : &*hdrTarget_, *picture_);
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
    return depth < 1 ? std::optional(transformPoint(clipToWorld_, dvec3(ndc, 2 * depth - 1))) : std::nullopt;
}

} // namespace shadelab::raster

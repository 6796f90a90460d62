#include "engines/raster/pipeline.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/stopwatch.h"
#include "engines/engine_list.h"
#include "engines/raster/passes/buffer_view_pass.h"
#include "engines/raster/user_shader/inspect_shader.h"
#include "render/billboards.h"

#include <algorithm>

namespace shadelab::raster {

namespace {

/// The moment that a frame shows: one within the shutter, or one of TAA's frames before.
Shot shotOfStep(const Shot& shot, FrameStep step) {
    const double seconds = step.count == 1 ? 0
                           : accumulates(shot.settings)
                               ? shot.settings.animation.shutter * step.random(FrameStep::Series::Time).next()
                               : TaaPass::kFrameSeconds * (step.index + 1 - step.count);
    Shot moment = movedInTime(shot, seconds);
    if (seconds < 0 && shot.motion.cameraAt) {
        moment.settings.camera = shot.motion.cameraAt(seconds);
        return withBillboardsTurned(std::move(moment));
    }
    return moment;
}

const char* stageOf(Pass pass) {
    switch (pass) {
        case Pass::ShaderMaps:
        case Pass::ShadowMaps: return "Drawing shadow maps";
        case Pass::SkyViews:
        case Pass::ScreenOcclusion: return "Finding occlusion";
        case Pass::Probes:
        case Pass::Bounces: return "Bouncing light";
        case Pass::Reflections: return "Drawing reflections";
        case Pass::Normals:
        case Pass::Scene: return "Drawing the scene";
        default: return "Finishing the picture";
    }
}

void noteShortfalls(Frame& frame, const Settings& asked) {
    if (const int side = frame.settings.shadows.size;
        side < asked.shadows.size && (frame.has(Pass::ShadowMaps) || frame.has(Pass::ShaderMaps))) {
        frame.noteShortfall(fmt::format("shadow maps have {} texels a side, as this GPU has no room for {}",
                                        side, asked.shadows.size));
    }
    if (frame.lacksMultisampling) {
        frame.noteShortfall("RGSS is drawn for MSAA, which this GPU lacks for this picture's format");
    }
    if (frame.resources.hasShrunkTextures()) {
        frame.noteShortfall("some textures are scaled down, as this GPU has no memory for them");
    }
}

/// Makes the pass or destroys it, so that what is off takes no memory.
template <typename Type>
void keepIf(bool isWanted, std::unique_ptr<Type>& pass) {
    if (isWanted != (pass != nullptr)) {
        pass = isWanted ? std::make_unique<Type>() : nullptr;
    }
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

RenderCounts Pipeline::draw(const Shot& shot, FrameStep step, const RenderOptions& options,
                            Progress& progress) {
    for (;;) {
        try {
            return drawFrame(shot, step, options, progress);
        } catch (const NoRoomForShadowMaps&) {
            smallerShadows_ = {shot.settings.shadows, withinLimits(shot).settings.shadows.size / 2};
        }
    }
}

Shot Pipeline::withinLimits(Shot shot) const {
    ShadowSettings& shadows = shot.settings.shadows;
    const bool hasFailed = smallerShadows_ && smallerShadows_->first == shadows;
    shadows.size =
        hasFailed ? smallerShadows_->second : glm::min(shadows.size, resources_.limits().textureSide);
    return shot;
}

RenderCounts Pipeline::drawFrame(const Shot& shot, FrameStep step, const RenderOptions& options,
                                 Progress& progress) {
    const Shot moment = withinLimits(shotOfStep(shot, step));
    gl::PassTimer untimed;
    accumulated_.reset();
    resources_.releaseUnused();
    PlanOptions planning{step, options.encoding, {}, resources_.programs().hasOverrides()};
    // An edited shader may read a mesh's own space, which a batch does not keep.
    if (!planning.hasEditedShaders) {
        planning.items = items_.itemsFor(moment);
    }
    Frame frame =
        beginFrame(moment, std::move(planning), options.timer != nullptr ? *options.timer : untimed);
    frame.counts.pipeline = frame.pipeline;
    frame.counts.bakeMs = frame.has(Pass::Probes) ? std::optional(shot.probes->bakeMs) : std::nullopt;
    keepIf(frame.keepsHistory, taaPass_);
    if (taaPass_) {
        if (step.index == 0 && !shot.continuesHistory) {
            taaPass_->restart();
        }
        frame.pixelShift = taaPass_->nextShift();
    }
    if (shot.shader && options.showsEachStep && quickShader_.lock() != shot.shader) {
        runWithCare(frame, options, progress);
    } else {
        runAll(frame, options, progress);
    }
    if (variesLight(frame) && step.isLast()) {
        accumulated_ = shot;
    }
    noteShortfalls(frame, shot.settings);
    return frame.counts;
}

Frame Pipeline::beginFrame(const Shot& shot, PlanOptions planning, gl::PassTimer& timer) {
    keepIf(shot.shader != nullptr, shaderPass_);
    planning.moved = shaderPass_ ? shaderPass_->movedBounds(shot, resources_, timer) : Bounds();
    planning.limits = resources_.limits();
    Frame frame(planFrame(shot, std::move(planning)), resources_, timer);
    frame.shaderInputs = shaderPass_ ? &shaderPass_->inputs() : nullptr;
    keepOnlyPassesOf(frame);
    return frame;
}

/// A shader that was just saved may loop for very long. In narrow bands that are each waited for, its frame
/// can still be given up. A large mesh goes out in pieces anyway, and would be drawn again for each band.
void Pipeline::runWithCare(Frame& frame, const RenderOptions& options, Progress& progress) {
    constexpr int kPixelsOfNarrowBand = 1 << 15;
    constexpr uint64_t kManyTriangles = 100'000;
    constexpr double kQuickMs = 1500;
    frame.pixelsAtOnce =
        frame.scene.triangleCount() < kManyTriangles ? kPixelsOfNarrowBand : frame.pixelsAtOnce;
    frame.waitsAtCheckpoints = true;
    const Stopwatch clock;
    runAll(frame, options, progress);
    quickShader_ = clock.milliseconds() < kQuickMs ? frame.shot.shader : nullptr;
}

void Pipeline::runAll(Frame& frame, const RenderOptions& options, Progress& progress) {
    for (size_t i = 0; i < frame.passes.size(); ++i) {
        const Pass pass = frame.passes[i];
        const double done =
            (frame.step.index + static_cast<double>(i) / static_cast<double>(frame.passes.size())) /
            frame.step.count;
        frame.checkpoint = [&, stage = frame.step.count > 1 ? "Drawing frames" : stageOf(pass), done] {
            if (frame.waitsAtCheckpoints) {
                glFinish();
            }
            progress.report(stage, done);
        };
        frame.checkpoint();
        try {
            run(pass, frame, options);
        } catch (const Cancelled&) {
            if (pass < Pass::Scene) {
                forgetMaps();
            }
            throw;
        }
        glFlush(); // Windows resets a driver that takes two seconds over one batch of commands.
    }
}

void Pipeline::keepOnlyPassesOf(const FramePlan& plan) {
    keepIf(plan.has(Pass::ShadowMaps), shadowPass_);
    keepIf(plan.has(Pass::SkyViews), skyViewPass_);
    keepIf(plan.has(Pass::Bounces), bouncePass_);
    keepIf(plan.has(Pass::Normals), normalsPass_);
    keepIf(plan.has(Pass::Probes), probePass_);
    keepIf(blooms(plan.settings), bloomPass_);
    keepIf(plan.has(Pass::ScreenOcclusion), occlusionPass_);
    keepIf(plan.has(Pass::Reflections), reflectionPass_);
}

void Pipeline::run(Pass pass, Frame& frame, const RenderOptions& options) {
    switch (pass) {
        case Pass::ShadowMaps: shadowPass_->draw(frame); break;
        case Pass::ShaderMaps: shaderPass_->draw(frame); break;
        case Pass::SkyViews: skyViewPass_->draw(frame); break;
        case Pass::Bounces: bouncePass_->draw(frame); break;
        case Pass::Normals: frame.indirect.normals = &normalsPass_->draw(frame); break;
        case Pass::Probes: probePass_->draw(frame); break;
        case Pass::ScreenOcclusion: frame.indirect.screenOcclusion = &occlusionPass_->draw(frame); break;
        case Pass::Reflections: reflectionPass_->draw(frame); break;
        case Pass::Scene: drawScene(frame); break;
        case Pass::HeatMap: drawHeatMap(frame); break;
        case Pass::PostProcess:
            if (frame.step.isLast() || options.showsEachStep) {
                postProcessPass_.run(frame, drawn_, *picture_);
            }
            break;
        case Pass::BufferView: drawBufferView(frame, *hdrTarget_, scenePass_.gBuffer(), *picture_); break;
        case Pass::ShadowInset:
            if (frame.shadows.depths != nullptr) {
                const gl::PassTimer::Scope scope = frame.timer.pass("inset");
                drawShadowInset(frame, *picture_);
            }
            break;
    }
}

Inspection Pipeline::inspect(const Shot& shot, ivec2 pixel) {
    Inspection found;
    if (accumulates(shot.settings) && frameCountOf(shot) > 1) {
        found.traced = {accumulatedAt(shot, pixel), shot.settings.engine.frames};
    }
    gl::PassTimer untimed;
    Shot unscaled = withinLimits(shot); // The pixel is explained at its own centre.
    unscaled.settings.post.renderScale = 1;
    Frame frame = beginFrame(unscaled, {}, untimed);
    if (!found.traced && !shot.shader && (frame.reflectsOnScreen || blooms(shot.settings))) {
        found.traced = {finishedAt(unscaled, pixel), 0};
    }
    for (auto pass = frame.passes.begin(); *pass != Pass::Scene; ++pass) {
        run(*pass, frame, {});
    }
    // Glass is explained with the copy of the scene that its nearest layer reads.
    ScenePass scene;
    if (anyOf(frame.items, std::mem_fn(&Part::transmits))) {
        const gl::RenderTarget target(
            {shot.settings.output.size, frame.lightFormat, depthAttachmentOf(frame)});
        scene.draw(frame, Viewpoint::of(frame), target, untimed);
    }
    const ShaderHit hit = shot.shader ? inspectShader(frame, pixel) : ShaderHit();
    found.shaded = hit.pixel;
    found.fragments = inspectPixel(frame, pixel, hit.depth);
    return found;
}

vec3 Pipeline::finishedAt(Shot shot, ivec2 pixel) const {
    shot.settings.post = {.antiAliasing = AntiAliasing::Off, .bloom = shot.settings.post.bloom};
    shot.settings.output.buffer = ShownBuffer::Off;
    Pipeline other(resources_); // This one's picture may be on show.
    Progress unwatched;
    other.draw(shot, {0, 1}, {.encoding = Encoding::Linear}, unwatched);
    return other.readPicture().at(pixel.x, pixel.y);
}

vec3 Pipeline::accumulatedAt(const Shot& shot, ivec2 pixel) {
    if (accumulated_ != shot) {
        Pipeline other(resources_); // This one's picture may be on show.
        Progress unwatched;
        for (int i = 0; i < frameCountOf(shot); ++i) {
            other.draw(shot, {i, frameCountOf(shot)}, {}, unwatched);
        }
        return other.accumulatedAt(shot, pixel);
    }
    const ivec2 drawn = (2 * pixel + 1) * sceneSizeOf(shot.settings) / (2 * shot.settings.output.size);
    return postProcessPass_.sum().read(3, SampleType::Float).at(drawn.x, drawn.y) /
           static_cast<float>(frameCountOf(shot));
}

void Pipeline::forgetMaps() {
    const auto forget = [](const auto&... passes) { ((passes ? passes->forget() : void()), ...); };
    forget(shadowPass_, shaderPass_, skyViewPass_, bouncePass_, reflectionPass_);
}

void Pipeline::drawScene(Frame& frame) {
    const ivec2 size = frame.settings.output.size;
    const bool staysLinear = frame.encoding == Encoding::Linear;
    // In motion, TAA's samples do not add up to a finer grid, and finer mipmaps would shimmer.
    const bool isInMotion = frame.shot.continuesHistory || frame.shot.motion.cameraAt;
    frame.isSupersampled =
        supersamples(frame.settings.post.antiAliasing) || variesLight(frame) || (taaPass_ && !isInMotion);
    gl::ensure(picture_, {.size = size,
                          .color = static_cast<GLenum>(staysLinear ? GL_RGBA32F : GL_RGBA8),
                          .depth = static_cast<GLenum>(frame.target ? GL_NONE : depthAttachmentOf(frame))});
    Viewpoint viewpoint = Viewpoint::of(frame);
    clipToWorld_ = frame.scene.space().toOuterMatrix() * glm::inverse(viewpoint.viewProjection);
    hasAlpha_ = frame.settings.output.transparentBackground;
    depthFormat_ = frame.depthFormat;
    if (!frame.target) {
        hdrTarget_.reset();
        viewpoint.writesFinalColor = true;
        scenePass_.draw(frame, viewpoint, *picture_, frame.timer);
        return;
    }
    gl::ensure(hdrTarget_,
               {frame.size, frame.target->color, depthAttachmentOf(frame), frame.target->samples});
    drawn_ = {&*hdrTarget_};
    for (const SubSample& sample : frame.subSamples) {
        scenePass_.draw(frame, Viewpoint::of(frame, sample.shift), *hdrTarget_, frame.timer);
        if (bloomPass_) {
            bloomPass_->draw(frame, *hdrTarget_);
        }
        if (frame.subSamples.size() > 1) {
            const gl::PassTimer::Scope scope = frame.timer.pass("resolve");
            postProcessPass_.accumulate(frame, *hdrTarget_, sample, &sample == frame.subSamples.data(),
                                        {.tones = true, .staysLinear = staysLinear});
            drawn_ = {&postProcessPass_.sum(), true};
        }
    }
    if (variesLight(frame)) {
        // A lens and a shutter add up light, so frames are tone-mapped only afterwards.
        const gl::PassTimer::Scope scope = frame.timer.pass("accumulate");
        postProcessPass_.accumulate(frame, *hdrTarget_, {}, frame.step.index == 0, {});
        drawn_ = {&postProcessPass_.sum(), false, 1 / static_cast<float>(frame.step.index + 1)};
    } else if (taaPass_ && !frame.has(Pass::HeatMap)) {
        drawn_ = {&taaPass_->add(frame, *hdrTarget_, staysLinear), true};
    }
}

void Pipeline::drawHeatMap(Frame& frame) {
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

SurfaceMap Pipeline::readSurfaces() const {
    if ((hdrTarget_ ? hdrTarget_ : picture_)->desc().depth == GL_NONE) {
        return {};
    }
    Image depths = readDepths();
    for (int y = 0; depthFormat_ && y < depths.height(); ++y) {
        for (int x = 0; x < depths.width(); ++x) {
            depths.set(x, y, vec4(static_cast<float>(depthFormat_->toWindow(depths.at(x, y).r))));
        }
    }
    return {std::move(depths), clipToWorld_};
}

} // namespace shadelab::raster

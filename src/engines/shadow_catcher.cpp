#include "engines/shadow_catcher.h"

#include "base/algorithm.h"
#include "gl/render_target.h"

#include <mutex>

namespace shadelab {
namespace {

/// `model` is in any encoding, and the other two are linear.
Image withCaughtShadow(Image model, const Image& both, const Image& ground) {
    const bool isLinear = model.type() == SampleType::Float;
    parallelForPixels(model.size(), [&](int x, int y) {
        const vec4 own = model.at(x, y);
        const vec4 bare = ground.at(x, y);
        const float unshadowed = luminance(vec3(bare)) * (1 - own.a);
        if (unshadowed <= 0) {
            return;
        }
        const float ofModel = luminance(isLinear ? vec3(own) : srgbToLinear(vec3(own)) * own.a);
        const float hidden =
            glm::clamp(1 - (luminance(vec3(both.at(x, y))) - ofModel) / unshadowed, 0.0F, 1.0F);
        const float alpha = own.a + (1 - own.a) * bare.a * hidden;
        // The shadow is black. Only floats are premultiplied.
        model.set(x, y, vec4(isLinear || alpha == 0 ? vec3(own) : vec3(own) * own.a / alpha, alpha));
    });
    return model;
}

class CatcherJob final : public RenderJob {
public:
    /// The model alone, both, and the ground alone.
    CatcherJob(std::array<std::unique_ptr<RenderJob>, 3> jobs, std::optional<gl::RenderTarget>& target)
        : jobs_(std::move(jobs)), target_(target) {}

    void advance(Progress& progress) override {
        for (const std::unique_ptr<RenderJob>& job : jobs_) {
            if (!job->isDone()) {
                job->advance(progress);
            }
        }
        isUploaded_ = false;
    }

    bool isDone() const override { return allOf(jobs_, &RenderJob::isDone); }
    Image picture() const override {
        return withCaughtShadow(jobs_[0]->picture(), jobs_[1]->picture(), jobs_[2]->picture());
    }
    RenderStatus status() const override { return jobs_[1]->status(); }
    Image depths() const override { return jobs_[1]->depths(); }
    SurfaceMap surfaces() const override { return jobs_[1]->surfaces(); }

    std::optional<Image> halfPicture() const override {
        const auto halves = mapToVector(jobs_, &RenderJob::halfPicture);
        return contains(halves, std::nullopt)
                   ? std::nullopt
                   : std::optional(withCaughtShadow(*halves[0], *halves[1], *halves[2]));
    }

    const gl::RenderTarget* target() const override {
        if (jobs_[0]->target() == nullptr) {
            return nullptr;
        }
        if (!std::exchange(isUploaded_, true)) {
            gl::ensure(target_, {jobs_[0]->target()->desc().size}).write(picture());
        }
        return &*target_;
    }

private:
    std::array<std::unique_ptr<RenderJob>, 3> jobs_;
    std::optional<gl::RenderTarget>& target_;
    mutable bool isUploaded_ = false;
};

class CatchingEngine final : public Engine {
public:
    CatchingEngine(const EngineTraits& traits, GpuProvider gpu)
        : traits_(traits), gpu_(std::move(gpu)), own_(traits.create(gpu_)) {}

    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& progress) override {
        if (!catchesShadows(shot.settings) || options.onlyPixel) {
            return own_->start(shot, options, progress);
        }
        const std::lock_guard lock(mutex_);
        if (!ofModel_) {
            ofModel_ = traits_.create(gpu_);
            ofGround_ = traits_.create(gpu_);
        }
        Shot model = shot;
        model.settings.geometry.ground = false;
        model.probes = nullptr;
        const RenderOptions linear{.encoding = Encoding::Linear,
                                   .keepsHalf = options.keepsHalf,
                                   .isOpenEnded = options.isOpenEnded,
                                   .showsEachStep = options.showsEachStep};
        std::array<std::unique_ptr<RenderJob>, 3> jobs;
        jobs[0] = ofModel_->start(model, options, progress);
        jobs[1] = own_->start(shot, linear, progress);
        jobs[2] = ofGround_->start(withoutModel(shot), linear, progress);
        return std::make_unique<CatcherJob>(std::move(jobs), target_);
    }

    void forgetLight() override {
        own_->forgetLight();
        if (const std::lock_guard lock(mutex_); ofModel_) {
            ofModel_->forgetLight();
        }
    }

    size_t releaseGpuMemory() override {
        const std::lock_guard lock(mutex_);
        return own_->releaseGpuMemory() +
               (ofModel_ ? ofModel_->releaseGpuMemory() + ofGround_->releaseGpuMemory() : 0);
    }

    void prepare(const Shot& shot, Progress& progress) override { own_->prepare(shot, progress); }
    bool isQuick(const Shot& shot) override { return !catchesShadows(shot.settings) && own_->isQuick(shot); }
    Inspection inspect(const Shot& shot, ivec2 pixel) override { return own_->inspect(shot, pixel); }

    std::shared_ptr<const LightProbes> probesFor(const Shot& shot, Progress& progress) override {
        return own_->probesFor(shot, progress);
    }

    RayReport explain(const Shot& shot, const RayQuery& query, Progress& progress) override {
        return own_->explain(shot, query, progress);
    }

private:
    /// The scene keeps its frame, and so its camera and its ground.
    Shot withoutModel(Shot shot) {
        if (shot.scene != emptied_.lock()) {
            emptied_ = shot.scene;
            empty_ = std::make_shared<const Scene>(shot.scene->withGroups({}));
        }
        shot.scene = empty_;
        shot.motion.sceneAt = nullptr;
        shot.probes = nullptr;
        shot.bspOrder = nullptr;
        return shot;
    }

    const EngineTraits& traits_;
    GpuProvider gpu_;
    std::unique_ptr<Engine> own_;
    std::mutex mutex_; ///< For the members below.
    std::unique_ptr<Engine> ofModel_;
    std::unique_ptr<Engine> ofGround_;
    std::weak_ptr<const Scene> emptied_;
    std::shared_ptr<const Scene> empty_;
    std::optional<gl::RenderTarget> target_;
};

} // namespace

std::unique_ptr<Engine> createWithShadowCatcher(const EngineTraits& traits, const GpuProvider& gpu) {
    return std::make_unique<CatchingEngine>(traits, gpu);
}

} // namespace shadelab

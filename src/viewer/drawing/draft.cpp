#include "viewer/drawing/draft.h"

#include "engines/engine_list.h"

namespace shadelab {

namespace {

constexpr double kSlowMs = 45;
constexpr double kAimMs = 36;
constexpr double kRestMs = 300;
constexpr double kLiveScale = 0.5;

} // namespace

void Draft::update(const Shot& wanted, bool isInteracting, double lastMs) {
    const bool changed = last_ && *last_ != wanted;
    const bool isNewScene = !last_ || last_->scene->frame() != wanted.scene->frame();
    last_ = wanted;
    const bool isHeavy = draftDetail(*wanted.scene) < 1;
    if (startsWithDraft_ && (isNewScene ? isHeavy || wanted.settings.post.antiAliasing != AntiAliasing::Off
                                        : isHeavy && changed && !isInteracting)) {
        begin();
    } else if (changed && isInteracting) {
        const double largest = wanted.settings.post.antiAliasing == AntiAliasing::Auto ? 1 : 0.875;
        if (isCheaper_ && (lastMs > kSlowMs || lastMs < 0.5 * kAimMs)) {
            // In steps, as each new size costs new targets.
            movingScale_ = std::round(16 * scale_ * std::sqrt(kAimMs / glm::max(lastMs, 1.0))) / 16;
        }
        movingScale_ = glm::clamp(movingScale_, 0.375, largest);
        isCheaper_ = isCheaper_ || lastMs > kSlowMs;
        scale_ = isCheaper_ ? movingScale_ : 1;
        replacesTracer_ = true;
        sinceChange_ = {};
    } else if (changed || sinceChange_.milliseconds() >= kRestMs) {
        scale_ = 1;
        isCheaper_ = false;
        replacesTracer_ = false;
    }
}

void Draft::begin() {
    scale_ = glm::min(movingScale_, 0.875);
    isCheaper_ = true;
    sinceChange_ = {};
}

Shot Draft::of(Shot shot) const {
    Settings& settings = shot.settings;
    if (isOn() && engineOf(settings).isInteractive && !engineOf(settings).usesOpenGl) {
        // A replay counts rows, so it keeps its size.
        settings.output.size = settings.engine.replayTriangle > 0
                                   ? settings.output.size
                                   : glm::max(ivec2(dvec2(settings.output.size) * kLiveScale), 1);
        settings.post.antiAliasing = AntiAliasing::Off;
        settings.engine.samples = 1;
        return shot;
    }
    settings.engine.id = isOn() ? standInEngine() : settings.engine.id;
    // TAA is made for motion, and is what the user has come to see there.
    shot.continuesHistory = isOn() && settings.post.antiAliasing == AntiAliasing::Taa;
    if (isOn() && accumulates(settings)) {
        settings.engine.frames = 1;
        settings.indirect = {}; // One frame of it would cost more than the others, and be thrown away.
    }
    if (scale_ < 1) {
        settings.output.size = glm::max(ivec2(dvec2(settings.output.size) * scale_), 1);
        settings.post.antiAliasing = shot.continuesHistory ? AntiAliasing::Taa : AntiAliasing::Off;
        settings.indirect.bounce =
            settings.indirect.bounce == Bounce::Bundles ? Bounce::Off : settings.indirect.bounce;
        shot.detail = draftDetail(*shot.scene);
    } else if (isCheaper_ && settings.post.antiAliasing == AntiAliasing::Auto) {
        settings.post.antiAliasing = kMovingAntiAliasing;
    }
    return shot;
}

std::optional<double> Draft::sharpensIn() const {
    return isOn() ? std::optional((kRestMs - sinceChange_.milliseconds()) / 1000) : std::nullopt;
}

} // namespace shadelab

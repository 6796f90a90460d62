#include "viewer/drawing/diagram_view.h"

#include "base/error.h"
#include "image/signal.h"
#include "teach/figures/figure_list.h"

namespace shadelab {
namespace {

constexpr double kSecondsPerSpace = 1.2;
constexpr double kSecondsToLightCells = 1.5;
constexpr double kMsToSharpen = 200;

} // namespace

bool DiagramView::update(const std::optional<Settings>& settings, RenderView& view,
                         const ShotSource& makeShot, bool isInteracting) {
    isWanted_ = settings && showsDiagram(*settings);
    if (!isWanted_) {
        const bool hadOne = drawn_.has_value();
        clear();
        return hadOne;
    }
    bool changed = false;
    try {
        isCurrent_ = true;
        if (!settings->overlays.diagram.isOn()) {
            changed = updateSpectrum(*settings, view);
        } else if (!settings->overlays.diagram.hasFigure()) {
            changed = updateScene(*settings, view, makeShot, isInteracting);
        } else if (drawn_ != settings) {
            clear();
            show(drawFigure(settings->overlays.diagram, settings->output.size));
            changed = true;
        }
        fault_.clear();
    } catch (const Cancelled&) {
        isCurrent_ = false; // The last one stays until there is a picture.
        drawn_.reset();
        return false;
    } catch (const InputError& error) {
        clear();
        return std::exchange(fault_, error.what()) != fault_;
    }
    if (changed) {
        drawn_ = settings;
    }
    return changed;
}

void DiagramView::show(Diagram diagram) {
    SurfaceMap surfaces;
    if (observation_ && observation_->hasObserver) {
        surfaces = {backdrop_.depths, glm::inverse(worldTo(Space::Ndc, observation_->viewer))};
    }
    diagram_ = std::make_shared<const DrawnDiagram>(
        DrawnDiagram{std::move(diagram), observation_, std::move(surfaces)});
}

void DiagramView::clear() {
    drawn_.reset();
    diagram_.reset();
    fault_.clear();
    engines_.clear();
    picture_ = {};
    pictureNumber_ = 0;
    observation_.reset();
    backdropShots_.reset();
    backdrop_ = {};
    isDraft_ = false;
    tracing_.cancel();
    question_.reset();
    report_.reset();
    stage_ = goal_;
    litShare_ = 1;
}

bool DiagramView::updateSpectrum(const Settings& settings, const RenderView& view) {
    if (view.picture() == nullptr || (drawn_ == settings && pictureNumber_ == view.pictureNumber())) {
        return false;
    }
    clear();
    pictureNumber_ = view.pictureNumber();
    show({spectrumOf(view.readPicture())});
    return true;
}

bool DiagramView::updateScene(const Settings& settings, RenderView& view, const ShotSource& makeShot,
                              bool isInteracting) {
    const Shot shot = makeShot(settings);
    const DiagramSettings& asked = settings.overlays.diagram;
    const double stageBefore = stage_;
    bool changed = advance(asked.observer.isOn ? asked.space : Space::World) || drawn_ != settings;
    if (view.picture() != nullptr && (pictureNumber_ != view.pictureNumber() || picture_.width() == 0)) {
        pictureNumber_ = view.pictureNumber();
        picture_ = view.readPicture();
        changed = true;
    }
    if (picture_.width() == 0) {
        view.fault().empty() ? throw Cancelled() : throw InputError("{}", view.fault());
    }
    // It sets off and arrives gently.
    observation_ =
        observe(shot, settings, std::floor(stage_) + glm::smoothstep(0.0, 1.0, glm::fract(stage_)));
    changed = updateBackdrop(shot, settings, makeShot, isInteracting || stage_ != stageBefore) || changed;
    changed = updateReport(settings, view, makeShot) || changed;
    if (changed) {
        show(composeDiagram({shot, settings, picture_, *observation_, backdrop_,
                             report_ ? &*report_ : nullptr, litShare_, reportFault_}));
    }
    return changed;
}

bool DiagramView::advance(Space space) {
    const double seconds = isMoving() ? std::exchange(sinceFrame_, {}).milliseconds() / 1000 : 0;
    sinceFrame_ = {};
    goal_ = stageOf(space);
    stage_ = diagram_ ? stage_ : goal_;
    const bool moves = isMoving();
    const double step = glm::min(seconds, 0.2) / kSecondsPerSpace;
    stage_ = std::abs(goal_ - stage_) <= step ? goal_ : stage_ + std::copysign(step, goal_ - stage_);
    litShare_ = glm::min(litShare_ + seconds / kSecondsToLightCells, 1.0);
    return moves;
}

bool DiagramView::updateBackdrop(const Shot& shot, const Settings& settings, const ShotSource& makeShot,
                                 bool isChanging) {
    constexpr double kSlowMs = 45;
    const auto shotsFor = [&](bool isDraft) {
        return backdropShots(shot, settings, *observation_, makeShot, isDraft);
    };
    const bool isSame = backdropShots_ == shotsFor(isDraft_);
    if (isSame && (!isDraft_ || sinceChange_.milliseconds() < kMsToSharpen)) {
        return false;
    }
    isDraft_ = !isSame && isChanging && sharpMs_ > kSlowMs;
    backdropShots_.reset();
    const Backdrop::Shots shots = shotsFor(isDraft_);
    const Stopwatch clock;
    backdrop_ = drawBackdrop(*engines_.get(standInEngine()), shots);
    sharpMs_ = isDraft_ ? sharpMs_ : clock.milliseconds();
    backdropShots_ = shots;
    sinceChange_ = {};
    return true;
}

bool DiagramView::updateReport(const Settings& settings, RenderView& view, const ShotSource& makeShot) {
    const RayQuery& query = settings.overlays.diagram.rays;
    if (query == RayQuery()) {
        tracing_.cancel();
        question_.reset();
        return std::exchange(report_, std::nullopt).has_value();
    }
    const Question question{makeShot(explainedSettings(settings)), query};
    const bool isDone = tracing_.isDone();
    if (isDone) {
        try {
            report_ = tracing_.take();
            reportFault_.clear();
            litShare_ = report_->tree && !report_->tree->visited.empty() && question_ == question ? 0 : 1;
        } catch (const InputError& error) {
            report_.reset();
            reportFault_ = error.what();
        }
    }
    if (question_ == question) {
        return isDone;
    }
    // A drag of the ray would otherwise cancel each answer before it came. And the picture's own engine first
    // builds what both need.
    const auto worldOf =
        [](const Shot& shot) { // Through an animation, the last pose's answer stays until the next.
            Settings own = settingsUpTo(shot.settings, Affects::Lighting);
            own.animation.time.reset();
            return own;
        };
    const bool isOfOtherWorld = !question_ || worldOf(question_->shot) != worldOf(question.shot);
    if ((tracing_.progress() == nullptr || isOfOtherWorld) && (!view.isStandIn() || !view.fault().empty())) {
        question_ = question;
        tracing_.start(
            [engine = view.engines().get(question.shot.settings.engine.id), question](Progress& progress) {
                return engine->explain(question.shot, question.query, progress);
            });
    } else {
        isCurrent_ = false;
    }
    return (isOfOtherWorld && std::exchange(report_, std::nullopt)) || isDone;
}

std::optional<double> DiagramView::nextFrameIn() const {
    if (!isWanted_ || !isCurrent_) {
        return std::nullopt; // What it waits for wakes the thread.
    }
    return isMoving() ? std::optional(0.01) : isDraft_ ? std::optional(kMsToSharpen / 4000) : std::nullopt;
}

} // namespace shadelab

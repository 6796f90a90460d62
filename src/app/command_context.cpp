#include "app/command_context.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "base/report.h"
#include "base/text.h"
#include "document/shot_warnings.h"
#include "measure/choice/survey.h"
#include "measure/lighting/invalid_pixels.h"
#include "teach/diagram.h"
#include "viewer/platform/window.h"

#include <future>

namespace shadelab {

std::unique_ptr<gl::Context> anyContext() {
    std::unique_ptr<gl::Context> context = gl::createHeadlessContext();
    try {
        return context ? std::move(context) : std::make_unique<Window>(WindowDesc{.visible = false});
    } catch (const GraphicsError&) {
        throw GraphicsError("found no OpenGL 4.1, with or without a display; install a graphics driver, such "
                            "as Mesa's, or render with --engine {}, which needs none",
                            choiceOf("engine", rasterizerOnCpu()).name);
    }
}

CommandContext::CommandContext(const Arguments& arguments,
                               std::function<std::unique_ptr<gl::Context>()> makeContext)
    : arguments_(arguments), shaderFolder_(shaderFolderOf(arguments)),
      makeContext_(makeContext ? std::move(makeContext) : anyContext),
      renderer_([this]() -> GpuResources& { return graphics(); },
                [this](const OfflineRenderer::Work& work, bool /*usesOpenGl*/) { progress_.run(work); }) {
    startThreads();
    std::future<void> loading = std::async(std::launch::async, [&] {
        Progress progress;
        document_ = openDocument(sourceOf(arguments), progress);
        settings_ = settingsWithFlags(document_, arguments);
        maker_.make(document_, settings_, progress);
    });
    try {
        if (engineOf(withEdits({}, arguments.settings)).usesOpenGl) {
            graphics();
        }
    } catch (const GraphicsError&) {
        // Bad input is reported first, and the file may ask for an engine that needs no OpenGL.
        context_.reset();
    }
    loading.get();
    warnOnce(warningsOf(document_, settings_));
    if (settings_.shader.source.empty() && !settings_.shader.params.empty() &&
        !variesSetting(arguments, "shader") && arguments.operands.size() <= 1) {
        warnOnce({"shader-param is ignored. No shader is named."});
    }
}

GpuResources& CommandContext::graphics() {
    if (!context_) {
        context_ = makeContext_();
        resources_.emplace(shaderFolder_);
    }
    return *resources_;
}

Shot CommandContext::uncheckedShot(const Settings& settings) {
    Progress progress;
    return maker_.make(document_, settings, progress);
}

Shot CommandContext::shot(const Settings& settings) {
    Shot shot = shaders_.noted(uncheckedShot(settings));
    if (shot.shader && !contains(checkedShaders_, settings.shader)) {
        checkedShaders_.push_back(settings.shader);
        checkUserShader(shot);
    }
    warnOnce(shotWarnings(document_, shot, settings));
    if (shot.brdf && checkedBrdfs_.insert(shot.brdf).second) {
        checkBrdf(shot);
    }
    if (engineOf(settings).usesOpenGl) {
        graphics();
        warnOnce(graphicsWarnings(shot));
    }
    return shot;
}

void CommandContext::checkUserShader(const Shot& shot) {
    const UserPrograms& programs = graphics().programs(shot.shader);
    programs.whole(); // It throws the first error.
    warnOnce(
        checkParams(arguments_, "shader", withEdits({}, document_.settings).shader.params,
                    misfitParams(*shot.shader, programs.report().controls, shot.settings.shader.params)));
    warnOnce(shaderWarnings(shot, [this]() -> GpuResources& { return graphics(); }));
}

void CommandContext::checkBrdf(const Shot& shot) {
    warnOnce(checkBrdfParams(arguments_, document_, shot));
    const std::string invalid = describeInvalidPixels(shot, [this]() -> GpuResources& { return graphics(); });
    if (!invalid.empty()) {
        warnOnce({invalid});
    }
}

std::vector<Variant> CommandContext::measure(const MeasurementPlan& plan) {
    const ShotSource makeShot = [this](const Settings& settings) { return shot(settings); };
    std::vector<Variant> variants =
        measureVariants(renderer_, makeShot, overlayPainter(renderer_, makeShot), plan);
    checkMeasured(variants, plan);
    return variants;
}

Advice CommandContext::search(const MeasurementPlan& plan, double budgetMs) {
    Survey survey([this]() -> GpuResources& { return graphics(); },
                  [this](const Settings& settings) { return shot(settings); }, plan, budgetMs, [] {});
    progress_.run([&](Progress& progress) {
        while (!survey.isDone()) {
            progress.report(survey.stage(), survey.fractionDone());
            survey.isWaiting() ? std::this_thread::sleep_for(std::chrono::milliseconds(5)) : survey.step();
        }
    });
    if (survey.hasMoreToTry()) {
        reportWarning(
            fmt::format("the search's time ran out after {}, and a nearer one may fit; try more with --vary",
                        counted(survey.variants().size(), "variant")));
    }
    checkMeasured(survey.variants(), plan);
    Advice advice{.budgetMs = budgetMs, .isUnfinished = survey.hasMoreToTry()};
    advice.variants = survey.variants();
    advice.ablations = survey.ablations();
    advice.truth = survey.truthsPicture();
    timeAblations(
        advice, renderer_, [this](const Settings& settings) { return shot(settings); }, plan);
    return advice;
}

void CommandContext::checkMeasured(const std::vector<Variant>& variants, const MeasurementPlan& plan) {
    checkShaders();
    if (const std::optional<std::string> timeUp = describeTimeUp(variants, plan.truthSeconds)) {
        reportWarning(*timeUp + "; raise --truth-seconds, or lower --size");
    }
}

void CommandContext::warnOnce(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        if (warned_.insert(warning).second) {
            reportWarning(warning);
        }
    }
}

void CommandContext::checkShaders() {
    if (resources_ && !resources_->programs().error().empty()) {
        throw InputError("{}", split(resources_->programs().error(), '\n').front());
    }
}

} // namespace shadelab

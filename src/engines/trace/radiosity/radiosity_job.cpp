#include "engines/trace/radiosity/radiosity_job.h"

#include "engines/trace/recursive_integrator.h"

namespace shadelab::trace {
namespace {

/// Shows a solution in place of direct and surrounding light.
class RadiosityIntegrator final : public RecursiveIntegrator {
public:
    RadiosityIntegrator(const Context& context, const Radiosity& solution)
        : RecursiveIntegrator(context), solution_(solution),
          showsPatches_(context.settings.engine.showPatches) {}

    /// The samples only smooth edges, which one even pattern for all pixels does best.
    Random randomFor(uint64_t /*pixel*/, uint64_t index, uint64_t seed) const override {
        return Random::evenlySpread(0, index, seed);
    }

    bool lightsLocally() const override { return false; }

private:
    LocalLight lightAt(const Intersection& at) const override {
        const Part& part = *at.hit.point.part;
        const vec3 albedo = Brdf(part, at.surface, -at.direction, at.sample.context.settings).diffuseAlbedo();
        return {.emission = at.hit.point.isBehind ? vec3(0) : at.surface.material.emission,
                .diffuse = part.isLit() ? albedo * solution_.lightAt(at.hit) : albedo};
    }

    /// Marks what is within about half a pixel of a patch's edge.
    vec3 overlaid(const vec3& color, const Intersection& at) const override {
        if (!showsPatches_ ||
            !(solution_.distanceToEdge(at.hit) < 0.4F * at.sample.pixelAt(at.history.travelled))) {
            return color;
        }
        return luminance(color) > 0.02F ? 0.25F * color : vec3(0.08F * at.surface.material.opacity);
    }

    /// The pixels share their random numbers, which would show a blur as ghosts.
    bool blursMirrors() const override { return false; }

    const Radiosity& solution_;
    bool showsPatches_;
};

Tracer::Desc showing(const Radiosity& solution, Tracer::Desc desc) {
    desc.makeIntegrator = [&solution](const Context& context) {
        return std::make_unique<RadiosityIntegrator>(context, solution);
    };
    return desc;
}

} // namespace

RadiosityJob::RadiosityJob(Shot shot, Tracer::Desc desc, std::shared_ptr<Radiosity> solution)
    : shot_(std::move(shot)), solution_(std::move(solution)), desc_(showing(*solution_, std::move(desc))),
      tracer_(shot_, desc_) {}

void RadiosityJob::advance(Progress& progress) {
    if (solution_->isSolved()) {
        isTracing_ = true;
        tracer_.advance(progress);
        return;
    }
    const std::lock_guard lock(solution_->mutex());
    progress.report("Solving", solution_->fractionDone());
    if (!solution_->isSolved()) {
        solution_->advance();
    }
}

Image RadiosityJob::picture() const {
    if (isTracing_) {
        return tracer_.picture();
    }
    Tracer::Desc rough = desc_;
    rough.options.samples = 1;
    Tracer preview(shot_, rough);
    Progress unwatched;
    const std::lock_guard lock(solution_->mutex());
    preview.advance(unwatched);
    return preview.picture();
}

Inspection RadiosityJob::inspection() const {
    Inspection found = tracer_.inspection();
    if (desc_.output.logsRays) {
        found.report.formFactors =
            solution_->formFactorsAlong(Context(shot_, *desc_.world).rayThrough(*desc_.output.onlyPixel));
    }
    return found;
}

RenderStatus RadiosityJob::status() const {
    if (isTracing_) {
        return tracer_.status();
    }
    const std::lock_guard lock(solution_->mutex());
    return {.text = solution_->status(), .isPreview = true};
}

} // namespace shadelab::trace

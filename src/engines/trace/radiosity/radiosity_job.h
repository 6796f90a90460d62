#pragma once

#include "engines/trace/radiosity/radiosity.h"
#include "engines/trace/tracer.h"

namespace shadelab::trace {

/// Carries a solution on until it is done, showing it as it stands, and then draws it.
class RadiosityJob final : public RenderJob {
public:
    /// The integrator of `desc` is replaced by one that shows the solution.
    RadiosityJob(Shot shot, Tracer::Desc desc, std::shared_ptr<Radiosity> solution);

    void advance(Progress& progress) override;
    bool isDone() const override { return tracer_.isDone(); }
    Image picture() const override;
    RenderStatus status() const override;
    Inspection inspection() const override;

private:
    Shot shot_;
    std::shared_ptr<Radiosity> solution_;
    Tracer::Desc desc_;
    Tracer tracer_;
    bool isTracing_ = false;
};

} // namespace shadelab::trace

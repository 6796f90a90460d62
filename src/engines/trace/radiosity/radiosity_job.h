#pragma once

#include "engines/trace/radiosity/radiosity.h"
#include "engines/trace/tracer.h"

namespace shadelab::trace {

/// Carries a solution on until it is done, showing it as it stands, and then draws it.
class RadiosityJob final : public RenderJob {
public:
    RadiosityJob(Shot shot, std::shared_ptr<const World> world, std::shared_ptr<Radiosity> solution)
        : shot_(std::move(shot)), world_(std::move(world)), solution_(std::move(solution)),
          tracer_(shot_, {world_, solution_}) {}

    void advance(Progress& progress) override;
    bool isDone() const override { return tracer_.isDone(); }
    Image picture(Encoding encoding) const override;
    RenderStatus state() const override;

private:
    Shot shot_;
    std::shared_ptr<const World> world_;
    std::shared_ptr<Radiosity> solution_;
    Tracer tracer_;
    bool isTracing_ = false;
};

} // namespace shadelab::trace

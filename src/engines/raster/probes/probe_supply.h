#pragma once

#include "render/probes/probe_bake.h"

namespace shadelab::raster {

/// True if the picture is to be lit by probes. Another engine's stand-in is not.
bool wantsProbes(const Shot& shot);

/// Has the path tracer bake a shot's probes on another thread. It keeps the last that were finished, to show
/// meanwhile, and so that switching them off and on costs no bake.
class ProbeSupply {
public:
    explicit ProbeSupply(SharedBakes& bakes) : bakes_(bakes) {}

    /// The shot's own if they are there; null if not. It gives up a bake that the shot has outdated.
    std::shared_ptr<const LightProbes> find(const Shot& shot);
    /// Bakes them if none does yet, and waits for no longer than `patience`. Throws InputError.
    std::shared_ptr<const LightProbes> await(const Shot& shot, std::chrono::milliseconds patience);
    /// Those that were finished last for this scene; null if none were.
    std::shared_ptr<const LightProbes> latest() const { return finished_ ? finished_->result() : nullptr; }
    double fractionDone() const { return baking_ ? baking_->fractionDone() : 0; }

private:
    std::shared_ptr<const LightProbes> collect(const Shot& subject, std::chrono::milliseconds patience);

    SharedBakes& bakes_;
    std::shared_ptr<ProbeBake> baking_;
    std::shared_ptr<ProbeBake> finished_;
};

} // namespace shadelab::raster

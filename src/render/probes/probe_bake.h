#pragma once

#include "base/task.h"
#include "render/probes/light_probes.h"
#include "render/shot.h"

namespace shadelab {

/// Probes that another thread is baking, or has baked. Destroying it gives up the bake.
class ProbeBake {
public:
    using Baker = std::function<std::shared_ptr<const LightProbes>(const Shot&, Progress&)>;

    ProbeBake(Shot subject, Baker baker);

    const Shot& subject() const { return subject_; }
    double fractionDone() { return task_.progress().fraction(); }
    /// Null if they are not there within that time. Throws what the baker threw.
    std::shared_ptr<const LightProbes> result(std::chrono::milliseconds patience = {});

private:
    Shot subject_;
    Task<std::shared_ptr<const LightProbes>> task_;
    std::shared_ptr<const LightProbes> probes_;
    std::exception_ptr fault_;
};

/// Lets the engines of one thread share a bake, for as long as one of them holds it.
class SharedBakes {
public:
    /// Null if none holds one.
    std::shared_ptr<ProbeBake> find(const Shot& subject);
    std::shared_ptr<ProbeBake> start(Shot subject, ProbeBake::Baker baker);

private:
    std::vector<std::weak_ptr<ProbeBake>> bakes_;
};

} // namespace shadelab

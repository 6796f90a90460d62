#include "render/probes/probe_bake.h"

namespace shadelab {

ProbeBake::ProbeBake(Shot subject, Baker baker)
    : subject_(std::move(subject)),
      task_([this, bake = std::move(baker)](Progress& progress) { return bake(subject_, progress); }, [] {}) {
}

std::shared_ptr<const LightProbes> ProbeBake::result(std::chrono::milliseconds patience) {
    if (!probes_ && !fault_ && task_.isDone(patience)) {
        try {
            probes_ = task_.take();
        } catch (const std::exception&) {
            fault_ = std::current_exception();
        }
    }
    if (fault_) {
        std::rethrow_exception(fault_);
    }
    return probes_;
}

std::shared_ptr<ProbeBake> SharedBakes::find(const Shot& subject) {
    for (const std::weak_ptr<ProbeBake>& held : bakes_) {
        if (std::shared_ptr<ProbeBake> bake = held.lock(); bake && bake->subject() == subject) {
            return bake;
        }
    }
    return nullptr;
}

std::shared_ptr<ProbeBake> SharedBakes::start(Shot subject, ProbeBake::Baker baker) {
    std::erase_if(bakes_, [](const std::weak_ptr<ProbeBake>& held) { return held.expired(); });
    auto bake = std::make_shared<ProbeBake>(std::move(subject), std::move(baker));
    bakes_.push_back(bake);
    return bake;
}

} // namespace shadelab

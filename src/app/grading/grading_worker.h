#pragma once

#include "app/command_context.h"
#include "base/process/child_process.h"

// A submission can hang or crash the driver, so another process of shadelab draws it.

namespace shadelab {

constexpr OptionSpec kWorkerOption{"worker", "",
                                   "Only draws the submissions, for the grade that started this process."};

/// What a worker made of one submission.
struct DrawnSubmission {
    std::vector<std::string> pictures; ///< A PNG file for each view; none if there is an error.
    std::string error;
    std::vector<std::string> warnings;
};

/// Has the submissions drawn, in their order. One that fails takes only its own worker with it.
class SubmissionQueue {
public:
    SubmissionQueue(const Arguments& arguments, double secondsEach)
        : arguments_(arguments), secondsEach_(secondsEach) {}

    /// Throws GraphicsError if no worker starts.
    DrawnSubmission next();

private:
    void startWorker();

    const Arguments& arguments_;
    double secondsEach_;
    size_t next_ = 1; ///< Among the operands, of which the first is the model.
    size_t batchEnd_ = 1;
    std::optional<ChildProcess> worker_;
};

/// The worker's side: draws each submission under the settings, and prints what came of it.
void drawSubmissions(CommandContext& context, const Settings& settings, std::span<const std::string> files);

} // namespace shadelab

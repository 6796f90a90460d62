#pragma once

#include "base/progress.h"
#include "base/stopwatch.h"

#include <functional>
#include <string>

namespace shadelab {

/// Shows the progress of a command's long jobs on stderr: a bar on a terminal, and in a log a line after 2
/// seconds, 20, 200 and so on.
class ProgressDisplay {
public:
    /// Runs `work` on this thread.
    void run(const std::function<void(Progress&)>& work);

private:
    void show(double fraction, const std::string& words);

    Stopwatch sinceStart_;
    Progress* running_ = nullptr;
    double nextLineMs_ = 2000;
    bool showsBar_ = false;
};

} // namespace shadelab

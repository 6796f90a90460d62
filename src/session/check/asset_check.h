#pragma once

#include "base/task.h"
#include "measure/check/check_report.h"
#include "session/editor.h"
#include "session/selection.h"
#include "session/tools.h"

namespace shadelab {

/// Checks the open document in the background while the Check page is shown, and shows its findings on the
/// model.
class AssetCheck {
public:
    struct Result {
        std::shared_ptr<const Scene> scene;
        CheckReport report;
    };

    AssetCheck(Workspace& workspace, Editor& editor, Selection& selection, Tools& tools, Notices& notices)
        : workspace_(workspace), editor_(editor), selection_(selection), tools_(tools), notices_(notices),
          task_(workspace.wake()) {}

    /// Call it before Editor::commit(). It checks again after each edit of the asset, and gives the model its
    /// materials back when the page is left.
    void update();

    /// Null until this document has been checked.
    const std::shared_ptr<const Result>& result() const { return result_; }
    /// Null unless a check is running.
    const Progress* progress() const { return task_.progress(); }

    /// Colours what a finding is about, frames it, and selects its part and its material.
    void show(const Finding& finding);

    /// Opens the model that lies so many places on in the folder of the last one.
    void stepInFolder(int steps);

private:
    Workspace& workspace_;
    Editor& editor_;
    Selection& selection_;
    Tools& tools_;
    Notices& notices_;
    std::weak_ptr<const Scene> checkedScene_;
    Settings checkedSettings_;
    std::shared_ptr<const Result> result_;
    bool wasShown_ = false;
    LatestTask<Result> task_;
};

} // namespace shadelab

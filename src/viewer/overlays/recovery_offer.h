#pragma once

#include "document/workspace.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

struct ViewerState;

/// A small card that offers unsaved work back. It asks nothing: the work stays in the File menu if it is
/// ignored.
class RecoveryOffer {
public:
    /// Decides what to offer, once a document has been opened.
    void consider(ViewerState& viewer, bool isFirst, bool isResumed);
    /// Returns its height.
    float draw(ViewerState& viewer, const ui::Rect& area);

private:
    std::optional<RecoveryCopy> copy_;
    bool offersWayBack_ = false;
};

} // namespace shadelab

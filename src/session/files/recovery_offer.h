#pragma once

#include "document/preferences.h"
#include "document/workspace.h"
#include "session/notices.h"

namespace shadelab {

/// Offers to restore unsaved work: a recovery copy, or else the document that was open before. If the user
/// ignores the offer, the work stays in the File menu.
class RecoveryOffer {
public:
    RecoveryOffer(Workspace& workspace, PreferenceStore& preferences, Notices& notices)
        : workspace_(workspace), preferences_(preferences), notices_(notices) {}

    /// Decides what to offer.
    void noteOpened(bool isFirst, bool isResumed);
    /// Empty if nothing is offered.
    std::string text() const;
    bool offersCopy() const { return copy_.has_value(); }

    void accept();
    /// Deletes the offered copy.
    void discard();
    /// Keeps the copy, and does not offer it again.
    void decline();
    void hide();

private:
    Workspace& workspace_;
    PreferenceStore& preferences_;
    Notices& notices_;
    std::optional<RecoveryCopy> copy_;
    bool offersPrevious_ = false;
};

} // namespace shadelab

#include "session/files/recovery_offer.h"

#include "base/unicode.h"

namespace shadelab {

void RecoveryOffer::noteOpened(bool isFirst, bool isResumed) {
    // Trying the buttons of a built-in lesson is not work that the user needs to be reminded of.
    const auto isLesson = [](const std::string& source) { return source.starts_with("lesson:"); };
    const std::vector<RecoveryCopy>& copies = workspace_.copies();
    const std::vector<std::string>& declined = preferences_->dismissedCopies;
    const auto canOffer = [&](auto copy) {
        return !isResumed && copy != copies.end() &&
               std::count(declined.begin(), declined.end(), absoluteSource(toString(copy->path))) == 0;
    };
    const std::string source = absoluteSource(workspace_.document()->source);
    const auto own = std::find_if(copies.begin(), copies.end(),
                                  [&](const RecoveryCopy& copy) { return copy.source == source; });
    hide();
    if (canOffer(own) && (isFirst || !isLesson(source))) {
        copy_ = *own;
    } else if (isFirst && canOffer(copies.begin()) && !isLesson(copies.front().source)) {
        copy_ = copies.front();
    }
    if (!workspace_.earlier().empty() && workspace_.earlier().front().isModified()) {
        offersPrevious_ = !isLesson(workspace_.earlier().front().source);
        if (!offersPrevious_) {
            notices_.toast(fmt::format("{}B goes back to the lesson as you left it", kControlKeyName));
        }
    }
}

std::string RecoveryOffer::text() const {
    if (copy_) {
        return fmt::format("Unsaved changes to {}, from {}", nameOf(*copy_), describeAge(*copy_));
    }
    return offersPrevious_ ? fmt::format("Your unsaved changes to {} are kept",
                                         printable(workspace_.earlier().front().name))
                           : "";
}

void RecoveryOffer::accept() {
    notices_.attempt(
        [&] { copy_ ? workspace_.resume(*copy_) : workspace_.resume(workspace_.earlier().front()); });
}

void RecoveryOffer::discard() {
    workspace_.discard(*copy_);
    hide();
}

void RecoveryOffer::decline() {
    if (copy_) {
        preferences_.noteDismissed(copy_->path);
    }
    hide();
}

void RecoveryOffer::hide() {
    copy_.reset();
    offersPrevious_ = false;
}

} // namespace shadelab

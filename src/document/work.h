#pragma once

#include "document/document.h"

namespace shadelab {

/// All that the user can edit of a document, and that a scene file stores beside its nodes.
struct Work {
    Settings settings;            ///< Those of side B.
    std::optional<Versus> versus; ///< Side A is B with these edits, and so follows it in all else.
    std::optional<Lesson> lesson;

    bool operator==(const Work&) const = default;
};

/// Reduces the edits of `versus` to single settings that affect side A's picture.
Work makeWork(Settings settings, std::optional<Versus> versus, std::optional<Lesson> lesson);
/// The work that the document opens with.
Work workOf(const Document& document);
ViewState stateOf(const Document& document, const Work& work);

/// Absent unless side A is a set of settings.
std::optional<Settings> sideA(const Work& work);
bool isAgainstTruth(const Work& work);

/// Takes each setting in which `after` differs from `before` to the side that it belongs on. Throws
/// InputError, and changes nothing, if a value could not be stored.
void applyChange(Work& work, const Settings& before, const Settings& after, Side side);
/// The same for one setting.
void applyChange(Work& work, const Setting& setting, const Settings& after, Side side);

/// Side A must be a set of settings.
void swapSides(Work& work);

/// `work`, with the camera, the time, the check view and the layout of `other`. Changing those does not count
/// as an edit.
Work withViewOf(Work work, const Work& other);

inline bool differInEdits(const Work& a, const Work& b) {
    return withViewOf(a, b) != b;
}

/// `theirs`, with all that `mine` has changed since `base`.
Work merged(const Work& mine, const Work& base, const Work& theirs);
/// The names of the settings that both have changed to different values. merged() keeps mine for those.
std::vector<std::string> clashes(const Work& mine, const Work& base, const Work& theirs);

} // namespace shadelab

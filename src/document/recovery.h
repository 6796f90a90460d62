#pragma once

#include "io/state/view_state.h"

namespace shadelab {

/// A file that holds the unsaved work on one document.
struct RecoveryCopy {
    fs::path path;
    std::string source; ///< Absolute.
    fs::file_time_type time;
};

/// Beside the preferences; empty if there is no home folder.
fs::path recoveryFolder();

/// The newest first. Damaged files are passed over.
std::vector<RecoveryCopy> listRecoveryCopies(const fs::path& folder);

/// Writes a new file in the folder and returns it. Beyond the newest hundred, it removes the oldest. Throws
/// InputError.
fs::path addRecoveryCopy(const fs::path& folder, std::string_view stem, const RecoveredState& state);

/// The printable file name of its source.
std::string nameOf(const RecoveryCopy& copy);
/// "5 minutes ago".
std::string describeAge(const RecoveryCopy& copy);

} // namespace shadelab

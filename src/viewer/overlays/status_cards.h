#pragma once

#include "session/editor.h"
#include "session/files/exports.h"
#include "session/files/recovery_offer.h"
#include "session/user_shaders.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// `faults` say why the picture is not what was asked for. They are shown for as long as they are given.
void drawNotices(Notices& notices, const std::vector<std::string>& faults,
                 std::span<const UserShaders::Fault> shaderFaults, Editor& editor, const ui::Rect& area);

/// Returns false if the user cancelled.
bool drawProgress(const ui::Rect& area, std::string_view title, const Progress& progress);

/// Asks what to do about the work that quitting would cut short.
void drawQuitQuestion(Exports& exports, const ui::Rect& area);

void drawRecoveryOffer(RecoveryOffer& offer, ui::Rect& free);

} // namespace shadelab

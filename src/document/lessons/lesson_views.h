#pragma once

#include "document/work.h"
#include "measure/reference.h"
#include "teach/site/site_pages.h"

namespace shadelab {

struct SiteDrawing {
    OfflineRenderer& renderer;
    SettingEdits edits; ///< Laid over every lesson's own settings.
    double truthSeconds = kTruthSeconds;
};

/// Writes into `folder` a thumbnail, and the pictures of the document's lesson as it opens and after each of
/// its buttons. Throws InputError.
std::vector<SiteView> drawLessonViews(const Document& document, const SiteDrawing& drawing,
                                      const fs::path& folder);

} // namespace shadelab

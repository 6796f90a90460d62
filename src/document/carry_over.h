#pragma once

#include "document/document.h"

namespace shadelab {

/// The settings for `next`, given that the user had changed those of another document from `baseline`.
Settings carryOver(const Settings& current, const Settings& baseline, const Document& next);

} // namespace shadelab

#pragma once

#include "render/shot.h"

namespace shadelab {

/// Says which of the materials' lobes the shot's lighting model or engine lacks, and what is drawn instead.
std::vector<std::string> lobeWarnings(const Shot& shot, const Settings& asked);

} // namespace shadelab

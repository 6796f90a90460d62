#pragma once

#include "document/document.h"

namespace shadelab {

/// One sentence for each setting, or part of the scene, that the picture will not show as asked.
std::vector<std::string> shotWarnings(const Document& document, const Shot& shot, const Settings& asked);

/// One sentence for each name of a part or a material that the settings give and the scene lacks.
std::vector<std::string> unknownNames(const Scene& scene, const Settings& settings);

} // namespace shadelab

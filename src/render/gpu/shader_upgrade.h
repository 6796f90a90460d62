#pragma once

#include <string>

namespace shadelab {

/// A user's shader file in today's form, with its lines where they were. Only a lighting model that defines
/// reflectLight() changes.
std::string upgradeShader(std::string text);

} // namespace shadelab

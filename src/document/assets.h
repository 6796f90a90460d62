#pragma once

#include "base/files.h"

#include <vector>

namespace shadelab {

/// The folder of demo scenes and their like: beside the program in a build, in share/shadelab once installed.
fs::path assetFolder();

/// The names, without extension and in order, of the files in a subfolder of the assets.
std::vector<std::string> assetNames(std::string_view subfolder, std::string_view extension);

} // namespace shadelab

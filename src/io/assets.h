#pragma once

#include "base/files.h"

#include <vector>

namespace shadelab {

/// The folder of demo scenes and their like: beside the program in a build, in share/shadelab once installed.
fs::path assetFolder();

/// In a stored file, this stands for that folder, wherever shadelab is installed.
constexpr std::string_view kAssetPrefix = "asset:";

/// The relative path from `folder` to `path`, or for one of the assets its name after kAssetPrefix.
std::string storedPath(const fs::path& folder, const fs::path& path);

/// The names, without extension and in order, of the files in a subfolder of the assets.
std::vector<std::string> assetNames(std::string_view subfolder, std::string_view extension);

} // namespace shadelab

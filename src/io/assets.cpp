#include "io/assets.h"

#include <algorithm>

namespace shadelab {

fs::path assetFolder() {
    const fs::path programFolder = executablePath().parent_path();
    const fs::path installed = programFolder.parent_path() / "share" / "shadelab";
    std::error_code error;
    return fs::is_directory(installed / "demos", error) ? installed : programFolder / "assets";
}

std::string storedPath(const fs::path& folder, const fs::path& path) {
    std::error_code error;
    const fs::path inAssets =
        fs::weakly_canonical(path, error).lexically_relative(fs::weakly_canonical(assetFolder(), error));
    return inAssets.empty() || *inAssets.begin() == ".."
               ? pathFrom(folder, path)
               : std::string(kAssetPrefix) + pathFrom(assetFolder(), assetFolder() / inAssets);
}

std::vector<std::string> assetNames(std::string_view subfolder, std::string_view extension) {
    std::vector<std::string> names;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(assetFolder() / subfolder, error)) {
        if (lowerExtension(entry.path()) == extension) {
            names.push_back(toString(entry.path().stem()));
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace shadelab

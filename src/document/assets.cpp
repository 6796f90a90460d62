#include "document/assets.h"

#include <algorithm>

namespace shadelab {

fs::path assetFolder() {
    const fs::path programFolder = executablePath().parent_path();
    const fs::path installed = programFolder.parent_path() / "share" / "shadelab";
    std::error_code error;
    return fs::is_directory(installed / "demos", error) ? installed : programFolder / "assets";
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

#pragma once

#include "base/lru_cache.h"
#include "settings/settings.h"
#include "shading/file_model.h"

#include <set>

namespace shadelab {

/// Reads and compiles the .brdf files that settings name, and keeps them. It may be used from any thread.
class BrdfLibrary {
public:
    /// With `keepsLastGood`, a fault is not thrown, and the version that last compiled stands in.
    explicit BrdfLibrary(bool keepsLastGood = false) : keepsLastGood_(keepsLastGood) {}

    /// Null unless the settings light by a file, and there is one that compiles. Throws InputError.
    std::shared_ptr<const FileModel> modelFor(const LightingSettings& settings);
    /// Why that is not the file as it is now; empty if it is.
    std::string faultOf(const LightingSettings& settings);

    /// Has each file compiled again when it is next needed, if any has changed. A new model is drawn anew.
    void reload();

private:
    struct Result {
        std::shared_ptr<const FileModel> model;
        std::string fault;
    };

    Result find(const LightingSettings& settings);
    Result make(const std::string& name, const BrdfParams& params);

    bool keepsLastGood_;
    std::mutex mutex_;
    std::map<std::string, std::shared_ptr<const BrdfFile>> lastGood_;
    /// What the results were made from; nothing for a file that could not be read.
    std::set<std::pair<fs::path, std::optional<std::string>>> texts_;
    LruCache<std::pair<std::string, BrdfParams>, Result> results_{32};
};

/// The file that a value of `brdf` stands for.
fs::path brdfPath(const std::string& name);

} // namespace shadelab

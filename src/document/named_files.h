#pragma once

#include "base/lru_cache.h"
#include "document/document.h"

namespace shadelab {

/// Reads the images, the environments and the models that settings name, and keeps the recent ones. It may be
/// used from any thread.
class NamedFiles {
public:
    // Without `progress`, these read nothing, and return false or null if they would have to. They throw
    // InputError.
    bool addMaps(Shot& shot, Progress* progress);
    bool addSlides(Shot& shot, Progress* progress);
    bool addEnvironment(Shot& shot, Progress* progress);
    std::shared_ptr<const Document> otherModel(const std::string& source, Progress* progress);

    /// Reads the images that edits of materials name.
    TextureSource textureSource();
    bool hasImage(const fs::path& path) const { return textures_->images.find(path) != nullptr; }

private:
    /// The images that settings name. A shot's motion shares them, as it may outlive this.
    struct Textures {
        /// Throws InputError.
        std::shared_ptr<const Texture> read(const fs::path& path, MapRole role,
                                            Channel channel = Channel::Rgb);

        LruCache<fs::path, Image> images{64};
        LruCache<std::tuple<fs::path, MapRole, Channel>, Texture> byRole{96};
    };

    std::shared_ptr<Textures> textures_ = std::make_shared<Textures>();
    LruCache<std::string, Environment> environments_{4};
    LruCache<dvec3, Environment> plainEnvironments_{2};
    LruCache<std::string, Document> models_{2};
};

/// The files that the settings name.
std::vector<fs::path> filesNamedBy(const Settings& settings);

/// Notes the files that the edit names in the record of inputs, which guards them before they are read.
void noteInputsOf(const SettingEdit& edit);

} // namespace shadelab

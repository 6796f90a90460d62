#include "io/gltf/images.h"

#include "base/algorithm.h"
#include "base/storage/input_record.h"
#include "io/gltf/package/references.h"
#include "io/image/image_batch.h"

#include <deque>

namespace shadelab::gltf {

namespace {

/// The images that a texture offers, the best first. A DDS comes last, as it is often of a kind that is not
/// read.
std::vector<size_t> sourcesOf(const Json& texture) {
    std::vector<size_t> sources;
    for (const Json* owner :
         {&extension(texture, "EXT_texture_webp"), &extension(texture, "EXT_texture_avif"),
          &extension(texture, "KHR_texture_basisu"), &texture, &extension(texture, "MSFT_texture_dds")}) {
        if (owner->contains("source")) {
            sources.push_back(natural(*owner, "source"));
        }
    }
    return sources;
}

/// An image that no texture uses is still the user's, and no output may replace it.
void noteImageFiles(const Asset& asset) {
    FileFinder& finder = asset.context().finder;
    const fs::path folder = asset.path().parent_path();
    for (const Json& image : list(asset.json(), "images")) {
        if (const std::string uri = text(image, "uri");
            finder.archive() == nullptr && !uri.empty() && !uri.starts_with("data:")) {
            noteInput(folder / toPath(uri));
            noteInput(folder / toPath(unescaped(uri)));
        }
    }
}

class ImageLoader {
public:
    explicit ImageLoader(Asset& asset) : asset_(asset), batch_(asset.path(), asset.context()) {}

    /// For each texture, the first source that is not known to fail. New ones join the batch.
    TextureImages choose() {
        TextureImages chosen;
        for (const Json& texture : list(asset_.json(), "textures")) {
            const std::vector<size_t> sources = sourcesOf(texture);
            const auto usable = std::find_if(sources.begin(), sources.end(), [&](size_t index) {
                return at(index) && at(index)->error.empty();
            });
            chosen.push_back(usable != sources.end() ? at(*usable) : nullptr);
        }
        // Views may overlap, or be compressed, and count for no more than the file holds.
        asset_.context().imageBudget.credit(asset_.path(), std::min(embeddedBytes_, asset_.storedBytes()));
        return chosen;
    }

    void decode() { batch_.decode(); }

    void warnOfErrors() const {
        for (const auto& [index, loaded] : images_) {
            if (loaded && !loaded->error.empty()) {
                asset_.context().skipImage(asset_.where(), loaded->error);
            }
        }
    }

private:
    /// Null if its file is missing.
    const std::shared_ptr<const LoadedImage>& at(size_t index) {
        if (!images_.contains(index)) {
            images_.emplace(index, add(index));
        }
        return images_.at(index);
    }

    std::shared_ptr<const LoadedImage> add(size_t index) {
        const Json& json = asset_.item("images", index);
        const fs::path name = toPath(fmt::format("{}#{}", toString(asset_.path()),
                                                 text(json, "name", fmt::format("image {}", index))));
        if (json.contains("bufferView")) {
            return addEmbedded(name, asset_.view(natural(json, "bufferView")));
        }
        if (std::optional<std::string> bytes = Asset::inlineData(text(json, "uri"))) {
            return addEmbedded(name, inlineFiles_.emplace_back(std::move(*bytes)));
        }
        const std::optional<fs::path> file = asset_.locate(text(json, "uri"), true);
        return file ? batch_.add(*file) : nullptr;
    }

    /// Entries that view the same bytes share one image.
    std::shared_ptr<const LoadedImage> addEmbedded(const fs::path& name, std::string_view bytes) {
        std::shared_ptr<const LoadedImage>& loaded = embedded_[{bytes.data(), bytes.size()}];
        if (!loaded) {
            embeddedBytes_ += bytes.size();
            loaded = batch_.add(name, bytes);
        }
        return loaded;
    }

    Asset& asset_;
    std::deque<std::string> inlineFiles_;
    ImageBatch batch_;
    std::map<size_t, std::shared_ptr<const LoadedImage>> images_;
    std::map<std::pair<const void*, size_t>, std::shared_ptr<const LoadedImage>> embedded_;
    uint64_t embeddedBytes_ = 0;
};

} // namespace

void noteUnusedImages(const Asset& asset) {
    const Json& images = list(asset.json(), "images");
    std::set<ItemId> used;
    const std::function<void(const char*, size_t)> follow = [&](const char* name, size_t number) {
        const bool leadsToImages =
            contains(std::array<std::string_view, 4>{"meshes", "materials", "textures", "images"}, name);
        if (leadsToImages && number < list(asset.json(), name).size() && used.emplace(name, number).second &&
            name != std::string_view("images")) {
            Json item = asset.item(name, number);
            forEachReference(name, item, follow);
        }
    };
    for (size_t i = 0; i < list(asset.json(), "meshes").size() && !images.empty(); ++i) {
        follow("meshes", i);
    }
    for (size_t i = 0; i < images.size(); ++i) {
        if (const std::string uri = text(images[i], "uri"); !used.contains({"images", i})) {
            const bool isFile = !uri.empty() && !uri.starts_with("data:");
            asset.context().imageNotes.unused.insert(
                isFile ? uri : text(images[i], "name", fmt::format("image {}", i)));
        }
    }
}

TextureImages loadTextureImages(Asset& asset,
                                const std::function<uint64_t(const TextureImages&)>& bytesOfCopies) {
    noteImageFiles(asset);
    ImageLoader loader(asset);
    TextureImages decoded;
    uint64_t counted = 0;
    // An image that fails in decoding gives way to its texture's next source, in another round.
    for (TextureImages chosen = loader.choose(); chosen != decoded; chosen = loader.choose()) {
        const uint64_t copies = std::max(bytesOfCopies(chosen), counted);
        asset.context().imageBudget.spend(copies - counted);
        counted = copies;
        loader.decode();
        decoded = chosen;
    }
    loader.warnOfErrors();
    return decoded;
}

} // namespace shadelab::gltf

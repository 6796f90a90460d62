#include "io/gltf/export/original.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "image/resample.h"
#include "io/gltf/compression.h"
#include "io/gltf/extensions.h"
#include "io/gltf/package/references.h"
#include "io/gltf/package/sweep.h"
#include "io/image/image_file.h"

namespace shadelab::gltf {

namespace {

constexpr const char* kDracoExtension = "KHR_draco_mesh_compression";

/// All but its buffers.
Package copyDescription(const Asset& asset) {
    Package package;
    for (const auto& [key, value] : asset.json().items()) {
        if (key != "buffers" && key != "extensionsUsed" && key != "extensionsRequired" && !value.is_null()) {
            package.json[key] = value;
        }
    }
    for (const auto& [name, owner] :
         {std::pair("lights", kLightsExtension), {"variants", kVariantsExtension}}) {
        package.json[name] = list(extension(asset.json(), owner), name);
        removeExtension(package.json, owner);
    }
    package.views.resize(package.json["bufferViews"].size());
    std::fill(package.json["bufferViews"].begin(), package.json["bufferViews"].end(), Json::object());
    forEachReference(package, [&](const char* name, size_t& number) {
        if (number >= package.json[name].size()) {
            throw InputError("it refers to {}[{}], which it lacks; export the file again", name, number);
        }
    });
    return package;
}

/// Gives each accessor that is in use a view of its own.
class AccessorUnpacker {
public:
    AccessorUnpacker(Asset& asset, Package& package) : asset_(asset), package_(package) {}

    void unpackPrimitive(Json& primitive) {
        std::optional<DracoMesh> draco;
        if (hasExtension(primitive, kDracoExtension)) {
            draco = decodeDraco(asset_, primitive);
            removeExtension(primitive, kDracoExtension);
            primitive["indices"] = package_.add("accessors", package_.storeIndices(draco->indices));
            primitive["mode"] = 4;
        } else if (primitive.contains("indices")) {
            const size_t number = natural(primitive, "indices");
            replace(number, [&] { return package_.storeIndices(readIndices(asset_, number)); });
        }
        for (const auto& item : member(primitive, "attributes").items()) {
            const size_t number = toNatural(item.value(), item.key());
            const bool isInDraco = draco && draco->attributes.contains(item.key());
            replace(number, [&] {
                return storeAttribute(item.key(),
                                      isInDraco ? draco->attributes[item.key()] : readValues(asset_, number));
            });
        }
        for (const Json& target : list(primitive, "targets")) {
            for (const Json& accessor : target) {
                unpack(toNatural(accessor, "targets"), Package::Use::Vertices);
            }
        }
    }

    void unpack(size_t number, Package::Use use) {
        if (number >= list(asset_.json(), "accessors").size()) {
            return;
        }
        replace(number, [&] {
            constexpr size_t kUnsignedByte = 5121;
            const Json& accessor = asset_.item("accessors", number);
            const Values values = readValues(asset_, number);
            const bool areFlags = values.width == 1 && natural(accessor, "componentType") == kUnsignedByte &&
                                  divisorOf(accessor) == 1;
            return areFlags ? package_.storeFlags(values.numbers)
                            : package_.storeFloats(values.numbers, values.width, use);
        });
    }

private:
    void replace(size_t number, const std::function<Json()>& store) {
        if (done_.insert(number).second) {
            package_.json["accessors"][number] = store();
        }
    }

    Json storeAttribute(std::string_view name, Values values) {
        if (name.starts_with("JOINTS_") && values.width == 4) {
            return package_.storeJoints(values.numbers);
        }
        // Quantised directions are only roughly of unit length.
        for (size_t i = 0; (name == "NORMAL" || name == "TANGENT") && values.width >= 3 && i < values.count();
             ++i) {
            if (const vec3 direction(values.at(i)); std::abs(glm::length(direction) - 1) > 1e-4F) {
                const vec3 unit = normalizeOr(direction, direction);
                std::copy_n(&unit.x, 3, &values.numbers[i * values.width]);
            }
        }
        return package_.storeFloats(values.numbers, values.width, Package::Use::Vertices);
    }

    Asset& asset_;
    Package& package_;
    std::set<size_t> done_;
};

void unpackAccessors(Asset& asset, Package& package, std::span<const ItemId> loose) {
    AccessorUnpacker unpacker(asset, package);
    for (Json& mesh : package.json["meshes"]) {
        for (Json& primitive : mesh["primitives"]) {
            unpacker.unpackPrimitive(primitive);
        }
    }
    const auto unpackItem = [&](std::string_view name, size_t number) {
        if (name == "accessors") {
            unpacker.unpack(number, Package::Use::Other);
        } else if (name == "bufferViews") {
            package.views[number] = std::make_shared<const std::string>(asset.view(number));
        }
    };
    for (const char* name : {"nodes", "skins", "animations"}) {
        for (Json& item : package.json[name]) {
            forEachReference(name, item, unpackItem);
        }
    }
    for (const auto& [name, number] : loose) {
        unpackItem(name, number);
    }
}

/// Empty if its file is missing.
std::string bytesOfImage(Asset& asset, const Json& image) {
    if (image.contains("bufferView")) {
        return std::string(asset.view(natural(image, "bufferView")));
    }
    if (std::optional<std::string> bytes = Asset::inlineData(text(image, "uri"))) {
        return std::move(*bytes);
    }
    const std::optional<fs::path> file = asset.locate(text(image, "uri"), true);
    return file ? asset.context().read(*file, limits::kImageBytes) : "";
}

/// Empty if it cannot be decoded.
std::string asPng(std::string_view bytes) {
    try {
        const Image image = decodeImage(bytes);
        return encodePng(image.type() == SampleType::Float
                             ? convert(image, image.channels(), SampleType::Byte, ColorSpace::Srgb)
                             : image);
    } catch (const InputError&) {
        return "";
    }
}

/// Embeds each image. Returns, for each, whether it could be had.
std::vector<bool> embedImages(Asset& asset, Package& package) {
    std::vector<bool> isThere;
    for (Json& image : package.json["images"]) {
        std::string bytes = bytesOfImage(asset, image);
        bytes = mimeTypeOf(bytes).empty() ? asPng(bytes) : std::move(bytes);
        if (const std::string uri = text(image, "uri"); !uri.empty() && !uri.starts_with("data:")) {
            image.emplace("name", toString(toPath(unescaped(uri)).stem()));
        }
        isThere.push_back(!bytes.empty());
        image.erase("uri");
        image["mimeType"] = mimeTypeOf(bytes);
        image["bufferView"] = package.addView(std::move(bytes));
    }
    return isThere;
}

/// Drops its images that are missing. If no PNG or JPEG is left, one is made from any other.
void giveCoreImage(Json& texture, Package& package, const std::vector<bool>& isThere,
                   std::map<size_t, size_t>& copies) {
    std::vector<size_t> sources;
    if (texture.contains("source") && isThere[natural(texture, "source")]) {
        sources.push_back(natural(texture, "source"));
    }
    texture.erase("source");
    const Json extensions = member(texture, "extensions");
    for (const auto& [name, other] : extensions.items()) {
        if (other.contains("source")) {
            isThere[natural(other, "source")] ? sources.push_back(natural(other, "source"))
                                              : removeExtension(texture, name.c_str());
        }
    }
    for (const size_t source : sources) {
        const Json image = package.json["images"][source];
        if (image["mimeType"] == "image/png" || image["mimeType"] == "image/jpeg") {
            copies[source] = source;
        } else if (std::string png =
                       copies.contains(source) ? "" : asPng(*package.views[natural(image, "bufferView")]);
                   !png.empty()) {
            copies[source] = package.addImage(text(image, "name", "image"), std::move(png));
        }
        if (copies.contains(source)) {
            texture["source"] = copies[source];
            return;
        }
    }
}

void dropEmptyTextures(Json& owner, const Json& textures) {
    for (auto entry = owner.begin(); entry != owner.end();) {
        const bool isInfo = namesTexture(entry.key()) && entry->contains("index");
        if (!isInfo && entry->is_object() && entry.key() != "extras") {
            dropEmptyTextures(*entry, textures);
        }
        entry = isInfo && !textures[natural(*entry, "index")].contains("source") ? owner.erase(entry)
                                                                                 : std::next(entry);
    }
}

void unpackImages(Asset& asset, Package& package, std::vector<ItemId>& loose) {
    const std::vector<bool> isThere = embedImages(asset, package);
    std::map<size_t, size_t> copies;
    for (Json& texture : package.json["textures"]) {
        giveCoreImage(texture, package, isThere, copies);
    }
    for (Json& material : package.json["materials"]) {
        dropEmptyTextures(material, package.json["textures"]);
    }
    std::erase_if(loose, [&](const ItemId& item) {
        return (item.first == "images" && !isThere[item.second]) ||
               (item.first == "textures" && !package.json["textures"][item.second].contains("source"));
    });
}

std::vector<std::string> unknownExtensionsOf(Json& json) {
    std::set<std::string> names;
    forEachExtensionSet(json, [&](const Json& extensions) {
        for (const auto& item : extensions.items()) {
            // The last two kinds refer only to textures, or to lists of their own.
            if (!isRead(item.key()) && !item.key().starts_with("KHR_materials_") &&
                !item.key().starts_with("KHR_xmp")) {
                names.insert(item.key());
            }
        }
    });
    return {names.begin(), names.end()};
}

} // namespace

Original::Original(Asset& asset, std::vector<Material> read)
    : package(copyDescription(asset)), materials(std::move(read)), isConverted(asset.isConverted()),
      loose(findLooseItems(package)), unknownExtensions(unknownExtensionsOf(package.json)) {
    std::erase_if(loose, [&](const ItemId& item) {
        const bool isBareData = item.first == "accessors" || item.first == "bufferViews";
        return isConverted || (isBareData && unknownExtensions.empty());
    });
    unpackAccessors(asset, package, loose);
    if (!isConverted) {
        unpackImages(asset, package, loose);
    }
}

} // namespace shadelab::gltf

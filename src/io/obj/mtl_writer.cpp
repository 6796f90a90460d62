#include "io/obj/mtl_writer.h"

#include "image/resample.h"
#include "io/image/image_file.h"

#include <fmt/format.h>
#include <map>

namespace shadelab {
namespace {

/// As -imfchan takes it, of which a texture keeps no note.
bool isOneChannelOfFile(const Texture& texture, MapRole role) {
    if (texture.image().channels() != 1) {
        return false;
    }
    const auto whole = std::make_shared<const Image>(readImage(texture.path()));
    return whole->channels() != 1 && Texture(texture.path(), whole, role).image() != texture.image();
}

class MtlWriter {
public:
    explicit MtlWriter(fs::path path) : path_(std::move(path)) {}

    void add(const Material& material) {
        text += fmt::format("\nnewmtl {}\n", material.name);
        for (const auto& [key, color] : {std::pair("Ka", material.ambient),
                                         {"Kd", material.diffuse},
                                         {"Ks", material.specular},
                                         {"Ke", material.emission}}) {
            text += fmt::format("{} {} {} {}\n", key, color.r, color.g, color.b);
        }
        const int illum = material.type == MaterialType::Mirror  ? 3
                          : material.type == MaterialType::Glass ? 7
                                                                 : 2;
        text += fmt::format("Ns {}\nNi {}\nd {}\nillum {}\n", material.shininess, material.ior,
                            material.alphaMode == AlphaMode::Opaque ? 1 : material.opacity, illum);
        for (const auto& [key, value] : {std::pair("Pr", material.roughness), {"Pm", material.metalness}}) {
            text += material.isPhysicallyBased && value ? fmt::format("{} {}\n", key, *value) : "";
        }
        for (const MapRoleInfo& info : kMapRoles) {
            if (material.maps[info.role] && info.role != MapRole::Occlusion) { // MTL has no such statement.
                addMap(info, material.maps[info.role]);
            }
        }
    }

    std::string text = "# Written by shadelab\n";

private:
    void addMap(const MapRoleInfo& info, const TextureMap& map) {
        const UvTransform& transform = map.transform;
        text += info.mtlKeyword;
        text +=
            transform.scale != vec2(1) ? fmt::format(" -s {} {}", transform.scale.x, transform.scale.y) : "";
        text += transform.offset != vec2(0) ? fmt::format(" -o {} {}", transform.offset.x, transform.offset.y)
                                            : "";
        text += map.strength != 1 ? fmt::format(" -bm {}", map.strength) : "";
        text += map.wrap[0] == Wrap::Clamp ? " -clamp on" : "";
        text += map.channel != Channel::Rgb
                    ? fmt::format(" -imfchan {}", " rgbm"[static_cast<int>(map.channel)])
                    : "";
        text += fmt::format(" {}\n", pathFrom(path_.parent_path(), fileOf(*map.texture, info)));
    }

    const fs::path& fileOf(const Texture& texture, const MapRoleInfo& info) {
        fs::path& file = files_[&texture];
        std::error_code error;
        if (file.empty() && hasImageExtension(texture.path()) && fs::is_regular_file(texture.path(), error) &&
            !isOneChannelOfFile(texture, info.role)) {
            file = texture.path();
        } else if (file.empty()) {
            const Image& image = texture.image();
            file = writeNumberedFile(
                path_.parent_path(), fmt::format("{}-{}", toString(path_.stem()), info.name), ".png",
                encodePng(image.type() == SampleType::Float
                              ? convert(image, image.channels(), SampleType::Short, texture.space())
                              : image));
        }
        return file;
    }

    fs::path path_;
    std::map<const Texture*, fs::path> files_;
};

} // namespace

void writeMtl(const fs::path& path, std::span<const Material> materials) {
    MtlWriter writer(path);
    for (const Material& material : materials) {
        writer.add(material);
    }
    writeFile(path, writer.text);
}

} // namespace shadelab

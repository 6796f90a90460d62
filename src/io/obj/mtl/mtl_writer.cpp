#include "io/obj/mtl/mtl_writer.h"

#include "base/text.h"
#include "image/resample.h"
#include "io/image/clip_file.h"
#include "io/image/image_file.h"
#include "io/obj/mtl/mtl_losses.h"
#include "io/obj/statements.h"
#include "material/shading_material.h"

#include <fmt/format.h>
#include <map>
#include <set>

namespace shadelab {
namespace {

/// As -imfchan takes it, of which a texture keeps no note.
bool isOneChannelOfFile(const Texture& texture, MapRole role) {
    if (texture.image().channels() != 1) {
        return false;
    }
    const auto whole = std::make_shared<const Image>(readStill(texture.path()));
    return whole->channels() != 1 && Texture(texture.path(), whole, role).image() != texture.image();
}

/// MTL cannot say that a map is inverted.
TextureMap withRangeApplied(TextureMap map) {
    if (map.range == TextureMap().range) {
        return map;
    }
    const Image& source = map.texture->image();
    auto grey = std::make_shared<Image>(source.size(), 1, SampleType::Byte);
    for (int y = 0; y < source.height(); ++y) {
        for (int x = 0; x < source.width(); ++x) {
            grey->set(x, y, vec4(map.valueOf(source.at(x, y)).r));
        }
    }
    map.texture = std::make_shared<const Texture>(fs::path(), std::move(grey), ColorSpace::Linear);
    map.channel = Channel::Rgb;
    return map;
}

class MtlWriter {
public:
    explicit MtlWriter(fs::path path) : path_(std::move(path)) {}

    /// All but its newmtl.
    std::string statementsOf(const Material& material) {
        const ShadingMaterial classic = toShading(material, Highlight::Classic);
        const ShadingMaterial microfacet = toShading(material, Highlight::Microfacet);
        const MaterialValues& values = classic.values;
        std::string text;
        for (const auto& [key, color] : {std::pair("Ka", classic.ambient),
                                         {"Kd", values.albedo},
                                         {"Ks", values.specular},
                                         {"Ke", values.emission}}) {
            text += fmt::format("{} {} {} {}\n", key, color.r, color.g, color.b);
        }
        const float illum = classic.type == MaterialType::Mirror  ? kMirrorIllum
                            : classic.type == MaterialType::Glass ? kGlassIllum
                                                                  : 2;
        text += fmt::format("Ns {}\nNi {}\nd {}\nillum {}\n", values.shininess, values.ior, values.opacity,
                            illum);
        if (material.isPhysicallyBased()) {
            text += values.roughness >= 0 ? fmt::format("Pr {}\n", values.roughness) : "";
            text += material.metallic ? fmt::format("Pm {}\n", *material.metallic) : "";
        }
        for (const MapRoleInfo& info : kMapRoles) {
            const TextureMap& map = (classic.maps[info.role] ? classic : microfacet).maps[info.role];
            text += map && !info.mtlKeyword.empty() ? statementOf(info, withRangeApplied(map)) : "";
        }
        return text;
    }

private:
    std::string statementOf(const MapRoleInfo& info, const TextureMap& map) {
        const UvTransform& transform = map.transform;
        std::string text(info.mtlKeyword);
        text +=
            transform.scale != vec2(1) ? fmt::format(" -s {} {}", transform.scale.x, transform.scale.y) : "";
        text += transform.offset != vec2(0) ? fmt::format(" -o {} {}", transform.offset.x, transform.offset.y)
                                            : "";
        text += map.strength != 1 ? fmt::format(" -bm {}", map.strength) : "";
        text += map.wrap[0] == Wrap::Clamp ? " -clamp on" : "";
        text += map.channel != Channel::Rgb
                    ? fmt::format(" -imfchan {}", " rgbm"[static_cast<int>(map.channel)])
                    : "";
        return text + fmt::format(" {}\n", nameFromLibrary(fileOf(map.texture, info)));
    }

    /// A name that begins with a dash could be taken for an option.
    std::string nameFromLibrary(const fs::path& file) const {
        const std::string name = pathFrom(path_.parent_path(), file);
        return name.starts_with('-') ? "./" + name : name;
    }

    bool canNameOwnFile(const Texture& texture, MapRole role) const {
        std::error_code error;
        const fs::path& path = texture.path();
        const std::string name = nameFromLibrary(path);
        return hasImageExtension(path) &&
               (fs::is_regular_file(path, error) || !sequenceFiles(path).empty()) &&
               writableName(name) == name && !isOneChannelOfFile(texture, role);
    }

    const fs::path& fileOf(const std::shared_ptr<const Texture>& shared, const MapRoleInfo& info) {
        const Texture& texture = *shared;
        fs::path& file = files_[shared];
        if (file.empty() && canNameOwnFile(texture, info.role)) {
            file = texture.path();
        } else if (file.empty()) {
            const Image& image = texture.image();
            file = writeNumberedFile(
                path_.parent_path(), writableName(fmt::format("{}-{}", toString(path_.stem()), info.name)),
                ".png",
                encodePng(image.type() == SampleType::Float
                              ? convert(image, image.channels(), SampleType::Short, texture.space())
                              : image));
        }
        return file;
    }

    fs::path path_;
    std::map<std::shared_ptr<const Texture>, fs::path> files_;
};

/// Gives each material a name that reads back as it is written, and that no other has.
class MaterialNames {
public:
    explicit MaterialNames(std::span<const Material> materials) {
        for (const Material& material : materials) {
            own_.insert(material.name);
        }
    }

    std::string take(const std::string& wanted) {
        const std::string stem = writableName(wanted);
        std::string name = stem;
        for (int& number = repeats_[stem];
             taken_.contains(name) || (name != wanted && own_.contains(name));) {
            name = fmt::format("{}-{}", stem, ++number + 1);
        }
        taken_.insert(name);
        return name;
    }

private:
    std::set<std::string> own_;
    std::set<std::string> taken_;
    std::map<std::string, int> repeats_;
};

std::string describeChanges(const std::vector<std::string_view>& losses,
                            const std::vector<std::string>& newNames) {
    const std::string lost = losses.empty() ? "" : fmt::format("MTL cannot hold {}.", join(losses, ", "));
    const std::string renamed =
        newNames.empty()
            ? ""
            : fmt::format("{} had to be renamed, {}to '{}'.", counted(newNames.size(), "material"),
                          newNames.size() > 1 ? "the first " : "", newNames.front());
    return std::string(trim(lost + " " + renamed));
}

} // namespace

std::string writeMtl(const fs::path& path, std::span<const Material> materials) {
    requireWritable(path); // Before any map is saved.
    MtlWriter writer(path);
    MaterialNames names(materials);
    std::set<std::pair<std::string, std::string>> written; // Several models may hold copies of one material.
    std::vector<std::string> newNames;
    std::string text = "# Written by shadelab\n";
    for (const Material& material : materials) {
        const std::string statements = writer.statementsOf(material);
        if (!written.emplace(material.name, statements).second) {
            continue;
        }
        const std::string name = names.take(material.name);
        text += fmt::format("\nnewmtl {}\n{}", name, statements);
        if (name != material.name) {
            newNames.push_back(name);
        }
    }
    writeFile(path, text);
    return describeChanges(lostInMtl(materials), newNames);
}

} // namespace shadelab

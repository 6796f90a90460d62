#include "base/algorithm.h"
#include "measure/check/checks.h"
#include "measure/choice/advice.h"
#include "scene/edits/materials.h"
#include "scene/normal_convention.h"

namespace shadelab {
namespace {

/// As an engine would store it without compression: a third more for the mipmaps, and four channels for
/// three.
uint64_t gpuBytesOf(const Image& image, bool isColor) {
    const int channels = image.channels() == 3 || isColor ? 4 : image.channels();
    const uint64_t texel = channels * std::min<size_t>(sampleBytes(image.type()), 2);
    uint64_t bytes = texel;
    for (ivec2 size = image.size(); size != ivec2(1); size = nextMipSize(size)) {
        bytes += texel * size.x * size.y;
    }
    return bytes;
}

/// Maps that read one file, each in its own way, are one texture to an artist.
std::vector<TextureReport> listTextures(const Scene& scene) {
    std::vector<TextureReport> textures;
    std::map<std::pair<fs::path, const Image*>, size_t> numbers;
    for (const Material* material : allMaterials(scene)) {
        for (const MapRoleInfo& info : kMapRoles) {
            const std::shared_ptr<const Texture>& texture = material->maps[info.role].texture;
            if (!texture) {
                continue;
            }
            // The images inside a glTF may share a name.
            const bool isEmbeddedAsIs = !fileExists(texture->path()) && texture->image().channels() > 1;
            const auto [entry, isNew] = numbers.try_emplace(
                {texture->path(), isEmbeddedAsIs ? &texture->image() : nullptr}, textures.size());
            TextureReport& own = isNew ? textures.emplace_back() : textures[entry->second];
            if (const uint64_t bytes = gpuBytesOf(texture->image(), info.content == MapContent::Color);
                bytes > own.bytes) {
                own.texture = texture;
                own.bytes = bytes;
            }
            if (!contains(own.uses, info.label)) {
                own.uses.push_back(info.label);
            }
        }
    }
    return textures;
}

void addDuplicates(CheckReport& report) {
    std::multimap<size_t, const Texture*> byHash;
    for (const TextureReport& own : report.textures) {
        const Image& image = own.texture->image();
        const size_t hash = std::hash<std::string_view>()(
            {reinterpret_cast<const char*>(image.bytes().data()), image.bytes().size()});
        const auto [first, last] = byHash.equal_range(hash);
        const auto twin =
            std::find_if(first, last, [&](const auto& other) { return other.second->image() == image; });
        if (twin == last) {
            byHash.emplace(hash, own.texture.get());
            continue;
        }
        report.findings.push_back(
            {.kind = "duplicate-texture",
             .severity = Severity::Warning,
             .text = fmt::format("'{}' has the same pixels as '{}'. Using one for both saves {}.",
                                 nameOf(*own.texture), nameOf(*twin->second), formatMegabytes(own.bytes)),
             .texture = own.texture});
    }
}

void addNormalMapFaults(const CheckSubject& subject, CheckReport& report) {
    std::set<const Texture*> seen;
    for (const Material* material : allMaterials(*subject.scene)) {
        const TextureMap& map = material->maps[MapRole::Normal];
        if (!map || !seen.insert(map.texture.get()).second) {
            continue;
        }
        Finding finding{.severity = Severity::Warning, .material = material->name, .texture = map.texture};
        if (!looksLikeNormals(map.texture->image())) {
            finding.kind = "normal-map";
            finding.text = fmt::format(
                "The normal map '{}' holds no unit vectors. It may be a height map or a colour map.",
                nameOf(*map.texture));
        } else if (const std::optional<NormalY> green = guessNormalY(map.texture->image());
                   green && green != subject.normalY) {
            finding.kind = "normal-map-green";
            finding.text =
                fmt::format("The green of the normal map '{}' points {}, and is read the other way, so its "
                            "bumps look lit from below. "
                            "Set normal-y to {}, which an export then writes into the map.",
                            nameOf(*map.texture), green == NormalY::Up ? "up (OpenGL)" : "down (Direct3D)",
                            green == NormalY::Up ? "up" : "down");
        }
        if (!finding.text.empty()) {
            report.findings.push_back(std::move(finding));
        }
    }
}

} // namespace

void checkTextures(const CheckSubject& subject, CheckReport& report) {
    const auto add = [&](std::string_view kind, Severity severity, std::string text) {
        report.findings.push_back({.kind = kind, .severity = severity, .text = std::move(text)});
    };
    for (const std::string& name : subject.images.missing) {
        add("missing-texture", Severity::Error,
            fmt::format("The texture '{}' cannot be found. Put it beside the model.", name));
    }
    for (const std::string& error : subject.images.unreadable) {
        add("missing-texture", Severity::Error, "A texture cannot be read: " + error);
    }
    for (const std::string& name : subject.images.unused) {
        add("unused-texture", Severity::Note,
            fmt::format("The file names the texture '{}', and no face uses it.", name));
    }
    report.textures = listTextures(*subject.scene);
    addDuplicates(report);
    addNormalMapFaults(subject, report);
}

} // namespace shadelab

#include "document/named_files.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/storage/input_record.h"
#include "base/text.h"
#include "document/shaders/shader_library.h"
#include "io/assets.h"
#include "io/image/clip_file.h"
#include "io/image/environment_file.h"
#include "render/part.h"

namespace shadelab {

namespace {

/// Empty where the materials keep their own map.
fs::path mapPath(const Settings& settings, const MapRoleInfo& info) {
    if (!settings.materials.maps[info.role].empty() || settings.materials.textureSet == TextureSet::None ||
        !isInTextureSets(info.role)) {
        return toPath(settings.materials.maps[info.role]);
    }
    return assetFolder() / "textures" /
           fmt::format("{}-{}.{}", currentChoice(settings, "texture-set").name, info.name,
                       info.role == MapRole::Height ? "png" : "jpg");
}

fs::path environmentPath(const std::string& name) {
    if (isBuiltInEnvironment(name)) {
        return assetFolder() / "environments" / (name + ".exr");
    }
    if (std::error_code error;
        !fs::exists(toPath(name), error) && name.find_first_of("./") == std::string::npos) {
        throw InputError("there is no environment '{}'; {}", name,
                         adviseChoice(name, choiceNames(builtInEnvironments())));
    }
    return toPath(name);
}

} // namespace

std::shared_ptr<const Texture> NamedFiles::Textures::read(const fs::path& path, MapRole role,
                                                          Channel channel) {
    const std::shared_ptr<const Image> image = images.findOrMake(path, [&] { return readStill(path); });
    return byRole.findOrMake({path, role, channel},
                             [&] { return Texture(path, image, role, readClip(path), channel); });
}

TextureSource NamedFiles::textureSource() {
    return [textures = textures_](const std::string& path, MapRole role, Channel channel) {
        return textures->read(toPath(path), role, channel);
    };
}

bool NamedFiles::addMaps(Shot& shot, Progress* progress) {
    std::vector<std::pair<fs::path, MapRole>> missing;
    std::vector<fs::path> paths;
    for (const MapRoleInfo& info : kMapRoles) {
        const fs::path path = mapPath(shot.settings, info);
        shot.maps[info.role] =
            path.empty() ? nullptr : textures_->byRole.find({path, info.role, Channel::Rgb});
        if (!path.empty() && !shot.maps[info.role]) {
            missing.emplace_back(path, info.role);
            if (std::count(paths.begin(), paths.end(), path) == 0) {
                paths.push_back(path);
            }
        }
    }
    if (missing.empty() || progress == nullptr) {
        return missing.empty();
    }
    progress->report("Decoding textures", 0.5);
    parallelFor(paths.size(), 1, [&](size_t i) {
        textures_->images.findOrMake(paths[i], [&] { return readStill(paths[i]); });
    });
    for (const auto& [path, role] : missing) {
        shot.maps[role] = textures_->read(path, role);
    }
    return true;
}

bool NamedFiles::addSlides(Shot& shot, Progress* progress) {
    size_t count = 0;
    for (const Light& light : shot.settings.lighting.lights) {
        if (light.image.empty()) {
            continue;
        }
        if (progress == nullptr &&
            (count == kMostProjectors ||
             !textures_->byRole.find({toPath(light.image), MapRole::Emissive, Channel::Rgb}))) {
            return false;
        }
        if (++count > kMostProjectors) {
            throw InputError("light: at most {} spots can project an image", kMostProjectors);
        }
        shot.lightImages[light.image] = textures_->read(toPath(light.image), MapRole::Emissive);
    }
    return true;
}

bool NamedFiles::addEnvironment(Shot& shot, Progress* progress) {
    const Settings& settings = shot.settings;
    const bool shows = showsLight(settings.output.view) &&
                       (settings.environment.mode != EnvMode::Off || showsSky(settings) ||
                        (shot.shader && shot.shader->mentions("uEnvironment")));
    if (settings.environment.source.empty()) {
        const auto plain = [&] {
            return Environment(
                CubeMap(1, [&](const vec3&) { return vec3(settings.environment.background); }));
        };
        shot.environment =
            shows ? plainEnvironments_.findOrMake(settings.environment.background, plain) : nullptr;
        return true;
    }
    // A file that the user named is read even if nothing shows it, so that a wrong name is never passed over.
    if (!shows && isBuiltInEnvironment(settings.environment.source)) {
        return true;
    }
    shot.environment = environments_.find(settings.environment.source);
    if (!shot.environment && progress != nullptr) {
        progress->report("Reading the environment", 0.5);
        shot.environment = environments_.findOrMake(settings.environment.source, [&] {
            return Environment(readEnvironment(environmentPath(settings.environment.source)));
        });
        if (settings.environment.mode == EnvMode::Ibl) {
            shot.environment->glossyLevels();
        }
    }
    return shot.environment != nullptr;
}

std::shared_ptr<const Document> NamedFiles::otherModel(const std::string& source, Progress* progress) {
    return progress == nullptr ? models_.find(source)
                               : models_.findOrMake(source, [&] { return openDocument(source, *progress); });
}

std::vector<fs::path> filesNamedBy(const Settings& settings) {
    std::vector<fs::path> files;
    for (const SettingEdit& edit : differences({}, settings)) {
        withPathsReplaced(edit, [&](const std::string& path) {
            files.push_back(toPath(path));
            return path;
        });
    }
    return files;
}

void noteInputsOf(const SettingEdit& edit) {
    withPathsReplaced(edit, [&](const std::string& path) {
        noteInput(toPath(path));
        for (const fs::path& frame : sequenceFiles(toPath(path))) {
            noteInput(frame);
        }
        for (const fs::path& stage : shaderFilesOf(edit.key == "shader" ? path : "")) {
            noteInput(stage);
        }
        return path;
    });
}

} // namespace shadelab

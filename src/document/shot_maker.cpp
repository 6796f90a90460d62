#include "document/shot_maker.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"
#include "document/assets.h"
#include "engines/engine_support.h"
#include "io/image/environment_file.h"
#include "io/image/image_file.h"
#include "render/part.h"
#include "scene/pose.h"

namespace shadelab {

namespace {

/// Below this, building takes less time than a progress bar would take to read.
constexpr uint64_t kFewTriangles = 100'000;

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

Shot ShotMaker::make(const Document& document, const Settings& settings, Progress& progress) {
    Shot shot{document.scene, asDrawn(settings)};
    pose(shot);
    refine(shot, &progress);
    addMaps(shot, &progress);
    addEnvironment(shot, &progress);
    buildMeshes(shot, &progress);
    return shot;
}

std::optional<Shot> ShotMaker::makeIfQuick(const Document& document, const Settings& settings) {
    Shot shot{document.scene, asDrawn(settings)};
    // A name that the file lacks is for make() to report.
    const AnimationSettings& animation = settings.animation;
    if (animation.name != AnimationSettings().name &&
        !findByNameOrNumber(namesOf(shot.scene->animations()), animation.name)) {
        return std::nullopt;
    }
    pose(shot);
    const bool ready = refine(shot, nullptr) && addMaps(shot, nullptr) && addEnvironment(shot, nullptr) &&
                       buildMeshes(shot, nullptr);
    return ready ? std::optional(std::move(shot)) : std::nullopt;
}

void ShotMaker::pose(Shot& shot) {
    const AnimationSettings& animation = shot.settings.animation;
    if (findAnimation(*shot.scene, animation.name) == nullptr || !animation.time) {
        return;
    }
    const std::shared_ptr<const Scene> rest = shot.scene;
    shot.scene =
        poses_.findOrMake({rest, animation}, [&] { return posed(*rest, animation.name, *animation.time); });
    if (shot.settings.lighting.lights == rest->lights()) {
        shot.settings.lighting.lights = shot.scene->lights(); // The file's own move with it.
    }
}

bool ShotMaker::refine(Shot& shot, Progress* progress) {
    const std::pair key(shot.scene, refinementOf(*shot.scene, shot.settings));
    const SceneRefinement& wanted = key.second;
    if (wanted == SceneRefinement{}) {
        return true;
    }
    const double fineness = glm::max(static_cast<double>(wanted.tessellation) / kDefaultTessellation, 1.0) *
                            (1 << wanted.subdivisions);
    if (progress != nullptr) {
        progress->report("Refining the surfaces", 0.5);
    } else if (static_cast<double>(shot.scene->triangleCount()) * fineness * fineness > kFewTriangles &&
               !scenes_.find(key)) {
        return false;
    }
    shot.scene = scenes_.findOrMake(key, [&] { return refined(*key.first, wanted); });
    return true;
}

bool ShotMaker::addMaps(Shot& shot, Progress* progress) {
    std::vector<std::pair<fs::path, MapRole>> missing;
    std::vector<fs::path> paths;
    for (const MapRoleInfo& info : kMapRoles) {
        const fs::path path = mapPath(shot.settings, info);
        shot.maps[info.role] = path.empty() ? nullptr : textures_.find({path, info.role});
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
    const auto decoded = [&](const fs::path& path) {
        return images_.findOrMake(path, [&] { return readImage(path); });
    };
    parallelFor(paths.size(), 1, [&](size_t i) { decoded(paths[i]); });
    for (const auto& key : missing) {
        shot.maps[key.second] =
            textures_.findOrMake(key, [&] { return Texture(key.first, decoded(key.first), key.second); });
    }
    return true;
}

bool ShotMaker::addEnvironment(Shot& shot, Progress* progress) {
    const Settings& settings = shot.settings;
    const bool shows =
        showsLight(settings.output.view) && (settings.environment.mode != EnvMode::Off || showsSky(settings));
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

bool ShotMaker::buildMeshes(const Shot& shot, Progress* progress) const {

    for (const InstanceGroup& group : shot.scene->groups()) {
        MeshOptions options = meshOptions(shot, group);
        options.detail = withDrafts_ ? draftDetail(*shot.scene) : 1; // It is made from the whole mesh.
        if (progress != nullptr) {
            progress->report("Building the mesh", 1);
            group.model->mesh(options);
        } else if (shot.scene->triangleCount() > kFewTriangles * (shot.settings.animation.time ? 10 : 1) &&
                   !group.model->hasMesh(options)) {
            return false;
        }
    }
    return true;
}

std::vector<fs::path> filesNamedBy(const Settings& settings) {
    std::vector<fs::path> files;
    for (const SettingEdit& edit : differences({}, settings)) {
        if (namesFile(edit)) {
            files.push_back(toPath(edit.values.back()));
        }
    }
    return files;
}

std::vector<std::string> shotWarnings(const Document& document, const Shot& shot, const Settings& asked) {
    std::vector<std::string> warnings = engineWarnings(
        asked, isBuiltInSource(document.origin) ? withEdits({}, document.settings) : Settings());
    for (const std::string& warning : controlEditWarnings(*shot.scene, asked.geometry.controlPoints)) {
        warnings.push_back(warning);
    }
    if (asked.animation.time && shot.scene->animations().empty()) {
        warnings.emplace_back("time is ignored. The file has no animation.");
    }
    const auto hasNoArea = [](const InstanceGroup& group) {
        return group.model->measures().segments + group.model->measures().points > 0;
    };
    if (engineOf(shot.settings).has(Feature::Rays) &&
        std::any_of(shot.scene->groups().begin(), shot.scene->groups().end(), hasNoArea)) {
        warnings.emplace_back("lines and points are left out. A ray cannot meet them.");
    }
    if (const char* shortfall = reliefShortfall(
            shot.settings.relief.mode == asked.relief.mode ? asked : Settings(), *shot.scene)) {
        warnings.push_back(fmt::format("relief: {}", shortfall));
    }
    return warnings;
}

} // namespace shadelab

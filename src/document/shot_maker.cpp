#include "document/shot_maker.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/parallel.h"
#include "base/storage/input_record.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "io/assets.h"
#include "io/image/clip_file.h"
#include "io/image/environment_file.h"
#include "io/image/image_file.h"
#include "render/billboards.h"
#include "render/bsp_order.h"
#include "render/moving_maps.h"
#include "render/part.h"
#include "scene/edits/guides.h"
#include "scene/edits/parts.h"
#include "scene/pose.h"
#include "scene/rig.h"
#include "scene/variants.h"

namespace shadelab {

namespace {

/// Below this, building takes less time than a progress bar would take to read.
constexpr uint64_t kFewTriangles = 100'000;

/// An animation would stutter if each pose went to the background.
uint64_t mostTrianglesAtOnce(const Settings& settings) {
    return kFewTriangles * (settings.animation.time ? 10 : 1);
}

bool posesQuickly(const Scene& scene) {
    constexpr size_t kVerticesLikeOneNode = 20;
    size_t vertices = 0;
    forEachNode(scene.root(), [&](const Node& node, const NodePlace&) {
        vertices +=
            kVerticesLikeOneNode + (node.deformer ? node.deformer->stored->polygons().positions.size() : 0);
    });
    return vertices <= kFewTriangles;
}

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

/// An unlit colour is meant for the display, and only a curve with no shoulder shows all such colours as they
/// are.
void resolveToneMap(Shot& shot) {
    Settings& settings = shot.settings;
    const auto isUnlit = [&](const InstanceGroup& group) {
        const bool keepsMaterials = settings.materials.preset == MaterialPreset::File;
        return !group.isGuide &&
               (group.model->polygons().faces.empty() ||
                (keepsMaterials && anyOf(materialsOf(group), std::mem_fn(&Material::isUnlit))));
    };
    if (settings.post.toneMap == ToneMap::Auto) {
        const bool showsUnlit =
            settings.lighting.model == Lighting::Unlit || anyOf(shot.scene->groups(), isUnlit);
        settings.post.toneMap = showsUnlit ? ToneMap::HueClip : ToneMap::SoftClip;
    }
}

/// Overlays are a layer of their own, so a change to them leaves the picture's shot as it was.
Shot bareShot(const Document& document, const Settings& settings, BrdfLibrary& brdfs,
              ShaderLibrary& shaders) {
    Shot shot{document.scene, settings};
    shot.settings.output.view = isShaded(settings.output.view) ? View::Shaded : settings.output.view;
    shot.settings = asDrawn(std::move(shot.settings));
    shot.brdf = brdfs.modelFor(shot.settings.lighting);
    shot.shader = runsShader(shot.settings) ? shaders.shaderFor(settings.shader.source) : nullptr;
    shot.settings.overlays = settings.overlays.isLayer ? settings.overlays : OverlaySettings();
    return shot;
}

/// Only the settings that edited() reads, so that they can be its key.
Settings editsIn(const Settings& settings) {
    Settings edits;
    if (settings.output.view != View::Parts) {
        edits.materials.edits = settings.materials.edits;
    }
    edits.parts.section = settings.parts.section;
    edits.overlays = settings.overlays;
    edits.geometry.upAxis = settings.overlays.grid ? settings.geometry.upAxis : edits.geometry.upAxis;
    return edits;
}

Scene edited(Scene scene, const Settings& edits, const TextureSource& textures) {
    if (!edits.materials.edits.empty()) {
        scene = withMaterialEdits(scene, edits.materials.edits, textures);
    }
    if (edits.overlays.edges || edits.overlays.normals) {
        scene = withSurfaceGuides(scene, edits.overlays);
    }
    if (edits.parts.section) {
        scene = sectioned(scene, *edits.parts.section);
    }
    return edits.overlays.grid ? withGrid(scene, gridSpacing(scene, edits.overlays), edits.geometry.upAxis)
                               : scene;
}

Scene withChosenParts(const Scene& whole, const PartSettings& names, bool isColored) {
    const Scene shown = withOnlyParts(whole, PartTree(whole).shownUnder(names));
    return isColored ? coloredByPart(shown) : shown;
}

/// The steps of ShotMaker::make() without its caches, which the many poses of one picture would flush.
Motion motionOf(const std::shared_ptr<const Scene>& rest, const Settings& settings,
                const TextureSource& textures) {
    return {[=](double seconds) {
        Scene scene = posed(*rest, settings.animation.name, seconds);
        if (!settings.animation.morphs.empty()) {
            scene = withMorphWeights(scene, settings.animation.morphs);
        }
        if (const SceneRefinement wanted = refinementOf(scene, settings); wanted != SceneRefinement{}) {
            scene = refined(scene, wanted);
        }
        const PartSettings names{settings.parts.hidden, settings.parts.only};
        if (const bool isColored = settings.output.view == View::Parts;
            isColored || names != PartSettings()) {
            scene = withChosenParts(scene, names, isColored);
        }
        return std::make_shared<const Scene>(edited(std::move(scene), editsIn(settings), textures));
    }};
}

} // namespace

Shot ShotMaker::make(const Document& document, const Settings& settings, Progress& progress) {
    Shot shot = bareShot(document, settings, *brdfs_, *shaders_);
    shot.scene = sceneInVariant(shot.scene, settings.materials.variant);
    pose(shot, &progress);
    morph(shot, &progress);
    refine(shot, &progress);
    chooseParts(shot, &progress);
    applyEdits(shot, &progress);
    resolveToneMap(shot);
    turnBillboards(shot, settings.overlays.observedCamera);
    addMaps(shot, &progress);
    addSlides(shot, &progress);
    prepareMovingMaps(shot, &progress);
    addEnvironment(shot, &progress);
    buildMeshes(shot, &progress);
    addBspOrder(shot, &progress);
    return shot;
}

std::optional<Shot> ShotMaker::makeIfQuick(const Document& document, const Settings& settings) {
    Shot shot = bareShot(document, settings, *brdfs_, *shaders_);
    // A name that the file lacks is for make() to report.
    const AnimationSettings& animation = settings.animation;
    if (!hasVariant(*shot.scene, settings.materials.variant) ||
        (animation.name != AnimationSettings().name &&
         !findByNameOrNumber(namesOf(shot.scene->animations()), animation.name))) {
        return std::nullopt;
    }
    shot.scene = sceneInVariant(shot.scene, settings.materials.variant);
    if (!pose(shot, nullptr) || !morph(shot, nullptr) || !refine(shot, nullptr) ||
        !chooseParts(shot, nullptr) || !applyEdits(shot, nullptr)) {
        return std::nullopt;
    }
    resolveToneMap(shot);
    turnBillboards(shot, settings.overlays.observedCamera);
    const bool ready = addMaps(shot, nullptr) && addSlides(shot, nullptr) &&
                       prepareMovingMaps(shot, nullptr) && addEnvironment(shot, nullptr) &&
                       buildMeshes(shot, nullptr) && addBspOrder(shot, nullptr);
    return ready ? std::optional(std::move(shot)) : std::nullopt;
}

std::shared_ptr<const Scene> ShotMaker::sceneInVariant(const SceneKey& scene, const std::string& variant) {
    return variant == MaterialSettings::kNoVariant
               ? scene
               : variants_.findOrMake({scene, variant}, [&] { return inVariant(*scene, variant); });
}

bool ShotMaker::pose(Shot& shot, Progress* progress) {
    const AnimationSettings& animation = shot.settings.animation;
    if (findAnimation(*shot.scene, animation.name) == nullptr || !animation.time) {
        return true;
    }
    const auto keyFrom = [&](const SceneKey& rest) {
        return std::pair(rest, AnimationSettings{animation.name, animation.time});
    };
    if (progress != nullptr) {
        progress->report("Posing the model", 0.25);
    } else if (!posesQuickly(*shot.scene) &&
               !poses_.find(keyFrom(framings_.find({shot.scene, animation.name})))) {
        return false;
    }
    const std::shared_ptr<const Scene> rest = framings_.findOrMake(
        {shot.scene, animation.name}, [&] { return framedForAnimation(*shot.scene, animation.name); });
    shot.motion = motionOf(rest, shot.settings, textureSource());
    shot.scene =
        poses_.findOrMake(keyFrom(rest), [&] { return posed(*rest, animation.name, *animation.time); });
    shot.settings.lighting.lights = lightsInPose(shot.settings.lighting.lights, *rest, *shot.scene);
    return true;
}

bool ShotMaker::morph(Shot& shot, Progress* progress) {
    const std::pair key(shot.scene, shot.settings.animation.morphs);
    if (key.second.empty()) {
        return true;
    }
    if (progress != nullptr) {
        progress->report("Morphing the model", 0.25);
    } else if (!posesQuickly(*shot.scene) && !morphs_.find(key)) {
        return false;
    }
    shot.scene = morphs_.findOrMake(key, [&] { return withMorphWeights(*key.first, key.second); });
    return true;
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

bool ShotMaker::chooseParts(Shot& shot, Progress* progress) {
    const PartSettings names{shot.settings.parts.hidden, shot.settings.parts.only};
    const bool isColored = shot.settings.output.view == View::Parts;
    if (names == PartSettings() && !isColored) {
        return true;
    }
    const Scene& whole = *shot.scene;
    const std::tuple key(shot.scene, names, isColored);
    if (progress == nullptr && whole.triangleCount() > kFewTriangles && !choices_.find(key)) {
        return false;
    }
    shot.scene = choices_.findOrMake(key, [&] { return withChosenParts(whole, names, isColored); });
    return true;
}

bool ShotMaker::applyEdits(Shot& shot, Progress* progress) {
    const std::pair key(shot.scene, editsIn(shot.settings));
    if (key.second == Settings()) {
        return true;
    }
    if (progress == nullptr && !edits_.find(key)) {
        const OverlaySettings& overlays = key.second.overlays;
        const bool readsEachFace = overlays.edges || overlays.normals || key.second.parts.section;
        if (readsEachFace && shot.scene->triangleCount() > kFewTriangles) {
            return false;
        }
        for (const fs::path& path : filesNamedBy(key.second)) {
            if (!textures_->images.find(path)) {
                return false;
            }
        }
    }
    shot.scene = edits_.findOrMake(key, [&] { return edited(*key.first, key.second, textureSource()); });
    return true;
}

void ShotMaker::turnBillboards(Shot& shot, const std::optional<CameraSettings>& observed) {
    if (const std::optional<Camera> camera = billboardCamera(shot, observed)) {
        const SceneKey unturned = shot.scene;
        shot.scene =
            turns_.findOrMake({unturned, *camera}, [&] { return withBillboardsFacing(*unturned, *camera); });
    }
}

std::shared_ptr<const Texture> ShotMaker::Textures::read(const fs::path& path, MapRole role,
                                                         Channel channel) {
    const std::shared_ptr<const Image> image = images.findOrMake(path, [&] { return readStill(path); });
    return byRole.findOrMake({path, role, channel},
                             [&] { return Texture(path, image, role, readClip(path), channel); });
}

TextureSource ShotMaker::textureSource() {
    return [textures = textures_](const std::string& path, MapRole role, Channel channel) {
        return textures->read(toPath(path), role, channel);
    };
}

bool ShotMaker::addMaps(Shot& shot, Progress* progress) {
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

bool ShotMaker::addSlides(Shot& shot, Progress* progress) {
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

bool ShotMaker::addEnvironment(Shot& shot, Progress* progress) {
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

bool ShotMaker::buildMeshes(const Shot& shot, Progress* progress) const {
    for (const InstanceGroup& group : shot.scene->groups()) {
        MeshOptions options = meshOptions(shot, group);
        options.detail = withDrafts_ ? draftDetail(*shot.scene) : 1; // It is made from the whole mesh.
        if (progress != nullptr) {
            progress->report("Building the mesh", 1);
            group.model->mesh(options);
        } else if (shot.scene->triangleCount() > mostTrianglesAtOnce(shot.settings) &&
                   !group.model->hasMesh(options)) {
            return false;
        }
    }
    return true;
}

bool ShotMaker::addBspOrder(Shot& shot, Progress* progress) {
    constexpr uint64_t kQuickTriangles = 1000;
    if (shot.settings.visibility.method != Visibility::Bsp ||
        !engineOf(shot.settings).has(Feature::Rasterization)) {
        return true;
    }
    const Shot key = cacheKey(shot, Affects::Surfaces);
    if (progress == nullptr && shot.scene->triangleCount() > kQuickTriangles && !bspOrders_.find(key)) {
        return false;
    }
    Progress unwatched;
    shot.bspOrder = bspOrders_.findOrMake(
        key, [&] { return BspOrder(shot, progress != nullptr ? *progress : unwatched); });
    return true;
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

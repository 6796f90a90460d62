#include "document/shot_maker.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "render/billboards.h"
#include "render/bsp_order.h"
#include "render/moving_maps.h"
#include "render/part.h"
#include "render/view/file_camera.h"
#include "render/view/navigation.h"
#include "scene/edits/check_view.h"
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
    if (!repaintsModel(settings)) {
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

/// Only the settings that withChosenParts() reads, so that they can be its key.
Settings choiceIn(const Settings& settings) {
    Settings choice;
    choice.parts = {settings.parts.hidden, settings.parts.only};
    choice.output.view = settings.output.view == View::Parts ? View::Parts : choice.output.view;
    choice.geometry.checkView = settings.geometry.checkView;
    return choice;
}

/// The whole is checked, or a hidden part would leave open edges on its neighbours.
Scene withChosenParts(const Scene& whole, const Settings& choice) {
    const CheckView view = choice.geometry.checkView;
    const Scene shown = withOnlyParts(view != CheckView::Off ? withCheckView(whole, view) : whole,
                                      PartTree(whole).shownUnder(choice.parts));
    return choice.output.view == View::Parts ? coloredByPart(shown) : shown;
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
        if (const Settings choice = choiceIn(settings); choice != Settings()) {
            scene = withChosenParts(scene, choice);
        }
        return std::make_shared<const Scene>(edited(std::move(scene), editsIn(settings), textures));
    }};
}

} // namespace

Shot ShotMaker::make(const Document& document, const Settings& settings, Progress& progress) {
    Shot shot = bareShot(document, settings, *brdfs_, *shaders_);
    swapModel(shot, &progress);
    shot.scene = sceneInVariant(shot.scene, shot.settings.materials.variant);
    pose(shot, &progress);
    morph(shot, &progress);
    refine(shot, &progress);
    chooseParts(shot, &progress);
    applyEdits(shot, &progress);
    resolveToneMap(shot);
    turnBillboards(shot, settings.overlays.observedCamera);
    files_.addMaps(shot, &progress);
    files_.addSlides(shot, &progress);
    prepareMovingMaps(shot, &progress);
    files_.addEnvironment(shot, &progress);
    buildMeshes(shot, &progress);
    addBspOrder(shot, &progress);
    return shot;
}

std::optional<Shot> ShotMaker::makeIfQuick(const Document& document, const Settings& settings) {
    Shot shot = bareShot(document, settings, *brdfs_, *shaders_);
    if (!swapModel(shot, nullptr)) {
        return std::nullopt;
    }
    // A name that the file lacks is for make() to report.
    const AnimationSettings& animation = shot.settings.animation;
    if (!hasVariant(*shot.scene, shot.settings.materials.variant) ||
        (animation.name != AnimationSettings().name &&
         !findByNameOrNumber(namesOf(shot.scene->animations()), animation.name))) {
        return std::nullopt;
    }
    shot.scene = sceneInVariant(shot.scene, shot.settings.materials.variant);
    if (!pose(shot, nullptr) || !morph(shot, nullptr) || !refine(shot, nullptr) ||
        !chooseParts(shot, nullptr) || !applyEdits(shot, nullptr)) {
        return std::nullopt;
    }
    resolveToneMap(shot);
    turnBillboards(shot, settings.overlays.observedCamera);
    const bool ready = files_.addMaps(shot, nullptr) && files_.addSlides(shot, nullptr) &&
                       prepareMovingMaps(shot, nullptr) && files_.addEnvironment(shot, nullptr) &&
                       buildMeshes(shot, nullptr) && addBspOrder(shot, nullptr);
    return ready ? std::optional(std::move(shot)) : std::nullopt;
}

std::shared_ptr<const Scene> ShotMaker::sceneInVariant(const SceneKey& scene, const std::string& variant) {
    return variant == MaterialSettings::kNoVariant
               ? scene
               : variants_.findOrMake({scene, variant}, [&] { return inVariant(*scene, variant); });
}

/// The other model gets the frame, the ground and the camera of the document's own.
bool ShotMaker::swapModel(Shot& shot, Progress* progress) {
    Settings& settings = shot.settings;
    if (settings.geometry.file.empty()) {
        return true;
    }
    const std::shared_ptr<const Document> other = files_.otherModel(settings.geometry.file, progress);
    Shot viewed = shot; // An animation can move the camera.
    if (!other || !pose(viewed, progress)) {
        return false;
    }
    const Camera camera = resolveCamera(*viewed.scene, settings);
    settings.camera = withFileCamera(settings.camera, *viewed.scene);
    settings.camera.name = CameraSettings().name;
    navigation::store(camera, settings);
    const SceneKey own = shot.scene;
    shot.scene =
        standIns_.findOrMake({own, other->scene}, [&] { return other->scene->withFrame(own->frame()); });
    shot.fileWarnings = other->warnings;
    if (!hasVariant(*shot.scene, settings.materials.variant)) {
        settings.materials.variant = MaterialSettings::kNoVariant;
    }
    if (!findByNameOrNumber(namesOf(shot.scene->animations()), settings.animation.name)) {
        settings.animation.name = AnimationSettings().name;
    }
    return true;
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
    const std::pair key(shot.scene, choiceIn(shot.settings));
    if (key.second == Settings()) {
        return true;
    }
    const uint64_t mostAtOnce = kFewTriangles / (key.second.geometry.checkView != CheckView::Off ? 10 : 1);
    if (progress == nullptr && shot.scene->triangleCount() > mostAtOnce && !choices_.find(key)) {
        return false;
    }
    shot.scene = choices_.findOrMake(key, [&] { return withChosenParts(*key.first, key.second); });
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
            if (!files_.hasImage(path)) {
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

} // namespace shadelab

#pragma once

#include "base/lru_cache.h"
#include "document/brdf_library.h"
#include "document/named_files.h"
#include "document/shaders/shader_library.h"
#include "render/view/camera.h"
#include "scene/edits/materials.h"
#include "scene/refinement.h"

namespace shadelab {

/// Turns a document and settings into a shot, doing the slow work that drawing would otherwise begin with:
/// reading the files that the settings name, and building meshes. It keeps recent results, needs no OpenGL,
/// and may be used from any thread.
class ShotMaker {
public:
    /// For the viewer, it builds the meshes of each shot's draft too.
    explicit ShotMaker(bool withDrafts = false,
                       std::shared_ptr<BrdfLibrary> brdfs = std::make_shared<BrdfLibrary>(),
                       std::shared_ptr<ShaderLibrary> shaders = std::make_shared<ShaderLibrary>())
        : withDrafts_(withDrafts), brdfs_(std::move(brdfs)), shaders_(std::move(shaders)) {}

    /// Throws InputError.
    Shot make(const Document& document, const Settings& settings, Progress& progress);
    /// The same, unless that would take long enough to notice.
    std::optional<Shot> makeIfQuick(const Document& document, const Settings& settings);
    /// Reads the images that edits of materials name.
    TextureSource textureSource() { return files_.textureSource(); }
    /// The scene with the materials of a variant. Throws InputError.
    std::shared_ptr<const Scene> sceneInVariant(const std::shared_ptr<const Scene>& scene,
                                                const std::string& variant);

private:
    void turnBillboards(Shot& shot, const std::optional<CameraSettings>& observed);
    /// Without `progress`, these do no slow work and return false if some is needed.
    bool swapModel(Shot& shot, Progress* progress);
    bool pose(Shot& shot, Progress* progress);
    bool morph(Shot& shot, Progress* progress);
    bool refine(Shot& shot, Progress* progress);
    bool chooseParts(Shot& shot, Progress* progress);
    bool applyEdits(Shot& shot, Progress* progress);
    bool buildMeshes(const Shot& shot, Progress* progress) const;
    bool addBspOrder(Shot& shot, Progress* progress);

    using SceneKey = std::shared_ptr<const Scene>;

    bool withDrafts_;
    std::shared_ptr<BrdfLibrary> brdfs_;
    std::shared_ptr<ShaderLibrary> shaders_;
    LruCache<std::pair<SceneKey, SceneRefinement>, Scene> scenes_{4};
    LruCache<std::pair<SceneKey, AnimationSettings>, Scene> poses_{3};
    LruCache<std::pair<SceneKey, std::map<std::string, double>>, Scene> morphs_{3};
    LruCache<std::pair<SceneKey, std::string>, Scene> variants_{3};
    LruCache<std::pair<SceneKey, std::string>, Scene> framings_{3};
    // These hold each side of a comparison, its overlays, and the viewer's selection.
    LruCache<std::pair<SceneKey, Settings>, Scene> choices_{4};
    LruCache<std::pair<SceneKey, Settings>, Scene> edits_{6};
    LruCache<std::pair<SceneKey, Camera>, Scene> turns_{6};
    LruCache<std::pair<SceneKey, SceneKey>, Scene> standIns_{2};
    NamedFiles files_;
    LruCache<Shot, BspOrder> bspOrders_{2};
};

} // namespace shadelab

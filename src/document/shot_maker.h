#pragma once

#include "base/lru_cache.h"
#include "document/document.h"
#include "scene/refinement.h"

namespace shadelab {

/// Turns a document and settings into a shot, doing the slow work that drawing would otherwise begin with:
/// reading the files that the settings name, and building meshes. It keeps recent results, needs no OpenGL,
/// and may be used from any thread.
class ShotMaker {
public:
    /// For the viewer, it builds the meshes of each shot's draft too.
    explicit ShotMaker(bool withDrafts = false) : withDrafts_(withDrafts) {}

    /// Throws InputError.
    Shot make(const Document& document, const Settings& settings, Progress& progress);
    /// The same, unless that would take long enough to notice.
    std::optional<Shot> makeIfQuick(const Document& document, const Settings& settings);

private:
    /// Throws InputError.
    void pose(Shot& shot);
    /// Without `progress`, these do no slow work and return false if some is needed.
    bool refine(Shot& shot, Progress* progress);
    bool addMaps(Shot& shot, Progress* progress);
    bool addEnvironment(Shot& shot, Progress* progress);
    bool buildMeshes(const Shot& shot, Progress* progress) const;

    bool withDrafts_;
    LruCache<std::pair<std::shared_ptr<const Scene>, SceneRefinement>, Scene> scenes_{4};
    LruCache<std::pair<std::shared_ptr<const Scene>, AnimationSettings>, Scene> poses_{3};
    LruCache<fs::path, Image> images_{16};
    LruCache<std::pair<fs::path, MapRole>, Texture> textures_{24};
    LruCache<std::string, Environment> environments_{4};
    LruCache<dvec3, Environment> plainEnvironments_{2};
};

/// The files that the settings name.
std::vector<fs::path> filesNamedBy(const Settings& settings);

/// One sentence for each setting, or part of the scene, that the picture will not show as asked.
std::vector<std::string> shotWarnings(const Document& document, const Shot& shot, const Settings& asked);

} // namespace shadelab

#pragma once

#include "draw/controls.h"
#include "draw/overlays.h"
#include "engines/offline_renderer.h"
#include "teach/observer/observation.h"

namespace shadelab {

// A diagram of the scene is made in steps, so that the viewer can keep each for as long as it holds.

/// Throws InputError.
Observation observe(const Shot& shot, Settings settings, double stage);

/// The scene as the diagram's viewer sees it.
struct Backdrop {
    /// What draws it.
    struct Shots {
        Shot scene;
        std::optional<Shot> layer; ///< Of edges, normals and the grid.

        bool operator==(const Shots&) const = default;
    };

    Image picture; ///< Empty without an observer.
    Image layer;
    Image depths;
};

/// A draft has half the resolution. Throws what `makeShot` throws.
Backdrop::Shots backdropShots(const Shot& shot, const Settings& settings, const Observation& observation,
                              const ShotSource& makeShot, bool isDraft);
/// Throws InputError or GraphicsError.
Backdrop drawBackdrop(Engine& openGl, const Backdrop::Shots& shots);

/// The settings of the engine that is asked about its rays. Throws InputError if the pixel is outside the
/// picture.
Settings explainedSettings(const Settings& settings);

struct DiagramSources {
    const Shot& shot;
    const Settings& settings; ///< The shot's, with their overlays.
    const Image& picture;     ///< The shot's, at any size.
    const Observation& observation;
    const Backdrop& backdrop;
    const RayReport* report; ///< Null until there is one.
    double litShare = 1;     ///< Of the cells that the ray visits.
    std::string_view fault;  ///< Why there is no report.
};

Diagram composeDiagram(const DiagramSources& sources);

/// All those steps, or else the figure or the spectrum. `picture` is the one that the settings drew. Throws
/// InputError or GraphicsError.
Diagram renderDiagram(const Image& picture, OfflineRenderer& renderer, const ShotSource& makeShot,
                      const Settings& settings);

/// The picture that `settings` drew, with their diagram or their overlays. Throws InputError.
Image withOverlays(Image picture, OfflineRenderer& renderer, const ShotSource& makeShot,
                   const Settings& settings);
OverlayPainter overlayPainter(OfflineRenderer& renderer, const ShotSource& makeShot);

} // namespace shadelab

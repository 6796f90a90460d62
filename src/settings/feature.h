#pragma once

namespace shadelab {

/// What an engine must have to honour a setting. A row names one, and an engine lists those that it has.
enum class Feature {
    Any, ///< Every engine has this.
    Rasterization,
    Rays,
    Lens,
    Shutter,
    RenderScale,
    Pipelines,     ///< It can shade forward or deferred, and has buffers to show.
    Accumulation,  ///< It averages frames, and only then has a lens or a shutter.
    IndirectLight, ///< It approximates occlusion and bounced light.
    ShadowMaps,
    ReflectionMaps,
    ShadowChoice,       ///< It casts shadows, and can leave them out.
    AntiAliasingChoice, ///< It can take fewer samples than cover the pixel.
    AmbientTerm,
    PixelLighting, ///< It evaluates the lighting model for the eye, so relief and highlights show.
    Patches,
    PhotonMaps,
    Replay,
    UserShaders,
};

} // namespace shadelab

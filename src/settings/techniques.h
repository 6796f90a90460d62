#pragma once

namespace shadelab {

// The values of the settings that are a choice. The table gives each its name, so their order means nothing.

enum class EngineId { Gl, Whitted, Path, Radiosity, Photon, Scanline, Truth };
enum class Lighting { Auto, Unlit, Lambert, Phong, Blinn, CookTorrance, Ggx, Toon, OrenNayar, File };
enum class FigureId {
    None,
    TransformOrder,
    GimbalLock,
    NormalMatrix,
    DeCasteljau,
    DeBoor,
    Interpolation,
    CohenSutherland,
    Bresenham,
    Sampling,
    ColorSpaces,
    VertexBuffers,
    PipelineStages,
    Barycentric,
    DepthTest,
    Gamma,
    Irradiance,
    RenderingEquation,
    Fresnel,
    Microfacets,
    UvCoordinates,
    MipPyramid,
    TangentSpace,
    CubeMap,
    ShadowMap,
    Quadtree
};
enum class Truth { Global, Direct };
enum class Shading { Flat, Gouraud, Phong };

/// Those of the geometry come first, and then those of the uvs.
enum class CheckView {
    Off,
    OpenEdges,
    FlippedFaces,
    NonManifoldEdges,
    DegenerateFaces,
    UvMissing,
    UvOverlap,
    UvStretch,
    TexelDensity
};

enum class View {
    Shaded,
    Wireframe,
    Normals,
    Tangents,
    Uv,
    Depth,
    MipLevel,
    Overdraw,
    LightCount,
    ShadowMask,
    Ambient,
    Diffuse,
    Specular,
    Albedo,
    Roughness,
    Metalness,
    Facing,
    Parts,
    Occlusion,
    Spectrum ///< Engines are given Shaded in its place, and their picture is then transformed.
};
enum class Relief { Auto, None, Bump, Normal, Parallax, ParallaxOcclusion, Displacement };
enum class NormalY { Up, Down };
enum class TextureSet { None, Brick, Cobblestone, MetalPlate };
enum class Procedural { None, Checker, Wood, Marble };
enum class TextureFilter { Auto, Nearest, Bilinear, Trilinear, Anisotropic, Ripmap };
enum class Mapping { Auto, Uv, Planar, Cylindrical, Spherical, Triplanar };
enum class Interpolation { Perspective, Affine };
enum class Shadows { Off, Hard, Pcf, Pcss, Vsm, Volume };
enum class ShadowFit { Uniform, Perspective, Cascaded };
enum class EnvMode { Off, Reflect, Refract, Fresnel, Ibl };
enum class EnvLookup { Cube, Sphere, LatLong };
enum class FogMode { Off, Linear, Exponential };
enum class Projection { Perspective, Orthographic, Cavalier, Cabinet };
enum class UpAxis { Y, Z };
enum class Visibility { ZBuffer, Painter, None, Bsp };
enum class DepthEncoding { Z, W, Reversed };
enum class TreeKind { Embree, None, Grid, Octree, KdTree, Bsp, Bvh };
enum class Space { World, Eye, Ndc };
enum class Cull { Auto, Off, Back, Front };
enum class Transparency { Off, Unsorted, Sorted, Peeling };
enum class PipelineMode { Auto, Forward, Prepass, Deferred };
enum class ShownBuffer {
    Off,
    Depth,
    ShadowMaps,
    Probes,
    Reflections,
    Bloom,
    Motion,
    GDepth,
    GNormal,
    GAlbedo,
    GSpecular,
    GRoughness,
    GMetal,
    GEmission
};
enum class AntiAliasing { Auto, Off, Msaa, Ssaa, Rgss, Quincunx, Fxaa, Jittered, Taa };
enum class TaaHistory { Blend, Reproject, Clamp };
enum class AmbientOcclusion { Off, Ssao, Gtao, Sampled };
enum class Bounce { Off, Bundles, Probes };
enum class Reflections { Off, Screen };
enum class AaFilter { Box, Tent, Gaussian, Mitchell };
enum class PostFilter { None, Box, Binomial, Sobel, Laplacian };

inline bool isShaded(View view) {
    return view == View::Shaded || view == View::Spectrum;
}

/// True for the views of one term of the lighting.
inline bool showsOneTerm(View view) {
    return view == View::Ambient || view == View::Diffuse || view == View::Specular;
}

/// True for the views that show light, rather than data about the surface.
inline bool showsLight(View view) {
    return isShaded(view) || showsOneTerm(view);
}

/// True for the views whose values are linear colours, which are encoded as sRGB for display.
inline bool showsColor(View view) {
    return showsLight(view) || view == View::Albedo || view == View::Parts;
}

inline bool isInGBuffer(ShownBuffer buffer) {
    return buffer >= ShownBuffer::GDepth;
}

/// Engines draw `auto` as a still picture. Whoever moves the scene may ask for this in its place.
constexpr AntiAliasing kMovingAntiAliasing = AntiAliasing::Fxaa;

inline bool multisamples(AntiAliasing mode) {
    return mode == AntiAliasing::Msaa || mode == AntiAliasing::Auto;
}

/// True for the modes that shade a pixel several times in one frame, and weigh those samples by a filter.
inline bool supersamples(AntiAliasing mode) {
    return mode == AntiAliasing::Ssaa || mode == AntiAliasing::Rgss || mode == AntiAliasing::Jittered;
}

inline bool isInScreenSpace(AmbientOcclusion method) {
    return method == AmbientOcclusion::Ssao || method == AmbientOcclusion::Gtao;
}

/// True for the modes that depict the surface below the polygon, and not only its normals.
inline bool hasDepth(Relief relief) {
    return relief == Relief::Parallax || relief == Relief::ParallaxOcclusion ||
           relief == Relief::Displacement;
}

/// True for the modes that mix a reflection or a refraction into every surface.
inline bool mixesEnvironment(EnvMode mode) {
    return mode != EnvMode::Off && mode != EnvMode::Ibl;
}

} // namespace shadelab
